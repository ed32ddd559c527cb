package org.trophic.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.text.Numbers;

/**
 * The numbers that stand beside a figure, in a view or a report.
 *
 * @param rows of texts and numbers; NaN is a number that does not exist
 */
public record Table(String title, List<String> columns, List<List<Object>> rows) {
  /** Of a large community, only so many states get a column. */
  private static final int MOST_STATES = 100;

  /** Numbers in order, then what does not exist, and texts by the alphabet. */
  public static final Comparator<Object> ORDER =
      Comparator.comparingDouble(
              (Object cell) -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
          .thenComparing(Object::toString, String.CASE_INSENSITIVE_ORDER);

  public static <T> Table of(
      String title, List<String> columns, List<T> items, Function<T, List<Object>> row) {
    return new Table(title, columns, items.stream().map(row).toList());
  }

  /** With a first column that counts the rows. */
  public Table numbered(String heading, int first) {
    return new Table(
        title,
        joined(List.of(heading), columns),
        IntStream.range(0, rows.size())
            .mapToObj(i -> joined(List.<Object>of(first + i), rows.get(i)))
            .toList());
  }

  /**
   * With further columns, for the states of each row; those that are NaN throughout are left out.
   */
  public Table withStates(List<Map<String, Double>> states) {
    List<String> names =
        states.stream()
            .flatMap(state -> state.entrySet().stream())
            .filter(entry -> !entry.getValue().isNaN())
            .map(Map.Entry::getKey)
            .distinct()
            .limit(MOST_STATES)
            .toList();
    return new Table(
        title,
        joined(columns, names),
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    joined(
                        rows.get(i),
                        names.stream()
                            .map(name -> states.get(i).getOrDefault(name, Double.NaN))
                            .toList()))
            .toList());
  }

  public static <T> List<T> joined(List<T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  /** The number in a row and a named column; NaN if there is none. */
  public double number(int row, String column) {
    int place = columns.lastIndexOf(column);
    return place >= 0 && rows.get(row).get(place) instanceof Number number
        ? number.doubleValue()
        : Double.NaN;
  }

  /** A cell as it is read. */
  public static String text(Object cell) {
    return cell instanceof Double number
        ? number.isNaN() ? "" : Numbers.rounded(number, 7)
        : cell.toString();
  }

  /** The headings and some rows between tabs, with all their digits, for a spreadsheet. */
  public String tabbed(List<Integer> chosen) {
    return tabbed(columns, chosen.stream().map(rows::get));
  }

  /** The same, of rows that are held elsewhere. */
  public static String tabbed(List<String> columns, Stream<? extends List<?>> rows) {
    return Stream.<List<?>>concat(Stream.of(columns), rows)
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            cell instanceof Double number && !number.isNaN()
                                ? Numbers.exact(number)
                                : text(cell).replaceAll("\\s", " "))
                    .collect(Collectors.joining("\t", "", "\n")))
        .collect(Collectors.joining());
  }
}
