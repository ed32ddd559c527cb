package org.trophic.numerics.continuation;

import java.util.Optional;
import org.trophic.numerics.linear.Vectors;

/** Steps along a curve in one direction, within a box on its last unknowns (Keller 1977). */
public final class Follower {
  private static final double SHORTEST_STEP = 1e-9;
  private static final int ITERATIONS = 7;

  private final int bounded;
  private final double side;
  private Curve curve;
  private Curve.Point point;
  private double size = 0.02;
  private boolean atBound;

  /** The last {@code bounded} unknowns stay from 0 to {@code side}. */
  public Follower(Curve curve, Curve.Point start, int bounded, double side) {
    this.curve = curve;
    this.bounded = bounded;
    this.side = side;
    point = start;
  }

  /** Goes on from the same place in another discretisation. */
  public void rebase(Curve other, Curve.Point same) {
    curve = other;
    point = same;
  }

  /** Where it stands. */
  public Curve.Point point() {
    return point;
  }

  /** Whether it has stopped at the edge of the box. */
  public boolean isAtBound() {
    return atBound;
  }

  /** The next piece; none at the edge of the box, or if no step is short enough. */
  public Optional<Segment> next(double longest) {
    for (size = Math.min(size, longest); size > SHORTEST_STEP && !atBound; size *= 0.4) {
      double[] guess = Vectors.plus(point.y(), size, point.tangent());
      Optional<Curve.Point> free =
          exit(guess) < 0 ? curve.correct(guess, point.tangent(), ITERATIONS) : Optional.empty();
      double[] aim = free.map(Curve.Point::y).orElse(guess);
      int edge = exit(aim);
      if (edge >= 0 && Math.abs(point.y()[edge] - Math.clamp(aim[edge], 0, side)) < 1e-10) {
        atBound = true;
        break;
      }
      Optional<Curve.Point> found = edge < 0 ? free : onEdge(aim, edge);
      double alignment = found.map(this::alignment).orElse(0.0);
      if (alignment > 0.98 && curve.joins(point, found.orElseThrow())) {
        var segment = new Segment(curve, point, found.orElseThrow());
        point = segment.end();
        atBound = edge >= 0;
        size *= alignment > 0.998 ? 2 : alignment > 0.993 ? 1.3 : 1;
        return Optional.of(segment);
      }
    }
    return Optional.empty();
  }

  /** The cosine of the largest turn among the old tangent, the chord and the new tangent. */
  private double alignment(Curve.Point next) {
    double[] chord = Vectors.minus(next.y(), point.y());
    return Math.min(
        curve.dot(point.tangent(), next.tangent()),
        Math.min(curve.dot(point.tangent(), chord), curve.dot(next.tangent(), chord))
            / curve.length(chord));
  }

  /** The unknown that first leaves the box on the way to a target, or -1. */
  private int exit(double[] target) {
    int first = -1;
    for (int i = target.length - bounded; i < target.length; i++) {
      if ((target[i] < -1e-12 || target[i] > side + 1e-12)
          && (first < 0 || share(target, i) < share(target, first))) {
        first = i;
      }
    }
    return first;
  }

  private double share(double[] target, int index) {
    return (Math.clamp(target[index], 0, side) - point.y()[index])
        / (target[index] - point.y()[index]);
  }

  private Optional<Curve.Point> onEdge(double[] target, int edge) {
    double[] chord = Vectors.minus(target, point.y());
    return curve.correct(
        Vectors.plus(point.y(), share(target, edge), chord),
        Vectors.times(Math.signum(chord[edge]), Vectors.unit(chord.length, edge)),
        ITERATIONS);
  }
}
