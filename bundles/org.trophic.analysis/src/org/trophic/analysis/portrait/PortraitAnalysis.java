package org.trophic.analysis.portrait;

import static org.trophic.analysis.Option.Mark.DRAWING;
import static org.trophic.analysis.Option.Mark.LISTED;
import static org.trophic.analysis.Option.Mark.REPEATED;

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
import org.trophic.analysis.Description;
import org.trophic.analysis.Memo;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.ReportedAnalysis;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.report.PlotTable;
import org.trophic.data.write.Json;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.solver.Cycle;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.Scope;

/** The {@code portrait} analysis. */
public final class PortraitAnalysis implements ReportedAnalysis<PortraitAnalysis.Drawn> {
  public static final Description PORTRAIT =
      new Description(
          "portrait",
          Scope.RUNS,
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
              "--start A=V,B=V",
              text -> Parsers.values(Arrays.stream(text.split(",")).map(Parsers::assignment)),
              "Draw an orbit from here too.",
              REPEATED));
  public static final Option<Range> WINDOW =
      PORTRAIT.add(
          Option.of("--window LO:HI", Parsers::range, "The two ranges of a plane.", LISTED));
  public static final Option<Double> VIEW =
      PORTRAIT.add(
          Option.of(
              "--view DEGREES",
              Parsers::number,
              "The azimuth and elevation from which three states are seen.",
              LISTED,
              DRAWING));

  /** A portrait with its curves found, which can be seen from any direction. */
  public record Drawn(Portrait portrait, Function<SpacePlot.View, Plot> from) {}

  private final Memo<Optional<Cycle>> cycle = new Memo<>();

  @Override
  public Description description() {
    return PORTRAIT;
  }

  @Override
  public Drawn compute(Request request, Consumer<Supplier<Drawn>> partial) {
    return compute(request, Optional.empty(), partial);
  }

  /** With points of data over a plane, which widens to hold them. */
  public Drawn compute(Request request, Optional<Layer> data, Consumer<Supplier<Drawn>> partial) {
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
    return drawn(
        portrait.with(
            portrait
                .flow()
                .flatMap(
                    fixed ->
                        cycle.get(
                            model, monitor, () -> request.solver().cycle(model, monitor).cycle()))),
        places,
        window,
        data);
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
            ? PhasePlane.line(portrait)
            : DataPlots.with(PhasePlane.plot(portrait, places, span.apply(0), span.apply(1)), data);
    return new Drawn(portrait, direction -> plot);
  }

  private static Range holding(Range range, Optional<double[]> values) {
    DoubleSummaryStatistics all =
        values.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    return new Range(
        Math.min(range.low(), all.getMin()), Math.max(range.high(), 1.04 * all.getMax()));
  }

  private static Plot plot(Request request, Drawn drawn) {
    List<Double> view = request.choices().all(VIEW);
    return drawn
        .from()
        .apply(
            view.isEmpty() ? SpacePlot.View.USUAL : new SpacePlot.View(view.get(0), view.get(1)));
  }

  @Override
  public Figure figure(Request request, Drawn drawn) {
    return new Figure(plot(request, drawn));
  }

  @Override
  public String text(Request request, Drawn drawn) {
    return PlotTable.csv(plot(request, drawn));
  }

  @Override
  public Json json(Request request, Drawn drawn) {
    return new Json()
        .with(
            "series",
            plot(request, drawn).layers().stream()
                .filter(layer -> !layer.label().isEmpty())
                .map(
                    layer ->
                        new Json()
                            .with("name", layer.label())
                            .with("x", layer.x())
                            .with("y", layer.y()))
                .toList());
  }

  @Override
  public boolean conclude(Request request, Drawn drawn, Output output) {
    drawn.portrait().warnings().forEach(output::note);
    return true;
  }
}
