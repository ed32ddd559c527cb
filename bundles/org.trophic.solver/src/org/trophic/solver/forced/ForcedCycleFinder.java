package org.trophic.solver.forced;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;
import org.trophic.solver.cycle.CycleFinder;
import org.trophic.solver.cycle.Multipliers;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.fate.FateFinder;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;

/** Finds the cycle that a model with a forcing or events starts on, or approaches. */
public final class ForcedCycleFinder {
  /** A past that is rougher than this spoils the fifth digit. */
  public static final double ROUGH = 2e-3;

  private static final int LONGEST = 64;
  private static final int SOON = 4;
  private static final int FIRST_ROUNDS = 512;
  private static final int MOST_ROUNDS = 16_384;
  private static final String APPROACHED = "The start approaches this cycle.";

  private final DefinedModel original;
  private final Core core;
  private final DefinedModel model;
  private final double[] scales;
  private final Monitor monitor;

  public ForcedCycleFinder(DefinedModel original, Monitor monitor) {
    Stroboscope.check(original);
    this.original = original;
    this.monitor = monitor;
    core = Core.of(original);
    model = core.at(original.parameterValues(), core.start());
    scales = EquilibriumSearch.scales(model);
  }

  /** With the period that the equations show, or a given one. */
  public CycleSearch find(OptionalDouble given) {
    Stroboscope own = Stroboscope.of(model);
    if (given.isEmpty() && Double.isNaN(own.period())) {
      throw Stroboscope.refusal(
          original,
          "the equations show no period with which this forcing repeats; give one with --period, or simulate the model");
    }
    if (given.isEmpty()) {
      return own.period() == 0 ? unforced() : forced(own.round(model), 0);
    }
    double period = given.getAsDouble();
    if (!(own.period() > 0)) {
      Round round = new Stroboscope(own.settled(), period).round(model);
      checkRepeats(round);
      return forced(round, 0);
    }
    double count = Math.rint(period / own.period());
    if (!(Math.abs(period / own.period() - count) < 1e-3 * count && count <= LONGEST)) {
      throw Stroboscope.refusal(
          original,
          "the forcing has the period %s, so that of a cycle must be from 1 to %s times that"
              .formatted(Numbers.rounded(own.period(), 9), LONGEST));
    }
    return forced(own.round(model), (int) count);
  }

  /** The map must be the same in later rounds. */
  private void checkRepeats(Round round) {
    double[] point = round.first();
    double[] image = round.advance(point, 1);
    for (int later : new int[] {1, 7}) {
      double[] other =
          new Round(model, round.outset + later * round.period, round.period, round.layout())
              .advance(point, 1);
      if (Vectors.any(
          round.states,
          i ->
              Math.abs(other[i] - image[i])
                  > 1e-5 * (Math.abs(image[i]) + (round.isPopulation(i) ? 0 : scales[i])))) {
        throw Stroboscope.refusal(
            original,
            "this forcing does not repeat with the period " + Numbers.exact(round.period));
      }
    }
  }

  /** With so many rounds wanted, or 0 for any number. */
  private CycleSearch forced(Round round, int wanted) {
    var approach = new Approach(positions -> round, 0, round.first(), scales);
    Predicate<Shot> suits = shot -> wanted % shot.curve().count == 0;
    Optional<Shot> own =
        approach
            .throughStart(Math.max(SOON, wanted))
            .filter(suits)
            .filter(shot -> shot.judge().growthWithin() > -Verdict.NOISE);
    if (own.isPresent()) {
      return found(
          own.get(), false, "The start lies on or near this cycle, which does not attract it.");
    }
    Optional<Shot> attractor = approach.attractor(FIRST_ROUNDS, LONGEST);
    monitor.progress(0.3);
    Optional<Fate> fate = attractor.isPresent() ? Optional.empty() : Optional.of(fate());
    boolean irregular =
        fate.filter(
                each -> each.kind() == Fate.Kind.CHAOTIC || each.kind() == Fate.Kind.QUASI_PERIODIC)
            .isPresent();
    if (attractor.isEmpty() && !irregular) {
      attractor = approach.attractor(MOST_ROUNDS, LONGEST);
    }
    if (attractor.filter(suits).isPresent()) {
      return found(attractor.orElseThrow(), false, APPROACHED);
    }
    String words =
        attractor
            .map(
                shot ->
                    "The start approaches a cycle of period "
                        + Numbers.brief(shot.curve().period(shot.y()))
                        + ".")
            .orElseGet(() -> words(fate.orElseThrow()));
    boolean complete = attractor.isPresent() || isKnown(fate.orElseThrow());
    return (wanted == 0 && !irregular ? approach.nearby() : approach.around(Math.max(1, wanted)))
        .map(shot -> found(shot, false, words + " This cycle was found nearby."))
        .orElseGet(
            () ->
                none(
                    complete,
                    words
                        + (wanted == 0
                            ? " No cycle was found along the way."
                            : " No cycle of the given period was found.")));
  }

  private Fate fate() {
    return new FateFinder(core, Settings.DEFAULT, monitor).find(false);
  }

  private boolean isStopped(Fate fate) {
    return fate.kind() == Fate.Kind.UNDECIDED
        && fate.status() == Status.FINISHED
        && model.definition().events().stream().anyMatch(Event::stops);
  }

  /** Whether the run is known to do something other than cycle. */
  private boolean isKnown(Fate fate) {
    return isStopped(fate) || fate.kind() != Fate.Kind.UNDECIDED && fate.kind() != Fate.Kind.CYCLE;
  }

  private String words(Fate fate) {
    return fate.kind() == Fate.Kind.CYCLE
        ? "The run from the start repeats with the period %s, but Newton's method could not close that cycle."
            .formatted(Numbers.brief(fate.period()))
        : isStopped(fate)
            ? "An event stops the run from the start at t = " + Numbers.brief(fate.time()) + "."
            : CycleFinder.words(new Equations(core, model.from()), fate);
  }

  /** The period is one more unknown, and the cycle is cut halfway between two of its events. */
  private CycleSearch unforced() {
    Fate fate = fate();
    if (fate.kind() != Fate.Kind.CYCLE) {
      return none(isKnown(fate), words(fate));
    }
    Round round = new Round(model, fate.time(), fate.period(), Round.Layout.NONE).resolved();
    double[] reached =
        round.without(model.readsThePast() ? round.first() : fate.state(), fate.lost()::get);
    List<Double> jumps = new Profile(round, reached, 3).jumps;
    double[] gaps = Vectors.of(Math.max(0, jumps.size() - 1), k -> jumps.get(k) - jumps.get(k + 1));
    int widest = Vectors.indexOfLeast(gaps);
    double[] point =
        gaps.length == 0
            ? reached
            : round.lasting(jumps.get(widest) - gaps[widest] / 2).advance(reached, 1);
    Shooting curve =
        Shooting.through(
            positions -> round.lasting(round.period * Math.exp(positions[0])),
            new double[1],
            1,
            point,
            scales);
    double[] guess = curve.unknowns(point, 0);
    double[][] slopes = curve.jacobian(guess);
    double[] flow = Vectors.of(guess.length, i -> i < slopes.length ? slopes[i][slopes.length] : 0);
    return curve
        .close(guess, flow)
        .filter(shot -> Math.abs(shot.y()[slopes.length]) < 1e-3)
        .map(shot -> found(shot, true, APPROACHED))
        .orElseGet(() -> none(false, words(fate)));
  }

  private CycleSearch none(boolean complete, String message) {
    return CycleFinder.result(core, monitor, Optional.empty(), complete, message);
  }

  private CycleSearch found(Shot shot, boolean autonomous, String how) {
    Shooting curve = shot.curve();
    Round round = curve.round(shot.y());
    double[] point = curve.point(shot.y());
    var profile = new Profile(curve, shot.y());
    Verdict verdict = judge(shot, autonomous);
    if (Double.isNaN(verdict.growth())) {
      return none(false, "The equations have no derivative on the cycle that was found.");
    }
    double period = curve.period(shot.y());
    Map<String, Double> invasion =
        Multipliers.rates(
            core,
            verdict.invaders().stream()
                .filter(
                    invader ->
                        Vectors.largest(Vectors.pick(profile.greatest, invader.states())) == 0)
                .toList(),
            period);
    var cycle =
        new Cycle(
            period,
            verdict.growth() < -Verdict.NOISE,
            core.named(profile.least),
            core.named(profile.greatest),
            core.named(profile.mean),
            listed(verdict, autonomous, round.states - core.totals()),
            profile.rows.entrySet().stream()
                .map(
                    row ->
                        Stream.concat(
                                Stream.of(row.getKey()),
                                core.named(row.getValue()).values().stream())
                            .toList())
                .toList(),
            core.named(point),
            invasion);
    boolean rough = round.roughness(point) > ROUGH;
    boolean still =
        Vectors.all(
            round.states,
            i -> profile.greatest[i] - profile.least[i] <= 1e-9 * Math.abs(profile.greatest[i]));
    return CycleFinder.result(
        core,
        monitor,
        Optional.of(cycle),
        !rough,
        how
            + (curve.count > 1
                ? " It repeats after " + curve.count + " periods of the forcing."
                : "")
            + (still ? " No state changes on it." : "")
            + (rough
                ? " Its past could not be resolved, so these numbers may be inaccurate."
                : ""));
  }

  /** Without the multipliers 1 of a shift in time and of conserved totals. */
  private Verdict judge(Shot shot, boolean autonomous) {
    Shooting curve = shot.curve();
    if (core.totals() > 0) {
      Round held = curve.round(shot.y());
      DefinedModel released =
          new Equations(core, model.from())
              .released()
              .core()
              .at(original.parameterValues(), core.start());
      var free = new Round(released, held.outset, held.period, held.layout());
      curve = curve.with(positions -> free);
    }
    Verdict all = curve.judge(shot.y());
    return new Verdict(
        all.within().stream()
            .sorted(Comparator.comparingDouble(z -> z.subtract(1).norm()))
            .skip(core.totals() + (autonomous ? 1 : 0))
            .sorted(Eigenvalues.LARGEST_FIRST)
            .toList(),
        all.invaders());
  }

  /**
   * What is too small for the differences to show is given as 0. A past resolves only large ones.
   */
  private static List<Root> listed(Verdict verdict, boolean autonomous, int states) {
    var all = new ArrayList<Complex>(autonomous ? List.of(Complex.ONE) : List.of());
    verdict.within().forEach(z -> all.add(z.norm() < 1e-7 ? Complex.ZERO : z));
    verdict.invaders().forEach(invader -> all.addAll(invader.multipliers()));
    all.sort(Eigenvalues.LARGEST_FIRST);
    return all.stream()
        .limit(Math.max(states, all.stream().filter(z -> z.norm() > 0.1).count()))
        .map(z -> new Root(z.getReal(), z.getImaginary() + 0.0))
        .toList();
  }
}
