package org.trophic.solver.sweep;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Quantity;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Monitor;
import org.trophic.solver.Sweep;
import org.trophic.solver.fate.Clocks;
import org.trophic.solver.fate.Extremes;
import org.trophic.solver.fate.Fate;
import org.trophic.solver.fate.FateFinder;
import org.trophic.solver.fate.MapFate;
import org.trophic.solver.simulation.Shares;
import org.trophic.solver.stability.Core;

/** The measures of a cell that follow from the fate of its run. */
final class LongRun {
  final Fate fate;

  private final DefinedModel model;
  private final Core core;

  /** Adds the states on the attractor, over about so long a time. */
  private final BiConsumer<Double, Extremes> attractor;

  LongRun(DefinedModel model, Sweep sweep, Monitor monitor) {
    this.model = model;
    core = Core.of(Clocks.asTime(Shares.conserved(model)));
    if (model.definition().isDiscrete()) {
      var finder = new MapFate(core, sweep.settings(), monitor);
      fate = finder.find();
      attractor =
          (duration, extremes) ->
              Stream.of(finder.extremes().least, finder.extremes().greatest)
                  .forEach(extremes::include);
    } else {
      var finder = new FateFinder(core, sweep.settings(), monitor);
      fate = finder.find(sweep.measures().contains(Sweep.Measure.LYAPUNOV));
      attractor =
          (duration, extremes) ->
              finder.follow(
                  duration, (time, levels) -> extremes.add(time, core.fromLevels(levels)));
    }
  }

  /** The regime and the survivors; a run that failed has neither. */
  List<Object> regime() {
    return fate.hasFailed() ? List.of(Double.NaN, Double.NaN) : List.of(word(), survivors());
  }

  private String word() {
    if (fate.kind() == Fate.Kind.UNDECIDED || fate.kind() == Fate.Kind.SLOWING) {
      return "undecided";
    }
    if (survivors().isEmpty() && populations().findAny().isPresent()) {
      return "extinct";
    }
    return fate.kind() == Fate.Kind.STEADY
        ? "steady"
        : fate.kind() == Fate.Kind.CYCLE ? "cycle" : "irregular";
  }

  private Stream<String> populations() {
    return model.states().stream()
        .filter(state -> state.kind() == Quantity.Kind.POPULATION)
        .map(Quantity::name);
  }

  /** The populations that are not known to die out. */
  private String survivors() {
    Map<String, Double> present = named(i -> 1);
    return populations()
        .filter(name -> !Double.valueOf(0).equals(present.get(name)))
        .collect(Collectors.joining(" "));
  }

  /** The least and the greatest value of each state on the attractor. */
  List<Double> extremes() {
    var extremes = new Extremes(fate.state().length);
    switch (fate.kind()) {
      case STEADY -> extremes.add(0, fate.state());
      case CYCLE -> attractor.accept(1.1 * fate.period(), extremes);
      case CHAOTIC, QUASI_PERIODIC -> attractor.accept((fate.time() - model.from()) / 2, extremes);
      case SLOWING, UNDECIDED -> {
        return Collections.nCopies(2 * model.states().size(), Double.NaN);
      }
    }
    List<Double> least = List.copyOf(named(i -> extremes.least[i]).values());
    List<Double> greatest = List.copyOf(named(i -> extremes.greatest[i]).values());
    return paired(least.size(), least::get, greatest::get);
  }

  static List<Double> paired(Extremes seen) {
    return paired(seen.least.length, i -> seen.least[i], i -> seen.greatest[i]);
  }

  private static List<Double> paired(int size, IntFunction<Double> low, IntFunction<Double> high) {
    return IntStream.range(0, 2 * size)
        .mapToObj(k -> (k % 2 == 0 ? low : high).apply(k / 2))
        .toList();
  }

  private Map<String, Double> named(IntToDoubleFunction value) {
    return core.named(
        Vectors.of(fate.state().length, i -> fate.lost().get(i) ? 0 : value.applyAsDouble(i)));
  }
}
