package org.trophic.analysis.portrait;

import static org.trophic.analysis.Option.Mark.LISTED;
import static org.trophic.analysis.Option.Mark.REPEATED;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.cycle.CycleTables;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.report.PlotTable;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.data.write.Json;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.solver.Cycle;
import org.trophic.solver.Flow;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.Scope;

/** The {@code portrait} analysis. */
public final class PortraitAnalysis {
  public static final Analysis PORTRAIT =
      new Analysis(
          "portrait",
          Scope.RUNS,
          PortraitAnalysis::write,
          "Draw the phase plane of two states, or the orbit and zero-growth surface in three. Gives the curves as CSV.");
  public static final Option<String> AXES =
      PORTRAIT.add(
          Option.of(
              "--axes STATE",
              text -> text,
              "Two or three states; the third may be t. By default the first two.",
              LISTED));
  public static final Option<Map<String, Double>> START =
      PORTRAIT.add(
          Option.of(
              "--start A=V,B=V", Parsers::assignments, "Draw an orbit from here too.", REPEATED));
  public static final Option<Range> WINDOW =
      PORTRAIT.add(
          Option.of("--window LO:HI", Parsers::range, "The two ranges of a plane.", LISTED));
  public static final Option<Double> VIEW =
      PORTRAIT.add(
          Option.of(
              "--view DEGREES",
              Parsers::number,
              "The azimuth and elevation from which three states are seen.",
              LISTED));

  /** A portrait with its curves found, which can be seen from any direction. */
  public record Drawn(Portrait portrait, Function<SpacePlot.View, Plot> from) {}

  private PortraitAnalysis() {}

  /**
   * Finds the curves, and offers them before it seeks the cycle.
   *
   * @param data points over a plane, which widens to hold them
   */
  public static Drawn compute(
      Request request,
      Optional<Layer> data,
      Function<Flow, Optional<Cycle>> cycle,
      Consumer<Supplier<Drawn>> partial) {
    Model model = request.model();
    int[] places = places(request);
    for (Option<?> pair : List.of(WINDOW, VIEW)) {
      if (request.choices().has(pair) && request.choices().words(pair).size() != 2) {
        throw pair.refusal("give two values, with a comma between them");
      }
    }
    List<Range> window = request.choices().all(WINDOW);
    Monitor monitor = request.stage("Following orbits");
    Portrait portrait = Portrait.of(model, request.choices().all(START), request.solver(), monitor);
    partial.accept(() -> drawn(portrait, places, window, data));
    return drawn(portrait.with(portrait.flow().flatMap(cycle)), places, window, data);
  }

  public static Optional<Cycle> cycle(Request request, Flow flow) {
    return flow.cycle(request.stage("Seeking a cycle"));
  }

  /** The place of each axis among the states; the time's is -1. */
  private static int[] places(Request request) {
    List<String> axes = request.choices().all(AXES);
    int states = request.model().states().size();
    int[] places =
        axes.isEmpty()
            ? IntStream.range(0, Math.min(2, states)).toArray()
            : IntStream.range(0, axes.size())
                .map(i -> i == 2 && axes.get(i).equals("t") ? -1 : request.state(axes.get(i)))
                .toArray();
    if (Arrays.stream(places).distinct().count() < places.length
        || places.length > 3
        || places.length == 1 && states > 1) {
      throw AXES.refusal("name two or three different states");
    }
    return places;
  }

  private static Drawn drawn(
      Portrait portrait, int[] places, List<Range> window, Optional<Layer> data) {
    if (places.length == 3) {
      return new Drawn(portrait, new SpacePlot(portrait, places)::plot);
    }
    IntFunction<Range> span =
        slot ->
            window.isEmpty()
                ? holding(portrait.extent(places[slot]), data.map(slot == 0 ? Layer::x : Layer::y))
                : window.get(slot);
    Plot plot =
        places.length == 1
            ? portrait.isDiscrete()
                ? Cobweb.plot(portrait, span.apply(0), window.stream().skip(1).findFirst())
                : PhasePlane.line(portrait)
            : DataPlots.with(PhasePlane.plot(portrait, places, span.apply(0), span.apply(1)), data);
    return new Drawn(portrait, direction -> plot);
  }

  private static Range holding(Range range, Optional<double[]> values) {
    DoubleSummaryStatistics all =
        values.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    return new Range(
        Math.min(range.low(), all.getMin()), Math.max(range.high(), 1.04 * all.getMax()));
  }

  public static Plot plot(Request request, Drawn drawn) {
    List<Double> view = request.choices().all(VIEW);
    return drawn
        .from()
        .apply(
            view.isEmpty() ? SpacePlot.View.USUAL : new SpacePlot.View(view.get(0), view.get(1)));
  }

  private static boolean write(Request request, Output output) throws IOException {
    Drawn drawn = compute(request, Optional.empty(), flow -> cycle(request, flow), partial -> {});
    drawn.portrait().warnings().forEach(output::note);
    Plot plot = plot(request, drawn);
    Stream<Json> series =
        plot.layers().stream()
            .filter(layer -> !layer.label().isEmpty())
            .map(
                each ->
                    new Json().with("name", each.label()).with("x", each.x()).with("y", each.y()));
    request.write(
        output,
        () -> PlotTable.csv(plot),
        () -> request.noted(new Json().with("series", series.toList())));
    request.omission().ifPresent(output::note);
    output.draw(request, () -> new Figure(plot));
    output.tabulate(
        () ->
            Stream.concat(
                    drawn
                        .portrait()
                        .flow()
                        .map(flow -> StabilityTables.equilibria(request.model(), flow.equilibria()))
                        .stream(),
                    drawn.portrait().cycle().map(CycleTables::ranges).stream())
                .toList(),
        List.of());
    return true;
  }
}
