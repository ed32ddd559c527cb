package org.trophic.analysis.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.simulation.TimeSeries;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Recording;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.service.ModelSource;

/** A model's run through the times of some data, with the data over it. */
public record DataPlots(Model model, Trace trace, Observations data) {
  private static final int MOST_VALUES = 400_000;
  private static final int MOST_RINGS = 120;
  private static final int MOST_POINTS = 5_000;
  private static final String OBSERVED = " (data)";
  private static final String RUN = "model";
  private static final String DATA = "data";

  public static DataPlots of(Model model, Observations data, Solver solver, Monitor monitor) {
    Model running = data.spanning(model);
    var trace = new Trace(running, running.until() - running.from(), MOST_VALUES);
    solver.simulate(running, Settings.DEFAULT, List.of(new Recording.Curve(trace)), monitor);
    return new DataPlots(model, trace, data);
  }

  /** Whatever the legends of a model's figure may hold. */
  public static List<String> labels(Model model) {
    return Stream.concat(
            TimeSeries.labels(model).stream().flatMap(name -> Stream.of(name, name + OBSERVED)),
            Stream.of(RUN, DATA))
        .toList();
  }

  /** Where a state starts, in the time series or the plane; nowhere for any other name. */
  public List<double[]> start(String name, Plot plot) {
    List<String> plane = List.of(plot.x().label(), plot.y().label());
    List<String> axes =
        trace.names().stream().skip(1).toList().containsAll(plane)
            ? plane
            : List.of(trace.names().getFirst(), name);
    return trace.size() > 0 && axes.contains(name) && trace.names().indexOf(name) > 0
        ? List.<double[]>of(
            axes.stream()
                .mapToDouble(axis -> trace.value(0, trace.names().indexOf(axis)))
                .toArray())
        : List.of();
  }

  /** The time series, and the phase plane if there is one. */
  public Figure figure(boolean logarithmic) {
    return new Figure(Stream.concat(Stream.of(series(logarithmic)), plane().stream()).toList());
  }

  public Plot series(boolean logarithmic) {
    Plot plot =
        TimeSeries.plot(
            model,
            trace,
            logarithmic,
            trace.names().stream().filter(name -> !data.of(name).isEmpty()).toList());
    var layers = new ArrayList<>(plot.layers());
    for (int column = 1; column < trace.names().size(); column++) {
      String name = trace.names().get(column);
      List<Observation> values = sample(data.of(name));
      if (!values.isEmpty()) {
        layers.add(
            new Layer.Points(
                name + OBSERVED,
                values.stream().mapToDouble(Observation::time).toArray(),
                values.stream().mapToDouble(Observation::value).toArray(),
                plot.layers().stream()
                    .flatMap(
                        layer ->
                            layer instanceof Layer.Line line && line.label().equals(name)
                                ? Stream.of(line.colour())
                                : Stream.<Integer>empty())
                    .findFirst()
                    .orElse(Colours.GREY),
                symbol(values, column - 1)));
      }
    }
    return new Plot(plot.title(), Axis.of(plot.x().label()), plot.y(), layers);
  }

  /** The plane of two series, observed ones if there are such. */
  public Optional<Plot> plane() {
    List<String> names =
        trace.names().stream()
            .skip(1)
            .sorted(Comparator.comparing(name -> data.of(name).isEmpty()))
            .limit(2)
            .toList();
    if (names.size() < 2) {
      return Optional.empty();
    }
    List<double[]> run =
        names.stream().map(name -> trace.column(trace.names().indexOf(name))).toList();
    Layer orbit =
        model.defined().definition().isDiscrete()
            ? new Layer.Points(RUN, run.get(0), run.get(1), Colours.series(0), Layer.Symbol.DOT)
            : new Layer.Line(RUN, run.get(0), run.get(1), Colours.series(0), Layer.Stroke.SOLID);
    return Optional.of(
        with(
            new Plot(
                ModelSource.title(model),
                Axis.of(names.get(0)),
                Axis.of(names.get(1)),
                List.of(orbit)),
            pairs(data, names.get(0), names.get(1))));
  }

  /** A point for each row that has both values. */
  public static Optional<Layer> pairs(Observations data, String across, String up) {
    Map<Integer, Double> beside =
        data.of(up).stream().collect(Collectors.toMap(Observation::line, Observation::value));
    List<Observation> paired =
        sample(data.of(across).stream().filter(value -> beside.containsKey(value.line())).toList());
    return paired.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Layer.Points(
                DATA,
                paired.stream().mapToDouble(Observation::value).toArray(),
                paired.stream().mapToDouble(value -> beside.get(value.line())).toArray(),
                Colours.INK,
                symbol(paired, 0)));
  }

  public static Plot with(Plot plot, Optional<Layer> points) {
    return plot.withLayers(Stream.concat(plot.layers().stream(), points.stream()).toList());
  }

  /** Many rings would hide the curve. */
  private static Layer.Symbol symbol(List<Observation> values, int series) {
    return values.size() > MOST_RINGS ? Layer.Symbol.DOT : Colours.symbol(series);
  }

  private static List<Observation> sample(List<Observation> values) {
    int stride = Math.ceilDiv(values.size(), MOST_POINTS);
    return IntStream.range(0, values.size())
        .filter(i -> i % stride == 0)
        .mapToObj(values::get)
        .toList();
  }
}
