package org.trophic.analysis.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.service.ModelSource;

/** States and outputs against time. */
public final class TimeSeries {
  /** More dots than these would merge. */
  private static final int MOST_DOTS = 400;

  private TimeSeries() {}

  public static Plot plot(Model model, Trace trace, boolean logarithmic) {
    return plot(model, trace, logarithmic, List.of());
  }

  /** The same, with lines of their own for some elements of arrays. */
  public static Plot plot(Model model, Trace trace, boolean logarithmic, List<String> wanted) {
    int curves = trace.names().size() - 1;
    int entries = sheaves(trace, wanted).size();
    String title =
        ModelSource.title(model)
            + (entries > Trace.MOST_CURVES
                ? " (the first " + Trace.MOST_CURVES + " of " + entries + " series)"
                : "");
    boolean populations =
        model.outputs().isEmpty()
            && model.states().stream().allMatch(state -> state.kind() == Quantity.Kind.POPULATION);
    Axis time = Axis.of("time t");
    if (trace.size() > 1) {
      time = time.showing(new Range(trace.value(0, 0), trace.value(trace.size() - 1, 0)));
    }
    return new Plot(
        title,
        time,
        Axis.of(
                (model.isSpatial() ? "mean " : "")
                    + (curves == 1 ? trace.names().get(1) : populations ? "population" : "value"))
            .logarithmic(logarithmic),
        lines(model, trace, wanted));
  }

  /** A line for each column, which in discrete time joins a dot for each step. */
  public static List<Layer> lines(Model model, Trace trace) {
    return lines(model, trace, List.of());
  }

  private static List<Layer> lines(Model model, Trace trace, List<String> wanted) {
    List<Sheaf> sheaves = sheaves(trace, wanted).stream().limit(Trace.MOST_CURVES).toList();
    boolean hasOneArray = sheaves.stream().filter(Sheaf::isArray).count() == 1;
    List<Layer.Line> lines =
        IntStream.range(0, sheaves.size())
            .boxed()
            .flatMap(number -> sheaves.get(number).lines(trace, number, hasOneArray))
            .toList();
    boolean isDotted =
        model.defined().definition().isDiscrete()
            && trace.size() <= MOST_DOTS
            && lines.size() <= Trace.MOST_CURVES;
    return Stream.<Layer>concat(
            lines.stream(),
            lines.stream()
                .filter(line -> isDotted)
                .map(
                    line ->
                        new Layer.Points(
                            line.label(), line.x(), line.y(), line.colour(), Layer.Symbol.DOT)))
        .toList();
  }

  private static List<Sheaf> sheaves(Trace trace, List<String> wanted) {
    return Sheaf.of(trace.names().subList(1, trace.names().size()), wanted);
  }

  /** What can be asked for as a series: a column, or an entry of the legend. */
  public static List<String> labels(Model model) {
    List<String> curves = Observations.observable(model);
    return Stream.concat(Sheaf.of(curves, List.of()).stream().map(Sheaf::label), curves.stream())
        .distinct()
        .toList();
  }

  /** A time series with an earlier run added, pale; a column keeps the colour of its namesake. */
  public static Plot beside(Plot plot, Trace earlier) {
    var layers = new ArrayList<>(plot.layers());
    double[] times = earlier.column(0);
    for (int column = 1;
        column < Math.min(Trace.MOST_CURVES + 1, earlier.names().size());
        column++) {
      String name = earlier.names().get(column);
      int namesake =
          IntStream.range(0, plot.layers().size())
              .filter(i -> plot.layers().get(i).label().equalsIgnoreCase(name))
              .findFirst()
              .orElse(layers.size());
      layers.add(
          new Layer.Line(
              name + " (pinned)",
              times,
              earlier.column(column),
              Colours.mix(Colours.series(namesake), Colours.PAPER, 0.65),
              Layer.Stroke.WIDE));
    }
    return plot.withLayers(layers);
  }
}
