package org.trophic.headless;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.DiagramPlot;
import org.trophic.io.report.DiagramReport;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.solver.Diagram;
import org.trophic.solver.Outcome;
import org.trophic.solver.Scan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Follow equilibria and cycles as parameters vary, and find their bifurcations.")
final class ContinueCommand extends AnalysisCommand {
  @Option(
      names = "--vary",
      paramLabel = "P=LO:HI",
      required = true,
      order = 1,
      description =
          "A parameter and its range; without one, its declared range. Give two for curves in a plane.")
  List<String> varied = new ArrayList<>();

  @Option(names = "--cycles", order = 2, description = "Follow the cycles too.")
  boolean cycles;

  @Option(
      names = "--state",
      paramLabel = "NAME",
      order = 3,
      description = "The state to draw. By default the first.")
  Optional<String> state = Optional.empty();

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    List<Scan> scans = varied.stream().map(text -> scan(model, text)).toList();
    int drawn = state.map(wanted -> stateIndex(model, wanted)).orElse(0);
    Diagram diagram =
        services
            .solver()
            .bifurcations(model, scans, cycles, partial -> {}, console.stage("Following branches"));
    report(console, () -> DiagramReport.text(model, diagram), () -> DiagramReport.json(diagram));
    draw(console, () -> new Figure(DiagramPlot.plot(model, diagram, drawn)));
    return Exit.doneIf(diagram.outcome() == Outcome.COMPLETED);
  }

  private static Scan scan(Model model, String text) {
    Optional<Range> declared =
        model.parameters().stream()
            .filter(parameter -> parameter.name().equals(text))
            .findFirst()
            .flatMap(Quantity::range);
    if (declared.isPresent()) {
      return new Scan(text, declared.get());
    }
    Map.Entry<String, String> pair = pair("--vary", text, "P=LO:HI");
    return new Scan(pair.getKey(), range("--vary " + text, pair.getValue()));
  }
}
