package org.trophic.figure.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Colours;

/**
 * Places the texts of points where they cover no other text or symbol, and the least of any line. A
 * text with no such place is left out.
 */
final class Labels {
  private static final double HEIGHT = Surface.FONT_SIZE;
  private static final double CLEARANCE = Symbols.RADIUS + 1.5;

  /** Right and up first. */
  private static final int[][] SIDES = {
    {1, -1}, {-1, -1}, {1, 1}, {-1, 1}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}
  };

  private record Label(String text, double x, double y, boolean beside) {}

  private final List<Label> labels = new ArrayList<>();
  private final List<Box> taken = new ArrayList<>();
  private final List<double[][]> lines = new ArrayList<>();

  void avoidLine(double[] x, double[] y) {
    lines.add(new double[][] {x, y});
  }

  void avoidSymbol(double x, double y) {
    taken.add(
        new Box(x - Symbols.RADIUS, y - Symbols.RADIUS, 2 * Symbols.RADIUS, 2 * Symbols.RADIUS));
  }

  /** A text lies beside its place, or else on it. The earlier ones choose first. */
  void add(String text, double x, double y, boolean beside) {
    if (!text.isEmpty()) {
      labels.add(new Label(text, x, y, beside));
    }
  }

  /** Over a raster, each needs paper behind it. */
  void paint(Surface surface, Box room, boolean backed) {
    for (Label label : labels) {
      places(label, surface.textWidth(label.text()) + 2)
          .map(place -> label.beside() ? place : place.movedInto(room))
          .filter(place -> room.holds(place) && taken.stream().noneMatch(place::overlaps))
          .min(Comparator.comparingInt(place -> label.beside() ? crossings(place) : 0))
          .ifPresent(
              place -> {
                taken.add(place);
                if (backed) {
                  place.fill(surface, Colours.PAPER);
                }
                surface.text(
                    label.text(),
                    place.left() + place.width() / 2,
                    place.top() + HEIGHT / 2,
                    Surface.Anchor.MIDDLE,
                    Colours.INK);
              });
    }
  }

  private static Stream<Box> places(Label label, double width) {
    return label.beside()
        ? Stream.of(SIDES).map(side -> place(label, width, side[0], side[1]))
        : Stream.of(place(label, width, 0, 0));
  }

  private static Box place(Label label, double width, int right, int down) {
    double gap = right != 0 && down != 0 ? Symbols.RADIUS + 0.1 : CLEARANCE;
    return new Box(
        label.x() - width / 2 + right * (gap + width / 2),
        label.y() - HEIGHT / 2 + down * (gap + HEIGHT / 2),
        width,
        HEIGHT);
  }

  private int crossings(Box place) {
    return (int)
        lines.stream()
            .filter(
                line ->
                    IntStream.range(1, line[0].length)
                        .anyMatch(
                            i ->
                                place.meets(
                                    line[0][i - 1], line[1][i - 1], line[0][i], line[1][i])))
            .count();
  }
}
