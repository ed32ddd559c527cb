package org.trophic.figure.draw;

import org.trophic.figure.Colours;
import org.trophic.figure.Layer;

/** What a plot is drawn on. Coordinates run from the top left, in units of which text has 13. */
public interface Surface {
  /** Which point of a text lies at its place. Its middle is always at the place's height. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    UPRIGHT
  }

  int FONT_SIZE = 13;
  int LINE_HEIGHT = 16;
  float TINT = 0.2f;

  void line(double[] x, double[] y, int colour, Layer.Stroke stroke);

  default void segment(
      double x0, double y0, double x1, double y1, int colour, Layer.Stroke stroke) {
    line(new double[] {x0, x1}, new double[] {y0, y1}, colour, stroke);
  }

  void polygon(double[] x, double[] y, int colour);

  /** Fills a polygon with the opacity {@link #TINT}. */
  default void tint(double[] x, double[] y, int colour) {
    polygon(x, y, Colours.mix(Colours.PAPER, colour, TINT));
  }

  void text(String text, double x, double y, Anchor anchor, int colour);

  /** Stretches rows of 0xAARRGGBB cells over a box, without smoothing. */
  void raster(int[] colours, int columns, Box box);

  /** Files all have the widths of the bundled font, so that they lay a figure out alike. */
  default double textWidth(String text) {
    return TextRun.width(text);
  }

  /** The cells of a raster in one unit. */
  default double resolution() {
    return 2;
  }

  static float width(Layer.Stroke stroke) {
    return switch (stroke) {
      case THIN -> 0.9f;
      case WIDE -> 4.2f;
      case BAND -> 6.5f;
      default -> 1.7f;
    };
  }

  /** The lengths of dashes and gaps; none for a solid line. */
  static float[] dashes(Layer.Stroke stroke) {
    return switch (stroke) {
      case DASHED -> new float[] {7, 5};
      case DOTTED -> new float[] {2, 3};
      case DASH_DOTTED -> new float[] {9, 3, 2, 3};
      case LONG_DASHED -> new float[] {10, 3};
      case SHORT_DASHED -> new float[] {4, 3};
      case DASH_DOT_DOTTED -> new float[] {9, 2.5f, 2, 2.5f, 2, 2.5f};
      case SOLID, THIN, WIDE, BAND -> new float[0];
    };
  }
}
