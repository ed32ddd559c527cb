package org.trophic.solver.bifurcation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.stability.Face;

/** The equilibria on a face, in its coordinates and then the position of one parameter. */
record SteadyCurve(Face face, ParameterAxis axis, double[] base, Phases phases) implements Curve {
  @Override
  public Linearised at(double[] y) {
    VectorField.Slopes slopes = face.steadySlopes(y, parameters(y), axis.index());
    double pace = axis.slope(y[y.length - 1]);
    IntFunction<double[]> row =
        i -> Vectors.append(slopes.byState()[i], slopes.byParameter()[i] * pace);
    return new Curve.Dense(slopes.rates(), Vectors.rows(face.dimension(), row));
  }

  /** The orbits of a shorter period solve the same equations, and must not be strayed onto. */
  @Override
  public Optional<Point> correct(double[] guess, double[] direction, int iterations) {
    return Curve.super
        .correct(guess, direction, iterations)
        .filter(
            point ->
                phases.period == 1 || phases.isLeast(face.state(point.y()), parameters(point.y())));
  }

  /** In chaos, many cycles agree closely at one step, and are far apart at another. */
  @Override
  public boolean joins(Point from, Point to) {
    return phases.period == 1 || phases.areAlike(orbit(from), orbit(to));
  }

  /**
   * Whether a cycle multiplies a disturbance on its face by over a million, and so loses digits.
   */
  boolean isWild(Point point) {
    return phases.period > 1
        && face.spectrum(face.state(point.y()), parameters(point.y()), 1).roots().stream()
            .anyMatch(root -> root.norm() > 1e6);
  }

  private List<double[]> orbit(Point point) {
    return phases.of(face.state(point.y()), parameters(point.y()));
  }

  private double[] parameters(double[] y) {
    return axis.set(base, y[y.length - 1]);
  }

  private double[] split(Point point) {
    return phases.split(face.state(point.y()), parameters(point.y()));
  }

  /** A cycle's states at its other steps, as points of the same curve. */
  List<double[]> shifted(Point point) {
    double[] y = point.y();
    return orbit(point).stream()
        .skip(1)
        .map(state -> Vectors.append(face.coordinates(state), y[y.length - 1]))
        .toList();
  }

  /**
   * If a cycle's period halves within a piece, the point before that at which its two halves still
   * differ by a share. Beyond, the curve has the same cycles again, half a period on.
   */
  Optional<Point> beforeHalving(Segment segment, double share) {
    if (phases.period % 2 == 1) {
      return Optional.empty();
    }
    double[] first = split(segment.start());
    double size = Vectors.length(first);
    if (Vectors.dot(first, split(segment.end())) >= 0) {
      return Optional.empty();
    }
    return size <= share
        ? Optional.of(segment.start())
        : Optional.of(
            segment
                .zeroOf(point -> Vectors.dot(first, split(point)) / size - share, 1e-7)
                .orElse(segment.start()));
  }
}
