package org.trophic.model.compile;

/** A stretch of a program, as generated code. */
abstract class Kernel {
  /**
   * Runs the stretch; {@code shared} carries values from one stretch to a later one.
   *
   * @return the sum of the results that it stored, which is finite only if they all are
   */
  abstract double run(
      double time,
      double[] state,
      double[] delayed,
      double[] parameters,
      double[] results,
      double[] shared);

  // Generated code calls these, and so has no branches of its own.

  static double less(double a, double b) {
    return a < b ? 1 : 0;
  }

  static double lessOrEqual(double a, double b) {
    return a <= b ? 1 : 0;
  }

  static double equal(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double choose(double condition, double then, double otherwise) {
    return condition != 0 ? then : otherwise;
  }
}
