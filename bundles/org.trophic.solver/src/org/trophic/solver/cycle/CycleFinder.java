package org.trophic.solver.cycle;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.syntax.Numbers;
import org.trophic.numerics.continuation.Follower;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Status;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.Stability;

/**
 * Finds the cycle that a start lies on or approaches; failing that, one that surrounds a focus,
 * such as the unstable cycle that bounds its basin.
 */
public final class CycleFinder {
  private static final int FIRST_STEPS = 2_000;
  private static final int MOST_STEPS = 300_000;
  private static final int MOST_PUSH_STEPS = 150;
  private static final double TOLERANCE = 2e-9;
  private static final int MOST_INTERVALS = 800;

  private final DefinedModel model;
  private final Equations equations;
  private final double[] parameters;
  private final double[] scales;
  private final Monitor monitor;

  public CycleFinder(DefinedModel model, Monitor monitor) {
    this.model = model;
    this.monitor = monitor;
    equations = new Equations(model);
    parameters = model.parameterValues();
    scales = EquilibriumSearch.scales(equations);
  }

  public CycleSearch find() {
    var track = new Track(model);
    Optional<Cycle> nearby = Optional.empty();
    for (int steps = FIRST_STEPS;
        steps <= MOST_STEPS && track.status() == Status.RUNNING && !monitor.isCancelled();
        steps *= 2) {
      track.extend(steps, monitor);
      monitor.progress(0.8 * steps / MOST_STEPS);
      Optional<Cycle> first = steps > 4 * FIRST_STEPS ? Optional.empty() : throughStart(track);
      if (first.isPresent()) {
        return new CycleSearch(
            first,
            Outcome.COMPLETED,
            first.get().stable()
                ? "The start lies near this cycle."
                : "The start lies on or near this cycle, which does not attract it.");
      }
      Face face = Face.of(equations, track.survivors(equations), scales);
      for (Track.Loop loop : track.loops(face, false)) {
        Optional<Cycle> cycle = near(face, loop);
        if (cycle.isPresent() && cycle.get().stable()) {
          return new CycleSearch(cycle, Outcome.COMPLETED, "The start approaches this cycle.");
        }
        if (cycle.isEmpty()) {
          break;
        }
        nearby = nearby.isPresent() ? nearby : cycle;
      }
    }
    String fate = fate(track);
    Optional<Cycle> other = nearby.or(this::roundAFocus);
    Outcome outcome =
        monitor.isCancelled()
            ? Outcome.CANCELLED
            : other.isPresent() || track.status() == Status.FINISHED
                ? Outcome.COMPLETED
                : Outcome.INCOMPLETE;
    return new CycleSearch(
        other,
        outcome,
        fate
            + (other.isPresent()
                ? " This cycle was found nearby."
                : " No cycle was found along the way, or round any focus."));
  }

  private String fate(Track track) {
    return switch (track.status()) {
      case FINISHED ->
          equations.named(track.last()).entrySet().stream()
              .limit(8)
              .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue()))
              .collect(Collectors.joining(", ", "The start settles at ", "."));
      case RUNNING ->
          "By t = "
              + Numbers.brief(track.time())
              + " the start has settled on no cycle; it may be chaotic or quasi-periodic, or settle very slowly.";
      default ->
          "The run from the start "
              + (track.status() == Status.BLOW_UP ? "blows up" : "breaks down")
              + " at t = "
              + Numbers.brief(track.time())
              + ".";
    };
  }

  private Optional<Cycle> throughStart(Track track) {
    Face face = Face.of(equations, model.startValues(), scales);
    return track.loops(face, true).stream()
        .findFirst()
        .filter(loop -> loop.gap() < 0.02)
        .flatMap(loop -> near(face, loop));
  }

  /**
   * The cycle beside a loop. With the push free and the size held, Newton's method cannot slide
   * into the equilibrium.
   */
  private Optional<Cycle> near(Face face, Track.Loop loop) {
    double[] guess = loop.guess();
    double[] centre =
        Vectors.minus(
            loop.mesh().state(guess, 0), loop.mesh().state(loop.mesh().deviation(guess), 0));
    Orbits orbits = pushed(face, centre, 1 / Collocation.period(guess));
    Collocation problem = orbits.problem(loop.mesh(), guess);
    Optional<Orbits.Solved> held = Orbits.Solved.from(problem, guess, problem.swelling(guess));
    if (held.isEmpty()) {
      return Optional.empty();
    }
    double push = Collocation.parameter(held.get().y());
    double slope = Collocation.parameter(held.get().point().tangent());
    if (Math.abs(push) < 1e-8
        && Math.abs(slope) * held.get().amplitude() < 1e-7
        && loop.gap() < 1e-2) {
      return refine(held.get(), solved -> solved.problem().swelling(solved.y()))
          .flatMap(solved -> through(orbits, solved, loop))
          .map(solved -> unpushed(face).describe(solved));
    }
    return Math.abs(push / slope) > 0.2 * held.get().amplitude()
        ? Optional.empty()
        : withoutPush(held.get())
            .filter(solved -> solved.amplitude() > held.get().amplitude() / 2)
            .map(unpushed(face)::describe);
  }

  /**
   * In a conservative model, the member of the family of cycles that passes through the loop's own
   * start.
   */
  private static Optional<Orbits.Solved> through(
      Orbits orbits, Orbits.Solved member, Track.Loop loop) {
    Optional<Orbits.Solved> solved = Optional.of(member);
    for (int iteration = 0; iteration < 3 && solved.isPresent(); iteration++) {
      Orbits.Solved known = solved.get();
      Mesh mesh = known.problem().mesh();
      double[] y = known.y();
      double[] miss = Vectors.minus(loop.anchor(), mesh.stateAt(y, 0));
      double[] along =
          Vectors.times(0.5e6, Vectors.minus(mesh.stateAt(y, 1e-6), mesh.stateAt(y, -1e-6)));
      double[] outward = mesh.stateAt(known.point().tangent(), 0);
      double[] move =
          new DenseLu(
                  new double[][] {
                    {Vectors.dot(along, along), Vectors.dot(along, outward)},
                    {Vectors.dot(along, outward), Vectors.dot(outward, outward)}
                  })
              .solve(new double[] {Vectors.dot(along, miss), Vectors.dot(outward, miss)});
      double[] moved = Vectors.plus(y, move[1], known.point().tangent());
      double[] guess =
          Vectors.append(
              mesh.sample(phase -> mesh.stateAt(moved, phase + move[0])),
              moved[moved.length - 2],
              0);
      solved = Orbits.Solved.from(orbits.problem(mesh, guess), guess, known.point().tangent());
    }
    return solved;
  }

  /** Follows the pushed cycles outwards from each focus, nearest first, until one needs no push. */
  private Optional<Cycle> roundAFocus() {
    var stability = new Stability(equations, parameters);
    double[] start = model.startValues();
    return Stability.search(equations, monitor::isCancelled).found().stream()
        .map(EquilibriumSearch.Found::state)
        .filter(state -> !stability.isSingular(state))
        .sorted(
            Comparator.comparingDouble(
                state ->
                    IntStream.range(0, state.length)
                        .mapToDouble(
                            i -> Math.abs(state[i] - start[i]) / (scales[i] + Math.abs(state[i])))
                        .sum()))
        .limit(6)
        .flatMap(state -> round(state).stream())
        .findFirst();
  }

  private Optional<Cycle> round(double[] focus) {
    Optional<Complex> root =
        Spectrum.of(equations.linearised(focus, parameters), 4).roots().stream()
            .filter(each -> each.getImaginary() > 0)
            .findFirst();
    Face face = Face.of(equations, focus, scales);
    if (root.isEmpty() || face.dimension() == 0) {
      return Optional.empty();
    }
    double rate = root.get().getImaginary() / 5;
    return pushed(face, face.coordinates(focus), rate)
        .small(focus, parameters, root.get(), -root.get().getReal() / rate, Orbits.SMALL)
        .flatMap(this::outwards)
        .map(unpushed(face)::describe);
  }

  private Optional<Orbits.Solved> outwards(Orbits.Solved small) {
    Orbits.Solved here = small;
    var follower = new Follower(here.problem(), here.point(), 0, 0);
    for (int step = 0;
        step < MOST_PUSH_STEPS
            && here.amplitude() < 40
            && Math.abs(Collocation.parameter(here.y())) < 50
            && !monitor.isCancelled();
        step++) {
      Collocation problem = here.problem();
      Optional<Segment> next =
          follower.next(Math.min(here.amplitude(), 0.15 * Math.max(1, here.amplitude())));
      if (next.isEmpty()) {
        break;
      }
      Segment segment = next.get();
      if (Collocation.parameter(segment.start().y()) * Collocation.parameter(segment.end().y())
          < -1e-20) {
        return segment
            .zeroOf(point -> Collocation.parameter(point.y()), 1e-4)
            .flatMap(point -> withoutPush(new Orbits.Solved(problem, point)));
      }
      var there = new Orbits.Solved(problem, segment.end());
      here = there.remeshed(1e-4, 100).orElse(there);
      follower.rebase(here.problem(), here.point());
    }
    return Optional.empty();
  }

  private static Optional<Orbits.Solved> withoutPush(Orbits.Solved pushed) {
    double[] guess =
        Vectors.plus(
            pushed.y(),
            -Collocation.parameter(pushed.y()) / Collocation.parameter(pushed.point().tangent()),
            pushed.point().tangent());
    Function<Orbits.Solved, double[]> fixed =
        solved -> Vectors.unit(solved.y().length, solved.y().length - 1);
    return Orbits.Solved.from(pushed.problem(), guess, fixed.apply(pushed))
        .flatMap(solved -> refine(solved, fixed));
  }

  private static Optional<Orbits.Solved> refine(
      Orbits.Solved coarse, Function<Orbits.Solved, double[]> held) {
    Optional<Orbits.Solved> solved = Optional.of(coarse).filter(each -> each.amplitude() > 1e-6);
    for (double tolerance : new double[] {100 * TOLERANCE, TOLERANCE, TOLERANCE}) {
      solved = solved.flatMap(each -> each.remeshed(tolerance, MOST_INTERVALS, held.apply(each)));
    }
    return solved;
  }

  private Orbits unpushed(Face face) {
    return new Orbits(face, each -> new FaceField(each, free -> parameters, -1, free -> 0));
  }

  private Orbits pushed(Face face, double[] centre, double rate) {
    return new Orbits(
        face, each -> new Unfolding(unpushed(face).fields().apply(each), centre, rate));
  }
}
