package org.trophic.figure.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Polylines;
import org.trophic.model.Range;

/** Draws a plot's layers in a box that shows the given spans of its axes. */
public record LayerPainter(Plot plot, Range across, Range up, Box box, Surface surface) {
  /** The least distance between arrows; of a closer grid only some are drawn. */
  private static final double ARROW_SPACING = 15;

  public double pixelX(double position) {
    return box.left() + (position - across.low()) / (across.high() - across.low()) * box.width();
  }

  public double pixelY(double position) {
    return box.bottom() - (position - up.low()) / (up.high() - up.low()) * box.height();
  }

  /** Marks are points to ring and lines to highlight. */
  public void paint(List<Layer> marks) {
    var labels = new Labels();
    boolean backed = plot.layers().stream().anyMatch(Layer.Raster.class::isInstance);
    List<Layer> layers =
        Stream.concat(plot.layers().stream(), marks.stream().map(LayerPainter::highlight))
            .sorted(Comparator.comparingInt(LayerPainter::level))
            .toList();
    for (Layer layer : layers) {
      switch (layer) {
        case Layer.Line line -> paintLine(line, labels, backed);
        case Layer.Region region -> paintRegion(region);
        case Layer.Points points when points.symbol().equals(Optional.of(Layer.Symbol.SPECK)) ->
            paintSpecks(points);
        case Layer.Points points -> paintPoints(points, labels, backed);
        case Layer.Arrows arrows -> paintArrows(arrows);
        case Layer.Raster raster -> paintRaster(raster);
      }
    }
    labels.paint(surface, box, backed);
  }

  private static Layer highlight(Layer mark) {
    return mark instanceof Layer.Line
        ? new Layer.Line("", mark.x(), mark.y(), Colours.HIGHLIGHT, Layer.Stroke.WIDE)
        : new Layer.Points("", mark.x(), mark.y(), Colours.HIGHLIGHT, Layer.Symbol.HALO);
  }

  /** What is larger lies lower. */
  private static int level(Layer layer) {
    return switch (layer) {
      case Layer.Raster raster -> 0;
      case Layer.Region region -> 1;
      case Layer.Arrows arrows -> 1;
      case Layer.Line line ->
          line.stroke() == Layer.Stroke.WIDE || line.stroke() == Layer.Stroke.BAND ? 2 : 3;
      case Layer.Points points -> 4;
    };
  }

  /** Over a raster it has an edge of paper, so that it shows on any colour. */
  private void paintLine(Layer.Line line, Labels labels, boolean backed) {
    var runs = new ArrayList<double[][]>();
    for (Polylines.Run run : Polylines.visible(line, plot, across, up, (int) box.width() * 2)) {
      runs.add(
          new double[][] {
            Arrays.stream(run.x()).map(this::pixelX).toArray(),
            Arrays.stream(run.y()).map(this::pixelY).toArray()
          });
    }
    if (backed) {
      Layer.Stroke edge =
          line.stroke() == Layer.Stroke.WIDE ? Layer.Stroke.BAND : Layer.Stroke.WIDE;
      runs.forEach(run -> surface.line(run[0], run[1], Colours.PAPER, edge));
    }
    for (double[][] run : runs) {
      surface.line(run[0], run[1], line.colour(), line.stroke());
      labels.avoidLine(run[0], run[1]);
    }
  }

  /** A logarithmic axis has no place for 0, which is far below the box. */
  private void paintRegion(Layer.Region region) {
    List<double[]> outline =
        IntStream.range(0, region.x().length)
            .mapToObj(
                i ->
                    new double[] {
                      x(region, i), y(region, i) < 1e12 ? Math.max(-1e12, y(region, i)) : 1e12
                    })
            .toList();
    outline = clipped(clipped(outline, 0, box.left(), 1), 0, box.right(), -1);
    outline = clipped(clipped(outline, 1, box.top(), 1), 1, box.bottom(), -1);
    if (!outline.isEmpty()) {
      surface.tint(
          outline.stream().mapToDouble(point -> point[0]).toArray(),
          outline.stream().mapToDouble(point -> point[1]).toArray(),
          region.colour());
    }
  }

  /** The part of an outline on one side of an edge (Sutherland and Hodgman). */
  private static List<double[]> clipped(List<double[]> outline, int axis, double edge, int side) {
    var kept = new ArrayList<double[]>();
    for (int i = 0; i < outline.size(); i++) {
      double[] from = outline.get(i);
      double[] to = outline.get((i + 1) % outline.size());
      boolean inside = side * (from[axis] - edge) >= 0;
      if (inside) {
        kept.add(from);
      }
      if (inside != side * (to[axis] - edge) >= 0) {
        double share = (edge - from[axis]) / (to[axis] - from[axis]);
        kept.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
    }
    return kept;
  }

  private double x(Layer layer, int point) {
    return pixelX(plot.x().position(layer.x()[point]));
  }

  private double y(Layer layer, int point) {
    return pixelY(plot.y().position(layer.y()[point]));
  }

  private int[] visible(Layer layer) {
    Box reach = box.grown(1);
    return IntStream.range(0, layer.x().length)
        .filter(i -> reach.contains(x(layer, i), y(layer, i)))
        .toArray();
  }

  private void paintPoints(Layer.Points points, Labels labels, boolean backed) {
    for (int i : visible(points)) {
      double x = x(points, i);
      double y = y(points, i);
      points
          .symbol()
          .ifPresent(
              symbol -> {
                if (backed && symbol != Layer.Symbol.HALO) {
                  Symbols.back(surface, x, y);
                }
                Symbols.paint(surface, x, y, symbol, points.colour());
                if (symbol != Layer.Symbol.HALO) {
                  labels.avoidSymbol(x, y);
                }
              });
      labels.add(points.text(), x, y, points.symbol().isPresent());
    }
  }

  /** Of those that would hide one another, only the first is drawn. */
  private void paintSpecks(Layer.Points points) {
    var taken = new HashSet<Long>();
    for (int i : visible(points)) {
      double x = x(points, i);
      double y = y(points, i);
      if (taken.add(Math.round(x) * 1_000_003 + Math.round(y))) {
        Symbols.paint(surface, x, y, Layer.Symbol.SPECK, points.colour());
      }
    }
  }

  private void paintArrows(Layer.Arrows arrows) {
    var taken = new ArrayList<Box>();
    for (int i : visible(arrows)) {
      Box place = new Box(x(arrows, i), y(arrows, i), 0, 0).grown(ARROW_SPACING / 2);
      if (box.grown(2).holds(place) && taken.stream().noneMatch(place::overlaps)) {
        taken.add(place);
        double angle =
            Math.atan2(
                -arrows.dy()[i] * box.height() / (up.high() - up.low()),
                arrows.dx()[i] * box.width() / (across.high() - across.low()));
        Symbols.arrow(surface, x(arrows, i), y(arrows, i), angle, arrows.colour());
      }
    }
  }

  /** Draws the part in view, so that a deep zoom makes no huge image. */
  private void paintRaster(Layer.Raster raster) {
    int rows = raster.colours().length / raster.width();
    double left = pixelX(plot.x().position(raster.x()[0]));
    double top = pixelY(plot.y().position(raster.y()[1]));
    double cellWidth = (pixelX(plot.x().position(raster.x()[1])) - left) / raster.width();
    double cellHeight = (pixelY(plot.y().position(raster.y()[0])) - top) / rows;
    var seen = new Box(Math.max(left, box.left()), Math.max(top, box.top()), 0, 0);
    double grain = 1 / surface.resolution();
    int width =
        (int)
            Math.round(
                (Math.min(left + cellWidth * raster.width(), box.right()) - seen.left()) / grain);
    int height =
        (int) Math.round((Math.min(top + cellHeight * rows, box.bottom()) - seen.top()) / grain);
    if (width <= 0 || height <= 0) {
      return;
    }
    int[] pixels = new int[width * height];
    for (int y = 0; y < height; y++) {
      int row =
          Math.clamp((long) ((seen.top() + (y + 0.5) * grain - top) / cellHeight), 0, rows - 1);
      for (int x = 0; x < width; x++) {
        int column =
            Math.clamp(
                (long) ((seen.left() + (x + 0.5) * grain - left) / cellWidth),
                0,
                raster.width() - 1);
        pixels[y * width + x] = raster.colours()[row * raster.width() + column];
      }
    }
    surface.raster(pixels, width, new Box(seen.left(), seen.top(), width * grain, height * grain));
  }
}
