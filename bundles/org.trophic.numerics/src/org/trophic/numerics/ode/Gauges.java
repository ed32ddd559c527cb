package org.trophic.numerics.ode;

/** Functions of time, state and delayed values that can be bounded over a range of those. */
public interface Gauges {
  int count();

  /** The components that they read. */
  int[] components();

  /** The delays that they read. */
  int[] delays();

  void values(double time, double[] state, double[] delayed, double[] values);

  /** In units of the machine precision. */
  void roundingErrors(double time, double[] state, double[] delayed, double[] errors);

  /**
   * Bounds the functions between two times. Each array has a row of lows and a row of highs, and
   * each row holds the quantities and then their rates of change.
   */
  void bound(double from, double to, double[][] state, double[][] delayed, double[][] bounds);
}
