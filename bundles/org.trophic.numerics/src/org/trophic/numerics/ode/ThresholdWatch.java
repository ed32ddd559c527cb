package org.trophic.numerics.ode;

import java.util.Arrays;

/** Finds where in a step the state leaves the sides on which the thresholds are held. */
final class ThresholdWatch {
  /** A function must pass its level by this many rounding errors to have crossed. */
  private static final double SLACK = 8 * Normal.EPSILON;

  /** A delayed value that stays on a threshold for this share of its lag is not just crossing. */
  private static final double LINGERING = 1e-3;

  final ExitSearch search;

  /** Whether a held branch was no number at some stage of the step. */
  boolean strayed;

  private final Regime regime;
  private final Sides sides;
  private final Field field;
  private final Step step;
  private final Gauges gauges;
  private final double closeness;
  private final double[] magnitudes;
  private final double[] rateErrors;

  /** When each component first slid, and since when each function has stayed at its level. */
  private final double[] firstSlid;

  private final double[] restingSince;

  ThresholdWatch(Regime regime, Step step, double tolerance) {
    this.regime = regime;
    this.step = step;
    sides = regime.sides;
    field = sides.field;
    gauges = sides.switching.thresholds();
    search = new ExitSearch(sides.count, new Trace(gauges, field, step));
    closeness = Math.clamp(10 * tolerance, 1e-12, 1e-6);
    magnitudes = new double[sides.count];
    rateErrors = new double[step.start.length];
    firstSlid = new double[step.start.length];
    restingSince = new double[sides.count];
    Arrays.fill(firstSlid, Double.POSITIVE_INFINITY);
    Arrays.fill(restingSince, Double.POSITIVE_INFINITY);
  }

  /** The fraction of the step in hand, whose polynomial must be known. */
  double first() {
    strayed = sides.strayed;
    search.begin();
    measureRounding(1, step.end, search.slack);
    measureRounding(0, step.start, magnitudes);
    for (int k = 0; k < sides.switching.inRates(); k++) {
      // Near a pole the bound is vast, and would hide a crossing.
      double least = Math.min(search.slack[k], magnitudes[k]);
      search.slack[k] = SLACK * Math.min(Math.max(search.slack[k], magnitudes[k]), 64 * least);
      if (magnitudes[k] == 0) {
        search.slack[k] = SLACK * step.size * roundingOfSpeed(k);
      }
      search.lower[k] = sides.limit(k, -1);
      search.upper[k] = sides.limit(k, 1);
    }
    for (int j = 0; j < regime.surfaces().size(); j++) {
      for (Surface.Member member : regime.surfaces().get(j).members) {
        search.lower[member.threshold()] = Double.NEGATIVE_INFINITY;
        search.upper[member.threshold()] = Double.POSITIVE_INFINITY;
      }
      for (int i : regime.surfaces().get(j).normal().components) {
        firstSlid[i] = Math.min(firstSlid[i], step.time);
      }
    }
    for (int k = 0; gauges.delays().length > 0 && k < sides.switching.inRates(); k++) {
      checkPast(k);
    }
    return search.first();
  }

  /** Whether a function became a number in the step, or ceased to be one. */
  boolean hasChangedDomain() {
    for (int k = 0; k < sides.count; k++) {
      if (Double.isNaN(search.start[k]) != Double.isNaN(search.end[k])) {
        return true;
      }
    }
    return false;
  }

  /** A function at exactly 0 has no rounding error of its own, but gains that of the rates. */
  private double roundingOfSpeed(int k) {
    if (search.end[k] == 0) {
      return 0;
    }
    double time = field.confined(step.time);
    field.roundingErrors(time, step.start, rateErrors);
    double error =
        sides.normal(k, 0).at(time, step.start, field.delayed(time, step.start)).reach(rateErrors);
    return Double.isFinite(error) ? error : 0;
  }

  private void measureRounding(double fraction, double[] state, double[] errors) {
    double time = field.confined(step.time + fraction * step.size);
    gauges.roundingErrors(time, state, field.delayed(time, state), errors);
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Double.isFinite(errors[k]) ? errors[k] : 0;
    }
  }

  /** No equation says which side a condition is on while it reads a slide along its threshold. */
  private void checkPast(int k) {
    boolean resting =
        sides.switching.jumps(k)
            && Math.max(distance(k, search.start[k]), distance(k, search.end[k]))
                <= closeness * magnitudes[k];
    restingSince[k] = resting ? Math.min(restingSince[k], step.time) : Double.POSITIVE_INFINITY;
    if (resting) {
      for (int column : sides.switching.gradient(k, 0).columns()) {
        int delay = column - firstSlid.length;
        if (delay >= 0 && delay < field.lags.length && field.lags[delay] > 0) {
          double lag = field.lags[delay];
          double since = Math.max(restingSince[k], firstSlid[field.components[delay]] + lag);
          if (step.time + step.size > since + LINGERING * lag) {
            regime.remark(Remark.Kind.SLID_BEFORE, k, 0);
          }
        }
      }
    }
  }

  private double distance(int k, double value) {
    return Math.min(Math.abs(value - search.lower[k]), Math.abs(value - search.upper[k]));
  }
}
