package org.trophic.solver.chance;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.numerics.chance.Tally;
import org.trophic.solver.fit.Observations;

/** What an ensemble gives of each column, in this order. */
public enum Statistic {
  MEAN(Tally::mean),
  SD(Tally::deviation),
  LOW(Tally::low),
  HIGH(Tally::high),
  /** Only of populations. */
  EXTINCT(Tally::shareOfZeros);

  final ToDoubleFunction<Tally> reading;

  Statistic(ToDoubleFunction<Tally> reading) {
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
