package org.trophic.numerics.cycle;

import java.util.Optional;

/** An autonomous system with constant delays and one free parameter. */
public interface VectorField {
  /** The rates and their derivatives; matrices have a row for each rate. */
  record Slopes(double[] rates, double[][] byState, double[][] byDelayed, double[] byParameter) {}

  int dimension();

  /** The component that each delay reads. */
  int[] delayedComponents();

  double[] lags(double parameter);

  Derivatives evaluate(double[] state, double[] delayed, double parameter);

  /** Functions that change sign wherever the rates have a jump or a kink. */
  double[] thresholds(double[] state, double[] delayed, double parameter);

  /** Where sums over lags stand for integrals: the same field with more of them. */
  default Optional<VectorField> finer() {
    return Optional.empty();
  }
}
