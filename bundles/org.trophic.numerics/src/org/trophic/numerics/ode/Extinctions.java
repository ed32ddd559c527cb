package org.trophic.numerics.ode;

import java.util.Arrays;

/** Sets non-negative components to zero when they get there, and remembers when. */
final class Extinctions {
  /** Components below this size share the fate of one that underflows, if they depend on it. */
  private static final double DOOMED = 1e-290;

  /** A component that its rate would exhaust in this many of the shortest steps has arrived. */
  private static final double ARRIVAL_STEPS = 1e4;

  private final Field field;
  private final double[] times;
  private final double[] rates;

  Extinctions(Field field) {
    this.field = field;
    times = new double[field.dynamics.dimension()];
    rates = new double[times.length];
    Arrays.fill(times, Double.NaN);
  }

  /** When a component last fell to zero; NaN if it never did. */
  double time(int component) {
    return times[component];
  }

  /** Whether a step ends with a non-negative component below zero. */
  boolean overshoots(Step step) {
    return field.bounds.isAnyBelow(step.end, 0);
  }

  /** Clears those that are below zero by no more than is allowed, and says whether all are. */
  boolean clearOvershoots(Step step, double[] allowed) {
    boolean all = true;
    for (int i : field.nonNegative) {
      step.end[i] = step.end[i] < 0 && step.end[i] >= -allowed[i] ? 0 : step.end[i];
      all &= !(step.end[i] < 0);
    }
    return all;
  }

  /** Notes the components that a jump has emptied. */
  void noteJump(double time, double[] before, double[] after) {
    for (int i : field.nonNegative) {
      times[i] = after[i] == 0 && before[i] != 0 ? time : times[i];
    }
  }

  /**
   * Clears what has fallen below the smallest normal double in a step, and says if anything has.
   */
  boolean clearUnderflows(Step step) {
    boolean any = false;
    double[] end = step.end;
    for (int i = 0; i < end.length; i++) {
      if (Math.abs(end[i]) < Double.MIN_NORMAL
          && step.start[i] != 0
          && Math.abs(end[i]) <= Math.abs(step.start[i])
          && (Math.abs(step.start[i]) < Double.MIN_NORMAL || field.dynamics.isNonNegative(i))) {
        double fraction =
            Math.log(step.start[i] / Double.MIN_NORMAL) / Math.log(step.start[i] / end[i]);
        times[i] = step.time + step.size * (fraction > 0 ? fraction : end[i] == 0 ? 1 : 0);
        end[i] = 0;
        any = true;
      }
    }
    if (any) {
      clearReleased(step);
    }
    return any;
  }

  /**
   * In a collapse into a 0/0 point, components fall together. Clearing the first to underflow must
   * not free the others to recover.
   */
  private void clearReleased(Step step) {
    field.rates(step.time + step.size, step.end, rates);
    for (int i : field.nonNegative) {
      if (step.end[i] > 0 && step.end[i] < DOOMED && step.endRates[i] < 0 && rates[i] >= 0) {
        times[i] =
            step.time
                + step.size
                + Math.log(step.end[i] / Double.MIN_NORMAL) * step.end[i] / -step.endRates[i];
        step.end[i] = 0;
      }
    }
  }

  static boolean isArriving(Step step, int component) {
    double steps = -step.start[component] / (step.size * step.startRates[component]);
    return steps > 0 && steps < ARRIVAL_STEPS;
  }

  /**
   * When even the shortest step fails, clears what is about to hit zero, and says if anything is.
   */
  boolean clearArrivals(Step step) {
    boolean any = false;
    for (int i : field.nonNegative) {
      if (isArriving(step, i)) {
        times[i] = step.time;
        step.start[i] = 0;
        any = true;
      }
    }
    return any;
  }
}
