package org.trophic.figure.draw;

import org.trophic.figure.Layer;

/** What a plot is drawn on. Coordinates are pixels, from the top left. */
public interface Surface {
  /** Which point of a text lies at its place. Its middle is always at the place's height. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    UPRIGHT
  }

  /** The size of text, in pixels. */
  int FONT_SIZE = 13;

  void line(double[] x, double[] y, int colour, Layer.Stroke stroke);

  default void segment(
      double x0, double y0, double x1, double y1, int colour, Layer.Stroke stroke) {
    line(new double[] {x0, x1}, new double[] {y0, y1}, colour, stroke);
  }

  void polygon(double[] x, double[] y, int colour);

  void text(String text, double x, double y, Anchor anchor, int colour);

  /** Stretches rows of 0xAARRGGBB cells over a box, without smoothing. */
  void raster(int[] colours, int columns, Box box);

  /** An estimate that is the same on every surface, so that they all lay a figure out alike. */
  static double textWidth(String text) {
    return 0.6 * FONT_SIZE * text.length();
  }

  static float width(Layer.Stroke stroke) {
    return stroke == Layer.Stroke.THIN ? 1 : 1.8f;
  }

  /** The lengths of dashes and gaps; none for a solid line. */
  static float[] dashes(Layer.Stroke stroke) {
    return switch (stroke) {
      case DASHED -> new float[] {7, 5};
      case DOTTED -> new float[] {2, 3};
      case DASH_DOTTED -> new float[] {9, 3, 2, 3};
      case SOLID, THIN -> new float[0];
    };
  }
}
