package org.trophic.figure.draw;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;

/** The shapes of points and arrows. */
final class Symbols {
  static final double RADIUS = 4.2;

  private static final double ARROW = 12;

  private Symbols() {}

  static void arrow(Surface surface, double x, double y, double angle, int colour) {
    double dx = Math.cos(angle) * ARROW / 2;
    double dy = Math.sin(angle) * ARROW / 2;
    surface.segment(x - dx, y - dy, x + 0.3 * dx, y + 0.3 * dy, colour, Layer.Stroke.THIN);
    surface.polygon(
        new double[] {x + dx, x + 0.2 * dx - 0.36 * dy, x + 0.2 * dx + 0.36 * dy},
        new double[] {y + dy, y + 0.2 * dy + 0.36 * dx, y + 0.2 * dy - 0.36 * dx},
        colour);
  }

  /** A disc of paper, on which a symbol shows over any colour. */
  static void back(Surface surface, double x, double y) {
    regular(surface, x, y, 24, 1.8 * RADIUS, 0, Colours.PAPER);
  }

  static void paint(Surface surface, double x, double y, Layer.Symbol symbol, int colour) {
    switch (symbol) {
      case DISC -> regular(surface, x, y, 24, RADIUS, 0, colour);
      case DOT -> regular(surface, x, y, 12, 0.65 * RADIUS, 0, colour);
      case SPECK -> regular(surface, x, y, 4, 0.3 * RADIUS, Math.PI / 4, colour);
      case RING -> {
        regular(surface, x, y, 24, RADIUS + 0.4, 0, colour);
        regular(surface, x, y, 24, RADIUS - 1.1, 0, Colours.PAPER);
      }
      case HALO -> {
        double[][] circle = corners(x, y, 32, 2.3 * RADIUS, 0);
        surface.line(circle[0], circle[1], colour, Layer.Stroke.WIDE);
        surface.line(circle[0], circle[1], Colours.INK, Layer.Stroke.THIN);
      }
      case SQUARE -> regular(surface, x, y, 4, 1.25 * RADIUS, Math.PI / 4, colour);
      case DIAMOND -> regular(surface, x, y, 4, 1.3 * RADIUS, 0, colour);
      case TRIANGLE -> regular(surface, x, y, 3, 1.4 * RADIUS, -Math.PI / 2, colour);
      case OPEN_SQUARE -> outline(surface, corners(x, y, 4, 1.4 * RADIUS, Math.PI / 4), colour);
      case OPEN_DIAMOND -> outline(surface, corners(x, y, 4, 1.5 * RADIUS, 0), colour);
      case OPEN_TRIANGLE -> outline(surface, corners(x, y, 3, 1.4 * RADIUS, -Math.PI / 2), colour);
      case PLUS -> {
        surface.segment(x - 1.4 * RADIUS, y, x + 1.4 * RADIUS, y, colour, Layer.Stroke.SOLID);
        surface.segment(x, y - 1.4 * RADIUS, x, y + 1.4 * RADIUS, colour, Layer.Stroke.SOLID);
      }
      case CROSS -> {
        surface.segment(x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS, colour, Layer.Stroke.SOLID);
        surface.segment(x - RADIUS, y + RADIUS, x + RADIUS, y - RADIUS, colour, Layer.Stroke.SOLID);
      }
    }
  }

  private static void outline(Surface surface, double[][] corners, int colour) {
    surface.line(corners[0], corners[1], colour, Layer.Stroke.SOLID);
  }

  private static void regular(
      Surface surface, double x, double y, int corners, double radius, double turn, int colour) {
    double[][] outline = corners(x, y, corners, radius, turn);
    surface.polygon(outline[0], outline[1], colour);
  }

  /** The first comes again at the end. */
  private static double[][] corners(double x, double y, int count, double radius, double turn) {
    double[] angles =
        IntStream.rangeClosed(0, count)
            .mapToDouble(corner -> turn + 2 * Math.PI * corner / count)
            .toArray();
    return new double[][] {
      Arrays.stream(angles).map(angle -> x + radius * Math.cos(angle)).toArray(),
      Arrays.stream(angles).map(angle -> y + radius * Math.sin(angle)).toArray()
    };
  }
}
