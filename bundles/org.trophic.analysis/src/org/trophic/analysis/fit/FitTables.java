package org.trophic.analysis.fit;

import java.util.List;
import org.trophic.analysis.Table;
import org.trophic.solver.Fit;

/** The numbers of a fit. */
public final class FitTables {
  private FitTables() {}

  public static Table estimates(Fit fit) {
    return Table.of(
        "Estimates",
        List.of("Name", "Estimate", "Standard error", "95% from", "95% to"),
        fit.estimates(),
        each ->
            Double.isNaN(each.standardError())
                ? List.of(each.name(), each.value(), Double.NaN, Double.NaN, Double.NaN)
                : List.of(
                    each.name(),
                    each.value(),
                    each.standardError(),
                    each.interval().low(),
                    each.interval().high()));
  }
}
