package org.trophic.solver.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.stability.Face;

/** The first cycles of the branches that meet another at a bifurcation. */
public record Offshoots(Orbits orbits, Solved critical) {
  /**
   * How many e-folds below its scale an invader has no effect, and at how many it is first shown.
   */
  private static final double UNFELT = 60;

  private static final double FIRST = 11;

  /** A cycle of twice the period, just past a period doubling. */
  public Optional<Solved> doubled() {
    Mesh single = critical.mesh();
    Mesh mesh = single.doubled();
    double[] twice = guess(mesh, phase -> single.stateAt(critical.y(), 2 * phase), 2);
    Collocation problem = orbits.problem(mesh, twice);
    double[] y = problem.transferred(mesh, twice);
    var same = new Solved(problem, new Curve.Point(y, Orbits.PARAMETER.apply(problem, y)));
    return aside(same, same.oddPart(nullVector(same)));
  }

  private double[] guess(Mesh mesh, DoubleFunction<double[]> orbit, double periods) {
    return Orbits.guess(mesh, orbit, periods * critical.period(), critical.position());
  }

  /** A cycle on the branch that crosses within the face, as where a symmetry is broken. */
  public Optional<Solved> crossing() {
    return aside(critical, nullVector(critical));
  }

  /**
   * Where a second multiplier is 1 the Jacobian is singular, so one solve finds its null vector.
   */
  private static double[] nullVector(Solved at) {
    Mesh mesh = at.mesh();
    double[] any =
        Vectors.of(
            at.y().length,
            i -> i < mesh.size() / 2 ? Math.sin(i) + 0.3 + 0.2 * (i % mesh.dimension()) : 0);
    return at.problem().at(at.y()).bordered(at.problem().weighted(at.point().tangent())).apply(any);
  }

  private static Optional<Solved> aside(Solved at, double[] direction) {
    return Solved.from(
        at.problem(),
        Vectors.plus(at.y(), Orbits.SMALL / at.problem().length(direction), direction),
        direction);
  }

  /** The cycle of half the period, of which this one has all but become a double. */
  public Optional<Solved> halved() {
    Mesh whole = critical.mesh();
    Mesh mesh = whole.halved();
    double[] half = guess(mesh, phase -> whole.stateAt(critical.y(), phase / 2), 0.5);
    return orbits.solve(mesh, half, Orbits.PARAMETER);
  }

  /** A cycle on a larger face, on which the newcomers are still rare. */
  public Optional<Solved> invaded(Face larger) {
    Face face = orbits.face();
    Mesh mesh = critical.mesh().withDimension(larger.dimension());
    double[] newcomers = face.coordinatesOn(larger, new double[face.dimension()], newcomer -> 1);
    IntToDoubleFunction rare = newcomer -> Math.log(larger.scale(newcomer)) - UNFELT;
    double[] flat =
        guess(mesh, phase -> face.coordinatesOn(larger, critical.stateAt(phase), rare), 1);
    int[] entering = Vectors.where(newcomers.length, i -> newcomers[i] == 1);
    followGrowth(orbits.on(larger), mesh, flat, newcomers, entering[0]);
    double[] scales =
        face.coordinatesOn(larger, new double[face.dimension()], i -> Math.log(larger.scale(i)));
    Collocation problem = orbits.on(larger).problem(mesh, flat);
    double[] guess = problem.transferred(mesh, flat);
    double[] direction = problem.unknowns(problem.mesh(guess).sample(phase -> newcomers), 0, 0);

    return problem
        .correct(guess, direction, 30)
        .map(point -> new Solved(problem, point))
        .flatMap(
            unfelt -> {
              double[] peaks = Vectors.minus(unfelt.extremes(1), scales);
              double highest = Arrays.stream(Vectors.pick(peaks, entering)).max().orElseThrow();
              return Solved.from(
                  problem, Vectors.plus(unfelt.y(), -FIRST - highest, direction), direction);
            });
  }

  /** Lowers the newcomers along an orbit as the first of them would fall behind its peak. */
  private static void followGrowth(
      Orbits larger, Mesh mesh, double[] orbit, double[] newcomers, int first) {
    double[] growth =
        Vectors.of(mesh.nodes(), node -> larger.slopes(mesh, orbit, node).rates()[first]);
    Arrays.setAll(growth, node -> growth[node] * mesh.weight(node) * Collocation.period(orbit));
    Arrays.parallelPrefix(growth, Double::sum);
    double drift = growth[growth.length - 1];
    Arrays.setAll(growth, node -> growth[node] - drift * mesh.phase(node));
    double peak = Arrays.stream(growth).max().orElseThrow();
    for (int i = 0; i < mesh.size(); i++) {
      orbit[i] += newcomers[i % newcomers.length] * (growth[i / newcomers.length] - peak);
    }
  }

  /** The cycle on a smaller face at which a branch ends, as the other populations vanish. */
  public Optional<Solved> landed(Face smaller) {
    Face face = orbits.face();
    Mesh mesh = critical.mesh();
    double[] leaving = smaller.coordinatesOn(face, new double[smaller.dimension()], gone -> 1);
    double[] direction = critical.problem().unknowns(mesh.sample(phase -> leaving), 0, 0);
    return Solved.from(
            critical.problem(), Vectors.plus(critical.y(), -UNFELT / 2, direction), direction)
        .flatMap(
            unfelt -> {
              Mesh narrower = unfelt.mesh().withDimension(smaller.dimension());
              DoubleFunction<double[]> rest =
                  phase -> face.coordinatesOn(smaller, unfelt.stateAt(phase), none -> 0);
              double[] guess = Orbits.guess(narrower, rest, unfelt.period(), unfelt.position());
              return orbits.on(smaller).solve(narrower, guess, Orbits.PARAMETER);
            });
  }
}
