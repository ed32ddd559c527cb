package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Ticks;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.Figure;
import org.trophic.figure.draw.Surface;
import org.trophic.model.Range;

/** Where a figure's texts lie, and what its ticks say. */
class FigureLayoutTest {
  /** Keeps the box of each text. */
  private record Texts(List<String> words, List<Rectangle2D> boxes) implements Surface {
    @Override
    public void text(String text, double x, double y, Anchor anchor, int colour) {
      double length = textWidth(text);
      double before = anchor == Anchor.START ? 0 : anchor == Anchor.END ? length : length / 2;
      words.add(text);
      boxes.add(
          anchor == Anchor.UPRIGHT
              ? new Rectangle2D.Double(x - 6, y - before, 12, length)
              : new Rectangle2D.Double(x - before, y - 6, length, 12));
    }

    @Override
    public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {}

    @Override
    public void polygon(double[] x, double[] y, int colour) {}

    @Override
    public void raster(int[] colours, int columns, Box box) {}
  }

  @Test
  void noTextOverlapsAnotherOrLeavesThePage() {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      var box = new Box(0, 0, random.nextDouble(280, 900), random.nextDouble(260, 600));
      Axis x = axis(random);
      Axis y = axis(random);
      List<Layer> points =
          IntStream.range(0, random.nextInt(1, 30))
              .mapToObj(i -> point("series " + i, inside(x, random), inside(y, random), "P" + i))
              .toList();
      Texts texts = painted(new Plot("a long title ".repeat(random.nextInt(9)), x, y, points), box);
      for (int i = 0; i < texts.boxes().size(); i++) {
        String where = "trial " + trial + ": " + texts.words().get(i);
        assertTrue(
            new Rectangle2D.Double(0, 0, box.width(), box.height()).contains(texts.boxes().get(i)),
            where);
        assertTrue(
            texts.boxes().subList(0, i).stream().noneMatch(texts.boxes().get(i)::intersects),
            where);
      }
    }
  }

  @Test
  void pointsInOnePlaceAllKeepTheirLabels() {
    List<String> tags = List.of("H", "BP", "PD", "FC");
    List<Layer> points = tags.stream().map(tag -> point("", 1, 1, tag)).toList();
    Texts texts = painted(new Plot("", Axis.of(""), Axis.of(""), points), new Box(0, 0, 400, 300));
    assertTrue(texts.words().containsAll(tags), texts.words().toString());
  }

  @Test
  void ticksAreRound() {
    assertEquals("0.5 1 2 5 10", ticks(true, 0.37, 13));
    assertEquals("10⁻⁶ 10⁻⁴ 10⁻² 10⁰", ticks(true, 3e-8, 7));
    assertEquals("−0.5 0.0 0.5 1.0", ticks(false, -0.6, 1.2));
    assertEquals("0 2×10⁻⁹ 4×10⁻⁹ 6×10⁻⁹ 8×10⁻⁹ 10⁻⁸", ticks(false, 0, 1e-8));
  }

  @Test
  void linesDifferWithoutTheirColours() {
    assertEquals(
        7,
        IntStream.range(0, 7)
            .mapToObj(Colours::stroke)
            .map(Surface::dashes)
            .map(Arrays::toString)
            .distinct()
            .count());
  }

  private static String ticks(boolean logarithmic, double low, double high) {
    Axis axis = Axis.of("").logarithmic(logarithmic);
    return String.join(
        " ",
        Ticks.within(axis, new Range(axis.position(low), axis.position(high)), 5).stream()
            .map(Ticks.Tick::label)
            .toList());
  }

  private static Texts painted(Plot plot, Box box) {
    var texts = new Texts(new ArrayList<>(), new ArrayList<>());
    new Figure(plot).paint(texts, box);
    return texts;
  }

  private static Layer point(String label, double x, double y, String text) {
    return new Layer.Points(
        label, new double[] {x}, new double[] {y}, 0, Optional.of(Layer.Symbol.DISC), text);
  }

  private static Axis axis(Random random) {
    double low = Math.pow(10, random.nextDouble(-9, 9));
    return new Axis(
        "words of a label ".repeat(random.nextInt(4)),
        random.nextBoolean(),
        Optional.of(new Range(low, low * (1 + Math.pow(10, random.nextDouble(-4, 8))))));
  }

  private static double inside(Axis axis, Random random) {
    Range range = axis.range().orElseThrow();
    return random.nextDouble(range.low(), range.high());
  }
}
