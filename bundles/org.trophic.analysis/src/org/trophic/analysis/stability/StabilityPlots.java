package org.trophic.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.report.Words;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.family.Criterion;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Root;
import org.trophic.solver.service.ModelSource;

/** Roots in the complex plane, the graphs of criteria, and cycles. */
public final class StabilityPlots {
  public static final int MOST_EQUILIBRIA = 6;
  public static final String CIRCLE = "unit circle";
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
    return model.defined().definition().isDiscrete()
        ? multipliers(ModelSource.title(model) + ": multipliers", layers)
        : complexPlane(ModelSource.title(model) + ": characteristic roots", layers);
  }

  /** The roots of one equilibrium. */
  public static Plot roots(Model model, Equilibrium equilibrium) {
    String subject = " of the " + Words.of(equilibrium.type());
    return model.defined().definition().isDiscrete()
        ? multipliers("Multipliers" + subject, points("multiplier", equilibrium.roots(), 0))
        : complexPlane("Roots" + subject, points("root", equilibrium.roots(), 0));
  }

  /** Multipliers against the unit circle, which is round unless they are far outside it. */
  public static Plot multipliers(String title, List<Layer> points) {
    var circle = new Pen();
    IntStream.rangeClosed(0, 120)
        .forEach(i -> circle.to(Math.cos(Math.PI * i / 60), Math.sin(Math.PI * i / 60)));
    boolean near =
        points.stream()
            .allMatch(
                layer ->
                    IntStream.range(0, layer.x().length)
                        .allMatch(i -> Math.hypot(layer.x()[i], layer.y()[i]) < 6));
    return new Plot(
        title,
        Axis.of("real part"),
        Axis.of("imaginary part"),
        Stream.concat(circle.line(CIRCLE, Colours.GREY, Layer.Stroke.DASHED), points.stream())
            .toList(),
        near ? Plot.Frame.TRUE_SHAPE : Plot.Frame.PLAIN);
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

  public static List<Layer> points(String label, List<Root> roots, int index) {
    var pen = new Pen();
    roots.forEach(root -> pen.to(root.real(), root.imaginary()));
    return pen.points(label, Colours.series(index), Colours.symbol(index)).toList();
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
}
