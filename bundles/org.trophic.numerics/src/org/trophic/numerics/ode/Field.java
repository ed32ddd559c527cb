package org.trophic.numerics.ode;

import java.util.stream.IntStream;

/** The rates as a stepper sees them: delays looked up, and non-negative components held at zero. */
final class Field {
  final Dynamics dynamics;
  final History history;
  final int[] nonNegative;
  final int[] components;
  final double[] lags;
  final boolean[] isSlope;
  long evaluations;

  private final boolean[] delayIsNonNegative;
  private final double[] delayed;
  private final double[] clamped;
  private double earliest = Double.NEGATIVE_INFINITY;
  private double latest = Double.POSITIVE_INFINITY;

  Field(Dynamics dynamics, History history) {
    this.dynamics = dynamics;
    this.history = history;
    nonNegative =
        IntStream.range(0, dynamics.dimension()).filter(dynamics::isNonNegative).toArray();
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
    double at = confined(time);
    for (int component : nonNegative) {
      if (state[component] <= 0) {
        ratesAtBoundary(at, state, rates);
        return;
      }
    }
    dynamics.rates(at, state, delayed(at, state), rates);
  }

  private void ratesAtBoundary(double time, double[] state, double[] rates) {
    System.arraycopy(state, 0, clamped, 0, clamped.length);
    for (int component : nonNegative) {
      clamped[component] = Math.max(0, state[component]);
    }
    dynamics.rates(time, clamped, delayed(time, clamped), rates);
    for (int component : nonNegative) {
      if (clamped[component] == 0 && rates[component] < 0) {
        rates[component] = 0;
      }
    }
  }

  void roundingErrors(double time, double[] state, double[] errors) {
    dynamics.roundingErrors(confined(time), state, delayed(confined(time), state), errors);
  }

  /** The delayed values, in an array that the next call overwrites. */
  double[] delayed(double time, double[] state) {
    for (int delay = 0; delay < lags.length; delay++) {
      double value =
          isSlope[delay]
              ? history.slope(delay, time - lags[delay])
              : lags[delay] == 0
                  ? state[components[delay]]
                  : history.value(delay, time - lags[delay]);
      delayed[delay] = value < 0 && delayIsNonNegative[delay] ? 0 : value;
    }
    return delayed;
  }
}
