package org.trophic.solver.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.Floquet;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Cycle;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;

/**
 * The periodic orbits of a model on one face.
 *
 * @param fields the model's field in any coordinates of that face
 */
public record Orbits(Face face, Function<Face, VectorField> fields) {
  /** The amplitude of the first cycle of a branch. */
  public static final double SMALL = 0.01;

  private static final int ROWS = 400;

  /** An orbit, with the discretisation that it solves. */
  public record Solved(Collocation problem, Curve.Point point) {
    public static Optional<Solved> from(Collocation problem, double[] guess, double[] direction) {
      return problem.correct(guess, direction, 14).map(point -> new Solved(problem, point));
    }

    public double[] y() {
      return point.y();
    }

    public double amplitude() {
      return problem.amplitude(y());
    }

    /** How far the orbit is from running twice round a shorter one. */
    public double asymmetry() {
      return problem.length(oddPart(problem.mesh(), y()));
    }

    /** The same orbit of the branch, on a mesh that suits it. */
    public Optional<Solved> remeshed(double tolerance, int mostIntervals) {
      return remeshed(tolerance, mostIntervals, point.tangent());
    }

    /** The same, free to move only across the given direction. */
    public Optional<Solved> remeshed(double tolerance, int mostIntervals, double[] direction) {
      Collocation better = problem.adapted(y(), tolerance, mostIntervals);
      return from(better, better.transferred(problem, y()), better.transferred(problem, direction));
    }
  }

  /** The part of an orbit that changes sign over half a period, as a direction in the unknowns. */
  private static double[] oddPart(Mesh mesh, double[] y) {
    return Vectors.append(
        mesh.sample(
            phase ->
                Vectors.times(
                    0.5, Vectors.minus(mesh.stateAt(y, phase), mesh.stateAt(y, phase + 0.5)))),
        0,
        0);
  }

  /** The problem on a mesh, with its phase set by the guess. */
  public Collocation problem(Mesh mesh, double[] guess) {
    return new Collocation(fields.apply(face), mesh, guess);
  }

  /**
   * The small cycle round an equilibrium that has the given root, near a value of the free
   * parameter.
   */
  public Optional<Solved> small(
      double[] state, double[] parameters, Complex root, double free, double amplitude) {
    Complex[] vector = face.equations().linearised(state, parameters).rightVector(root);
    double[] cosine =
        face.direction(state, Arrays.stream(vector).mapToDouble(Complex::getReal).toArray());
    double[] sine =
        face.direction(state, Arrays.stream(vector).mapToDouble(Complex::getImaginary).toArray());
    double size =
        amplitude * Math.sqrt(2 / (Vectors.dot(cosine, cosine) + Vectors.dot(sine, sine)));
    double[] centre = face.coordinates(state);
    Mesh mesh = Mesh.uniform(16, face.dimension());
    double[] guess =
        Vectors.append(
            mesh.sample(
                phase ->
                    Vectors.plus(
                        Vectors.plus(centre, size * Math.cos(2 * Math.PI * phase), cosine),
                        -size * Math.sin(2 * Math.PI * phase),
                        sine)),
            Math.log(2 * Math.PI / root.getImaginary()),
            free);
    Collocation problem = problem(mesh, guess);
    return Solved.from(problem, guess, problem.swelling(guess));
  }

  /** A cycle of twice the period, just past a period doubling. */
  public Optional<Solved> doubled(Solved critical) {
    Mesh single = critical.problem().mesh();
    Mesh mesh = single.doubled();
    double[] y = critical.y();
    double[] twice =
        Vectors.append(
            mesh.sample(phase -> single.stateAt(y, 2 * phase)),
            Math.log(2 * Collocation.period(y)),
            Collocation.parameter(y));
    Collocation problem = problem(mesh, twice);
    // Twice round, the multiplier is 1 and the Jacobian singular: inverse iteration finds its null
    // vector.
    double[] pushed =
        IntStream.range(0, twice.length)
            .mapToDouble(i -> i < mesh.size() / 2 ? Math.sin(i) + 0.3 : 0)
            .toArray();
    double[] direction =
        oddPart(
            mesh,
            problem.at(twice).bordered(Vectors.unit(twice.length, twice.length - 1)).apply(pushed));
    return Solved.from(
        problem, Vectors.plus(twice, SMALL / problem.length(direction), direction), direction);
  }

  /** The multipliers in the whole space, so that an absent population that can invade shows. */
  public Multipliers multipliers(Solved solved) {
    Face whole = face.withAbsent();
    Mesh mesh = solved.problem().mesh();
    Mesh wider = mesh.withDimension(whole.dimension());
    double[] y =
        whole.dimension() == face.dimension()
            ? solved.y()
            : Vectors.append(
                wider.sample(phase -> whole.coordinates(state(solved, phase))),
                Math.log(Collocation.period(solved.y())),
                Collocation.parameter(solved.y()));
    return new Multipliers(Floquet.multipliers(fields.apply(whole), wider, y));
  }

  private double[] state(Solved solved, double phase) {
    return face.state(solved.problem().mesh().stateAt(solved.y(), phase));
  }

  /** The greatest value of each state, or for a sign of -1 the least. */
  public double[] extremes(Solved solved, int sign) {
    return face.state(extremeCoordinates(solved, sign));
  }

  private double[] extremeCoordinates(Solved solved, int sign) {
    Mesh mesh = solved.problem().mesh();
    return IntStream.range(0, face.dimension())
        .mapToDouble(i -> mesh.stateAt(solved.y(), mesh.peak(solved.y(), i, sign))[i])
        .toArray();
  }

  /** The most e-folds that any population falls during the cycle. */
  public double deepestDip(Solved solved) {
    double[] spans = Vectors.minus(extremeCoordinates(solved, 1), extremeCoordinates(solved, -1));
    return IntStream.range(0, spans.length)
        .filter(face::isLogarithmic)
        .mapToDouble(i -> spans[i])
        .max()
        .orElse(0);
  }

  public Cycle describe(Solved solved) {
    Equations equations = face.equations();
    Mesh mesh = solved.problem().mesh();
    double period = Collocation.period(solved.y());
    double peak = mesh.peak(solved.y(), 0, 1);
    double[] mean = new double[equations.size()];
    var phases = new TreeSet<Double>();
    for (int node = 0; node < mesh.nodes(); node++) {
      mean = Vectors.plus(mean, mesh.weight(node), face.state(mesh.state(solved.y(), node)));
      phases.add(mesh.phase(node) - peak - Math.floor(mesh.phase(node) - peak));
    }
    IntStream.rangeClosed(0, ROWS).forEach(row -> phases.add((double) row / ROWS));
    Multipliers multipliers = multipliers(solved);
    return new Cycle(
        period,
        multipliers.isStable(),
        equations.named(extremes(solved, -1)),
        equations.named(extremes(solved, 1)),
        equations.named(mean),
        multipliers.listed(equations.size()),
        phases.stream()
            .map(
                phase ->
                    Stream.concat(
                            Stream.of(phase * period),
                            equations.declared(state(solved, peak + phase)).stream())
                        .toList())
            .toList());
  }
}
