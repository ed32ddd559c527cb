package org.trophic.solver.chance;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.numerics.chance.Tallies;
import org.trophic.solver.fit.Observations;

/** What an ensemble gives of each column, in this order. */
public enum Statistic {
  MEAN(Tallies::mean),
  SD(Tallies::deviation),
  LOW(Tallies::low),
  HIGH(Tallies::high),
  /** Only of populations. */
  EXTINCT(Tallies::shareOfZeros);

  final ToDoubleBiFunction<Tallies, Integer> reading;

  Statistic(ToDoubleBiFunction<Tallies, Integer> reading) {
    this.reading = reading;
  }

  /** Its heading for a column of the model. */
  public String of(String column) {
    return name().toLowerCase(Locale.ROOT) + "_" + column;
  }

  /** Those of each state and output. */
  static List<List<Statistic>> byColumn(Model model) {
    List<Statistic> all = List.of(values());
    List<Statistic> signed = all.subList(0, EXTINCT.ordinal());
    return Stream.concat(
            model.states().stream()
                .map(state -> state.kind() == Quantity.Kind.POPULATION ? all : signed),
            model.outputs().stream().map(output -> signed))
        .toList();
  }

  /** The headings of an ensemble's row, after the time. */
  public static List<String> columns(Model model) {
    List<String> names = Observations.observable(model);
    List<List<Statistic>> statistics = byColumn(model);
    return IntStream.range(0, names.size())
        .boxed()
        .flatMap(i -> statistics.get(i).stream().map(each -> each.of(names.get(i))))
        .toList();
  }
}
