package org.trophic.analysis.cycle;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.analysis.Table;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.solver.Cycle;

/** The numbers of a cycle. */
public final class CycleTables {
  private CycleTables() {}

  public static Table ranges(Cycle cycle) {
    int columns = cycle.invasion().isEmpty() ? 5 : 6;
    return Table.of(
        "Cycle",
        Stream.of("State", "Least", "Mean", "Greatest", "Period", "Invasion rate")
            .limit(columns)
            .toList(),
        cycle.max().keySet().stream().filter(name -> !cycle.max().get(name).isNaN()).toList(),
        name ->
            Stream.<Object>of(
                    name,
                    cycle.min().get(name),
                    cycle.mean().get(name),
                    cycle.max().get(name),
                    cycle.period(),
                    cycle.invasion().getOrDefault(name, Double.NaN))
                .limit(columns)
                .toList());
  }

  public static Table multipliers(Cycle cycle) {
    return Table.of(
        "Floquet multipliers",
        List.of("Modulus", StabilityTables.REAL, StabilityTables.IMAGINARY),
        cycle.multipliers(),
        root -> List.of(root.modulus(), root.real(), root.imaginary()));
  }
}
