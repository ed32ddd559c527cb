package org.trophic.figure.draw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Polylines;
import org.trophic.model.Range;

/** Draws a plot's layers in a box that shows the given spans of its axes. */
public record LayerPainter(Plot plot, Range across, Range up, Box box, Surface surface) {
  private static final double RADIUS = 5;
  private static final double ARROW = 13;

  public double pixelX(double position) {
    return box.left() + (position - across.low()) / (across.high() - across.low()) * box.width();
  }

  public double pixelY(double position) {
    return box.bottom() - (position - up.low()) / (up.high() - up.low()) * box.height();
  }

  public void paint(Layer layer) {
    switch (layer) {
      case Layer.Line line ->
          Polylines.visible(line, plot, across, up, (int) box.width() * 2)
              .forEach(
                  run ->
                      surface.line(
                          Arrays.stream(run.x()).map(this::pixelX).toArray(),
                          Arrays.stream(run.y()).map(this::pixelY).toArray(),
                          line.colour(),
                          line.stroke()));
      case Layer.Raster raster -> paintRaster(raster);
      default -> paintMarks(layer);
    }
  }

  private void paintMarks(Layer layer) {
    for (int i = 0; i < layer.x().length; i++) {
      double x = pixelX(plot.x().position(layer.x()[i]));
      double y = pixelY(plot.y().position(layer.y()[i]));
      if (!(x >= box.left() - 1
          && x <= box.right() + 1
          && y >= box.top() - 1
          && y <= box.bottom() + 1)) {
        continue;
      }
      if (layer instanceof Layer.Arrows arrows) {
        arrow(
            surface,
            x,
            y,
            Math.atan2(
                -arrows.dy()[i] * box.height() / (up.high() - up.low()),
                arrows.dx()[i] * box.width() / (across.high() - across.low())),
            arrows.colour());
      } else if (layer instanceof Layer.Points points) {
        points.symbol().ifPresent(symbol -> symbol(surface, x, y, symbol, points.colour()));
        label(points, x, y);
      }
    }
  }

  private void label(Layer.Points points, double x, double y) {
    if (points.symbol().isEmpty()) {
      surface.text(points.text(), x, y, Surface.Anchor.MIDDLE, Colours.INK);
    } else if (!points.text().isEmpty()) {
      boolean fits = x + 8 + Surface.textWidth(points.text()) < box.right();
      surface.text(
          points.text(),
          x + (fits ? 8 : -8),
          y + (y < box.top() + 22 ? 12 : -12),
          fits ? Surface.Anchor.START : Surface.Anchor.END,
          Colours.INK);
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
    int width =
        (int) Math.round(Math.min(left + cellWidth * raster.width(), box.right()) - seen.left());
    int height = (int) Math.round(Math.min(top + cellHeight * rows, box.bottom()) - seen.top());
    if (width <= 0 || height <= 0) {
      return;
    }
    int[] pixels = new int[width * height];
    for (int y = 0; y < height; y++) {
      int row = Math.clamp((long) ((seen.top() + y + 0.5 - top) / cellHeight), 0, rows - 1);
      for (int x = 0; x < width; x++) {
        int column =
            Math.clamp((long) ((seen.left() + x + 0.5 - left) / cellWidth), 0, raster.width() - 1);
        pixels[y * width + x] = raster.colours()[row * raster.width() + column];
      }
    }
    surface.raster(pixels, width, new Box(seen.left(), seen.top(), width, height));
  }

  static void arrow(Surface surface, double x, double y, double angle, int colour) {
    double dx = Math.cos(angle) * ARROW / 2;
    double dy = Math.sin(angle) * ARROW / 2;
    surface.segment(x - dx, y - dy, x + 0.3 * dx, y + 0.3 * dy, colour, Layer.Stroke.THIN);
    surface.polygon(
        new double[] {x + dx, x + 0.2 * dx - 0.36 * dy, x + 0.2 * dx + 0.36 * dy},
        new double[] {y + dy, y + 0.2 * dy + 0.36 * dx, y + 0.2 * dy - 0.36 * dx},
        colour);
  }

  static void symbol(Surface surface, double x, double y, Layer.Symbol symbol, int colour) {
    switch (symbol) {
      case DISC -> regular(surface, x, y, 20, RADIUS, 0, colour);
      case DOT -> regular(surface, x, y, 12, 0.6 * RADIUS, 0, colour);
      case RING -> {
        regular(surface, x, y, 20, RADIUS + 0.5, 0, colour);
        regular(surface, x, y, 20, RADIUS - 1.3, 0, Colours.PAPER);
      }
      case SQUARE -> regular(surface, x, y, 4, 1.25 * RADIUS, Math.PI / 4, colour);
      case DIAMOND -> regular(surface, x, y, 4, 1.3 * RADIUS, 0, colour);
      case TRIANGLE -> regular(surface, x, y, 3, 1.4 * RADIUS, -Math.PI / 2, colour);
      case CROSS -> {
        surface.segment(x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS, colour, Layer.Stroke.SOLID);
        surface.segment(x - RADIUS, y + RADIUS, x + RADIUS, y - RADIUS, colour, Layer.Stroke.SOLID);
      }
    }
  }

  private static void regular(
      Surface surface, double x, double y, int corners, double radius, double turn, int colour) {
    double[] angles =
        IntStream.range(0, corners)
            .mapToDouble(corner -> turn + 2 * Math.PI * corner / corners)
            .toArray();
    surface.polygon(
        Arrays.stream(angles).map(angle -> x + radius * Math.cos(angle)).toArray(),
        Arrays.stream(angles).map(angle -> y + radius * Math.sin(angle)).toArray(),
        colour);
  }
}
