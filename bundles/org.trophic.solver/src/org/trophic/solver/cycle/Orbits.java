package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.cycle.Floquet;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.cycle.Orbit;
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

  /** Gives the direction in which Newton's method may not move from a guess. */
  public interface Held extends BiFunction<Collocation, double[], double[]> {}

  /** Holds the free parameter. */
  public static final Held PARAMETER = (problem, y) -> Vectors.unit(y.length, y.length - 1);

  /** The problem for a guess on a mesh, which sets the phase and must be transferred to it. */
  Collocation problem(Mesh mesh, double[] guess) {
    return new Collocation(fields.apply(face), mesh, guess).pinned(guess);
  }

  /** A guess on a mesh, from the coordinates at each phase. */
  static double[] guess(Mesh mesh, DoubleFunction<double[]> orbit, double period, double free) {
    return Vectors.append(mesh.sample(orbit), Math.log(period), free);
  }

  /** The orbit beside a guess on a mesh, which also sets its phase. */
  public Optional<Solved> solve(Mesh mesh, double[] guess, Held held) {
    Collocation problem = problem(mesh, guess);
    double[] y = problem.transferred(mesh, guess);
    return Solved.from(problem, y, held.apply(problem, y));
  }

  /** The same cycles on another face. */
  public Orbits on(Face other) {
    return new Orbits(other, fields);
  }

  /**
   * The small cycle round an equilibrium that has the given root, near a value of the free
   * parameter.
   */
  public Optional<Solved> small(
      double[] state, double[] parameters, Complex root, double free, double amplitude) {
    Complex[] vector = face.equations().linearised(state, parameters).rightVector(root);
    double[] cosine = face.direction(state, Vectors.realParts(vector));
    double[] sine =
        face.direction(state, Arrays.stream(vector).mapToDouble(Complex::getImaginary).toArray());
    double size =
        amplitude * Math.sqrt(2 / (Vectors.dot(cosine, cosine) + Vectors.dot(sine, sine)));
    double[] centre = face.coordinates(state);
    Mesh mesh = Mesh.uniform(16, face.dimension());
    DoubleFunction<double[]> ellipse =
        phase ->
            Vectors.plus(
                Vectors.plus(centre, size * Math.cos(2 * Math.PI * phase), cosine),
                -size * Math.sin(2 * Math.PI * phase),
                sine);
    return solve(
        mesh, guess(mesh, ellipse, 2 * Math.PI / root.getImaginary(), free), Collocation::swelling);
  }

  /** The multipliers in the whole space, so that an absent population that can invade shows. */
  public Multipliers multipliers(Solved solved) {
    return multipliers(solved, face);
  }

  private Multipliers multipliers(Solved solved, Face on) {
    Face whole = on.withAbsent();
    UnaryOperator<double[]> embedding = state -> on.coordinatesOn(whole, state, absent -> 0);
    Floquet floquet = solved.problem().disturbances(solved.y(), fields.apply(whole), embedding);
    Floquet.Block within = floquet.multipliers(face.members().stream().toArray(), true);
    int[] absent = Vectors.where(whole.dimension(), i -> !face.members().get(i));
    var invaders = new ArrayList<Multipliers.Invader>();
    for (int[] block : floquet.blocks(absent)) {
      invaders.add(new Multipliers.Invader(block, floquet.multipliers(block, false).others()));
    }
    return new Multipliers(within.others(), within.error(), invaders);
  }

  /** The greatest value of each state, or for a sign of -1 the least. */
  public double[] extremes(Solved solved, int sign) {
    return face.state(solved.extremes(sign));
  }

  /** Whether no rate depends on how rare a population is where it is too rare for a double. */
  public boolean isWithinReach(Solved solved) {
    Mesh mesh = solved.mesh();
    return IntStream.range(0, mesh.size())
        .filter(i -> face.isBelowFloor(i % mesh.dimension(), solved.y()[i]))
        .allMatch(
            i ->
                Arrays.stream(
                        slopes(mesh, solved.y(), i / mesh.dimension()).dense(mesh.dimension()))
                    .allMatch(row -> Math.abs(row[i % mesh.dimension()]) * solved.period() < 1e-6));
  }

  Derivatives slopes(Mesh mesh, double[] y, int node) {
    return new Orbit(fields.apply(face), mesh, y).slopesAtNode(node);
  }

  /** The cycle, unless its multipliers cannot be had. */
  public Optional<Cycle> describe(Solved solved) {
    try {
      return Optional.of(multipliers(solved))
          .filter(found -> found.isReliable() && isWithinReach(solved))
          .map(found -> describe(solved, found));
    } catch (ArithmeticException noMultipliers) {
      return Optional.empty();
    }
  }

  private Cycle describe(Solved solved, Multipliers multipliers) {
    Equations equations = face.equations();
    Mesh mesh = solved.mesh();
    double period = solved.period();
    double peak = mesh.peak(solved.y(), 0, 1);
    double[] mean = new double[equations.size()];
    var phases = new TreeSet<Double>();
    for (int node = 0; node < mesh.nodes(); node++) {
      mean = Vectors.plus(mean, mesh.weight(node), face.state(mesh.state(solved.y(), node)));
      phases.add(mesh.phase(node) - peak - Math.floor(mesh.phase(node) - peak));
    }
    IntStream.rangeClosed(0, ROWS).forEach(row -> phases.add((double) row / ROWS));
    int totals = equations.core().totals();
    Multipliers listed = totals == 0 ? multipliers : multipliers(solved, face.released());
    return new Cycle(
        period,
        multipliers.stability().orElse(false),
        equations.named(extremes(solved, -1)),
        equations.named(extremes(solved, 1)),
        equations.named(mean),
        listed.listed(equations.size(), totals),
        phases.stream()
            .map(phase -> row(equations, phase * period, face.state(solved.stateAt(peak + phase))))
            .toList(),
        equations.named(face.state(solved.stateAt(peak))),
        Multipliers.rates(equations.core(), multipliers.invaders(), period));
  }

  /** A row of a cycle's table. */
  static List<Double> row(Equations equations, double time, double[] state) {
    return Stream.concat(Stream.of(time), equations.declared(state).stream()).toList();
  }
}
