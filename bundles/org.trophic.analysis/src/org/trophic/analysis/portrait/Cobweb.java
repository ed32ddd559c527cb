package org.trophic.analysis.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.cycle.CycleReport;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.model.Range;
import org.trophic.solver.Flow;
import org.trophic.solver.portrait.ModelFlow;
import org.trophic.solver.service.ModelSource;

/**
 * A model of one state in discrete time, as each value against the one before. If that alone
 * decides the next, orbits climb between its graph and the diagonal; otherwise they are dots.
 */
final class Cobweb {
  private static final int GRAPH_POINTS = 600;

  /** More stairs than these would hide the graph. */
  private static final int MOST_STAIRS = 300;

  private Cobweb() {}

  static Plot plot(Portrait portrait, Range across, Optional<Range> up) {
    String name = portrait.name(0);
    Optional<Flow> flow =
        portrait
            .flow()
            .filter(
                known ->
                    Arrays.stream(portrait.model().defined().lags()).allMatch(lag -> lag == 0));
    var layers = new ArrayList<Layer>();
    double[] ends = {across.low(), across.high()};
    layers.add(new Layer.Line("no change", ends, ends, Colours.GREY, Layer.Stroke.DASHED));
    var orbits = new Pen();
    var starts = new Pen();
    for (Trace trace : portrait.orbits()) {
      double[] values = trace.column(1);
      starts.to(values[0], values[0]);
      if (flow.isPresent()) {
        climb(orbits, Arrays.copyOf(values, Math.min(values.length, MOST_STAIRS)));
      } else {
        IntStream.range(1, values.length)
            .filter(row -> trace.value(row, 0) - trace.value(row - 1, 0) < 1.5)
            .forEach(row -> orbits.to(values[row - 1], values[row]));
      }
    }
    (flow.isPresent()
            ? orbits.line("orbit", Colours.series(0), Layer.Stroke.THIN)
            : orbits.points("orbit", Colours.series(0), Layer.Symbol.DOT))
        .forEach(layers::add);
    starts.points("start", Colours.series(0), Layer.Symbol.PLUS).forEach(layers::add);
    flow.ifPresent(known -> graph(portrait, known, across).forEach(layers::add));
    portrait
        .cycle()
        .ifPresent(
            cycle -> {
              var pen = new Pen();
              climb(pen, cycle.orbit().stream().mapToDouble(row -> row.get(1)).toArray());
              pen.line(
                      CycleReport.stability(cycle) + " cycle",
                      Colours.series(3),
                      cycle.stable() ? Layer.Stroke.BAND : Layer.Stroke.DASHED)
                  .forEach(layers::add);
            });
    layers.addAll(portrait.equilibriumMarks(new int[] {0, 0}, point -> point));
    Axis next = Axis.of(name + "(t + 1)");
    return new Plot(
        ModelSource.title(portrait.model())
            + (flow.isPresent() ? ": cobweb" : ": each value against the one before"),
        Axis.of(name + "(t)").showing(across),
        up.map(next::showing).orElse(next),
        layers);
  }

  private static void climb(Pen pen, double[] values) {
    pen.lift();
    pen.to(values[0], values[0]);
    for (int step = 1; step < values.length; step++) {
      pen.to(values[step - 1], values[step]);
      pen.to(values[step], values[step]);
    }
  }

  /** It is left out where it is far outside the range, as at a pole. */
  private static Stream<Layer> graph(Portrait portrait, Flow flow, Range range) {
    String name = portrait.name(0);
    double width = range.high() - range.low();
    Range drawn = ModelFlow.feasible(portrait.model(), 0, range);
    double least = ModelFlow.feasible(portrait.model(), 0, new Range(-Double.MAX_VALUE, 0)).low();
    var pen = new Pen();
    for (int i = 0; i <= GRAPH_POINTS; i++) {
      double value = drawn.low() + (drawn.high() - drawn.low()) * i / GRAPH_POINTS;
      double next = Math.max(least, value + flow.rate(name, Map.of(name, value)));
      if (next >= range.low() - width && next <= range.high() + width) {
        pen.to(value, next);
      } else {
        pen.lift();
      }
    }
    return pen.line("next value", Colours.series(2), Layer.Stroke.SOLID);
  }
}
