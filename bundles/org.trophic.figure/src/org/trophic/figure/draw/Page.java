package org.trophic.figure.draw;

import java.util.OptionalDouble;

/**
 * The true size of a figure. Lines, symbols and margins keep their proportion to the text.
 *
 * @param fontSize in points
 * @param density of a PNG file, in pixels to the inch
 */
public record Page(Size size, double fontSize, int density) {
  public static final double POINTS_PER_MILLIMETRE = 72 / 25.4;

  /** Across both columns of a journal's page. */
  public static final Page USUAL = new Page(new Size(174, OptionalDouble.empty()), 8, 300);

  /** In millimetres. Without a height, the figure takes one that suits its plots. */
  public record Size(double width, OptionalDouble height) {}

  /** The points in one unit of a {@link Surface}. */
  double unit() {
    return fontSize / Surface.FONT_SIZE;
  }

  double units(double millimetres) {
    return millimetres * POINTS_PER_MILLIMETRE / unit();
  }
}
