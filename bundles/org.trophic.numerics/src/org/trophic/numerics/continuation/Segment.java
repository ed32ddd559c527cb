package org.trophic.numerics.continuation;

import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.trophic.numerics.linear.Vectors;

/** A short, nearly straight piece of a curve. */
public record Segment(Curve curve, Curve.Point start, Curve.Point end) {
  private static final int ITERATIONS = 12;

  public double[] chord() {
    return Vectors.minus(end.y(), start.y());
  }

  /**
   * The point over a fraction of the chord. Its guess is Hermite's cubic, which keeps it off a
   * branch that crosses.
   */
  public Optional<Curve.Point> at(double fraction) {
    if (fraction == 0 || fraction == 1) {
      return Optional.of(fraction == 0 ? start : end);
    }
    return curve.correct(guess(fraction), chord(), ITERATIONS);
  }

  /** Hermite's cubic over a fraction of the chord. */
  public double[] guess(double fraction) {
    double[] chord = chord();
    double squared = curve.dot(chord, chord);
    double[] leaving =
        Vectors.plus(
            Vectors.times(-1, chord), squared / curve.dot(chord, start.tangent()), start.tangent());
    double[] arriving =
        Vectors.plus(chord, -squared / curve.dot(chord, end.tangent()), end.tangent());
    double bulge = fraction * (1 - fraction);
    return Vectors.plus(
        Vectors.plus(Vectors.plus(start.y(), fraction, chord), bulge * (1 - fraction), leaving),
        bulge * fraction,
        arriving);
  }

  /** Where a function is zero, if it has opposite signs at the ends. */
  public Optional<Curve.Point> zeroOf(ToDoubleFunction<Curve.Point> function, double accuracy) {
    var tried = new TreeMap<Double, Curve.Point>();
    try {
      new BrentSolver(0, accuracy, 0)
          .solve(
              80,
              fraction -> {
                Curve.Point point = at(fraction).orElseThrow(ArithmeticException::new);
                double value = function.applyAsDouble(point);
                tried.put(Math.abs(value), point);
                return value;
              },
              0,
              1);
    } catch (ArithmeticException | MathRuntimeException e) {
      // At a branch point the corrector is singular, but the points before it came very close.
      if (tried.size() < 4) {
        return Optional.empty();
      }
    }
    return Optional.of(tried.firstEntry().getValue());
  }

  /** Whether a point of the curve lies on this piece of it. */
  public boolean contains(double[] y) {
    double[] chord = chord();
    double[] offset = Vectors.minus(y, start.y());
    double fraction = curve.dot(offset, chord) / curve.dot(chord, chord);
    return fraction >= -1e-6
        && fraction <= 1 + 1e-6
        && curve.length(Vectors.plus(offset, -fraction, chord)) < 0.2 * curve.length(chord)
        && at(fraction).filter(point -> Vectors.distance(point.y(), y) < 1e-5).isPresent();
  }
}
