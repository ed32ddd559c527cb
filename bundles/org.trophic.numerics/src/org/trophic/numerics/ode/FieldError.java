package org.trophic.numerics.ode;

import java.util.Arrays;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Parallel;

/** Judges the errors of a step of fields: at each node, and as a pattern. */
record FieldError(Tolerance tolerance, int[] offsets) {
  /**
   * A node is allowed the error of one that has this share of its field's peak, or a front would
   * never move.
   */
  static final double FLOOR = 0.1;

  /**
   * A pattern is followed to this share of its own size, however faint, so that it grows at the
   * right rate. A tolerance looser than 1e-5 loosens it in proportion.
   */
  static final double PATTERN = 1e-3;

  /** A uniform field has no error from the mesh, so it is held to this share of the tolerance. */
  private static final double UNIFORM = 0.02;

  /** About the nanoseconds for each node. */
  private static final double COST = 1.5;

  /** Sets each field's floor in the tolerance, and gives the errors over what they are allowed. */
  double of(double[] errors, Step step) {
    double[] each = new double[offsets.length - 1];
    Parallel.ranges(
        each.length,
        COST * errors.length / each.length,
        (from, to) -> {
          for (int species = from; species < to; species++) {
            each[species] = of(errors, step, offsets[species], offsets[species + 1]);
          }
        });
    return Vectors.largest(each);
  }

  /** The largest at a node, or the uneven or the even part of the error. */
  private double of(double[] errors, Step step, int from, int to) {
    double relative = tolerance.relative;
    Loops.Span after = Loops.span(step.end, from, to);
    Loops.Span before = Loops.span(step.start, from, to);
    Loops.Span wrong = Loops.span(errors, from, to);
    double peak = Math.max(after.peak(), before.peak());
    if (!Double.isFinite(peak + wrong.peak())) {
      return Double.NaN;
    }
    double floor = Double.MIN_NORMAL + FLOOR * relative * peak;
    Arrays.fill(tolerance.absolute(), from, to, floor);
    double spread = Math.max(after.width(), before.width());
    double share = Math.clamp(100 * relative, PATTERN, 0.1);
    double uneven =
        wrong.width() / (Double.MIN_NORMAL + share * spread + (1e-6 * relative + 1e-13) * peak);
    double even =
        Math.abs(wrong.greatest() + wrong.least())
            / (Double.MIN_NORMAL + relative * (UNIFORM * peak + 10 * spread) + 1e-13 * peak);
    return atNodes(errors, step, floor, Math.max(uneven, even), from, to);
  }

  /**
   * The largest ratio at a node, or a given one. Few nodes exceed that, so the loop seldom divides.
   */
  private double atNodes(
      double[] errors, Step step, double floor, double atLeast, int from, int to) {
    double relative = tolerance.relative;
    double[] start = step.start;
    double[] end = step.end;
    double largest = atLeast;
    for (int i = from; i < to; i++) {
      if (Math.abs(errors[i]) > largest * (floor + relative * Math.abs(start[i]))) {
        double size = Math.max(Math.abs(start[i]), Math.abs(end[i]));
        largest = Math.max(largest, Math.abs(errors[i]) / (floor + relative * size));
      }
    }
    return largest;
  }
}
