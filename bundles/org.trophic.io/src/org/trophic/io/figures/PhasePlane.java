package org.trophic.io.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.io.ModelSource;
import org.trophic.io.plot.Axis;
import org.trophic.io.plot.Colours;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.model.Range;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.portrait.Flow;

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
              arrows(known, axes, known.feasible(axes[0], across), known.feasible(axes[1], up)));
          for (int slot = 0; slot < 2; slot++) {
            var pen = new Pen();
            known
                .nullcline(slot, axes, across, up)
                .forEach(segment -> pen.segment(segment[0], segment[1], segment[2], segment[3]));
            pen.line(
                    portrait.name(axes[slot]) + "′ = 0",
                    Colours.series(slot == 0 ? 2 : 4),
                    Layer.Stroke.SOLID)
                .forEach(layers::add);
          }
          if (known.isPlanar()) {
            separatrices(portrait, known, axes).forEach(layers::add);
          }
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
    var pen = new Pen();
    portrait
        .flow()
        .ifPresent(
            flow ->
                IntStream.rangeClosed(0, 400)
                    .mapToDouble(i -> range.low() + (range.high() - range.low()) * i / 400)
                    .filter(flow.feasible(0, range)::contains)
                    .forEach(value -> pen.to(value, flow.rates(new int[] {0}, value)[0])));
    String name = portrait.name(0);
    return new Plot(
        ModelSource.title(portrait.model()) + " (phase line, with any lag at 0)",
        Axis.of(name).showing(range),
        Axis.of(name + "′"),
        Stream.concat(
                pen.line("rate of change", Colours.series(2), Layer.Stroke.SOLID),
                portrait.layers(new int[] {0}, point -> new double[] {point[0], 0}).stream())
            .toList());
  }

  private static Layer arrows(Flow flow, int[] axes, Range across, Range up) {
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
    List<double[]> rates =
        IntStream.range(0, count).mapToObj(i -> flow.rates(axes, x[i], y[i])).toList();
    double[] dx = rates.stream().mapToDouble(each -> each[axes[0]]).toArray();
    double[] dy = rates.stream().mapToDouble(each -> each[axes[1]]).toArray();
    Arrays.setAll(x, i -> Math.hypot(dx[i], dy[i]) > 0 ? x[i] : Double.NaN);
    return new Layer.Arrows("flow", x, y, dx, dy, 0xb4b4b4);
  }

  private static Stream<Layer> separatrices(Portrait portrait, Flow flow, int[] axes) {
    double[] size =
        IntStream.range(0, 2)
            .mapToObj(portrait::extent)
            .mapToDouble(range -> range.high() - range.low())
            .toArray();
    var pen = new Pen();
    portrait.equilibria().stream()
        .filter(each -> each.type() == Equilibrium.Type.SADDLE)
        .flatMap(saddle -> flow.separatrices(saddle, size).stream())
        .forEach(
            path -> {
              pen.lift();
              path.forEach(state -> pen.to(state[axes[0]], state[axes[1]]));
            });
    return pen.line("separatrix", Colours.series(1), Layer.Stroke.DASHED);
  }
}
