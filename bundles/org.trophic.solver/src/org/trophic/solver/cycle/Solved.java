package org.trophic.solver.cycle;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;

/** An orbit, with the discretisation that it solves. */
public record Solved(Collocation problem, Curve.Point point) {
  public static Optional<Solved> from(Collocation problem, double[] guess, double[] direction) {
    return problem.correct(guess, direction, 14).map(point -> new Solved(problem, point));
  }

  public double[] y() {
    return point.y();
  }

  public Mesh mesh() {
    return problem.mesh(y());
  }

  public double period() {
    return Collocation.period(y());
  }

  double[] stateAt(double phase) {
    return mesh().stateAt(y(), phase);
  }

  /** The value of the free parameter. */
  public double position() {
    return Collocation.parameter(y());
  }

  public double amplitude() {
    return problem.amplitude(y());
  }

  /** How far the orbit is from standing still, or from running twice round a shorter one. */
  public double asymmetry() {
    return problem.length(oddPart(y()));
  }

  /** The part of an orbit, or a direction, that changes sign over half a period. */
  public double[] oddPart(double[] vector) {
    Mesh mesh = mesh();
    DoubleFunction<double[]> change =
        phase -> Vectors.minus(mesh.stateAt(vector, phase), mesh.stateAt(vector, phase + 0.5));
    return problem.unknowns(Vectors.times(0.5, mesh.sample(change)), 0, 0);
  }

  /** The greatest value of each coordinate, or for a sign of -1 the least. */
  public double[] extremes(int sign) {
    Mesh mesh = mesh();
    return Vectors.of(mesh.dimension(), i -> mesh.stateAt(y(), mesh.peak(y(), i, sign))[i]);
  }

  /** See {@link Collocation#fits}. */
  public boolean fits(double tolerance, int intervals) {
    return problem.fits(y(), tolerance, intervals);
  }

  /** The same orbit, to be followed the other way. */
  public Solved reversed() {
    return new Solved(problem, point.reversed());
  }

  /** The same orbit of the branch, on a mesh that suits it. */
  public Optional<Solved> remeshed(double tolerance, int mostIntervals) {
    return remeshed(tolerance, mostIntervals, (same, y) -> point.tangent());
  }

  /** The same, free to move only across the direction that is held. */
  public Optional<Solved> remeshed(double tolerance, int mostIntervals, Orbits.Held held) {
    double[] direction = held.apply(problem, y());
    Collocation better = problem.adapted(y(), tolerance, mostIntervals);
    return from(better, better.transferred(mesh(), y()), better.transferred(mesh(), direction));
  }
}
