package org.trophic.solver.forced;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Vectors;

/**
 * A curve whose equations come from runs, so that they are a little noisy and their Jacobian is
 * dear. Newton's method keeps a Jacobian for as long as it converges fast.
 */
public abstract class Chord implements Curve {
  private final double accuracy;
  private double[] lastPlace = new double[0];
  private double[][] lastJacobian = new double[0][];

  protected Chord(double accuracy) {
    this.accuracy = accuracy;
  }

  protected abstract double[] residual(double[] y);

  protected abstract double[][] differentiate(double[] y);

  /** How large a step counts as, where the Jacobian is about the given one. */
  protected double size(double[] step, double[][] jacobian) {
    return Vectors.largest(step);
  }

  final boolean knowsJacobian(double[] y) {
    return Arrays.equals(y, lastPlace);
  }

  final double[][] jacobian(double[] y) {
    if (!knowsJacobian(y)) {
      lastJacobian = differentiate(y);
      lastPlace = y;
    }
    return lastJacobian;
  }

  @Override
  public Curve.Linearised at(double[] y) {
    return new Curve.Dense(residual(y), jacobian(y));
  }

  private UnaryOperator<double[]> solver(double[] y, double[] normal) {
    return new Curve.Dense(new double[0], jacobian(y)).bordered(normal);
  }

  @Override
  public Optional<Curve.Point> correct(double[] guess, double[] direction, int iterations) {
    double[] normal = weighted(direction);
    boolean near = lastPlace.length > 0 && length(Vectors.minus(guess, lastPlace)) < 0.12;
    UnaryOperator<double[]> solver = solver(near ? lastPlace : guess, normal);
    double[] y = guess;
    double previous = Double.POSITIVE_INFINITY;
    for (int renewals = near ? -1 : 0, tries = 0; tries < 4 * iterations; tries++) {
      double[] step =
          solver.apply(Vectors.append(residual(y), Vectors.dot(normal, Vectors.minus(y, guess))));
      double size = size(step, lastJacobian);
      boolean slow = !(size < 0.25 * previous);
      if (size < accuracy || slow && size < 30 * accuracy) {
        double[] found = Vectors.minus(y, step);
        double[] tangent = solver(found, normal).apply(Vectors.unit(y.length, y.length - 1));
        return Optional.of(new Curve.Point(found, Vectors.times(1 / length(tangent), tangent)))
            .filter(point -> Double.isFinite(Vectors.largest(point.tangent())));
      }
      boolean stale = renewals < 0;
      if (size < previous) {
        y = Vectors.plus(y, -Math.min(1, 1 / size), step);
      } else if (stale) {
        y = guess;
      }
      if (slow && (++renewals > iterations / 2 || !stale && !Double.isFinite(size))) {
        break;
      }
      solver = slow ? solver(y, normal) : solver;
      previous = slow ? Double.POSITIVE_INFINITY : size;
    }
    return Optional.empty();
  }
}
