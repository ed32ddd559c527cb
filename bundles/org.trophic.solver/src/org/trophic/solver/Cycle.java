package org.trophic.solver;

import java.util.List;
import java.util.Map;

/**
 * A periodic solution.
 *
 * @param multipliers the Floquet multipliers, largest first, with the trivial one at 1
 * @param orbit rows of the time and the declared states, over one period from the first state's
 *     peak
 */
public record Cycle(
    double period,
    boolean stable,
    Map<String, Double> min,
    Map<String, Double> max,
    Map<String, Double> mean,
    List<Root> multipliers,
    List<List<Double>> orbit) {}
