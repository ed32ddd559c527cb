package org.trophic.numerics.chance;

import java.util.Arrays;
import org.trophic.numerics.ode.Dynamics;

/**
 * The past of a rough path, as a parabola through the three points of each step, as far as the
 * delays reach.
 */
final class Trail {
  private final Dynamics dynamics;
  private final int[] components;
  private final double[] lags;
  private final double reach;
  private final double[] delayed;
  private final int[] cursors;
  private final int stride;
  private double[] points;
  private int size;
  private double origin;

  Trail(Dynamics dynamics) {
    this.dynamics = dynamics;
    components = dynamics.delays().stream().mapToInt(Dynamics.Delay::component).toArray();
    lags = dynamics.delays().stream().mapToDouble(Dynamics.Delay::lag).toArray();
    reach = Arrays.stream(lags).max().orElse(0);
    delayed = new double[lags.length];
    cursors = new int[lags.length];
    // A point has its time, its values, and their second divided differences until the next.
    stride = 1 + 2 * lags.length;
    points = new double[64 * stride];
  }

  double shortestLag() {
    return Arrays.stream(lags).filter(lag -> lag > 0).min().orElse(Double.POSITIVE_INFINITY);
  }

  void begin(double time, double[] state) {
    origin = time;
    size = 0;
    Arrays.fill(cursors, 0);
    add(time, state);
  }

  /** A second point at one time is a jump. */
  void add(double time, double[] state) {
    if (reach == 0) {
      return;
    }
    if (size == points.length) {
      int first = 0;
      while (first + stride < size && points[first + stride] < points[size - stride] - reach) {
        first += stride;
      }
      size -= first;
      points = Arrays.copyOfRange(points, first, first + 2 * size);
      Arrays.fill(cursors, 0);
    }
    points[size++] = time;
    for (int component : components) {
      points[size++] = state[component];
    }
    Arrays.fill(points, size, size + lags.length, 0);
    size += lags.length;
  }

  /** Joins the last three points by a parabola, in place of straight lines. */
  void bend() {
    int last = size - stride;
    int middle = last - stride;
    int first = middle - stride;
    for (int slot = 1; reach > 0 && first >= 0 && slot <= lags.length; slot++) {
      double bend = (slope(middle, slot) - slope(first, slot)) / (points[last] - points[first]);
      points[first + lags.length + slot] = Double.isFinite(bend) ? bend : 0;
      points[middle + lags.length + slot] = points[first + lags.length + slot];
    }
  }

  private double slope(int at, int slot) {
    return (points[at + stride + slot] - points[at + slot]) / (points[at + stride] - points[at]);
  }

  /** The delayed values, in an array that the next call overwrites. */
  double[] delayed(double time, double[] state) {
    for (int delay = 0; delay < lags.length; delay++) {
      double then = time - lags[delay];
      delayed[delay] =
          lags[delay] == 0
              ? state[components[delay]]
              : then < origin ? dynamics.history(delay, then) : read(delay, then);
    }
    return delayed;
  }

  private double read(int delay, double time) {
    int at = cursors[delay];
    while (at + stride < size && points[at + stride] <= time) {
      at += stride;
    }
    while (at > 0 && points[at] > time) {
      at -= stride;
    }
    cursors[delay] = at;
    double before = points[at + 1 + delay];
    if (at + stride == size || time <= points[at]) {
      return before;
    }
    double bend = points[at + 1 + lags.length + delay] * (time - points[at + stride]);
    double value = before + (time - points[at]) * (slope(at, 1 + delay) + bend);
    return value < 0 && dynamics.isNonNegative(components[delay]) ? 0 : value;
  }
}
