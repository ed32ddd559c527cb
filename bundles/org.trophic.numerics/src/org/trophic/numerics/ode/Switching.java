package org.trophic.numerics.ode;

/**
 * Dynamics that jump or bend where certain functions pass 0, and that can be held on either side of
 * each such threshold, whatever the state. One integration owns it.
 */
public interface Switching extends Dynamics {
  /**
   * Its results are a value, the bound on the rounding error of that, and the partial derivatives
   * by some columns, which count as in a {@link Jacobian}.
   */
  record Gradient(int[] columns, Function results) {}

  /** The thresholds' functions, each after those within it. */
  Gauges thresholds();

  /** How many of the thresholds are in the rates; the later ones are only in the outputs. */
  int inRates();

  /** Makes everything as if a threshold's function had this value; NaN lets the state decide. */
  void hold(int threshold, double value);

  /** Whether the rates may jump there, and not only bend. */
  boolean jumps(int threshold);

  /** Whether the threshold recurs at every whole value of its function. */
  boolean recurs(int threshold);

  /** The thresholds whose functions jump at this one. */
  int[] around(int threshold);

  /** The components whose rates may jump at a threshold. */
  int[] components(int threshold);

  /** Whether the effects of two thresholds may be more than their sum. */
  boolean interact(int first, int second);

  /** Of a threshold's function, or for order 1 of its rate of change along the solution. */
  Gradient gradient(int threshold, int order);
}
