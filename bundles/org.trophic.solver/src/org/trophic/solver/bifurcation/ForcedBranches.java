package org.trophic.solver.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.continuation.Segment;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram;
import org.trophic.solver.cycle.Multipliers;
import org.trophic.solver.forced.Approach;
import org.trophic.solver.forced.Round;
import org.trophic.solver.forced.Shooting;
import org.trophic.solver.forced.Shot;
import org.trophic.solver.forced.Verdict;

/**
 * Follows the cycles of a forced model in one parameter. They start from where runs end up, with
 * all populations and without some, from period doublings, and from where a population can invade.
 */
final class ForcedBranches {
  private static final int ROUNDS_OF_A_RUN = 256;
  private static final int MOST_BRANCHES = 80;
  private static final double BESIDE_FOLD = 0.005;

  /**
   * A bifurcation.
   *
   * @param invader the states that begin to invade there, if any do
   */
  record Special(Bifurcation.Type type, Shooting cycles, ForcedWalk.Stop stop, int[] invader) {}

  final List<Special> specials = new ArrayList<>();
  private final ForcedDiagram diagram;
  private final ParameterAxis axis;
  private final Function<double[], Round> rounds;
  private final Sketch sketch;
  private final int longest;
  private final Map<List<Object>, List<Segment>> known = new HashMap<>();
  private final Deque<Supplier<Optional<Shot>>> seeds = new ArrayDeque<>();

  /** Cycles have at most so many rounds. */
  ForcedBranches(
      ForcedDiagram diagram,
      ParameterAxis axis,
      Function<double[], Round> rounds,
      Sketch sketch,
      int longest) {
    this.diagram = diagram;
    this.axis = axis;
    this.rounds = rounds;
    this.sketch = sketch;
    this.longest = longest;
  }

  /** With runs at the model's own position, if that is in the range, and at so many others. */
  void followAll(double own, int runs) {
    if (ParameterAxis.depth(own) > 0) {
      run(own, state -> false, false);
    }
    int declared = diagram.core.model.definition().declared();
    for (int i = 0; i < runs && !sketch.monitor.isCancelled(); i++) {
      double position = (i + 0.4871) / runs * ParameterAxis.SIDE;
      run(position, state -> false, i % 3 == 1);
      if (i % (runs / 2) == runs / 4) {
        run(position, state -> true, false);
        IntStream.range(0, Math.min(declared, 8))
            .forEach(gone -> run(position, state -> state == gone, false));
      }
      sketch.monitor.progress((i + 1.0) / runs);
    }
    sketch.branches.replaceAll(this::joined);
  }

  /** Names the invaders, which a point does not. */
  void noteInvasions() {
    Definition definition = diagram.core.model.definition();
    for (Special special : specials) {
      List<String> names =
          Arrays.stream(special.invader)
              .filter(i -> i < definition.declared())
              .mapToObj(i -> definition.states().get(i).name())
              .toList();
      if (!names.isEmpty()) {
        sketch.notes.add(
            "The invasion rate of %s changes sign at %s."
                .formatted(
                    String.join(" and ", names), sketch.place(List.of(value(special.stop)))));
      }
    }
  }

  private void run(double position, IntPredicate gone, boolean noted) {
    Round round = rounds.apply(new double[] {position});
    var approach =
        new Approach(rounds, position, round.without(round.first(), gone), diagram.scales);
    Optional<Shot> attractor = approach.attractor(ROUNDS_OF_A_RUN, longest);
    Optional<Shot> found = attractor.or(approach::nearby);
    if (noted
        && attractor.isEmpty()
        && !approach.hasFailed()
        && found.filter(shot -> shot.judge().growth() < 0).isEmpty()) {
      sketch.unsettled(axis.value(position));
    }
    sow(() -> found);
  }

  /** Follows the branch through a fold that a curve has led to, unless it is known. */
  void followFold(Shooting ofPlane, double[] y) {
    Shooting cycles = ofPlane.with(rounds);
    if (specials.stream()
        .noneMatch(
            special ->
                special.type == Bifurcation.Type.CYCLE_FOLD
                    && special.cycles.kind().equals(cycles.kind())
                    && Math.abs(
                            special.cycles.positions(special.stop.point().y())[0]
                                - cycles.positions(y)[0])
                        < 1e-3)) {
      double[] along = cycles.disturbance(y);
      sow(() -> cycles.close(Vectors.plus(y, BESIDE_FOLD, along), along));
    }
  }

  private void sow(Supplier<Optional<Shot>> seed) {
    seeds.add(seed);
    while (!seeds.isEmpty() && !sketch.monitor.isCancelled()) {
      seeds.removeFirst().get().map(Shot::inLegs).filter(this::isNew).ifPresent(this::follow);
    }
  }

  private boolean isNew(Shot shot) {
    List<Segment> pieces = known.getOrDefault(shot.curve().kind(), List.of());
    List<double[]> phases = ForcedWalk.phases(shot.curve(), shot.y());
    // Newton's method may stop on a cycle that runs twice round, or where a population is all but
    // gone.
    return ParameterAxis.depth(shot.curve().positions(shot.y())[0]) >= 0
        && phases.stream().skip(1).allMatch(phase -> Vectors.distance(phase, shot.y()) > 1e-4)
        && shot.curve().multipliers(shot.y()).stream()
            .allMatch(z -> z.subtract(1).norm() > Verdict.NOISE)
        && phases.stream()
            .noneMatch(phase -> pieces.stream().anyMatch(piece -> ForcedWalk.passes(piece, phase)));
  }

  private void follow(Shot shot) {
    if (sketch.branches.size() == MOST_BRANCHES) {
      sketch.notes.add("Only the first " + MOST_BRANCHES + " branches of cycles were followed.");
      return;
    }
    Shooting cycles = shot.curve();
    var first = ForcedWalk.Stop.of(cycles, shot.point());
    var walk = new ForcedWalk(diagram, cycles, cycles, first, sketch);
    var samples = new ArrayList<>(List.of(sample(first, false)));
    Diagram.Ending end = go(walk, cycles, true, samples);
    Diagram.Ending start =
        end == Diagram.Ending.CLOSED ? end : go(walk, cycles, false, samples.reversed());
    sketch.branches.add(new Diagram.Branch(true, List.copyOf(samples), start, end));
    sketch.publish();
  }

  private Diagram.Ending go(
      ForcedWalk walk, Shooting cycles, boolean forwards, List<Diagram.Sample> samples) {
    Diagram.Ending ending =
        walk.go(
            forwards,
            (segment, from, to) -> {
              known.computeIfAbsent(cycles.kind(), kind -> new ArrayList<>()).add(segment);
              for (Special special : between(cycles, segment, from, to)) {
                samples.add(sample(special.stop, true));
                if (sketch.add(
                    diagram.point(special.type, List.of(value(special.stop)), special.stop))) {
                  specials.add(special);
                  branchOff(special);
                }
              }
              samples.add(sample(to, false));
              return Optional.empty();
            });
    double[] y = walk.last.point().y();
    if (ending == Diagram.Ending.PERIOD_DOUBLING) {
      double[] middle = Vectors.between(y, cycles.shifted(y, cycles.count / 2), 0.5);
      Shooting half = cycles.halved();
      seeds.add(
          () ->
              half.close(
                  Vectors.append(Arrays.copyOf(middle, half.dimension()), cycles.positions(y))));
    } else if (ending == Diagram.Ending.EXTINCTION) {
      double[] point =
          cycles.round(y).without(cycles.point(y), state -> walk.isFading(state, 1e-2));
      Shooting face =
          Shooting.through(rounds, cycles.positions(y), cycles.count, point, diagram.scales);
      seeds.add(() -> face.close(face.unknowns(point, cycles.positions(y))));
    }
    sketch.check(ending, "A branch of cycles", List.of(value(walk.last)));
    return ending;
  }

  /** The bifurcations on a piece, in order. */
  private List<Special> between(
      Shooting cycles, Segment segment, ForcedWalk.Stop from, ForcedWalk.Stop to) {
    var found = new ArrayList<Special>();
    double[] before = from.verdict().growths();
    double[] after = to.verdict().growths();
    int last = segment.start().y().length - 1;
    boolean turns = segment.start().tangent()[last] * segment.end().tangent()[last] < 0;
    for (int k = 0; k < before.length; k++) {
      int rank = k;
      if (rank == 0 || before[rank] != before[rank - 1] || after[rank] != after[rank - 1]) {
        zero(
                cycles,
                segment,
                before[rank],
                after[rank],
                y -> Math.log(cycles.multipliers(y).get(rank).norm()))
            .ifPresent(
                stop ->
                    found.add(
                        new Special(
                            type(stop.verdict().within().get(rank), turns),
                            cycles,
                            stop,
                            new int[0])));
      }
    }
    for (Multipliers.Invader invader : to.verdict().invaders()) {
      int state = invader.states()[0];
      zero(
              cycles,
              segment,
              growth(from.verdict().invaders(), state),
              invader.growth(),
              y -> growth(cycles.invaders(y), state))
          .ifPresent(
              stop ->
                  found.add(
                      new Special(Bifurcation.Type.CYCLE_BRANCH, cycles, stop, invader.states())));
    }
    found.sort(
        Comparator.comparingDouble(
            special -> cycles.dot(special.stop.point().y(), segment.chord())));
    return found;
  }

  static double growth(List<Multipliers.Invader> invaders, int state) {
    return invaders.stream()
        .filter(each -> Arrays.binarySearch(each.states(), state) >= 0)
        .mapToDouble(Multipliers.Invader::growth)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Neither noise nor a jump across zero, as where an event begins to be met, is a crossing. */
  private static Optional<ForcedWalk.Stop> zero(
      Shooting cycles,
      Segment segment,
      double before,
      double after,
      ToDoubleFunction<double[]> growth) {
    if (!(before * after < 0 && Math.abs(before - after) > 10 * Verdict.NOISE)) {
      return Optional.empty();
    }
    return segment
        .zeroOf(
            point ->
                point == segment.start()
                    ? before
                    : point == segment.end() ? after : growth.applyAsDouble(point.y()),
            1e-8)
        .filter(point -> Math.abs(growth.applyAsDouble(point.y())) < 1e-3)
        .map(point -> ForcedWalk.Stop.of(cycles, point));
  }

  private static Bifurcation.Type type(Complex multiplier, boolean turns) {
    return multiplier.getImaginary() != 0
        ? Bifurcation.Type.TORUS
        : multiplier.getReal() < 0
            ? Bifurcation.Type.PERIOD_DOUBLING
            : turns ? Bifurcation.Type.CYCLE_FOLD : Bifurcation.Type.CYCLE_BRANCH;
  }

  private void branchOff(Special special) {
    Shooting cycles = special.cycles;
    double[] y = special.stop.point().y();
    if (special.invader.length > 0) {
      seeds.add(
          () ->
              DoubleStream.of(1e-3, 1e-5)
                  .mapToObj(share -> invade(special, share))
                  .flatMap(Optional::stream)
                  .findFirst());
    } else if (special.type == Bifurcation.Type.PERIOD_DOUBLING && 2 * cycles.count > longest) {
      sketch.notes.add(
          "Cycles of more than " + longest + " periods of the forcing were not followed.");
    } else if (special.type == Bifurcation.Type.PERIOD_DOUBLING) {
      seeds.add(() -> doubled(cycles, y));
    } else if (special.type == Bifurcation.Type.CYCLE_BRANCH) {
      sketch.notes.add(
          "Where cycles of the same populations cross, the second branch is shown only if a run reached it.");
    }
  }

  /** A cycle of twice as many rounds, just past a period doubling. */
  private static Optional<Shot> doubled(Shooting cycles, double[] y) {
    Shooting twice = cycles.lasting(2 * cycles.count).inLegs(cycles.point(y), cycles.positions(y));
    double[] same = twice.unknowns(cycles.point(y), cycles.positions(y));
    double[] flip = twice.disturbance(same);
    return DoubleStream.of(1, 0.3)
        .mapToObj(share -> twice.close(Vectors.plus(same, share * ForcedWalk.HALVES, flip), flip))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** The cycle in which the invaders have a share of their usual size. */
  private Optional<Shot> invade(Special special, double share) {
    double[] positions = special.cycles.positions(special.stop.point().y());
    double size = share * Vectors.largest(Vectors.pick(diagram.scales, special.invader));
    double[] point = new Shot(special.cycles, special.stop.point()).invaded(special.invader, size);
    Shooting wider =
        Shooting.through(rounds, positions, special.cycles.count, point, diagram.scales);
    double[] guess = wider.unknowns(point, positions);
    double[] more = point.clone();
    Arrays.stream(special.invader).forEach(state -> more[state] *= Math.E);
    return wider.close(guess, Vectors.minus(wider.unknowns(more, positions), guess));
  }

  private double value(ForcedWalk.Stop stop) {
    return axis.value(stop.point().y()[stop.point().y().length - 1]);
  }

  private Diagram.Sample sample(ForcedWalk.Stop stop, boolean critical) {
    double growth = stop.verdict().growth();
    return new Diagram.Sample(
        value(stop),
        List.copyOf(diagram.core.named(stop.least()).values()),
        List.copyOf(diagram.core.named(stop.greatest()).values()),
        stop.period(),
        !critical && growth < -Verdict.NOISE,
        critical || Math.abs(growth) > Verdict.NOISE);
  }

  /** A branch with the points at which it leaves others. */
  private Diagram.Branch joined(Diagram.Branch branch) {
    var samples = new ArrayList<>(branch.samples());
    junction(samples.getFirst(), branch.start()).ifPresent(samples::addFirst);
    junction(samples.getLast(), branch.end()).ifPresent(samples::addLast);
    return new Diagram.Branch(true, List.copyOf(samples), branch.start(), branch.end());
  }

  private Optional<Diagram.Sample> junction(Diagram.Sample end, Diagram.Ending ending) {
    boolean doubles = ending == Diagram.Ending.PERIOD_DOUBLING;
    ToDoubleFunction<Diagram.Sample> apart =
        sample -> Math.abs(axis.position(sample.value()) - axis.position(end.value()));
    Predicate<Diagram.Sample> alike =
        sample ->
            !Vectors.any(
                end.max().size(),
                i ->
                    sample.max().get(i) != 0
                        && Math.abs(end.max().get(i) - sample.max().get(i))
                            > 0.2 * (Math.abs(end.max().get(i)) + sketch.leastSize(i)));
    return specials.stream()
        .filter(
            special ->
                doubles
                    ? special.type == Bifurcation.Type.PERIOD_DOUBLING
                    : ending == Diagram.Ending.EXTINCTION && special.invader.length > 0)
        .map(special -> sample(special.stop, true))
        .map(
            sample ->
                new Diagram.Sample(
                    sample.value(),
                    sample.min(),
                    sample.max(),
                    (doubles ? 2 : 1) * sample.period(),
                    false))
        .filter(
            sample ->
                apart.applyAsDouble(sample) < 0.05
                    && Math.abs(sample.period() / end.period() - 1) < 0.2
                    && alike.test(sample))
        .min(Comparator.comparingDouble(apart));
  }
}
