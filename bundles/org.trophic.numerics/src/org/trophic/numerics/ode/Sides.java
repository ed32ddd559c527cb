package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The side on which each threshold is held. A side is given by a value that stands in for the
 * threshold's function: half a unit above or below the level, the level itself for a state that
 * rests there, or {@link #FREE}.
 */
final class Sides {
  static final double FREE = Double.NaN;

  final Switching switching;
  final Field field;
  final int count;

  /** Whether a held branch has been no number since this was last cleared. */
  boolean strayed;

  private final double[] held;
  private final int[] @Nullable [] around;
  private final Map<Integer, Normal> normals = new HashMap<>();

  Sides(Switching switching, Field field) {
    this.switching = switching;
    this.field = field;
    count = switching.thresholds().count();
    held = new double[count];
    around = new int[count][];
    Arrays.fill(held, FREE);
  }

  double held(int threshold) {
    return held[threshold];
  }

  double[] copy() {
    return held.clone();
  }

  void hold(int threshold, double value) {
    held[threshold] = value;
    switching.hold(threshold, value);
  }

  /** The value of a threshold's function, nearest to the given one, at which the rates switch. */
  double level(int threshold, double value) {
    return switching.recurs(threshold) ? Math.rint(value) : 0;
  }

  /** The limit, below for -1 and above for 1, up to which the held side is the true one. */
  double limit(int threshold, double direction) {
    double side = held[threshold];
    if (switching.recurs(threshold) && !Double.isNaN(side)) {
      return direction > 0 ? Math.ceil(side) : Math.floor(side);
    }
    return side * direction <= 0 ? 0 : direction * Double.POSITIVE_INFINITY;
  }

  int[] around(int threshold) {
    int[] known = around[threshold];
    if (known == null) {
      known = switching.jumps(threshold) ? switching.around(threshold) : new int[0];
      around[threshold] = known;
    }
    return known;
  }

  /** For order 1, of the rate of change of the threshold's function. It is reused. */
  Normal normal(int threshold, int order) {
    return normals.computeIfAbsent(
        order * count + threshold, key -> new Normal(switching.gradient(threshold, order), field));
  }

  /** A branch may be undefined beyond its threshold, as a root is. There the state decides. */
  void rates(double time, double[] state, double[] delayed, double[] rates) {
    switching.rates(time, state, delayed, rates);
    double sum = 0;
    for (double rate : rates) {
      sum += rate * 0;
    }
    if (sum != 0) {
      strayed = true;
      field.dynamics.rates(time, state, delayed, rates);
    }
  }

  /** Runs something while the state decides all sides. */
  void whileFree(Runnable action) {
    double[] before = copy();
    IntStream.range(0, count).forEach(k -> hold(k, FREE));
    action.run();
    IntStream.range(0, count).forEach(k -> hold(k, before[k]));
  }
}
