package org.trophic.analysis.cycle;

import java.util.Optional;
import java.util.stream.Collectors;
import org.trophic.analysis.report.TextTable;
import org.trophic.analysis.report.Words;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.service.ModelSource;

/** The result of looking for a cycle. */
public final class CycleReport {
  private CycleReport() {}

  public static String text(Model model, CycleSearch search) {
    if (search.cycle().isEmpty()) {
      return ModelSource.title(model) + ": no cycle\n" + Words.wrapped(search.message(), "");
    }
    Cycle cycle = search.cycle().get();
    var table = new TextTable().row("", "least", "mean", "greatest");
    cycle.max().keySet().stream()
        .filter(name -> !cycle.max().get(name).isNaN())
        .forEach(
            name ->
                table.row(
                    name,
                    Words.number(cycle.min().get(name)),
                    Words.number(cycle.mean().get(name)),
                    Words.number(cycle.max().get(name))));
    return ModelSource.title(model)
        + ": "
        + stability(cycle)
        + " cycle of period "
        + Numbers.rounded(cycle.period(), 9)
        + "\n"
        + Words.wrapped(search.message(), "")
        + "\n"
        + table.text("  ")
        + "\nFloquet multipliers: "
        + Words.roots(cycle.multipliers())
        + "\n"
        + (cycle.invasion().isEmpty()
            ? ""
            : cycle.invasion().entrySet().stream()
                .map(each -> each.getKey() + " " + Words.number(each.getValue()))
                .collect(Collectors.joining(", ", "Invasion rates: ", "\n")));
  }

  public static String stability(Cycle cycle) {
    return cycle.stable()
        ? "stable"
        : cycle.multipliers().getFirst().modulus() < 1 + 1e-3 ? "neutral" : "unstable";
  }

  public static Json json(CycleSearch search) {
    Optional<Cycle> cycle = search.cycle();
    return new Json()
        .with("period", cycle.map(Cycle::period))
        .with("stable", cycle.map(Cycle::stable))
        .with("min", cycle.map(Cycle::min))
        .with("max", cycle.map(Cycle::max))
        .with("mean", cycle.map(Cycle::mean))
        .with("multipliers", cycle.map(each -> Words.pairs(each.multipliers())))
        .with("state", cycle.map(Cycle::state))
        .with("invasion", cycle.map(Cycle::invasion))
        .with("outcome", search.outcome())
        .with("message", search.message());
  }
}
