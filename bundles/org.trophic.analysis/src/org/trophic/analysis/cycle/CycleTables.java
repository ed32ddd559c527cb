package org.trophic.analysis.cycle;

import java.util.List;
import org.trophic.analysis.Table;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.solver.Cycle;

/** The numbers of a cycle. */
public final class CycleTables {
  private CycleTables() {}

  public static Table ranges(Cycle cycle) {
    return Table.of(
        "Cycle",
        List.of("State", "Least", "Mean", "Greatest", "Period"),
        cycle.max().keySet().stream().filter(name -> !cycle.max().get(name).isNaN()).toList(),
        name ->
            List.of(
                name,
                cycle.min().get(name),
                cycle.mean().get(name),
                cycle.max().get(name),
                cycle.period()));
  }

  public static Table multipliers(Cycle cycle) {
    return Table.of(
        "Floquet multipliers",
        List.of("Modulus", StabilityTables.REAL, StabilityTables.IMAGINARY),
        cycle.multipliers(),
        root -> List.of(root.modulus(), root.real(), root.imaginary()));
  }
}
