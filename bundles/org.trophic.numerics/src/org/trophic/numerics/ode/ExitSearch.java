package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * Finds where in a step any of some functions first leaves its corridor, however briefly. The step
 * is halved until bounds show that each function stays inside a piece or is monotone on it.
 */
final class ExitSearch {
  /** What is searched, as functions of the fraction of the step. */
  interface Watched {
    void values(double fraction, double[] values);

    /** Laid out as for {@link Gauges#bound}, with rates of change by the fraction. */
    void bound(double from, double to, double[][] bounds);
  }

  static final double NONE = Double.POSITIVE_INFINITY;

  private static final int DEEPEST = 60;
  private static final int MOST_PIECES = 20_000;

  /**
   * A function that runs close beside its limit could take any number of pieces. After this many
   * that hold no sharp feature, such pieces are judged by their ends.
   */
  private static final int PATIENCE = 128;

  /** Bounds that halving narrows by this factor show no feature finer than the piece. */
  private static final double NARROWING = 0.7;

  /** A root's bracket is halved at least once in so many iterations. */
  private static final int HALVING = 4;

  final double[] start;
  final double[] end;
  final double[] lower;
  final double[] upper;

  /** Leaving by no more than this is a rounding error. */
  final double[] slack;

  /** Which function left, and whether through its upper limit. */
  int which;

  boolean upwards;

  private final Watched watched;
  private final double[][] bounds;
  private final double[][] middles = new double[DEEPEST + 1][];
  private final double[][] widths = new double[DEEPEST + 1][];
  private final double[] trial;
  private final double[] beyond;
  private int pieces;
  private int plainPieces;

  ExitSearch(int count, Watched watched) {
    this.watched = watched;
    start = new double[count];
    end = new double[count];
    lower = new double[count];
    upper = new double[count];
    slack = new double[count];
    trial = new double[count];
    beyond = new double[count];
    bounds = new double[2][2 * count];
    Arrays.setAll(middles, depth -> new double[count]);
    Arrays.setAll(widths, depth -> new double[count]);
  }

  /** Takes the values at both ends of a new step, and removes all limits. */
  void begin() {
    watched.values(0, start);
    watched.values(1, end);
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /**
   * The first fraction at which a function has reached a limit that it goes on to pass, or {@link
   * #NONE}. One that starts outside must go further out.
   */
  double first() {
    pieces = 0;
    plainPieces = 0;
    return search(0, start, 1, end, 0);
  }

  /** The limit that was reached. */
  double limit() {
    return (upwards ? upper : lower)[which];
  }

  private double search(double from, double[] left, double to, double[] right, int depth) {
    double middle = from + (to - from) / 2;
    if (depth == DEEPEST
        || middle <= from
        || middle >= to
        || ++pieces > MOST_PIECES
        || endsTellAll(from, left, to, right, depth)) {
      return locate(from, left, to, right);
    }
    watched.values(middle, middles[depth]);
    double found = search(from, left, middle, middles[depth], depth + 1);
    return found < NONE ? found : search(middle, middles[depth], to, right, depth + 1);
  }

  private boolean endsTellAll(double from, double[] left, double to, double[] right, int depth) {
    watched.bound(from, to, bounds);
    plainPieces++;
    boolean all = true;
    for (int k = 0; k < start.length; k++) {
      double low = bounds[0][k];
      double high = bounds[1][k];
      widths[depth][k] = high - low;
      // Unbounded values hold a pole or a cut, across which slopes say nothing.
      if (high - low < NONE) {
        double least = bounds[0][start.length + k];
        double most = bounds[1][start.length + k];
        if (least >= 0 || most <= 0) {
          continue;
        }
        double reach = Math.max(most, -least) * (to - from) / 2;
        double mean = (left[k] + right[k]) / 2;
        low = mean - reach > low ? mean - reach : low;
        high = mean + reach < high ? mean + reach : high;
      }
      if (low < lowest(k) || high > highest(k)) {
        boolean plain = depth > 0 && widths[depth][k] < NARROWING * widths[depth - 1][k];
        plainPieces = plain ? plainPieces : 0;
        all &= plain && (plainPieces > PATIENCE && depth > 3 || isOnLimit(k, left[k], right[k]));
      }
    }
    return all;
  }

  private boolean isOnLimit(int k, double left, double right) {
    return Math.abs(left - right) <= slack[k]
        && Math.min(left - lower[k], upper[k] - left) <= slack[k];
  }

  private double lowest(int k) {
    return (start[k] < lower[k] ? start[k] : lower[k]) - slack[k];
  }

  private double highest(int k) {
    return (start[k] > upper[k] ? start[k] : upper[k]) + slack[k];
  }

  private double locate(double from, double[] left, double to, double[] right) {
    double found = NONE;
    System.arraycopy(right, 0, beyond, 0, right.length);
    for (int k = 0; k < start.length; k++) {
      if (beyond[k] < lowest(k) || beyond[k] > highest(k)) {
        which = k;
        upwards = beyond[k] > highest(k);
        double limit =
            upwards
                ? left[k] < upper[k] ? upper[k] : highest(k)
                : left[k] > lower[k] ? lower[k] : lowest(k);
        found = root(from, left[k], Math.min(to, found), limit);
      }
    }
    return found;
  }

  /** The Illinois method, with bisection where it is slow. It gives the far end of its bracket. */
  private double root(double from, double left, double to, double limit) {
    double sign = upwards ? 1 : -1;
    double inside = from;
    double outside = to;
    double before = sign * (left - limit);
    double after = sign * (beyond[which] - limit);
    double earlier = outside - inside;
    int last = 0;
    for (int i = 1; i <= HALVING * DEEPEST && outside - inside > 2 * Math.ulp(outside); i++) {
      boolean slow = i % HALVING == 0 && outside - inside > earlier / 2;
      earlier = i % HALVING == 1 ? outside - inside : earlier;
      double next = inside + (outside - inside) * before / (before - after);
      if (slow || !(next > inside && next < outside)) {
        next = inside + (outside - inside) / 2;
      }
      watched.values(next, trial);
      double excess = sign * (trial[which] - limit);
      // A function may rest on the limit at first, and has then not reached it by leaving.
      if (excess > 0 || excess == 0 && before < 0) {
        outside = next;
        after = excess;
        System.arraycopy(trial, 0, beyond, 0, trial.length);
        if (excess == 0) {
          break;
        }
        before /= last > 0 ? 2 : 1;
        last = 1;
      } else {
        inside = next;
        before = excess;
        after /= last < 0 ? 2 : 1;
        last = -1;
      }
    }
    return outside;
  }
}
