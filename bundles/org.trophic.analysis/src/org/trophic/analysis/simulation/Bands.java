package org.trophic.analysis.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.trophic.analysis.Request;
import org.trophic.figure.Axis;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.solver.chance.Statistic;
import org.trophic.solver.fit.Observations;

/** The figure of a simulation that may be an ensemble, from the columns of its statistics. */
public record Bands(Request request, Trace trace) {
  /** The run itself, or an ensemble's means under the names of the model's own columns. */
  public Trace central() {
    return request.choices().has(ChanceOptions.RUNS) ? of(Statistic.MEAN) : trace;
  }

  /**
   * The time series that a function draws of that. In an ensemble each labelled line gets a band,
   * and if a population dies out in any run, a second plot has the share of such runs.
   */
  public List<Plot> plots(Function<Trace, Plot> series) {
    Plot means = series.apply(central());
    if (!request.choices().has(ChanceOptions.RUNS)) {
      return List.of(means);
    }
    var layers = new ArrayList<>(means.layers());
    for (Layer layer : means.layers()) {
      int low = trace.names().indexOf(Statistic.LOW.of(layer.label()));
      if (layer instanceof Layer.Line line && low > 0) {
        layers.add(
            Layer.Region.between(
                line.label(), line.x(), trace.column(low), trace.column(low + 1), line.colour()));
      }
    }
    int runs = request.choices().one(ChanceOptions.RUNS).orElseThrow();
    String title = means.title() + ": mean and 95% of " + runs + (runs == 1 ? " run" : " runs");
    var banded = new Plot(title, means.x(), means.y(), layers);
    List<Layer> shares =
        series.apply(of(Statistic.EXTINCT)).layers().stream()
            .filter(
                layer ->
                    layer instanceof Layer.Line
                        && Arrays.stream(layer.y()).anyMatch(Double::isFinite))
            .toList();
    return shares.stream().anyMatch(line -> Arrays.stream(line.y()).anyMatch(share -> share > 0))
        ? List.of(banded, new Plot("Extinction", means.x(), Axis.of("share of runs at 0"), shares))
        : List.of(banded);
  }

  /** One statistic of every column; NaN where it has none. */
  private Trace of(Statistic statistic) {
    List<String> names = Observations.observable(request.model());
    int[] columns =
        names.stream().mapToInt(name -> trace.names().indexOf(statistic.of(name))).toArray();
    var picked = new Trace(names, 1, (trace.size() + 1) * (names.size() + 1));
    double[] row = new double[1 + columns.length];
    for (int i = 0; i < trace.size(); i++) {
      row[0] = trace.value(i, 0);
      for (int column = 0; column < columns.length; column++) {
        row[1 + column] = columns[column] < 0 ? Double.NaN : trace.value(i, columns[column]);
      }
      picked.accept(row);
    }
    return picked;
  }
}
