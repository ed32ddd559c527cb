package org.trophic.numerics.ode;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A one-step method with an error estimate and dense output. */
interface Stepper {
  /** The order of the method; the error estimate shrinks as this power of the step. */
  int order();

  /**
   * Fills in the end of the step and the rates there.
   *
   * @return the estimated error over the tolerance; NaN if the rates were not numbers
   */
  double attempt(Step step);

  /** Fills in the coefficients of the step last attempted. */
  void interpolate(Step step);

  /** The coefficients for a linear function of the state alone, if that is quicker. */
  default Optional<double[]> polynomial(Step step, ToDoubleFunction<double[]> reading) {
    return Optional.empty();
  }

  /** How far a constant error of 1 in its rate would move a component's error estimate. */
  default double response(int component, double size) {
    return size;
  }

  /** The largest step that suits the method, up to the given size. */
  default double convenient(double size) {
    return size;
  }

  /** Whether the last attempt solved any equations. */
  default boolean isImplicit() {
    return false;
  }

  /** Forgets the last step, since the next does not go on from its end. */
  default void restart() {}
}
