package org.trophic.numerics.ode;

import org.eclipse.jdt.annotation.Nullable;

/** The rates as a stepper sees them: delays looked up, and non-negative components held at zero. */
final class Field {
  final Dynamics dynamics;
  final History history;
  final Recall recall;
  final Bounds bounds;
  final int[] nonNegative;
  final int[] components;
  final double[] lags;
  final boolean[] isSlope;
  final @Nullable Motion motion;
  long evaluations;

  /** The dynamics, or if there are thresholds the {@link Regime} that stands in for them. */
  Dynamics inForce;

  private final boolean[] delayIsNonNegative;
  private final double[] delayed;
  private final double[] clamped;
  private double earliest = Double.NEGATIVE_INFINITY;
  private double latest = Double.POSITIVE_INFINITY;

  Field(Dynamics dynamics, History history, double tolerance) {
    this.dynamics = dynamics;
    this.history = history;
    inForce = dynamics;
    motion = Motion.of(dynamics, tolerance);
    bounds = new Bounds(dynamics);
    nonNegative = bounds.components;
    components = dynamics.delays().stream().mapToInt(Dynamics.Delay::component).toArray();
    lags = dynamics.delays().stream().mapToDouble(Dynamics.Delay::lag).toArray();
    delayed = new double[lags.length];
    delayIsNonNegative = new boolean[lags.length];
    isSlope = new boolean[lags.length];
    for (int delay = 0; delay < lags.length; delay++) {
      isSlope[delay] = dynamics.delays().get(delay).slope();
      delayIsNonNegative[delay] = dynamics.isNonNegative(components[delay]) && !isSlope[delay];
    }
    clamped = new double[dynamics.dimension()];
    recall = new Recall(this, history.known(), tolerance);
  }

  /** Keeps times strictly between two breakpoints, so that a stage on one sees the right side. */
  void confine(double from, double to) {
    earliest = from;
    latest = to;
  }

  double confined(double time) {
    return time < earliest ? earliest : time > latest ? latest : time;
  }

  void rates(double time, double[] state, double[] rates) {
    evaluations++;
    unrestrained(confined(time), state, rates);
    if (motion != null) {
      motion.restrain(rates);
    }
  }

  private void unrestrained(double at, double[] state, double[] rates) {
    if (bounds.isAnyBelow(state, Double.MIN_VALUE)) {
      ratesAtBoundary(at, state, rates);
    } else {
      inForce.rates(at, state, delayed(at, state), rates);
    }
  }

  private void ratesAtBoundary(double time, double[] state, double[] rates) {
    System.arraycopy(state, 0, clamped, 0, clamped.length);
    for (int component : nonNegative) {
      clamped[component] = Math.max(0, state[component]);
    }
    inForce.rates(time, clamped, delayed(time, clamped), rates);
    for (int component : nonNegative) {
      if (clamped[component] == 0 && rates[component] < 0) {
        rates[component] = 0;
      }
    }
  }

  void roundingErrors(double time, double[] state, double[] errors) {
    double at = confined(time);
    inForce.roundingErrors(at, state, delayed(at, state), errors);
  }

  /** The component whose present value a Jacobian's column stands for, or -1. */
  int presentComponent(int column) {
    int delay = column - clamped.length;
    return delay < 0
        ? column
        : delay < lags.length && lags[delay] == 0 && !isSlope[delay] ? components[delay] : -1;
  }

  /** How fast one of the other columns changes: time, or a value from the past. */
  double pace(int column, double time) {
    int delay = column - clamped.length;
    return delay == lags.length
        ? 1
        : isSlope[delay]
            ? 0
            : Double.isNaN(lags[delay])
                ? recall.pace(delay, time)
                : history.read(delay, time - lags[delay], true);
  }

  /** The state within a step whose polynomial is known. */
  void stateWithin(Step step, double fraction, double[] state) {
    step.values(fraction, state);
    if (motion != null) {
      motion.level(state, 1);
    }
    if (bounds.isAnyBelow(state, Double.MIN_NORMAL)) {
      for (int i : nonNegative) {
        state[i] = state[i] < Double.MIN_NORMAL ? 0 : state[i];
      }
    }
  }

  /** Corrects a component; what cancels it but for rounding leaves exactly 0. */
  void move(double[] state, int component, double change) {
    double moved = state[component] + change;
    boolean gone =
        Math.abs(moved) <= 16 * Math.ulp(change) && change != 0
            || moved < 0 && dynamics.isNonNegative(component);
    state[component] = gone ? 0 : moved;
  }

  /** The delayed values, in an array that the next call overwrites. */
  double[] delayed(double time, double[] state) {
    if (lags.length > 0) {
      read(time, state, delayed);
    }
    return delayed;
  }

  void read(double time, double[] state, double[] values) {
    readFixed(time, state, values);
    if (!recall.isEmpty()) {
      recall.complete(time, state, values, true);
    }
  }

  void readFixed(double time, double[] state, double[] values) {
    for (int delay = 0; delay < lags.length; delay++) {
      if (!Double.isNaN(lags[delay])) {
        values[delay] =
            bounded(
                delay,
                lags[delay] == 0 && !isSlope[delay]
                    ? state[components[delay]]
                    : history.read(delay, time - lags[delay], isSlope[delay]));
      }
    }
  }

  /** A polynomial may dip below 0 where its component does not. */
  double bounded(int delay, double value) {
    return value < 0 && delayIsNonNegative[delay] ? 0 : value;
  }
}
