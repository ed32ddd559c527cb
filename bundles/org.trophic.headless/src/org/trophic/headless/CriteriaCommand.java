package org.trophic.headless;

import java.io.IOException;
import java.util.List;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.StabilityPlots;
import org.trophic.io.report.CriteriaReport;
import org.trophic.model.Model;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Monitor;
import picocli.CommandLine.Command;

@Command(description = "Apply the theorems of the model's family.")
final class CriteriaCommand extends AnalysisCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    CriteriaReport result = CriteriaReport.of(model, services.solver(), Monitor.NONE);
    report(console, result::text, result::json);
    draw(
        console,
        () ->
            new Figure(
                result.criteria().stream()
                    .flatMap(criterion -> criterion.graph().stream())
                    .findFirst()
                    .map(graph -> StabilityPlots.graph(model, graph))
                    .orElseGet(
                        () ->
                            StabilityPlots.roots(
                                model,
                                result
                                    .numerical()
                                    .map(Equilibria::equilibria)
                                    .orElse(List.of())))));
    return Exit.DONE;
  }
}
