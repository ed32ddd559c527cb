package org.trophic.model.syntax;

/** How tightly a written formula holds together, from the loosest. It decides the brackets. */
public enum Rank {
  OR,
  AND,
  COMPARISON,
  SUM,
  PRODUCT,
  POWER,
  ATOM
}
