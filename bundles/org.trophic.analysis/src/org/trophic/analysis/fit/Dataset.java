package org.trophic.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.trophic.data.Clocks;
import org.trophic.data.Columns;
import org.trophic.data.DataTable;
import org.trophic.data.Dates;
import org.trophic.data.Doubt;
import org.trophic.data.Row;
import org.trophic.model.ModelException;
import org.trophic.model.text.Epoch;
import org.trophic.model.text.Numbers;
import org.trophic.model.text.Spelling;
import org.trophic.solver.Observation;
import org.trophic.solver.fit.Observations;

/**
 * The observations that a table holds for a model.
 *
 * @param reading how the table was understood, in words
 * @param warnings what was left out, or looks wrong
 */
public record Dataset(Observations observations, String reading, List<String> warnings) {
  private static final int MOST_NAMED = 4;

  /** Reads the chosen columns of a table that holds one run. */
  public static Dataset of(DataTable table, Columns columns, Optional<Dates.Unit> unit) {
    return of(table, columns, unit, Optional.empty(), false);
  }

  /**
   * Reads the chosen columns.
   *
   * @param epoch how the dates of the model's inputs are counted, and so these too
   * @param pooled whether to take all rows for one run, whatever the other columns say
   * @throws ModelException at the first cell that cannot be read, or if the rows are not one run
   */
  public static Dataset of(
      DataTable table,
      Columns columns,
      Optional<Dates.Unit> unit,
      Optional<Epoch> epoch,
      boolean pooled) {
    var warnings = new ArrayList<>(weighed(table, new Clocks(table, columns).doubts(), pooled));
    Dates.Counted clock = Dates.times(table, columns.time(), unit, epoch);
    var values = new ArrayList<Observation>();
    var groups = new Groups(table, columns);
    var reading = new StringJoiner(", ", "", clock.rule().isEmpty() ? "" : "; " + clock.rule());
    reading.add("t is " + Spelling.quoted(table.name(columns.time())));
    columns
        .series()
        .forEach(
            (name, column) -> {
              List<Observation> own = series(table, name, column, columns.time(), clock);
              values.addAll(own);
              reading.add(name + " is " + Spelling.quoted(table.name(column)));
              warnings.addAll(weighed(table, groups.doubts(column, own), pooled));
              warnings.addAll(doubts(table, column, own));
            });
    if (values.stream().mapToDouble(Observation::time).distinct().limit(2).count() < 2) {
      throw new ModelException(
          table.source(), "a fit needs values at two times or more (" + reading + ")");
    }
    if (unit.isPresent() && clock.rule().isEmpty()) {
      warnings.add("the times are numbers, not dates, so they keep their own unit");
    }
    return new Dataset(new Observations(values), reading.toString(), List.copyOf(warnings));
  }

  /** The doubts as warnings, if none is grave or the user overrules them. */
  private static List<String> weighed(DataTable table, List<Doubt> doubts, boolean pooled) {
    List<Doubt> grave = doubts.stream().filter(Doubt::isGrave).toList();
    if (!pooled && !grave.isEmpty()) {
      throw new ModelException(
          table.source(),
          grave.stream().limit(MOST_NAMED).map(Doubt::fault).collect(Collectors.joining("; "))
              + "; "
              + grave.getFirst().remedy().orElseThrow()
              + ", or take all rows as one run with --pool");
    }
    return doubts.stream().limit(MOST_NAMED).map(Doubt::fault).toList();
  }

  private static List<Observation> series(
      DataTable table, String name, int column, int time, Dates.Counted clock) {
    double[] numbers = table.numbers(column);
    var values = new ArrayList<Observation>();
    for (int i = 0; i < numbers.length; i++) {
      Row row = table.rows().get(i);
      if (!Double.isNaN(numbers[i])) {
        if (Double.isNaN(clock.times()[i])) {
          throw row.error(table.source(), time, "this row has values but no time");
        }
        values.add(new Observation(clock.times()[i] + 0.0, name, numbers[i], row.line()));
      }
    }
    return values;
  }

  private static List<String> doubts(DataTable table, int column, List<Observation> values) {
    String title = "the column " + Spelling.quoted(table.name(column));
    var doubts = new ArrayList<String>();
    if (values.isEmpty()) {
      doubts.add(title + " has no values");
    }
    values.stream()
        .filter(value -> Set.of(-99.0, -999.0, -9999.0).contains(value.value()))
        .limit(1)
        .map(
            value ->
                "%s has %s on line %s, which counts as a number; write NA if it is missing"
                    .formatted(title, Numbers.exact(value.value()), value.line()))
        .forEach(doubts::add);
    table.rows().stream()
        .filter(row -> row.cells().size() <= column)
        .limit(1)
        .map(row -> "line " + row.line() + " ends before " + title + ", which counts as missing")
        .forEach(doubts::add);
    return doubts;
  }
}
