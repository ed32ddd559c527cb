package org.trophic.solver.cycle;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.fate.MapFate;
import org.trophic.solver.service.Scope;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;
import org.trophic.solver.stability.PeriodicOrbit;
import org.trophic.solver.stability.TangentMap;

/** Finds the periodic orbit that the start of a model in discrete time lies on, or approaches. */
public final class MapCycleFinder {
  /** A start that comes back so nearly, so soon, was meant to lie on a cycle. */
  private static final double NEAR = 1e-3;

  private static final int SOON = 16;

  private final Core core;
  private final Equations equations;
  private final Monitor monitor;

  public MapCycleFinder(DefinedModel model, Monitor monitor) {
    Scope.STABILITY.check(model);
    this.monitor = monitor;
    core = Core.of(model);
    equations = new Equations(core);
  }

  public CycleSearch find() {
    var run = new MapFate(core, Settings.DEFAULT, monitor);
    Fate fate = run.find();
    Optional<Cycle> own = throughStart().flatMap(this::describe).filter(cycle -> !cycle.stable());
    Optional<Cycle> cycle = own.or(() -> run.orbit().flatMap(this::describe));
    String message =
        own.isPresent()
            ? "The start lies on or near this cycle, which does not attract it."
                + (fate.kind() == Fate.Kind.CHAOTIC ? " " + words(run, fate) : "")
            : cycle.isPresent() ? "The start approaches this cycle." : words(run, fate);
    boolean complete =
        cycle.isPresent() || fate.kind() != Fate.Kind.UNDECIDED && fate.kind() != Fate.Kind.CYCLE;
    return CycleFinder.result(core, monitor, cycle, complete, message);
  }

  private String words(MapFate run, Fate fate) {
    if (fate.kind() == Fate.Kind.UNDECIDED && !fate.hasFailed() && run.hasUnderflowed()) {
      return "The run from the start dips so deep that a population is lost to underflow, so what it does after that is not known.";
    }
    return switch (fate.kind()) {
      case CYCLE ->
          "The start approaches a cycle of period %s, on which the equations have no derivative."
              .formatted(Numbers.exact(fate.period()));
      case QUASI_PERIODIC ->
          "The run from the start is quasi-periodic: it fills an invariant circle, and never repeats.";
      default -> CycleFinder.words(equations, fate);
    };
  }

  private Optional<PeriodicOrbit> throughStart() {
    double[] scales = EquilibriumSearch.scales(equations);
    double[] floors = Vectors.of(scales.length, i -> equations.isPopulation(i) ? 0 : scales[i]);
    return PeriodicOrbit.through(
        new TangentMap(core), core.model.from(), core.start(), floors, NEAR, 1, SOON);
  }

  /** Nothing for a fixed point. */
  private Optional<Cycle> describe(PeriodicOrbit orbit) {
    List<double[]> points = orbit.points();
    int period = points.size();
    List<Root> multipliers =
        orbit.multipliers(IntStream.range(0, equations.size()).toArray()).stream()
            .map(each -> new Root(each.getReal(), each.getImaginary() + 0.0))
            .toList();
    if (period == 1 || multipliers.isEmpty()) {
      return Optional.empty();
    }
    int peak = Vectors.indexOfLeast(Vectors.of(period, step -> -points.get(step)[0]));
    List<List<Double>> rows =
        IntStream.rangeClosed(0, period)
            .mapToObj(
                step ->
                    Stream.concat(
                            Stream.of((double) step),
                            equations.declared(points.get((peak + step) % period)).stream())
                        .toList())
            .toList();
    Function<ToDoubleFunction<DoubleSummaryStatistics>, Map<String, Double>> named =
        measure ->
            equations.named(
                Vectors.of(equations.size(), i -> measure.applyAsDouble(orbit.values(i))));
    return Optional.of(
        new Cycle(
            period,
            multipliers.getFirst().modulus() < 1 - 1e-9,
            named.apply(DoubleSummaryStatistics::getMin),
            named.apply(DoubleSummaryStatistics::getMax),
            named.apply(DoubleSummaryStatistics::getAverage),
            multipliers,
            rows,
            equations.named(points.get(peak)),
            Multipliers.rates(core, invaders(orbit), period)));
  }

  /** The absent populations, in sets that feed one another. */
  private List<Multipliers.Invader> invaders(PeriodicOrbit orbit) {
    int[] absent =
        Vectors.where(
            equations.size(), i -> equations.isPopulation(i) && orbit.values(i).getMax() == 0);
    double[][] feeds = new double[absent.length][absent.length];
    for (double[] point : orbit.points()) {
      double[][] slopes =
          Vectors.pick(
              equations.slopes(point, new double[0], core.model.parameterValues()).present(),
              absent);
      Arrays.setAll(
          feeds, i -> Vectors.of(absent.length, k -> feeds[i][k] + Math.abs(slopes[i][k])));
    }
    return Eigenvalues.blocks(feeds).stream()
        .map(block -> Arrays.stream(block).map(i -> absent[i]).toArray())
        .map(states -> new Multipliers.Invader(states, orbit.multipliers(states)))
        .filter(invader -> !invader.multipliers().isEmpty())
        .toList();
  }
}
