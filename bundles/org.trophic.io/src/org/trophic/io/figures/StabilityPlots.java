package org.trophic.io.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.io.ModelSource;
import org.trophic.io.Trace;
import org.trophic.io.plot.Axis;
import org.trophic.io.plot.Colours;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.io.report.CycleReport;
import org.trophic.io.report.Words;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.family.Criterion;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;

/** Roots in the complex plane, the graphs of criteria, and cycles. */
public final class StabilityPlots {
  private static final int MOST_EQUILIBRIA = 6;
  private static final int GRAPH_POINTS = 400;

  private StabilityPlots() {}

  /** The roots of the first few equilibria, numbered as in the report. */
  public static Plot roots(Model model, List<Equilibrium> equilibria) {
    var layers = new ArrayList<Layer>();
    for (int i = 0; i < Math.min(MOST_EQUILIBRIA, equilibria.size()); i++) {
      layers.addAll(
          points(
              (i + 1) + ". " + Words.of(equilibria.get(i).type()), equilibria.get(i).roots(), i));
    }
    return complexPlane(ModelSource.title(model) + ": characteristic roots", layers);
  }

  /** The roots of one equilibrium. */
  public static Plot roots(Equilibrium equilibrium) {
    return complexPlane(
        "Roots of the " + Words.of(equilibrium.type()), points("root", equilibrium.roots(), 0));
  }

  private static Plot complexPlane(String title, List<Layer> roots) {
    double height =
        1.1
            * roots.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.y()))
                .filter(y -> y > 0)
                .max()
                .orElse(1);
    var layers =
        new ArrayList<Layer>(
            List.of(
                new Layer.Line(
                    "edge of stability",
                    new double[] {0, 0},
                    new double[] {-height, height},
                    Colours.GREY,
                    Layer.Stroke.DASHED)));
    layers.addAll(roots);
    return new Plot(
        title,
        Axis.of("real part (growth rate)"),
        Axis.of("imaginary part").showing(new Range(-height, height)),
        layers);
  }

  private static List<Layer> points(String label, List<Root> roots, int index) {
    var pen = new Pen();
    roots.forEach(root -> pen.to(root.real(), root.imaginary()));
    return pen.points(label, Colours.series(index), Layer.Symbol.values()[index]).toList();
  }

  /** A criterion's function over a range that holds its roots and the parameter's present value. */
  public static Plot graph(Model model, Criterion.Graph graph) {
    double present = model.value(graph.parameter());
    double end =
        graph.roots().isEmpty()
            ? 2 * present
            : Math.max(
                1.3 * graph.roots().getLast(),
                Math.min(1.2 * present, 3 * graph.roots().getLast()));
    double[] x =
        IntStream.rangeClosed(0, GRAPH_POINTS).mapToDouble(i -> end * i / GRAPH_POINTS).toArray();
    String name = graph.name() + "(" + graph.parameter() + ")";
    var layers =
        new ArrayList<Layer>(
            List.of(
                new Layer.Line(
                    "", new double[] {0, end}, new double[2], Colours.GREY, Layer.Stroke.THIN),
                new Layer.Line(
                    name,
                    x,
                    Arrays.stream(x).map(graph.function()).toArray(),
                    Colours.series(0),
                    Layer.Stroke.SOLID)));
    graph
        .roots()
        .forEach(
            root ->
                layers.add(
                    new Layer.Points(
                        "root",
                        new double[] {root},
                        new double[1],
                        Colours.series(1),
                        Optional.of(Layer.Symbol.RING),
                        Numbers.rounded(root, 5))));
    if (present <= end) {
      layers.add(
          new Layer.Points(
              "present " + graph.parameter(),
              new double[] {present},
              new double[] {graph.function().applyAsDouble(present)},
              Colours.INK,
              Layer.Symbol.DIAMOND));
    }
    return new Plot(
        name + ": stability needs it positive",
        Axis.of(graph.parameter()).showing(new Range(0, end)),
        Axis.of(name),
        layers);
  }

  /** One period of each state, and the multipliers against the unit circle. */
  public static List<Plot> cycle(Model model, Cycle cycle) {
    var trace =
        new Trace(
            model.states().stream().map(Quantity::name).toList(),
            cycle.period(),
            Integer.MAX_VALUE);
    cycle
        .orbit()
        .forEach(row -> trace.accept(row.stream().mapToDouble(Double::doubleValue).toArray()));
    var circle = new Pen();
    IntStream.rangeClosed(0, 120)
        .forEach(i -> circle.to(Math.cos(Math.PI * i / 60), Math.sin(Math.PI * i / 60)));
    return List.of(
        new Plot(
            ModelSource.title(model)
                + ": "
                + CycleReport.stability(cycle)
                + " cycle of period "
                + Numbers.brief(cycle.period()),
            Axis.of("time t").showing(new Range(0, cycle.period())),
            Axis.of("value"),
            TimeSeries.lines(trace)),
        new Plot(
            "Floquet multipliers",
            Axis.of("real part"),
            Axis.of("imaginary part"),
            Stream.concat(
                    circle.line("unit circle", Colours.GREY, Layer.Stroke.DASHED),
                    points("multiplier", cycle.multipliers(), 0).stream())
                .toList(),
            cycle.multipliers().getFirst().modulus() < 6
                ? Plot.Frame.TRUE_SHAPE
                : Plot.Frame.PLAIN));
  }
}
