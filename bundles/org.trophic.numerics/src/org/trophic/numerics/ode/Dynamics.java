package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A system x' = f(t, x, delayed values). One thread uses it, and no evaluation allocates. */
public interface Dynamics {
  /**
   * A component's value, or else its slope, some time ago; the lag may be 0, or NaN if a {@link
   * Lookup} finds the value.
   */
  record Delay(int component, double lag, boolean slope) {
    public Delay(int component, double lag) {
      this(component, lag, false);
    }
  }

  /** A vector function of time, state and delayed values. */
  interface Function {
    void evaluate(double time, double[] state, double[] delayed, double[] results);
  }

  /**
   * The partial derivatives of the rates that are not always zero. Columns count the components,
   * then the delays, then time.
   */
  record Jacobian(int[] rows, int[] columns, Function entries) {}

  /**
   * Functions that show where the rates could have a smooth but narrow pulse. First come the
   * fronts, arguments of something that changes within a few units of 0; then the peaks, logarithms
   * of a factor; the rest are denominators.
   */
  record Pulses(Gauges gauges, int fronts, int peaks) {}

  /** The times at which something jumps, bends or peaks. */
  interface Times {
    Times NONE = (from, to) -> Double.POSITIVE_INFINITY;

    /** The first in (from, to]; or infinity. */
    double next(double from, double to);
  }

  /** The switches that depend on the time alone. */
  record Timetable(Times rates, Times history) {}

  /** A system that is no more than its rates. */
  record Plain(int dimension, Function function) implements Dynamics {
    @Override
    public void rates(double time, double[] state, double[] delayed, double[] rates) {
      function.evaluate(time, state, delayed, rates);
    }
  }

  int dimension();

  void rates(double time, double[] state, double[] delayed, double[] rates);

  /** Whether a component is held at zero rather than allowed below it. */
  default boolean isNonNegative(int component) {
    return false;
  }

  default List<Delay> delays() {
    return List.of();
  }

  /** The varying lags and the integrals, in the order of their delays. */
  default List<Lookup> lookups() {
    return List.of();
  }

  /** The value, at a time before the start, of the component that a delay reads. */
  default double history(int delay, double time) {
    return 0;
  }

  /** The derivative of {@link #history}. */
  default double historySlope(int delay, double time) {
    return 0;
  }

  default Timetable timetable() {
    return new Timetable(Times.NONE, Times.NONE);
  }

  /** Bounds on the rounding errors of the rates, in units of the machine precision. */
  default void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    Arrays.fill(errors, 0);
  }

  /**
   * Code for some stages, if it pays by now. The caller means to take so many more steps before it
   * asks again.
   */
  default Optional<Stages.Code> code(Stages stages, int steps) {
    return Optional.empty();
  }

  /** Without it there is no stiff method. */
  default Optional<Jacobian> jacobian() {
    return Optional.empty();
  }

  /** With it, the scheme is always the additive one, and evaluations may allocate. */
  default Optional<Diffusion> diffusion() {
    return Optional.empty();
  }

  /**
   * With diffusion, the components that react with one another in each cell. Without them, the
   * reactions stay explicit.
   */
  default int[][] reactingCells() {
    return new int[0][];
  }

  /** The rates of consecutive nodes, with a row for each field. One thread uses it. */
  interface RowRates {
    void evaluate(double time, int firstNode, double[][] state, double[][] rates);
  }

  /**
   * With diffusion, new rates for rows of a length, if every field has one value at each node and
   * none is delayed.
   */
  default Optional<RowRates> rowRates(int length) {
    return Optional.empty();
  }

  /** Further functions of the solution, on which it does not depend. */
  default void outputs(double time, double[] state, double[] delayed, double[] outputs) {}

  /** A new copy that can be held on either side of its thresholds, if it has any. */
  default Optional<Switching> switching() {
    return Optional.empty();
  }

  default Optional<Pulses> pulses() {
    return Optional.empty();
  }

  /** Whether {@link #timetable} and {@link #switching} tell of every kink and jump in the rates. */
  default boolean isSmooth() {
    return false;
  }

  /** A new copy of the jumps of the state, if it has any. */
  default Optional<Events> events() {
    return Optional.empty();
  }
}
