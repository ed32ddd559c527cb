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
import org.trophic.solver.service.ModelSource;

/** States and outputs against time. */
public final class TimeSeries {
  /** More dots than these would merge. */
  private static final int MOST_DOTS = 400;

  private TimeSeries() {}

  public static Plot plot(Model model, Trace trace, boolean logarithmic) {
    int curves = trace.names().size() - 1;
    String title =
        ModelSource.title(model)
            + (curves > Trace.MOST_CURVES
                ? " (the first " + Trace.MOST_CURVES + " of " + curves + " columns)"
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
        lines(model, trace));
  }

  /** A line for each column, which in discrete time joins a dot for each step. */
  public static List<Layer> lines(Model model, Trace trace) {
    List<Layer> lines = lines(trace);
    int dotted =
        model.defined().definition().isDiscrete() && trace.size() <= MOST_DOTS ? lines.size() : 0;
    return Stream.concat(
            lines.stream(),
            IntStream.range(0, dotted)
                .mapToObj(
                    curve ->
                        new Layer.Points(
                            lines.get(curve).label(),
                            lines.get(curve).x(),
                            lines.get(curve).y(),
                            Colours.series(curve),
                            Layer.Symbol.DOT)))
        .toList();
  }

  /** The names of a model's curves. */
  public static List<String> labels(Model model) {
    return Trace.columnNames(model).stream().skip(1).limit(Trace.MOST_CURVES).toList();
  }

  private static List<Layer> lines(Trace trace) {
    double[] times = trace.column(0);
    return IntStream.range(0, Math.min(Trace.MOST_CURVES, trace.names().size() - 1))
        .<Layer>mapToObj(
            curve ->
                new Layer.Line(
                    trace.names().get(curve + 1),
                    times,
                    trace.column(curve + 1),
                    Colours.series(curve),
                    Colours.stroke(curve)))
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
