package org.trophic.headless;

import java.io.IOException;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.StabilityPlots;
import org.trophic.io.report.CycleReport;
import org.trophic.model.Model;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Outcome;
import picocli.CommandLine.Command;

@Command(description = "Find the cycle that the start approaches or lies near.")
final class CycleCommand extends AnalysisCommand {
  @Override
  int run(Model model, Services services, Console console) throws IOException {
    CycleSearch search = services.solver().cycle(model, console.stage("Seeking a cycle"));
    report(console, () -> CycleReport.text(model, search), () -> CycleReport.json(search));
    search
        .cycle()
        .ifPresentOrElse(
            cycle -> draw(console, () -> new Figure(StabilityPlots.cycle(model, cycle))),
            () ->
                plot.ifPresent(
                    file ->
                        console.note(
                            "There is no cycle to draw, so " + file + " was not written.")));
    return Exit.doneIf(search.outcome() == Outcome.COMPLETED);
  }
}
