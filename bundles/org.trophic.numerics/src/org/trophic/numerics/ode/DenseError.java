package org.trophic.numerics.ode;

/**
 * Estimates the error of the dense output of Dormand and Prince's method of order 8. That is of
 * order 7, and some thirty times the error at the end of the step, which is all that the method's
 * own estimate covers. It is read from the defect at one point (Enright 1989).
 */
record DenseError(Field field, Tolerance tolerance) {
  /** Where the defect peaks. One will do, except beside the limit of stability. */
  static final double LATE = 0.9;

  static final double EARLIER = 0.65;

  /**
   * The largest error in a step over the step times that defect; it varies little with the model.
   */
  private static final double SHARE = 0.14;

  /** By about this factor the dense output amplifies a rounding error in the rates. */
  static final double AMPLIFICATION = 8;

  /** Below this tolerance the defect would be lost in rounding. */
  private static final double TIGHTEST = 1e-13;

  /**
   * The error over the tolerance, from the dense output's state and its derivative by the fraction.
   * It overwrites the rates.
   */
  double of(Step step, double fraction, double[] state, double[] slopes, double[] rates) {
    field.rates(step.time + fraction * step.size, state, rates);
    for (int i = 0; i < rates.length; i++) {
      // Along a chain that fills from 0, the extra stages reach components that the step does not.
      rates[i] = step.start[i] == 0 && step.end[i] == 0 ? 0 : step.size * rates[i] - slopes[i];
    }
    return SHARE * Math.min(1, tolerance.relative / TIGHTEST) * tolerance.norm(rates, step);
  }
}
