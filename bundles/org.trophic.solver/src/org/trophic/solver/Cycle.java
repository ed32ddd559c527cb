package org.trophic.solver;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A periodic solution.
 *
 * @param multipliers the Floquet multipliers, largest first; under a forcing and in discrete time
 *     there is no trivial one at 1
 * @param orbit rows of the time and the declared states, over one period from the state
 * @param state under a forcing, that a whole number of periods after the start, after any event
 *     then; otherwise that at the first state's peak, or between two events
 * @param invasion the mean growth rate of a trace of each absent population
 */
public record Cycle(
    double period,
    boolean stable,
    Map<String, Double> min,
    Map<String, Double> max,
    Map<String, Double> mean,
    List<Root> multipliers,
    List<List<Double>> orbit,
    Map<String, Double> state,
    Map<String, Double> invasion) {
  /** A cycle whose state is the orbit's first row, with no rates of invasion. */
  public Cycle(
      double period,
      boolean stable,
      Map<String, Double> min,
      Map<String, Double> max,
      Map<String, Double> mean,
      List<Root> multipliers,
      List<List<Double>> orbit) {
    this(
        period,
        stable,
        min,
        max,
        mean,
        multipliers,
        orbit,
        firstRow(max.keySet(), orbit),
        Map.of());
  }

  private static Map<String, Double> firstRow(Set<String> names, List<List<Double>> orbit) {
    var state = new LinkedHashMap<String, Double>();
    orbit.stream()
        .limit(1)
        .forEach(
            row ->
                names.stream()
                    .limit(row.size() - 1)
                    .forEach(name -> state.put(name, row.get(1 + state.size()))));
    return Collections.unmodifiableMap(state);
  }
}
