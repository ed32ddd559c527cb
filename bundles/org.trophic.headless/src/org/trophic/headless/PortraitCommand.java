package org.trophic.headless;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.io.Json;
import org.trophic.io.PlotTable;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.PhasePlane;
import org.trophic.io.figures.Portrait;
import org.trophic.io.figures.SpacePlot;
import org.trophic.io.plot.Plot;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description =
        "Draw the phase plane of two states, or the orbit and zero-growth surface in three. Gives the curves as CSV.")
final class PortraitCommand extends AnalysisCommand {
  @Option(
      names = "--axes",
      paramLabel = "STATE",
      split = ",",
      order = 1,
      description = "Two or three states; the third may be t. By default the first two.")
  List<String> axes = new ArrayList<>();

  @Option(
      names = "--start",
      paramLabel = "A=V,B=V",
      order = 2,
      description = "Draw an orbit from here too. Repeatable.")
  List<String> starts = new ArrayList<>();

  @Option(
      names = "--window",
      paramLabel = "LO:HI",
      split = ",",
      order = 3,
      description = "The two ranges of a plane.")
  List<String> window = new ArrayList<>();

  @Option(
      names = "--view",
      paramLabel = "DEGREES",
      split = ",",
      order = 4,
      description = "The azimuth and elevation from which three states are seen.")
  List<Double> view = new ArrayList<>();

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    int[] places =
        axes.isEmpty()
            ? IntStream.range(0, Math.min(2, model.states().size())).toArray()
            : IntStream.range(0, axes.size())
                .map(i -> i == 2 && axes.get(i).equals("t") ? -1 : stateIndex(model, axes.get(i)))
                .toArray();
    if (Arrays.stream(places).distinct().count() < places.length
        || places.length > 3
        || places.length == 1 && model.states().size() > 1) {
      throw new ModelException("--axes", "name two or three different states");
    }
    if (!window.isEmpty() && window.size() != 2 || !view.isEmpty() && view.size() != 2) {
      throw new ModelException(
          window.isEmpty() ? "--view" : "--window", "give two values, with a comma between them");
    }
    List<Range> ranges = window.stream().map(text -> range("--window", text)).toList();
    Portrait portrait =
        Portrait.of(
                model,
                starts.stream().map(start -> values("--start", List.of(start.split(",")))).toList(),
                services.solver(),
                Monitor.NONE)
            .withCycle(services.solver(), Monitor.NONE);
    portrait.warnings().forEach(console::note);
    Plot drawn =
        switch (places.length) {
          case 1 -> PhasePlane.line(portrait);
          case 2 ->
              PhasePlane.plot(
                  portrait,
                  places,
                  ranges.isEmpty() ? portrait.extent(places[0]) : ranges.get(0),
                  ranges.isEmpty() ? portrait.extent(places[1]) : ranges.get(1));
          default ->
              new SpacePlot(portrait, places)
                  .plot(
                      view.isEmpty()
                          ? SpacePlot.View.USUAL
                          : new SpacePlot.View(view.get(0), view.get(1)));
        };
    report(
        console,
        () -> PlotTable.csv(drawn),
        () ->
            new Json()
                .with(
                    "series",
                    drawn.layers().stream()
                        .filter(layer -> !layer.label().isEmpty())
                        .map(
                            layer ->
                                new Json()
                                    .with("name", layer.label())
                                    .with("x", layer.x())
                                    .with("y", layer.y()))
                        .toList()));
    draw(console, () -> new Figure(drawn));
    return Exit.DONE;
  }
}
