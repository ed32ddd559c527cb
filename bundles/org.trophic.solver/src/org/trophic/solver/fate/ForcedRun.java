package org.trophic.solver.fate;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import org.trophic.solver.stability.Core;

/** Confirms the fate of a run under a forcing that goes on, from whole rounds of that forcing. */
final class ForcedRun {
  /** A twin this far off is seen by the control of the steps, so that a fast decay is right too. */
  private static final double DISTANCE = 1e-5;

  /** Survivors that swing by less than this share are at rest. */
  private static final double REST = 2e-6;

  /** Where a round is long, these steps stand in for the loops that an irregular run needs. */
  private static final int AMPLE_STEPS = 100_000;

  /** The share to which the exponent of a regular motion is sought, and accepted at the limits. */
  private static final double CLOSE = 1e-3;

  private static final double ROUGH = 0.02;

  private final Core core;
  private final Runner runner;
  private final Forcing forcing;
  private final boolean periodic;
  private final boolean withExponent;

  /** Goes on without some populations, when a part of the forcing dies out with them. */
  private final Function<BitSet, Fate> without;

  private Strobe strobe;

  ForcedRun(
      Core core,
      Runner runner,
      Forcing forcing,
      boolean withExponent,
      Function<BitSet, Fate> without) {
    this.core = core;
    this.runner = runner;
    this.forcing = forcing;
    this.withExponent = withExponent;
    this.without = without;
    double common = forcing.commonPeriod();
    periodic = !Double.isNaN(common);
    strobe = new Strobe(runner.course(), periodic ? common : forcing.slowest());
  }

  Fate find() {
    int most = runner.mostSteps();
    while (strobe.rounds() < runner.patience.plainLoops()
        && runner.step(strobe.rounds() < 2 * Strobe.FEWEST_ROUNDS ? most : most / 3)) {
      if (strobe.watch(time -> {})) {
        Optional<Fate> fate = regular();
        if (fate.isPresent()) {
          return fate.get();
        }
        if (!periodic && isAmple() && strobe.lostWhileWandering().isPresent()) {
          break;
        }
      }
    }
    Fate open = undecided();
    return open.hasFailed() || strobe.rounds() < Strobe.FEWEST_ROUNDS ? open : twinned();
  }

  private Fate undecided() {
    return runner.fate(Fate.Kind.UNDECIDED, strobe.absent(), Double.NaN);
  }

  private boolean isAmple() {
    return strobe.rounds() >= runner.patience.twinnedLoops()
        || strobe.rounds() >= Strobe.FEWEST_ROUNDS && strobe.course.steps() >= AMPLE_STEPS;
  }

  /** A cycle, rest or extinction; or the fate of those that are left when some have died out. */
  private Optional<Fate> regular() {
    Optional<Recurrence.Repeat> repeat = strobe.repeat();
    if (repeat.isPresent()) {
      int rounds = periodic ? repeat.get().loops() : strobe.rounds() / 2;
      double swing = strobe.swing(0, rounds, repeat.get().lost());
      if (swing < REST && (periodic || strobe.rounds() >= Strobe.FEWEST_ROUNDS)) {
        return rest(repeat.get().lost());
      }
      if (periodic) {
        return Optional.of(cycle(repeat.get(), swing));
      }
    }
    BitSet lost = strobe.lostWhileWandering().orElseGet(BitSet::new);
    if (lost.isEmpty() || !lost.stream().allMatch(strobe::fallsThroughout)) {
      return Optional.empty();
    }
    if (lost.cardinality() == strobe.course.size) {
      return rest(lost);
    }
    boolean simpler = Forcing.of(runner.model, lost).periods().size() < forcing.periods().size();
    return simpler ? Optional.of(without.apply(lost)) : Optional.empty();
  }

  private Fate cycle(Recurrence.Repeat repeat, double swing) {
    double period =
        new Overtones(runner, repeat.lost(), repeat.loops() * strobe.interval).leastPeriod(swing);
    if (Double.isNaN(period)) {
      return undecided();
    }
    Fate fate = runner.fate(Fate.Kind.CYCLE, repeat.lost(), period, repeat.loops(), Double.NaN);
    return withExponent
        ? fate.withExponent(contraction(repeat.lost(), repeat.loops()).rate())
        : fate;
  }

  private Optional<Fate> rest(BitSet lost) {
    Fate fate = runner.fate(Fate.Kind.STEADY, lost, Double.NaN);
    lost.stream().forEach(i -> fate.state()[i] = 0);
    if (lost.cardinality() == strobe.course.size) {
      Optional<Growth.Estimate> decline = strobe.slowestDecline(lost);
      return decline.isEmpty()
          ? Optional.of(fate)
          : decline
              .filter(each -> each.error() < -CLOSE / 10 * each.rate())
              .map(each -> fate.withExponent(each.rate()));
    }
    if (strobe.course.run.isSliding()) {
      return Optional.of(fate);
    }
    // A run that starts on an unstable equilibrium stays there too.
    Growth.Estimate estimate = contraction(lost, 1);
    return Optional.of(estimate.growth() > 0.1 ? undecided() : fate.withExponent(estimate.rate()));
  }

  /** The exponent of a regular motion, from a twin. */
  private Growth.Estimate contraction(BitSet lost, int loops) {
    if (!addTwin(lost, loops)) {
      return Growth.Estimate.NONE;
    }
    int limit = 2 * runner.mostSteps();
    var growth = new Growth();
    var twin = new Twin(runner.course(), lost, DISTANCE, 1);
    var rounds = new Strobe(runner.course(), loops * strobe.interval);
    while (rounds.rounds() < Runner.MOST_LOOPS && runner.step(limit)) {
      if (rounds.watch(time -> growth.add(time, twin.strayAt(time)))) {
        Growth.Estimate estimate = growth.smoothEstimate();
        if (Math.abs(estimate.growth()) > 20 && isKnown(estimate, CLOSE)) {
          return estimate;
        }
        if (rounds.rounds() > 64 && Math.abs(estimate.growth()) < DISTANCE * 10) {
          return new Growth.Estimate(0, 0, 0, estimate.duration());
        }
      }
      twin.watch();
    }
    Growth.Estimate estimate = growth.smoothEstimate();
    return isKnown(estimate, ROUGH) ? estimate : Growth.Estimate.NONE;
  }

  /** A twin needs a past, so with delays the run begins again, and must come to the same end. */
  private boolean addTwin(BitSet lost, int loops) {
    if (strobe.course.reach == 0) {
      runner.addTwin(core.firmlyHeld());
      return true;
    }
    boolean going = runner.restart(core.firmlyHeld());
    var again = new Strobe(runner.course(), strobe.interval);
    while (going && !(again.watch(time -> {}) && again.repeat().isPresent())) {
      going = again.rounds() < Runner.MOST_LOOPS && runner.step(runner.mostSteps());
    }
    Optional<Recurrence.Repeat> same = going ? again.repeat() : Optional.empty();
    return same.filter(each -> each.loops() == loops && each.lost().equals(lost)).isPresent();
  }

  private static boolean isKnown(Growth.Estimate estimate, double share) {
    return estimate.error() < share * Math.abs(estimate.rate());
  }

  private Fate twinned() {
    BitSet ignored = strobe.lostWhileWandering().orElseGet(BitSet::new);
    if (!runner.restart(core.firmlyHeld())) {
      return undecided();
    }
    strobe = new Strobe(runner.course(), strobe.interval);
    var twin = new Twin(runner.course(), ignored, DISTANCE, 1);
    var growth = new Growth();
    while (strobe.rounds() < runner.patience.mostLoops() && runner.step(runner.mostSteps())) {
      if (strobe.watch(time -> growth.add(time, twin.strayAt(time)))) {
        Optional<Fate> fate =
            regular()
                .or(
                    () ->
                        isAmple() ? irregular(growth, runner.patience.share()) : Optional.empty());
        if (fate.isPresent()) {
          return fate.get();
        }
      }
      twin.watch();
    }
    return irregular(growth, 0.2).orElseGet(this::undecided);
  }

  /** Chaos; a torus of the model's own cycle; or one on which it follows a forcing of no period. */
  private Optional<Fate> irregular(Growth growth, double share) {
    Growth.Estimate estimate = growth.estimate();
    Optional<BitSet> lost = strobe.lostWhileWandering();
    if (estimate.isChaotic(share)) {
      return lost.map(gone -> runner.fate(Fate.Kind.CHAOTIC, gone, estimate.rate()));
    }
    Growth.Estimate smooth = growth.smoothEstimate();
    boolean attracts = smooth.growth() < -20 && isKnown(smooth, share / 10);
    return lost.filter(
            gone ->
                periodic
                    ? estimate.isNeutral() && strobe.recurrence.fillsACurve(gone)
                    : (attracts || estimate.isNeutral() && strobe.keepsItsRanges(gone))
                        && keepsSwinging(gone))
        .map(gone -> runner.fate(Fate.Kind.QUASI_PERIODIC, gone, smooth.rate()));
  }

  private boolean keepsSwinging(BitSet lost) {
    int quarter = strobe.rounds() / 4;
    return strobe.swing(0, quarter, lost)
        > Math.max(REST, 0.9 * strobe.swing(2 * quarter, quarter, lost));
  }
}
