package org.trophic.solver.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Crossings;
import org.trophic.numerics.continuation.Follower;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.cycle.Collocation;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.Diagram.Ending;
import org.trophic.solver.cycle.FaceField;
import org.trophic.solver.cycle.Multipliers;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.stability.Equations;

/** Follows the cycles that are born at Hopf points, and those that double from them. */
final class CycleBranches {
  private static final int MOST_STEPS = 400;
  private static final int MOST_DOUBLINGS = 2;
  private static final double TOLERANCE = 2e-6;
  private static final int MOST_INTERVALS = 160;

  /**
   * A period this many times the first counts as unbounded, and a dip of this many e-folds as
   * extinction.
   */
  private static final double LONGEST_PERIOD = 60;

  private static final double DEEPEST_DIP = 250;

  private final ParameterAxis axis;
  private final Sketch sketch;
  private final List<EquilibriumBranches.Special> waiting;
  private final Deque<Runnable> doubled = new ArrayDeque<>();
  private final List<Double> doublingsReached = new ArrayList<>();

  CycleBranches(ParameterAxis axis, Sketch sketch, List<EquilibriumBranches.Special> specials) {
    this.axis = axis;
    this.sketch = sketch;
    waiting =
        new ArrayList<>(
            specials.stream()
                .filter(special -> special.point().type() == Bifurcation.Type.HOPF)
                .toList());
  }

  void followAll() {
    int total = waiting.size();
    while (!waiting.isEmpty() && !sketch.monitor.isCancelled()) {
      sketch.monitor.progress(1 - 0.5 * waiting.size() / total);
      fromHopf(waiting.removeFirst());
      while (!doubled.isEmpty()) {
        doubled.removeFirst().run();
      }
    }
  }

  private void fromHopf(EquilibriumBranches.Special hopf) {
    Bifurcation point = hopf.point();
    if (point.lyapunov() == 0) {
      sketch.notes.add(
          "The Hopf point at "
              + sketch.place(point.values())
              + " is degenerate, as in a linear or conservative model, so no cycles were followed from it.");
      return;
    }
    var orbits =
        new Orbits(
            hopf.face(),
            face ->
                new FaceField(
                    face,
                    position -> axis.set(hopf.parameters(), position),
                    axis.index(),
                    axis::slope));
    double position = axis.position(point.values().getFirst());
    // The first cycle must stay beside the Hopf point, however narrow the range or flat the branch.
    Optional<Orbits.Solved> first =
        DoubleStream.of(1, 0.1, 0.01)
            .boxed()
            .flatMap(
                share ->
                    orbits
                        .small(
                            hopf.state(),
                            hopf.parameters(),
                            new Complex(0, point.omega()),
                            position,
                            share * Orbits.SMALL)
                        .stream()
                        .filter(
                            solved ->
                                share < 0.1
                                    || Math.abs(Collocation.parameter(solved.y()) - position)
                                        < Math.min(0.05, ParameterAxis.depth(position))))
            .findFirst();
    if (first.isEmpty()) {
      sketch.fail(
          "No small cycle was found at the Hopf point at " + sketch.place(point.values()) + ".");
      return;
    }
    follow(orbits, first.get(), sample(point), Ending.HOPF, 0);
  }

  private void follow(
      Orbits orbits, Orbits.Solved first, Diagram.Sample origin, Ending start, int doublings) {
    var samples = new ArrayList<>(List.of(origin));
    int place = sketch.branches.size();
    sketch.branches.add(new Diagram.Branch(true, List.copyOf(samples), start, Ending.UNFINISHED));
    Consumer<Ending> show =
        ending -> {
          sketch.branches.set(place, new Diagram.Branch(true, List.copyOf(samples), start, ending));
          sketch.publish();
        };
    Ending end;
    try {
      end = walk(orbits, first, samples, doublings, () -> show.accept(Ending.UNFINISHED));
    } catch (ArithmeticException e) {
      end = Ending.FAILED;
      sketch.notes.add("The multipliers of a cycle could not be computed: " + e.getMessage() + ".");
    }
    sketch.check(end, "A branch of cycles", List.of(samples.getLast().value()));
    show.accept(end);
  }

  private Ending walk(
      Orbits orbits,
      Orbits.Solved first,
      List<Diagram.Sample> samples,
      int doublings,
      Runnable show) {
    Orbits.Solved here = first;
    if (ParameterAxis.depth(Collocation.parameter(here.y())) < 0) {
      return Ending.RANGE;
    }
    var follower = new Follower(here.problem(), here.point(), 1, ParameterAxis.SIDE);
    Multipliers before = orbits.multipliers(here);
    samples.add(sample(orbits, here, before.isStable()));
    for (int step = 1; step <= MOST_STEPS; step++) {
      double size = doublings > 0 ? here.asymmetry() : here.amplitude();
      // No step may pass through the point at which the oscillation vanishes.
      double swelling = here.problem().amplitude(here.point().tangent());
      Optional<Segment> next =
          follower.next(
              Math.min(0.7 * size / swelling, 0.12 * Math.max(1, 1.5 * here.amplitude())));
      if (next.isEmpty() || sketch.monitor.isCancelled()) {
        return next.isPresent()
            ? Ending.UNFINISHED
            : follower.isAtBound()
                ? Ending.RANGE
                : asymptote(orbits, first, here, 1e-3).orElse(Ending.FAILED);
      }
      var there = new Orbits.Solved(here.problem(), next.get().end());
      Multipliers after = orbits.multipliers(there);
      findBifurcations(orbits, here.problem(), next.get(), before, after, samples, doublings);
      samples.add(sample(orbits, there, after.isStable()));
      if ((doublings > 0 ? there.asymmetry() : there.amplitude())
          < Math.min(size, 0.6 * (doublings > 0 ? first.asymmetry() : first.amplitude()))) {
        return doublings > 0 ? arriveAtDoubling(there) : arriveAtHopf(there, samples);
      }
      Optional<Ending> ending =
          follower.isAtBound() ? Optional.of(Ending.RANGE) : asymptote(orbits, first, there, 1e-8);
      if (ending.isPresent()) {
        return ending.get();
      }
      here = there.remeshed(TOLERANCE, MOST_INTERVALS << doublings).orElse(there);
      follower.rebase(here.problem(), here.point());
      before = after;
      if (step % 8 == 0) {
        show.run();
      }
    }
    return asymptote(orbits, first, here, 1e-3).orElse(Ending.TOO_LONG);
  }

  /**
   * Whether the cycle is running into an equilibrium or an axis, while the parameter all but stands
   * still.
   */
  private static Optional<Ending> asymptote(
      Orbits orbits, Orbits.Solved first, Orbits.Solved here, double standstill) {
    double growth = Collocation.period(here.y()) / Collocation.period(first.y());
    double dip = orbits.deepestDip(here);
    boolean still = Math.abs(Collocation.parameter(here.point().tangent())) < standstill;
    double[] tangent = here.point().tangent();
    if (dip > DEEPEST_DIP || still && dip > 40) {
      // A cycle that nears a saddle on an axis does both.
      return Optional.of(still && growth > 8 ? Ending.UNBOUNDED_PERIOD : Ending.EXTINCTION);
    }
    if (growth > LONGEST_PERIOD || still && growth > 2 && tangent[tangent.length - 2] > 0.5) {
      return Optional.of(Ending.UNBOUNDED_PERIOD);
    }
    return here.amplitude() > 200 ? Optional.of(Ending.UNBOUNDED) : Optional.empty();
  }

  private Ending arriveAtHopf(Orbits.Solved last, List<Diagram.Sample> samples) {
    ToDoubleFunction<EquilibriumBranches.Special> distance =
        hopf ->
            Math.abs(
                    axis.position(hopf.point().values().getFirst())
                        - Collocation.parameter(last.y()))
                + Math.abs(Math.log(hopf.point().period() / Collocation.period(last.y())));
    waiting.stream()
        .min(Comparator.comparingDouble(distance))
        .filter(hopf -> distance.applyAsDouble(hopf) < 0.05)
        .ifPresent(
            hopf -> {
              waiting.removeIf(other -> other == hopf);
              samples.add(sample(hopf.point()));
            });
    return Ending.HOPF;
  }

  private Ending arriveAtDoubling(Orbits.Solved last) {
    doublingsReached.add(Collocation.parameter(last.y()));
    return Ending.PERIOD_DOUBLING;
  }

  private void findBifurcations(
      Orbits orbits,
      Collocation problem,
      Segment segment,
      Multipliers before,
      Multipliers after,
      List<Diagram.Sample> samples,
      int doublings) {
    var from = before.rating(segment.start());
    var to = after.rating(segment.end());
    double leaving = Collocation.parameter(segment.start().tangent());
    double arriving = Collocation.parameter(segment.end().tangent());
    // Where the parameter stands still, the sign of its drift is noise; a true fold also changes
    // the stability.
    boolean fold =
        leaving * arriving < 0
            && (from.unstable() != to.unstable() && before.isReliable() && after.isReliable()
                || Math.abs(leaving - arriving) * Math.max(1, problem.amplitude(segment.end().y()))
                    > 1e-4);
    if (fold) {
      segment
          .zeroOf(point -> Collocation.parameter(point.tangent()), 1e-6)
          .ifPresent(
              point ->
                  record(
                      Bifurcation.Type.CYCLE_FOLD,
                      orbits,
                      new Orbits.Solved(problem, point),
                      samples));
    }
    if (!before.isReliable()
        || !after.isReliable()
        || fold && Math.abs(from.unstable() - to.unstable()) <= 1) {
      return;
    }
    for (Crossings.Crossing crossing :
        Crossings.between(
            problem,
            from,
            to,
            point -> orbits.multipliers(new Orbits.Solved(problem, point)).rating(point),
            1e-8)) {
      var solved = new Orbits.Solved(problem, crossing.point());
      Complex critical = orbits.multipliers(solved).others().get(crossing.rank());
      if (Math.abs(critical.getImaginary()) > 1e-2) {
        record(Bifurcation.Type.TORUS, orbits, solved, samples);
      } else if (critical.getReal() < 0
          && record(Bifurcation.Type.PERIOD_DOUBLING, orbits, solved, samples)) {
        queueDoubled(orbits, solved, doublings + 1);
      } else if (critical.getReal() > 0 && !fold && Math.abs(leaving) > 1e-4) {
        record(Bifurcation.Type.CYCLE_BRANCH, orbits, solved, samples);
      }
    }
  }

  private void queueDoubled(Orbits orbits, Orbits.Solved solved, int doublings) {
    Diagram.Sample origin = sample(orbits, solved, false);
    if (doublings > MOST_DOUBLINGS) {
      sketch.notes.add(
          "Cycles were followed through "
              + MOST_DOUBLINGS
              + " period doublings; later ones were left out.");
      return;
    }
    doubled.add(
        () -> {
          if (doublingsReached.stream()
              .noneMatch(
                  position -> Math.abs(position - Collocation.parameter(solved.y())) < 2e-3)) {
            orbits
                .doubled(solved)
                .ifPresentOrElse(
                    first -> follow(orbits, first, origin, Ending.PERIOD_DOUBLING, doublings),
                    () ->
                        sketch.fail(
                            "No doubled cycle was found at "
                                + sketch.place(List.of(origin.value()))
                                + "."));
          }
        });
  }

  private boolean record(
      Bifurcation.Type type, Orbits orbits, Orbits.Solved solved, List<Diagram.Sample> samples) {
    Diagram.Sample sample = sample(orbits, solved, false);
    samples.add(sample);
    return sketch.add(
        new Bifurcation(
            type,
            List.of(sample.value()),
            orbits.face().equations().named(orbits.extremes(solved, 1)),
            Double.NaN,
            Double.NaN,
            sample.period()));
  }

  private Diagram.Sample sample(Orbits orbits, Orbits.Solved solved, boolean stable) {
    Equations equations = orbits.face().equations();
    return new Diagram.Sample(
        axis.value(Collocation.parameter(solved.y())),
        equations.declared(orbits.extremes(solved, -1)),
        equations.declared(orbits.extremes(solved, 1)),
        Collocation.period(solved.y()),
        stable);
  }

  private static Diagram.Sample sample(Bifurcation hopf) {
    List<Double> state = List.copyOf(hopf.state().values());
    return new Diagram.Sample(hopf.values().getFirst(), state, state, hopf.period(), false);
  }
}
