package org.trophic.solver.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Crossings;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Diagram;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.Lyapunov;
import org.trophic.solver.stability.Stability;
import org.trophic.solver.stability.Timing;

/**
 * Follows every branch of equilibria in one parameter, and finds the bifurcations on them. They may
 * be the {@linkplain Phases cycles of a map}.
 */
final class EquilibriumBranches {
  /**
   * Where along the range to look for branches; no round value, at which a model is apt to be
   * degenerate.
   */
  private static final double[] SEED_SHARES = {
    0.4871, 0.0031, 0.9968, 0.2468, 0.7519, 0.1237, 0.3709, 0.6283, 0.8761
  };

  private static final int MOST_BRANCHES = 200;
  private static final int STABLE_ROOTS = 4;

  /** A bifurcation, with all that it takes to go on from it. */
  record Special(
      Bifurcation point, Face face, double[] state, double[] parameters, boolean acrossFace) {}

  final List<Special> specials = new ArrayList<>();

  /**
   * Where cycles of a map meet others that are yet to be followed. A halving is a state, then a
   * position.
   */
  final Deque<Special> doublings = new ArrayDeque<>();

  final Deque<double[]> halvings = new ArrayDeque<>();

  private final Phases phases;

  private final Equations equations;
  private final double[] base;
  private final ParameterAxis axis;
  private final double[] scales;
  private final Sketch sketch;
  private final List<Trail<Diagram.Sample>> trails = new ArrayList<>();
  private final Deque<Runnable> sideBranches = new ArrayDeque<>();

  EquilibriumBranches(
      Equations equations, double[] base, ParameterAxis axis, double[] scales, Sketch sketch) {
    this.equations = equations;
    this.base = base;
    this.axis = axis;
    this.scales = scales;
    this.sketch = sketch;
    phases = new Phases(equations, scales);
  }

  /**
   * Follows the branches through the known states at the base values, and those found at some other
   * values.
   */
  void followAll(List<EquilibriumSearch.Found> known, int otherValues) {
    double own = axis.position(base[axis.index()]);
    if (ParameterAxis.depth(own) >= 0) {
      known.stream().filter(found -> !found.onLine()).forEach(found -> seed(found.state(), own));
    }
    List<double[]> hints = known.stream().limit(2).map(EquilibriumSearch.Found::state).toList();
    for (int i = 0; i < Math.min(otherValues, SEED_SHARES.length); i++) {
      double position = SEED_SHARES[i] * ParameterAxis.SIDE;
      double[] values = axis.set(base, position);
      int starts = i == 0 ? 40 : 14;
      var search =
          new EquilibriumSearch(equations, values, hints, starts, sketch.monitor::isCancelled);
      sketch.notes.addAll(search.notes());
      for (EquilibriumSearch.Found found : search.ordered()) {
        if (found.onLine()) {
          sketch.notes.add("A line of equilibria was left out, since it is no single branch.");
        } else {
          seed(found.state(), position);
        }
      }
      sketch.monitor.progress((i + 1.0) / SEED_SHARES.length / 2);
    }
  }

  void seed(double[] state, double position) {
    Face face = Face.of(equations, state, scales);
    double[] y = Vectors.append(face.coordinates(state), position);
    startAll(face, y, Vectors.unit(y.length, y.length - 1));
  }

  /** Follows the cycles that are born where one of half their period has the multiplier -1. */
  void seedBeside(Special doubling) {
    Face face = Face.of(equations, doubling.state(), scales);
    LinearSystem half =
        doubling.face().equations().linearised(doubling.state(), doubling.parameters());
    double[] change = Vectors.realParts(half.rightVector(Timing.DISCRETE.neutral(Math.PI)));
    double[] along = Vectors.append(face.direction(doubling.state(), change), 0);
    double[] y =
        Vectors.append(
            face.coordinates(doubling.state()), axis.position(doubling.parameters()[axis.index()]));
    startAll(face, Vectors.plus(y, 1e-4 / Vectors.length(along), along), along);
  }

  private void startAll(Face face, double[] guess, double[] direction) {
    start(face, guess, direction);
    while (!sideBranches.isEmpty()) {
      sideBranches.removeFirst().run();
    }
  }

  private boolean isKnown(Face face, Curve.Point seed) {
    return trails.stream().anyMatch(trail -> trail.contains(face, seed.y()))
        || phases.of(face.state(seed.y()), parameters(seed)).stream()
            .skip(1)
            .anyMatch(
                state -> {
                  Face other = Face.of(equations, state, scales);
                  double[] y = Vectors.append(other.coordinates(state), position(seed));
                  return trails.stream().anyMatch(trail -> trail.contains(other, y));
                });
  }

  private void start(Face face, double[] guess, double[] direction) {
    var curve = new SteadyCurve(face, axis, base, phases);
    curve
        .correct(guess, direction, 12)
        .filter(
            seed ->
                ParameterAxis.depth(position(seed)) > -1e-12
                    && !sketch.monitor.isCancelled()
                    && !isKnown(face, seed)
                    && isRegular(face, seed))
        .ifPresent(seed -> follow(face, curve, seed));
  }

  private void follow(Face face, SteadyCurve curve, Curve.Point seed) {
    if (trails.size() >= MOST_BRANCHES) {
      sketch.notes.add("Only the first " + MOST_BRANCHES + " branches were followed.");
      return;
    }
    var trail = new Trail<Diagram.Sample>(face, curve, 1, y -> axis.set(base, y[y.length - 1]));
    var ratings = new IdentityHashMap<double[], Spectrum>();
    Function<Curve.Point, Crossings.Rated> rating =
        point -> {
          Spectrum spectrum = ratings.computeIfAbsent(point.y(), y -> spectrum(face, point));
          return new Crossings.Rated(point, spectrum.growthRates(), spectrum.growthNoise());
        };
    var abrupt = new ArrayList<Double>();
    List<double[]> shifted = curve.shifted(seed);
    trail.follow(
        seed,
        sample(face, rating.apply(seed)),
        (segment, samples) -> visit(curve, segment, shifted, rating, samples, abrupt),
        sketch.monitor);
    trails.add(trail);
    trail.start = Phases.explained(trail.start, trail.samples.getFirst());
    trail.end = Phases.explained(trail.end, trail.samples.getLast());
    abrupt.removeIf(position -> isJump(trail.start, trail.samples.getFirst(), position));
    abrupt.removeIf(position -> isJump(trail.end, trail.samples.getLast(), position));
    for (double position : abrupt) {
      sketch.notes.add(
          "The stability of %s changes abruptly near %s, as at a kink in the rates. No bifurcation is listed there."
              .formatted(
                  phases.period > 1 ? "a cycle" : "an equilibrium",
                  sketch.place(List.of(axis.value(position)))));
    }
    sketch.branches.add(
        new Diagram.Branch(phases.period > 1, List.copyOf(trail.samples), trail.start, trail.end));
    String what = phases.period > 1 ? "A branch of cycles" : "A branch of equilibria";
    sketch.check(trail.start, what, List.of(trail.samples.getFirst().value()));
    sketch.check(trail.end, what, List.of(trail.samples.getLast().value()));
    sketch.publish();
  }

  /** Where a branch ends at a jump, its last point may have the roots of the other side. */
  private boolean isJump(Diagram.Ending ending, Diagram.Sample last, double position) {
    return ending == Diagram.Ending.THRESHOLD
        && (last.value() - axis.value(position - 1e-6))
                * (last.value() - axis.value(position + 1e-6))
            <= 0;
  }

  /**
   * A singular point has no roots, and a seed right on a bifurcation would hide it; another seed
   * will serve.
   */
  private boolean isRegular(Face face, Curve.Point seed) {
    double[] state = face.state(seed.y());
    double[] parameters = parameters(seed);
    return equations.isSteady(state, parameters)
        && !new Stability(equations, parameters).isSingular(state)
        && Double.isFinite(Vectors.largest(seed.tangent()))
        && new DenseLu(face.steadySlopes(seed.y(), parameters, -1).byState()).smallestPivot()
            > 1e-10;
  }

  private Optional<Diagram.Ending> visit(
      SteadyCurve curve,
      Segment segment,
      List<double[]> shiftedSeeds,
      Function<Curve.Point, Crossings.Rated> rating,
      List<Diagram.Sample> samples,
      List<Double> abrupt) {
    Face face = curve.face();
    // Right at a halving a multiplier touches 1, and rounding errors could pass for a crossing.
    Optional<Curve.Point> near = curve.beforeHalving(segment, 5e-4);
    // A closed branch of cycles may come back to its seed some steps on.
    Optional<Curve.Point> home =
        shiftedSeeds.stream()
            .filter(segment::contains)
            .findFirst()
            .flatMap(y -> curve.correct(y, segment.chord(), 12));
    Curve.Point last = near.or(() -> home).orElse(segment.end());
    if (last != segment.start()) {
      cross(face, new Segment(curve, segment.start(), last), rating, samples, abrupt);
    }
    if (near.isPresent()) {
      Curve.Point end = curve.beforeHalving(segment, 2e-6).orElseThrow();
      samples.add(sample(face, end, false, true));
      halvings.add(Vectors.append(face.state(end.y()), position(end)));
      return Optional.of(Diagram.Ending.PERIOD_DOUBLING);
    }
    if (curve.isWild(last)) {
      sketch.notes.add("Cycles were not followed on once a multiplier passed a million.");
      return Optional.of(Diagram.Ending.UNFINISHED);
    }
    return home.map(point -> Diagram.Ending.CLOSED);
  }

  private void cross(
      Face face,
      Segment segment,
      Function<Curve.Point, Crossings.Rated> rating,
      List<Diagram.Sample> samples,
      List<Double> abrupt) {
    Crossings.Rated from = rating.apply(segment.start());
    for (Crossings.Rated to :
        Crossings.refine(segment.curve(), from, rating.apply(segment.end()), rating)) {
      List<Crossings.Crossing> crossings =
          Crossings.between(segment.curve(), from, to, rating, 1e-13);
      if (crossings.isEmpty()
          && from.unstable() != to.unstable()
          && (from.isStable() || to.isStable())) {
        abrupt.add(position(to.point()));
      }
      for (Crossings.Crossing crossing : crossings) {
        record(face, crossing);
        samples.add(sample(face, crossing.point(), false, true));
      }
      samples.add(sample(face, to));
      from = to;
    }
  }

  private void record(Face face, Crossings.Crossing crossing) {
    Curve.Point point = crossing.point();
    double[] state = face.state(point.y());
    double[] parameters = parameters(point);
    Spectrum spectrum = spectrum(face, point);
    Complex root = spectrum.roots().get(crossing.rank());
    double omega = Math.abs(root.getImaginary());
    double leaving = drift(crossing.segment().start());
    double arriving = drift(crossing.segment().end());
    boolean hopf = omega > 1e6 * spectrum.noise();
    Type type =
        hopf ? equations.timing().onset(omega) : leaving * arriving < 0 ? Type.FOLD : Type.BRANCH;
    // On an asymptote, or at an end of the range, a root may fade to zero without crossing.
    boolean still = Math.abs(leaving) + Math.abs(arriving) < 1e-6;
    if (!hopf && (still || ParameterAxis.depth(position(point)) < 1e-11)) {
      return;
    }
    List<Double> values = List.of(parameters[axis.index()]);
    Bifurcation found =
        phases.point(
            new Lyapunov(equations, state, parameters)
                .point(type, values, hopf ? omega : Double.NaN),
            state,
            parameters);
    if (sketch.add(found)) {
      boolean acrossFace = type == Type.BRANCH && queueSideBranch(face, crossing);
      specials.add(new Special(found, face, state, parameters, acrossFace));
      if (type == Type.PERIOD_DOUBLING) {
        doublings.add(specials.getLast());
      }
    }
  }

  /**
   * Queues the branch that leaves along the null vector, and says whether that leads off the face.
   */
  private boolean queueSideBranch(Face face, Crossings.Crossing crossing) {
    Curve.Point point = crossing.point();
    double[] state = face.state(point.y());
    double[] change =
        Vectors.realParts(equations.linearised(state, parameters(point)).rightVector(Complex.ZERO));
    double[] relative = face.withAbsent().direction(state, change);
    double least = 1e-12 * Vectors.largest(relative);
    int[] absent = Vectors.where(state.length, i -> !face.members().get(i));
    int entering =
        Arrays.stream(absent).filter(i -> Math.abs(relative[i]) > least).findFirst().orElse(-1);
    if (entering >= 0) {
      double[] entered =
          Vectors.plus(
              state, Math.copySign(1e-4 / Vectors.largest(relative), change[entering]), change);
      Arrays.stream(absent)
          .filter(i -> Math.abs(relative[i]) <= least)
          .forEach(i -> entered[i] = 0);
      if (Vectors.any(state.length, i -> equations.isPopulation(i) && entered[i] < 0)) {
        return true;
      }
      Face larger = Face.of(equations, entered, scales);
      double[] guess = Vectors.append(larger.coordinates(entered), position(point));
      int coordinate = larger.members().get(0, entering).cardinality();
      sideBranches.add(() -> start(larger, guess, Vectors.unit(guess.length, coordinate)));
    } else {
      double[] along = Vectors.append(face.direction(state, change), 0);
      double[] chord = crossing.segment().chord();
      double[] across =
          Vectors.plus(along, -Vectors.dot(along, chord) / Vectors.dot(chord, chord), chord);
      sideBranches.add(
          () ->
              start(face, Vectors.plus(point.y(), 0.01 / Vectors.length(across), across), across));
    }
    return entering >= 0;
  }

  private Spectrum spectrum(Face face, Curve.Point point) {
    Spectrum spectrum =
        Spectrum.of(
            equations.linearised(face.state(point.y()), parameters(point)),
            STABLE_ROOTS,
            face.members()::get);
    if (!spectrum.complete()) {
      sketch.notes.add(
          "In part of the range the delay is so long beside the model's rates that fast roots may be missing.");
    }
    return equations.timing().growths(spectrum);
  }

  private Diagram.Sample sample(Face face, Crossings.Rated rated) {
    return sample(face, rated.point(), rated.isStable(), rated.isStable() || rated.unstable() > 0);
  }

  private Diagram.Sample sample(Face face, Curve.Point point, boolean stable, boolean decided) {
    return phases.sample(
        axis.value(position(point)), face.state(point.y()), parameters(point), stable, decided);
  }

  private double[] parameters(Curve.Point point) {
    return axis.set(base, position(point));
  }

  private static double position(Curve.Point point) {
    return point.y()[point.y().length - 1];
  }

  private static double drift(Curve.Point point) {
    return point.tangent()[point.y().length - 1];
  }
}
