package org.trophic.model.syntax;

/** The sizes past which a model is refused. */
public final class Limits {
  public static final int FILE_MEGABYTES = 4;
  public static final int STATES = 2_000;
  public static final int NESTING = 200;
  public static final int MODES = 1_000;

  /** The values of one index. */
  public static final int INDEX_VALUES = 10_000;

  /** The elements of all arrays, apart from the zeros of large matrices. */
  public static final int ELEMENTS = 250_000;

  /** The elements and the terms of sums that are looked at, zero or not. */
  public static final int TERMS = 30_000_000;

  /** After this many problems in one text, the rest go unreported. */
  public static final int PROBLEMS = 20;

  public static final String TOO_DEEP =
      "this expression is nested more than " + NESTING + " deep, which is the limit";
  public static final String TOO_MANY_STATES =
      "the model has more than 2,000 states, which is the limit (each order of a memory is one)";

  private Limits() {}
}
