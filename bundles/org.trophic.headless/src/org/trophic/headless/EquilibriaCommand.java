package org.trophic.headless;

import java.io.IOException;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.StabilityPlots;
import org.trophic.io.report.EquilibriaReport;
import org.trophic.model.Model;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import picocli.CommandLine.Command;

@Command(description = "Find all equilibria, with their roots and stability.")
final class EquilibriaCommand extends AnalysisCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    Equilibria result = services.solver().equilibria(model, Monitor.NONE);
    report(
        console, () -> EquilibriaReport.text(model, result), () -> EquilibriaReport.json(result));
    draw(() -> new Figure(StabilityPlots.roots(model, result.equilibria())));
    return Exit.doneIf(result.outcome() == Outcome.COMPLETED);
  }
}
