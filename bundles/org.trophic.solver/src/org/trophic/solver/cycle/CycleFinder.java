package org.trophic.solver.cycle;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Settings;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.fate.FateFinder;
import org.trophic.solver.service.Scope;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.Stability;

/**
 * Finds the cycle that a start lies on or approaches; failing that, one that the run passes, or one
 * that surrounds a focus, such as the unstable cycle that bounds its basin.
 */
public final class CycleFinder {
  private static final String APPROACHED = "The start approaches this cycle.";

  /** With more states than this, a run of more steps is worth cutting short; see {@link Homing}. */
  private static final int FEW_STATES = 16;

  private static final int FEW_STEPS = 2_000;

  private final Core core;
  private final Equations equations;
  private final double[] parameters;
  private final double[] scales;
  private final Monitor monitor;

  public CycleFinder(DefinedModel model, Monitor monitor) {
    this.monitor = monitor;
    core = Core.of(model);
    equations = new Equations(core);
    Scope.CYCLES.check(model);
    parameters = model.parameterValues();
    scales = EquilibriumSearch.scales(equations);
  }

  /** In continuous or discrete time. */
  public static CycleSearch search(DefinedModel model, Monitor monitor, boolean evenIfStopped) {
    return model.definition().isDiscrete()
        ? new MapCycleFinder(model, monitor).find()
        : new CycleFinder(model, monitor).find(evenIfStopped);
  }

  /** The search round the foci takes longest, and may be spared a run that stops. */
  public CycleSearch find(boolean evenIfStopped) {
    Optional<Cycle> first = throughStart();
    if (first.isPresent() && !first.get().stable()) {
      return result(
          first, true, "The start lies on or near this cycle, which does not attract it.");
    }
    var run = new FateFinder(core, Settings.DEFAULT, monitor);
    Optional<Fate> soon = findSoon(run);
    Optional<Cycle> approached = soon.isEmpty() ? approached(run) : Optional.empty();
    if (approached.isPresent()) {
      return result(approached, true, APPROACHED);
    }
    run = soon.isPresent() ? run : new FateFinder(core, Settings.DEFAULT, monitor);
    return judge(run, soon.isPresent() ? soon.get() : run.find(false), first, evenIfStopped);
  }

  /** The fate, unless the model is large and that takes long. */
  private Optional<Fate> findSoon(FateFinder run) {
    return run.findUnless(state -> state.length > FEW_STATES && run.steps() > FEW_STEPS);
  }

  /** The stable cycle on which an unfinished run is closing in, now or some time later. */
  private Optional<Cycle> approached(FateFinder run) {
    double early = run.time() - core.model.from();
    for (double wait : new double[] {0, 8 * early}) {
      Optional<Face> face =
          run.levelsAt(run.time() + wait)
              .map(levels -> Face.of(equations, core.fromLevels(levels), scales));
      Optional<Lap.Loop> loop = face.flatMap(on -> firstLoop(run, on));
      if (loop.isEmpty()) {
        break;
      }
      var search = new PushedCycles(face.orElseThrow(), parameters, monitor);
      Optional<Cycle> found =
          search
              .near(loop.get())
              .flatMap(
                  solved ->
                      search
                          .orbits()
                          .describe(solved)
                          .filter(
                              cycle -> new Homing(run, search.face(), solved).isConfirmed(cycle)));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The first loop of a further stretch of a run, if it all but closes. */
  private static Optional<Lap.Loop> firstLoop(FateFinder run, Face face) {
    return Lap.firstLoop(run, face).filter(loop -> loop.gap() < 0.02);
  }

  private CycleSearch judge(
      FateFinder run, Fate fate, Optional<Cycle> first, boolean evenIfStopped) {
    monitor.progress(0.5);
    Face face = fate.face(equations, scales);
    if (fate.kind() == Fate.Kind.CYCLE) {
      Lap lap = Lap.of(run, fate.period());
      return lap.closed(face, PushedCycles.MOST_INTERVALS)
          .flatMap(loop -> near(face, loop).stream())
          .filter(cycle -> Math.abs(cycle.period() / fate.period() - 1) < 1e-3)
          .filter(cycle -> cycle.multipliers().getFirst().modulus() < 1.001)
          .findFirst()
          .map(cycle -> result(Optional.of(cycle), true, APPROACHED))
          .orElseGet(
              () -> {
                Cycle observed = new ObservedCycle(equations, parameters, fate, lap).cycle();
                return result(Optional.of(observed), true, ObservedCycle.message(observed));
              });
    }
    boolean stops =
        fate.kind() == Fate.Kind.STEADY || fate.kind() == Fate.Kind.SLOWING || fate.hasFailed();
    Optional<Cycle> other =
        first
            .or(() -> stops ? Optional.empty() : passed(run, fate, face))
            .or(() -> stops && !evenIfStopped ? Optional.empty() : roundAFocus());
    return result(
        other,
        other.isPresent() || fate.kind() != Fate.Kind.UNDECIDED,
        words(equations, fate)
            + (other.isPresent()
                ? " This cycle was found nearby."
                : " No cycle was found along the way, or round any focus."));
  }

  private CycleSearch result(Optional<Cycle> cycle, boolean complete, String message) {
    return result(
        core,
        monitor,
        cycle,
        complete,
        equations.doubts().stream().reduce(message, (text, doubt) -> text + " " + doubt));
  }

  public static CycleSearch result(
      Core core, Monitor monitor, Optional<Cycle> cycle, boolean complete, String message) {
    return new CycleSearch(
        cycle,
        monitor.isCancelled()
            ? Outcome.CANCELLED
            : complete ? Outcome.COMPLETED : Outcome.INCOMPLETE,
        Stream.concat(Stream.of(message), core.notes().stream()).collect(Collectors.joining(" ")));
  }

  public static String words(Equations equations, Fate fate) {
    String time = Numbers.brief(fate.time());
    return switch (fate.kind()) {
      case STEADY ->
          equations.named(fate.state()).entrySet().stream()
              .filter(entry -> !entry.getValue().isNaN())
              .limit(8)
              .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue()))
              .collect(Collectors.joining(", ", "The start settles at ", "."));
      case CHAOTIC ->
          "The run from the start is chaotic, with a Lyapunov exponent of "
              + Numbers.rounded(fate.exponent(), 2)
              + ".";
      case QUASI_PERIODIC -> "The run from the start is quasi-periodic.";
      case SLOWING ->
          "The run from the start never comes to rest: each round takes longer and dips deeper, as it"
              + " does towards a heteroclinic loop of saddles.";
      case CYCLE, UNDECIDED ->
          fate.hasFailed()
              ? "The run from the start %s at t = %s."
                  .formatted(fate.status() == Status.BLOW_UP ? "blows up" : "breaks down", time)
              : "By t = "
                  + time
                  + " the run from the start has reached neither a cycle nor an"
                  + " equilibrium whose roots show it to be stable.";
    };
  }

  private Optional<Cycle> throughStart() {
    Face face = Face.of(equations, core.start(), scales);
    return firstLoop(new FateFinder(core, Settings.DEFAULT, monitor), face)
        .flatMap(loop -> near(face, loop));
  }

  /** A cycle that the end of the run comes close to. */
  private Optional<Cycle> passed(FateFinder run, Fate fate, Face face) {
    return Lap.of(run, (fate.time() - core.model.from()) / 100)
        .loops(face)
        .limit(3)
        .flatMap(loop -> near(face, loop).stream())
        .findFirst();
  }

  private Optional<Cycle> near(Face face, Lap.Loop loop) {
    return pushed(face, search -> search.near(loop));
  }

  private Optional<Cycle> pushed(Face face, Function<PushedCycles, Optional<Solved>> way) {
    var search = new PushedCycles(face, parameters, monitor);
    return way.apply(search).flatMap(search.orbits()::describe);
  }

  /** Tries each focus, nearest first. */
  private Optional<Cycle> roundAFocus() {
    var stability = new Stability(equations, parameters);
    double[] start = core.start();
    ToDoubleFunction<double[]> distance =
        state ->
            IntStream.range(0, state.length)
                .mapToDouble(i -> Math.abs(state[i] - start[i]) / (scales[i] + Math.abs(state[i])))
                .sum();
    return Stability.search(equations, monitor::isCancelled).states().stream()
        .filter(state -> !stability.isSingular(state))
        .sorted(Comparator.comparingDouble(distance))
        .limit(6)
        .flatMap(
            focus ->
                pushed(Face.of(equations, focus, scales), search -> search.round(focus)).stream())
        .findFirst();
  }
}
