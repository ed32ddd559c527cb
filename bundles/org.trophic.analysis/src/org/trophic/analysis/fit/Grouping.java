package org.trophic.analysis.fit;

import java.util.Collection;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trophic.solver.Observation;
import org.trophic.solver.fit.Contrast;
import org.trophic.solver.fit.Observations;

/**
 * The values of one series, sorted into groups by their labels.
 *
 * @param values in the order of the file
 * @param groups by label, in the order of their first rows
 */
record Grouping(
    List<Observation> values,
    Function<Observation, String> label,
    Map<String, List<Observation>> groups) {
  private static final int MOST_COMPARED = 100;
  private static final int MOST_IN_TURN = 6;

  /** Two groups, and how they differ. */
  record Difference(String first, String second, Contrast contrast) {}

  /** None if all labels are one, or if they are mostly different, as measurements are. */
  static Optional<Grouping> of(List<Observation> values, Function<Observation, String> label) {
    long labels = values.stream().map(label).distinct().limit(values.size() / 2 + 1).count();
    return labels < 2 || 2 * labels > values.size()
        ? Optional.empty()
        : Optional.of(
            new Grouping(
                values,
                label,
                values.stream()
                    .collect(
                        Collectors.groupingBy(label, LinkedHashMap::new, Collectors.toList()))));
  }

  /** The labels that are written, and on more than one row. */
  List<String> repeatedLabels() {
    return groups.keySet().stream()
        .filter(name -> !name.isEmpty() && groups.get(name).size() > 1)
        .toList();
  }

  /** Whether some times are repeated, but none within a group. */
  boolean explainsRepeats() {
    return repeatsTimes(values) && groups.values().stream().noneMatch(Grouping::repeatsTimes);
  }

  static boolean repeatsTimes(Collection<Observation> values) {
    double[] times = values.stream().mapToDouble(Observation::time).sorted().toArray();
    return IntStream.range(1, times.length).anyMatch(i -> times[i] == times[i - 1]);
  }

  /**
   * How each other group differs from the largest. A covariate such as the temperature also sorts
   * high values from low ones, but at different times. So groups without common times are compared
   * only if they look planned: in blocks of rows, or few and counted in turn.
   *
   * @param calendar whether the labels are such as seasons, which come in turn by themselves
   */
  List<Difference> differences(boolean calendar) {
    boolean planned = changes(values) < groups.size() || !calendar && takeTurns();
    List<String> names =
        groups.keySet().stream()
            .sorted(Comparator.comparingInt(name -> -groups.get(name).size()))
            .limit(MOST_COMPARED)
            .toList();
    var reference = new Observations(groups.get(names.getFirst()));
    return names.stream()
        .skip(1)
        .map(
            name ->
                new Difference(
                    names.getFirst(),
                    name,
                    Contrast.of(new Observations(groups.get(name)), reference, planned)
                        .amongSoMany(names.size() - 1)))
        .toList();
  }

  private boolean takeTurns() {
    IntSummaryStatistics sizes = groups.values().stream().mapToInt(List::size).summaryStatistics();
    var byTime = new TreeMap<Double, Observation>();
    values.forEach(value -> byTime.putIfAbsent(value.time(), value));
    return groups.size() <= MOST_IN_TURN
        && sizes.getMax() <= 2 * sizes.getMin() + 1
        && (3 * changes(List.copyOf(byTime.values())) >= 2 * byTime.size()
            || changes(values) == values.size() - 1 && 2 * byTime.size() > values.size());
  }

  private long changes(List<Observation> ordered) {
    return IntStream.range(1, ordered.size())
        .filter(i -> !label.apply(ordered.get(i)).equals(label.apply(ordered.get(i - 1))))
        .count();
  }
}
