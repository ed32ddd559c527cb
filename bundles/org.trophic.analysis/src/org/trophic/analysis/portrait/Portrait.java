package org.trophic.analysis.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.cycle.CycleReport;
import org.trophic.analysis.report.Words;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.solver.Cycle;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Flow;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;

/**
 * What a phase portrait shows of a model, whichever states are on its axes.
 *
 * @param orbits from the model's start, then from the others asked for
 * @param flow none if it changes with time, or the model is too large
 */
public record Portrait(
    Model model,
    List<Trace> orbits,
    Optional<Flow> flow,
    Optional<Cycle> cycle,
    List<String> warnings) {
  private static final int VALUES_PER_ORBIT = 400_000;

  /** Everything but the cycle, which takes longer. */
  public static Portrait of(
      Model model, List<Map<String, Double>> starts, Solver solver, Monitor monitor) {
    var orbits = new ArrayList<Trace>();
    var warnings = new LinkedHashSet<String>();
    for (Model started :
        Stream.concat(Stream.of(model), starts.stream().map(model::with)).toList()) {
      var trace = new Trace(model, model.until() - model.from(), VALUES_PER_ORBIT);
      Run run =
          solver.simulate(started, Settings.DEFAULT, List.of(new Recording.Curve(trace)), monitor);
      run.warnings().forEach(warning -> warnings.add("warning: " + warning));
      // An orbit that runs away shows why it ends, but one that an event breaks off does not.
      if (!model.defined().definition().events().isEmpty() && !run.message().isEmpty()) {
        warnings.add("warning: " + run.message());
      }
      orbits.add(trace);
    }
    Optional<Flow> flow;
    try {
      flow = Optional.of(solver.flow(model, monitor));
    } catch (ModelException noFixedFlow) {
      flow = Optional.empty();
    }
    return new Portrait(model, List.copyOf(orbits), flow, Optional.empty(), List.copyOf(warnings));
  }

  Portrait with(Optional<Cycle> found) {
    return new Portrait(model, orbits, flow, found, warnings);
  }

  /** The warnings of its runs, or if there are none a hint. */
  public String remark(String hint) {
    return warnings.isEmpty() ? hint : String.join("; ", warnings);
  }

  private List<Equilibrium> equilibria() {
    return flow.map(Flow::equilibria).orElse(List.of());
  }

  /** The states on some axes, at a point. */
  Map<String, Double> at(int[] axes, double... values) {
    return IntStream.range(0, axes.length)
        .filter(i -> axes[i] >= 0)
        .boxed()
        .collect(Collectors.toMap(i -> name(axes[i]), i -> values[i]));
  }

  /** The name of an axis: a state, or for -1 the time. */
  String name(int axis) {
    return axis < 0 ? "t" : model.defined().definition().states().get(axis).name();
  }

  /** A range that holds the orbits, the cycle and the equilibria; a population's starts at 0. */
  public Range extent(int axis) {
    DoubleSummaryStatistics all =
        Stream.of(
                orbits.stream().flatMapToDouble(orbit -> Arrays.stream(orbit.column(axis + 1))),
                equilibria().stream()
                    .filter(each -> axis >= 0)
                    .mapToDouble(each -> each.state().get(name(axis))),
                cycle.stream()
                    .filter(each -> axis >= 0)
                    .flatMap(each -> each.orbit().stream())
                    .mapToDouble(row -> row.get(axis + 1)))
            .flatMapToDouble(values -> values)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low =
        axis >= 0 && model.states().get(axis).kind() == Quantity.Kind.POPULATION ? 0 : all.getMin();
    double width = all.getMax() > low ? all.getMax() - low : Math.max(1, Math.abs(low));
    return axis < 0
        ? new Range(low, low + width)
        : new Range(low - (low == 0 ? 0.02 : 0.1) * width, low + 1.12 * width);
  }

  /**
   * Draws the orbits, the cycle and the equilibria; the projection takes the values on the axes to
   * the plane.
   */
  List<Layer> layers(int[] axes, UnaryOperator<double[]> projection) {
    var orbit = new Pen();
    var starts = new Pen();
    for (Trace trace : orbits) {
      orbit.lift();
      IntStream.range(0, trace.size())
          .forEach(
              row ->
                  orbit.to(
                      projection.apply(
                          Arrays.stream(axes)
                              .mapToDouble(axis -> trace.value(row, axis + 1))
                              .toArray())));
      starts.to(
          projection.apply(
              Arrays.stream(axes).mapToDouble(axis -> trace.value(0, axis + 1)).toArray()));
    }
    var layers =
        new ArrayList<>(
            Stream.concat(
                    isDiscrete()
                        ? orbit.points("orbit", Colours.series(0), Layer.Symbol.DOT)
                        : orbit.line("orbit", Colours.series(0), Layer.Stroke.SOLID),
                    starts.points(
                        "start",
                        Colours.series(0),
                        isDiscrete() ? Layer.Symbol.PLUS : Layer.Symbol.DOT))
                .toList());
    if (Arrays.stream(axes).anyMatch(axis -> axis < 0)) {
      return layers;
    }
    cycle.ifPresent(
        found -> {
          var pen = new Pen();
          found
              .orbit()
              .forEach(
                  row ->
                      pen.to(
                          projection.apply(
                              Arrays.stream(axes)
                                  .mapToDouble(axis -> row.get(axis + 1))
                                  .toArray())));
          String label = CycleReport.stability(found) + " cycle";
          (isDiscrete()
                  ? pen.points(label, Colours.series(3), Layer.Symbol.OPEN_SQUARE)
                  : pen.line(
                      label,
                      Colours.series(3),
                      found.stable() ? Layer.Stroke.BAND : Layer.Stroke.DASHED))
              .forEach(layers::add);
        });
    layers.addAll(equilibriumMarks(axes, projection));
    return layers;
  }

  boolean isDiscrete() {
    return model.defined().definition().isDiscrete();
  }

  List<Layer> equilibriumMarks(int[] axes, UnaryOperator<double[]> projection) {
    var layers = new ArrayList<Layer>();
    for (Equilibrium each : equilibria().reversed()) {
      var pen = new Pen();
      pen.to(
          projection.apply(
              Arrays.stream(axes).mapToDouble(axis -> each.state().get(name(axis))).toArray()));
      pen.points(Words.of(each.type()), Colours.INK, symbol(each.type())).forEach(layers::add);
    }
    return layers;
  }

  private static Layer.Symbol symbol(Equilibrium.Type type) {
    return switch (type) {
      case STABLE_FOCUS -> Layer.Symbol.DISC;
      case STABLE_NODE -> Layer.Symbol.SQUARE;
      case UNSTABLE_NODE, UNSTABLE_FOCUS -> Layer.Symbol.RING;
      case SADDLE, SADDLE_FOCUS -> Layer.Symbol.CROSS;
      case SINGULAR -> Layer.Symbol.TRIANGLE;
      case CENTRE, NON_HYPERBOLIC, LINE_OF_EQUILIBRIA -> Layer.Symbol.DIAMOND;
    };
  }
}
