package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Vectors;

/**
 * The cycles of two parameters form a sheet, and this is the curve on it where a test function is
 * 0. The unknowns are those of {@link Collocation}, and then the second parameter. Newton's method
 * needs the test's derivative in only two directions, so any function of the cycle will do.
 *
 * @param along with {@code across}, two rows that give coordinates on the sheet nearby
 */
public record CriticalCycles(
    Collocation problem,
    Fields fields,
    ToDoubleFunction<Place> test,
    double[] along,
    double[] across)
    implements Curve {
  private static final double NUDGE = 1e-5;

  /** The field in which the first or the second parameter is free, for a value of the other. */
  public interface Fields {
    VectorField along(int varied, double other);
  }

  /** A place on the sheet, or beside it. */
  public static final class Place {
    private final CriticalCycles curve;
    private final double[] unknowns;
    private Optional<Sheet> sheet = Optional.empty();

    private Place(CriticalCycles curve, double[] unknowns) {
      this.curve = curve;
      this.unknowns = unknowns;
    }

    public double second() {
      return unknowns[unknowns.length - 1];
    }

    /** The problem in the first parameter alone. */
    public Collocation problem() {
      return curve.problem.under(curve.fields.along(0, second()));
    }

    /** The unknowns of that problem. */
    public double[] y() {
      return head(unknowns);
    }

    /** The area of the shadow that the sheet casts on the parameters, which is 0 at a fold. */
    public double shadow() {
      double[] first = sheet().along;
      double[] second = sheet().across;
      int last = unknowns.length - 1;
      return first[last - 1] * second[last] - first[last] * second[last - 1];
    }

    /** The place a short way off, in the sheet's second coordinate. */
    public Place beside(double distance) {
      return curve.place(
          Vectors.plus(unknowns, distance / curve.length(sheet().across), sheet().across));
    }

    private Sheet sheet() {
      sheet = sheet.or(() -> Optional.of(linearise()));
      return sheet.orElseThrow();
    }

    private Sheet linearise() {
      int last = unknowns.length - 1;
      OrbitEquations own = problem().equations(y());
      double[] swapped = y();
      swapped[last - 1] = second();
      OrbitEquations bySecond =
          curve.problem.under(curve.fields.along(1, unknowns[last - 1])).equations(swapped);
      if (!Double.isFinite(Vectors.largest(own.residual()))) {
        throw new ArithmeticException("the rates are not finite");
      }
      UnaryOperator<double[]> solver =
          curve.problem.charged(own.widened(bySecond)).withRow(curve.along).bordered(curve.across);
      return new Sheet(
          own.residual(),
          solver,
          solver.apply(Vectors.unit(last + 1, last - 1)),
          solver.apply(Vectors.unit(last + 1, last)));
    }
  }

  /** The collocation equations at a place, and the sheet's tangents in its two coordinates. */
  private record Sheet(
      double[] residual, UnaryOperator<double[]> solver, double[] along, double[] across) {}

  public Place place(double[] unknowns) {
    return new Place(this, unknowns);
  }

  private static double[] head(double[] unknowns) {
    return Arrays.copyOf(unknowns, unknowns.length - 1);
  }

  @Override
  public double[] weighted(double[] vector) {
    return problem.weighted(vector);
  }

  /** A guess at which the test cannot be had has no correction. */
  @Override
  public Optional<Point> correct(double[] guess, double[] direction, int iterations) {
    try {
      return Curve.super.correct(guess, direction, iterations);
    } catch (ArithmeticException undefined) {
      return Optional.empty();
    }
  }

  @Override
  public Linearised at(double[] unknowns) {
    Place place = place(unknowns);
    return new Reduced(this, unknowns, place.sheet(), test.applyAsDouble(place));
  }

  private record Reduced(CriticalCycles curve, double[] unknowns, Sheet sheet, double value)
      implements Linearised {
    @Override
    public double[] residual() {
      return Vectors.append(sheet.residual, value);
    }

    /** Solves all but the test's equation, and then that by a move which disturbs no other. */
    @Override
    public UnaryOperator<double[]> bordered(double[] row) {
      double[] forward = Vectors.times(1 / Vectors.dot(row, sheet.along), sheet.along);
      double[] free = Vectors.plus(sheet.across, -Vectors.dot(row, sheet.across), forward);
      double steepness = slope(free);
      int size = sheet.residual.length;
      return known -> {
        double[] step = sheet.solver.apply(Vectors.append(Arrays.copyOf(known, size), 0, 0));
        step = Vectors.plus(step, known[size + 1] - Vectors.dot(row, step), forward);
        return Vectors.plus(step, (known[size] - slope(step)) / steepness, free);
      };
    }

    private double slope(double[] direction) {
      double length = Vectors.largest(direction);
      if (!Double.isFinite(length)) {
        throw new ArithmeticException("the sheet of cycles is singular");
      }
      if (length < 1e-11) {
        return 0;
      }
      DoubleUnaryOperator test =
          nudge ->
              curve.test.applyAsDouble(
                  curve.place(Vectors.plus(unknowns, nudge / length, direction)));
      // A short step of Newton's method needs no exact slope, but the tangents do.
      double behind = length < 0.01 ? value : test.applyAsDouble(-NUDGE);
      return (test.applyAsDouble(NUDGE) - behind) * length / (length < 0.01 ? NUDGE : 2 * NUDGE);
    }
  }

  /** A point of a curve, with the discretisation that it belongs to. */
  public record Footing(CriticalCycles curve, Point point) {
    /** The same point, on a mesh and in coordinates that suit it. */
    public Footing adapted(double tolerance, int mostIntervals) {
      Place place = curve.place(point.y());
      Collocation better = place.problem().adapted(place.y(), tolerance, mostIntervals);
      Mesh old = curve.problem.mesh(point.y());
      UnaryOperator<double[]> carry =
          vector ->
              Vectors.append(better.transferred(old, head(vector)), vector[vector.length - 1]);
      double[] tangent = carry.apply(point.tangent());
      double[] aside = carry.apply(place.sheet().across);
      aside = Vectors.plus(aside, -better.dot(aside, tangent), tangent);
      double[] across = better.weighted(Vectors.times(1 / better.length(aside), aside));
      return new Footing(
          new CriticalCycles(better, curve.fields, curve.test, better.weighted(tangent), across),
          new Point(carry.apply(point.y()), tangent));
    }
  }
}
