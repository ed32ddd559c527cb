package org.trophic.headless;

import java.io.IOException;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.StabilityPlots;
import org.trophic.io.report.EquilibriaReport;
import org.trophic.model.Model;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Outcome;
import picocli.CommandLine.Command;

@Command(description = "Find all equilibria, with their roots and stability.")
final class EquilibriaCommand extends AnalysisCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    Equilibria result = services.solver().equilibria(model, console.stage("Seeking equilibria"));
    console.stage("Writing");
    try (var destination = new Destination(out, console)) {
      if (json) {
        EquilibriaReport.json(result, destination.writer());
      } else {
        destination.writer().write(EquilibriaReport.text(model, result));
      }
      destination.commit();
    }
    draw(console, () -> new Figure(StabilityPlots.roots(model, result.equilibria())));
    return Exit.doneIf(result.outcome() == Outcome.COMPLETED);
  }
}
