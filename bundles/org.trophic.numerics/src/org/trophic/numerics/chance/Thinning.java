package org.trophic.numerics.chance;

/**
 * Processes whose rates change smoothly with time (Lewis and Shedler, 1979). Trials come at a bound
 * of the total rate, and one counts if its level is below the true total then. The bound holds for
 * a window of time and a box of states, so it is seldom renewed. Their sizes affect only the speed.
 */
public final class Thinning implements Trials {
  /** A bound is close enough if it is at most this multiple of the least total... */
  private static final double LOOSEST = 3;

  /** ...apart from so many trials in a window, which cost about as much as a new bound. */
  private static final double SPARE_TRIALS = 8;

  /** The widest box reaches this share of each component, and two of its largest changes. */
  private static final double SHARE = 1.0 / 16;

  private static final double LEAST_SPREAD = 0x1p-30;
  private static final double GROWTH = 1.25;

  /** Bounds the total rate. */
  public interface Bounds {
    /** Gives the least and the greatest, between two times and between a low and a high state. */
    void find(double from, double to, double[][] box, double[] totals);
  }

  private final Processes processes;
  private final Bounds bounds;
  private final double span;
  private final double end;
  private final double[] strides;
  private final double[][] box;
  private final double[] totals = new double[2];
  private double width;

  /** The box's size, as a share of the widest. */
  private double spread;

  private double expiry;
  private double ceiling;

  /** Windows are a share of the {@code span}. */
  Thinning(Processes processes, Bounds bounds, int dimension, double span, double end) {
    this.end = end;
    this.processes = processes;
    this.bounds = bounds;
    this.span = span;
    strides = new double[dimension];
    box = new double[2][dimension];
    for (Processes.Process process : processes.all) {
      for (int j = 0; j < process.changed().length; j++) {
        int i = process.changed()[j];
        strides[i] = Math.max(strides[i], Math.abs(process.amounts()[j]));
      }
    }
  }

  @Override
  public void begin() {
    width = span;
    spread = 1;
  }

  @Override
  public double renew(double time, double[] state, double total) {
    double shortest = Math.max(0x1p-50 * span, 16 * Math.ulp(time));
    width = Math.max(shortest, Math.min(GROWTH * width, span / 16));
    spread = Math.clamp(GROWTH * spread, LEAST_SPREAD, 1);
    surround(state);
    while (!isClose(time, time + width, LOOSEST) || totals[1] < total) {
      if (spread > 0 && (width <= shortest || !isClose(time, time, LOOSEST * 0.75))) {
        spread = spread > LEAST_SPREAD ? spread / 2 : 0;
        surround(state);
      } else if (width > shortest) {
        width /= 2;
      } else {
        // There is no bound, as where 0/0 occurs; but within a rounding error the rate stays.
        totals[1] = 2 * total;
        break;
      }
    }
    // A rate that goes bad in the last window is found at the end, if no trial finds it.
    expiry = time < end ? Math.min(time + width, end) : time + width;
    ceiling = totals[1];
    return ceiling;
  }

  /** A component at 0 often stays there, and then so do the rates that it is a factor of. */
  private void surround(double[] state) {
    for (int i = 0; i < state.length; i++) {
      double reach = state[i] == 0 ? 0 : spread * (SHARE * Math.abs(state[i]) + 2 * strides[i]);
      box[0][i] = Math.max(processes.floors[i], state[i] - reach);
      box[1][i] = state[i] + reach;
    }
  }

  private boolean isClose(double from, double to, double multiple) {
    bounds.find(from, to, box, totals);
    // The bounds are not rounded outwards.
    totals[1] += 1e-9 * Math.abs(totals[1]);
    return Double.isFinite(totals[1] - totals[0])
        && totals[1] <= multiple * Math.max(0, totals[0]) + SPARE_TRIALS / width;
  }

  @Override
  public double renewAfter(int fired, double time, double[] state) {
    for (int i : processes.all[fired].changed()) {
      if (!(state[i] >= box[0][i] && state[i] <= box[1][i])) {
        double total = processes.total(time, state, JumpPath.NO_DELAYS);
        return Double.isNaN(total) ? total : renew(time, state, total);
      }
    }
    return ceiling;
  }

  @Override
  public int at(double level, double time, double[] state) {
    double total = processes.total(time, state, JumpPath.NO_DELAYS);
    return level < total ? processes.at(level) : Double.isNaN(total) ? FAULT : MISS;
  }

  @Override
  public double expiry() {
    return expiry;
  }
}
