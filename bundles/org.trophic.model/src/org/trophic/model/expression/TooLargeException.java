package org.trophic.model.expression;

/** Expressions have grown past {@link Algebra#MOST_NODES}. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TooLargeException() {
    super("the equations expand to more than 2 million operations, which is the limit");
  }
}
