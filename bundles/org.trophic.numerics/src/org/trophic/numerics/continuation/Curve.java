package org.trophic.numerics.continuation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Vectors;

/** A curve F(y) = 0, in unknowns that are scaled so that a change of 0.1 is a fair step. */
public interface Curve {
  /** The equations at one point. */
  interface Linearised {
    double[] residual();

    /** Solves with the Jacobian and one more row beneath it. */
    UnaryOperator<double[]> bordered(double[] row);
  }

  /** Linearised equations with a small dense Jacobian. */
  record Dense(double[] residual, double[][] jacobian) implements Linearised {
    @Override
    public UnaryOperator<double[]> bordered(double[] row) {
      if (!Vectors.isFinite(jacobian)) {
        return vector -> Vectors.times(Double.NaN, vector);
      }
      double[][] square = new double[row.length][];
      Arrays.setAll(square, i -> (i < jacobian.length ? jacobian[i] : row).clone());
      return new DenseLu(square)::solve;
    }
  }

  /** A point on the curve, with a tangent of unit length. */
  record Point(double[] y, double[] tangent) {
    public Point reversed() {
      return new Point(y, Vectors.times(-1, tangent));
    }
  }

  Linearised at(double[] y);

  /**
   * Whether two points that look like neighbours may be so, for all that the unknowns do not show.
   */
  default boolean joins(Point from, Point to) {
    return true;
  }

  /** A vector with each entry times its weight in the inner product. */
  default double[] weighted(double[] vector) {
    return vector;
  }

  default double dot(double[] a, double[] b) {
    return Vectors.dot(weighted(a), b);
  }

  default double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /**
   * Newton's method from a guess, within the plane through it that is normal to a direction. The
   * tangent points the same way as that direction.
   */
  default Optional<Point> correct(double[] guess, double[] direction, int iterations) {
    double[] normal = weighted(direction);
    double[] y = guess;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < iterations; iteration++) {
      Linearised equations = at(y);
      UnaryOperator<double[]> solver = equations.bordered(normal);
      double[] step =
          solver.apply(
              Vectors.append(equations.residual(), Vectors.dot(normal, Vectors.minus(y, guess))));
      double size = Vectors.largest(step);
      if (!Double.isFinite(size) || iteration > 2 && size > 2 * previous && size > 1e-6) {
        break;
      }
      y = Vectors.plus(y, -Math.min(1, 2 / length(step)), step);
      // The second test sees quadratic convergence, and the third the level of rounding errors.
      if (size < 1e-11
          || size < 1e-7 && (size < 1e-3 * previous && iteration > 0 || size > previous / 2)) {
        double[] tangent = solver.apply(Vectors.unit(y.length, y.length - 1));
        return Optional.of(new Point(y, Vectors.times(1 / length(tangent), tangent)));
      }
      previous = size;
    }
    return Optional.empty();
  }

  /** The curve of some equations, differentiated by central differences. */
  static Curve of(UnaryOperator<double[]> equations) {
    return y -> {
      double step = 1e-5;
      double[][] jacobian = new double[y.length - 1][y.length];
      for (int column = 0; column < y.length; column++) {
        double[] change = Vectors.centralDifference(equations, y, column, step);
        for (int row = 0; row < jacobian.length; row++) {
          jacobian[row][column] = change[row] / (2 * step);
        }
      }
      return new Dense(equations.apply(y), jacobian);
    };
  }
}
