package org.trophic.model.expression;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** How a {@link Curve} passes from one value to the next. None leaves the range of the two. */
public enum Interpolation {
  STEP,
  LINEAR,
  /** Monotone cubics with a continuous slope (Fritsch and Butland 1984). */
  SMOOTH;

  /** The curve through two or more values, at rising knots. */
  public Curve through(String name, double[] knots, double[] values, Curve.Beyond beyond) {
    int last = knots.length - 1;
    double[] widths = new double[last];
    double[] chords = new double[last];
    Arrays.setAll(widths, i -> knots[i + 1] - knots[i]);
    Arrays.setAll(chords, i -> (values[i + 1] - values[i]) / widths[i]);
    boolean repeats = beyond == Curve.Beyond.REPEATED;
    boolean closed = repeats && values[0] == values[last];
    DoubleStream.Builder terms = DoubleStream.builder().add(values[0]).add(0).add(0).add(0);
    for (int i = 0; i < last; i++) {
      terms.add(values[i]);
      if (this == SMOOTH) {
        double left = slope(i, widths, chords, closed);
        double right = slope(i + 1, widths, chords, closed);
        terms.add(left).add((3 * chords[i] - 2 * left - right) / widths[i]);
        terms.add((left + right - 2 * chords[i]) / widths[i] / widths[i]);
      } else {
        terms.add(this == LINEAR ? chords[i] : 0).add(0).add(0);
      }
    }
    terms.add(values[last]).add(0).add(0).add(0);
    return new Curve(
        name, knots.clone(), terms.build().toArray(), beyond, this == STEP || repeats && !closed);
  }

  /** A weighted harmonic mean of the chords on both sides, or 0 at a peak or a trough. */
  private static double slope(int knot, double[] widths, double[] chords, boolean closed) {
    int count = chords.length;
    if (!closed && (knot == 0 || knot == count)) {
      int near = Math.min(knot, count - 1);
      int far = Math.clamp(knot == 0 ? 1 : count - 2, 0, count - 1);
      double share = widths[near] / (widths[near] + widths[far]);
      double parabola = chords[near] + share * (chords[near] - chords[far]);
      return Math.max(
          Math.min(0, 3 * chords[near]), Math.min(parabola, Math.max(0, 3 * chords[near])));
    }
    int before = Math.floorMod(knot - 1, count);
    int after = knot % count;
    double first = 2 * widths[after] + widths[before];
    double second = widths[after] + 2 * widths[before];
    return Math.signum(chords[before]) * Math.signum(chords[after]) > 0
        ? (first + second) / (first / chords[before] + second / chords[after])
        : 0;
  }
}
