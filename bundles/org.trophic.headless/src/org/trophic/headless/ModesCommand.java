package org.trophic.headless;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.DispersionPlot;
import org.trophic.io.report.ModesReport;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Modes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Find how each mode of the habitat grows: Turing patterns and critical delays.")
final class ModesCommand extends AnalysisCommand {
  @Option(
      names = "--count",
      paramLabel = "N",
      order = 1,
      description = "How many modes to list; by default 12.")
  int count = 12;

  @Option(
      names = "--equilibrium",
      paramLabel = "N",
      order = 2,
      description = "The uniform state, by its number in `trophic equilibria`.")
  int equilibrium;

  @Option(
      names = "--mode",
      paramLabel = "N",
      order = 3,
      description = "Draw this mode's eigenfunction too. The constant mode is 0.")
  List<Integer> drawn = new ArrayList<>();

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    if (drawn.stream().anyMatch(number -> number < 0 || number >= count)) {
      throw new ModelException(
          "--mode", "give a mode from 0 to " + (count - 1) + ", or raise --count");
    }
    Modes modes =
        services.solver().modes(model, count, equilibrium, console.stage("Analysing modes"));
    report(console, () -> ModesReport.text(model, modes), () -> ModesReport.json(modes));
    draw(
        console,
        () ->
            new Figure(
                Stream.concat(
                        Stream.of(DispersionPlot.plot(model, modes)),
                        drawn.stream().map(number -> DispersionPlot.shape(model, modes, number)))
                    .toList()));
    return Exit.DONE;
  }
}
