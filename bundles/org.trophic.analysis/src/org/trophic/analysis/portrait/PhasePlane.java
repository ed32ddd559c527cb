package org.trophic.analysis.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.model.Range;
import org.trophic.solver.Flow;
import org.trophic.solver.Scan;
import org.trophic.solver.portrait.ModelFlow;
import org.trophic.solver.service.ModelSource;

/** A portrait in two states: direction field, nullclines, separatrices, orbits and equilibria. */
public final class PhasePlane {
  private static final int ARROWS_ACROSS = 20;
  private static final int ARROWS_UP = 13;

  private PhasePlane() {}

  /** The plane of the states at two places, over the given ranges. */
  public static Plot plot(Portrait portrait, int[] axes, Range across, Range up) {
    var layers = new ArrayList<Layer>();
    Optional<Flow> flow = portrait.flow();
    flow.ifPresent(
        known -> {
          layers.add(
              arrows(
                  portrait,
                  known,
                  axes,
                  ModelFlow.feasible(portrait.model(), axes[0], across),
                  ModelFlow.feasible(portrait.model(), axes[1], up)));
          for (int slot = 0; slot < 2; slot++) {
            var pen = new Pen();
            new Curves(across, up)
                .join(
                    known.nullcline(
                        portrait.name(axes[slot]),
                        new Scan(portrait.name(axes[0]), across),
                        new Scan(portrait.name(axes[1]), up)))
                .forEach(pen::curve);
            pen.line(
                    portrait.name(axes[slot]) + (portrait.isDiscrete() ? " unchanged" : "′ = 0"),
                    Colours.series(slot == 0 ? 2 : 4),
                    slot == 0 ? Layer.Stroke.LONG_DASHED : Layer.Stroke.DASH_DOTTED)
                .forEach(layers::add);
          }
          separatrices(portrait, known, axes).forEach(layers::add);
        });
    layers.addAll(portrait.layers(axes, point -> point));
    String caveat =
        flow.isEmpty() || flow.get().isPlanar()
            ? ""
            : portrait.model().states().size() > 2
                ? " (flow with the other states at rest)"
                : " (flow without delay or memory)";
    return new Plot(
        ModelSource.title(portrait.model()) + caveat,
        Axis.of(portrait.name(axes[0])).showing(across),
        Axis.of(portrait.name(axes[1])).showing(up),
        layers);
  }

  /** For a model of one state, its rate against its value. */
  public static Plot line(Portrait portrait) {
    Range range = portrait.extent(0);

    String name = portrait.name(0);
    var pen = new Pen();
    portrait
        .flow()
        .ifPresent(
            flow ->
                IntStream.rangeClosed(0, 400)
                    .mapToDouble(i -> range.low() + (range.high() - range.low()) * i / 400)
                    .filter(ModelFlow.feasible(portrait.model(), 0, range)::contains)
                    .forEach(value -> pen.to(value, flow.rate(name, Map.of(name, value)))));
    return new Plot(
        ModelSource.title(portrait.model()) + " (phase line, with any lag at 0)",
        Axis.of(name).showing(range),
        Axis.of(name + "′"),
        Stream.concat(
                pen.line("rate of change", Colours.series(2), Layer.Stroke.SOLID),
                portrait.layers(new int[] {0}, point -> new double[] {point[0], 0}).stream())
            .toList());
  }

  private static Layer arrows(Portrait portrait, Flow flow, int[] axes, Range across, Range up) {
    int count = ARROWS_ACROSS * ARROWS_UP;
    double[] x =
        IntStream.range(0, count)
            .mapToDouble(
                i ->
                    across.low()
                        + (across.high() - across.low())
                            * (i % ARROWS_ACROSS + 0.5)
                            / ARROWS_ACROSS)
            .toArray();
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(
                i -> up.low() + (up.high() - up.low()) * (i / ARROWS_ACROSS + 0.5) / ARROWS_UP)
            .toArray();
    IntFunction<double[]> rates =
        slot ->
            IntStream.range(0, count)
                .mapToDouble(
                    i -> flow.rate(portrait.name(axes[slot]), portrait.at(axes, x[i], y[i])))
                .toArray();
    double[] dx = rates.apply(0);
    double[] dy = rates.apply(1);
    Arrays.setAll(x, i -> Math.hypot(dx[i], dy[i]) > 0 ? x[i] : Double.NaN);
    return new Layer.Arrows("flow", x, y, dx, dy, 0xb4b4b4);
  }

  private static Stream<Layer> separatrices(Portrait portrait, Flow flow, int[] axes) {
    IntFunction<Scan> whole = axis -> new Scan(portrait.name(axis), portrait.extent(axis));
    var pen = new Pen();
    flow.separatrices(whole.apply(axes[0]), whole.apply(axes[1])).forEach(pen::curve);
    return pen.line("separatrix", Colours.series(1), Layer.Stroke.DOTTED);
  }
}
