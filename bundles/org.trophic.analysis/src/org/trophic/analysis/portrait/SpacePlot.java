package org.trophic.analysis.portrait;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.figure.Ticks;
import org.trophic.model.Range;
import org.trophic.solver.Flow;
import org.trophic.solver.portrait.Contours;
import org.trophic.solver.service.ModelSource;

/**
 * A portrait in three dimensions, with the surface on which the first state does not grow. It can
 * be seen from any side.
 */
public final class SpacePlot {
  private static final int SLICES = 14;
  private static final int CELLS = 40;

  /** The part of the plane that holds the box and its scales. */
  private static final Range ACROSS = new Range(-1.35, 1.35);

  private static final Range UP = new Range(-0.95, 0.85);

  /** A direction of view, in degrees. */
  public record View(double azimuth, double elevation) {
    public static final View USUAL = new View(-55, 22);

    public View turned(double right, double up) {
      return new View(
          Math.IEEEremainder(azimuth + right, 360), Math.clamp(elevation + up, -89, 89));
    }
  }

  private final Portrait portrait;
  private final int[] axes;
  private final Range[] box;

  /** Curves on the zero-growth surface, where it meets planes across the other two axes. */
  private final List<List<double[]>> wires = new ArrayList<>();

  /** Axes are places of states, or -1 for the time; the first is a state. */
  public SpacePlot(Portrait portrait, int[] axes) {
    this.portrait = portrait;
    this.axes = axes;
    box =
        Arrays.stream(axes)
            .mapToObj(portrait::extent)
            .map(
                range ->
                    range.low() < 0 && -range.low() < 0.03 * range.high()
                        ? new Range(0, range.high())
                        : range)
            .toArray(Range[]::new);
    portrait
        .flow()
        .ifPresent(
            flow ->
                IntStream.range(0, 2 * (SLICES + 1))
                    .forEach(i -> slice(flow, 1 + i % 2, (double) (i / 2) / SLICES)));
  }

  private void slice(Flow flow, int fixed, double share) {
    double level = at(fixed, share);
    DoubleFunction<DoubleFunction<double[]>> point =
        a -> b -> fixed == 1 ? new double[] {a, level, b} : new double[] {a, b, level};
    List<double[]> segments =
        Contours.zeros(
            (a, b) ->
                flow.growth(portrait.name(axes[0]), portrait.at(axes, point.apply(a).apply(b))),
            box[0],
            box[3 - fixed],
            CELLS);
    for (List<double[]> curve : new Curves(box[0], box[3 - fixed]).join(segments)) {
      wires.add(curve.stream().map(each -> point.apply(each[0]).apply(each[1])).toList());
    }
  }

  private double at(int axis, double share) {
    return box[axis].low() + share * (box[axis].high() - box[axis].low());
  }

  public Plot plot(View view) {
    UnaryOperator<double[]> projection =
        point ->
            project(
                view,
                IntStream.range(0, 3)
                    .mapToDouble(i -> (point[i] - box[i].low()) / (box[i].high() - box[i].low()))
                    .toArray());
    var layers = new ArrayList<Layer>();
    frame(view, layers);
    var surface = new Pen();
    wires.forEach(wire -> surface.curve(wire.stream().map(projection).toList()));
    surface
        .line(
            "zero growth of " + portrait.name(axes[0]),
            Colours.mix(Colours.series(2), Colours.PAPER, 0.35),
            Layer.Stroke.THIN)
        .forEach(layers::add);
    layers.addAll(portrait.layers(axes, projection));
    return new Plot(
        ModelSource.title(portrait.model()),
        Axis.of("").showing(ACROSS),
        Axis.of("").showing(UP),
        layers,
        Plot.Frame.NONE);
  }

  /** Takes a point of the unit cube to the plane, with the cube's centre at the origin. */
  private static double[] project(View view, double... point) {
    double azimuth = Math.toRadians(view.azimuth());
    double elevation = Math.toRadians(view.elevation());
    double x = 1.25 * (point[0] - 0.5);
    double y = 1.25 * (point[1] - 0.5);
    double towards = x * Math.cos(azimuth) + y * Math.sin(azimuth);
    return new double[] {
      y * Math.cos(azimuth) - x * Math.sin(azimuth),
      (point[2] - 0.5) * Math.cos(elevation) - towards * Math.sin(elevation)
    };
  }

  /** The edges of the box, with a scale on the outermost edge of each direction. */
  private void frame(View view, List<Layer> layers) {
    var edges = new Pen();
    for (int axis = 0; axis < 3; axis++) {
      var parallel = new ArrayList<DoubleFunction<double[]>>();
      for (int corner = 0; corner < 4; corner++) {
        double[] point = new double[3];
        point[(axis + 1) % 3] = corner % 2;
        point[(axis + 2) % 3] = corner / 2;
        int along = axis;
        parallel.add(
            share ->
                project(
                    view,
                    IntStream.range(0, 3)
                        .mapToDouble(i -> i == along ? share : point[i])
                        .toArray()));
        edges.lift();
        DoubleStream.of(0, 1).mapToObj(parallel.getLast()).forEach(edges::to);
      }
      int outward = axis == 2 ? 0 : 1;
      scale(
          axis,
          parallel.stream()
              .min(Comparator.comparingDouble(edge -> edge.apply(0.5)[outward]))
              .orElseThrow(),
          layers);
    }
    edges.line("", 0xc4c4c4, Layer.Stroke.THIN).forEach(layers::addFirst);
  }

  private void scale(int axis, DoubleFunction<double[]> edge, List<Layer> layers) {
    double[] middle = edge.apply(0.5);
    double[] along = {edge.apply(1)[0] - middle[0], edge.apply(1)[1] - middle[1]};
    double length = Math.hypot(along[0], along[1]);
    double side = Math.signum(along[1] * middle[0] - along[0] * middle[1]) / length;
    double outX = 1.6 * side * along[1];
    double outY = -side * along[0];
    // The name comes first, so that it is a number which gives way where they would overlap.
    layers.add(
        Layer.Points.text(
            Math.clamp(middle[0] + 0.26 * outX, ACROSS.low(), ACROSS.high()),
            Math.clamp(middle[1] + 0.23 * outY, UP.low(), UP.high()),
            portrait.name(axes[axis])));
    var ticks = new Pen();
    for (Ticks.Tick tick : Ticks.within(Axis.of(""), box[axis], 3)) {
      double share = (tick.position() - box[axis].low()) / (box[axis].high() - box[axis].low());
      double[] point = edge.apply(share);
      ticks.segment(point[0], point[1], point[0] + 0.02 * outX, point[1] + 0.02 * outY);
      if (length > 0.15 && share < 0.97) {
        layers.add(Layer.Points.text(point[0] + 0.11 * outX, point[1] + 0.09 * outY, tick.label()));
      }
    }
    ticks.line("", Colours.INK, Layer.Stroke.THIN).forEach(layers::add);
  }
}
