package org.trophic.figure.draw;

import org.trophic.figure.Layer;

/** A rectangle of pixels. */
public record Box(double left, double top, double width, double height) {
  public double right() {
    return left + width;
  }

  public double bottom() {
    return top + height;
  }

  public void fill(Surface surface, int colour) {
    surface.polygon(
        new double[] {left, right(), right(), left},
        new double[] {top, top, bottom(), bottom()},
        colour);
  }

  public void outline(Surface surface, int colour) {
    surface.line(
        new double[] {left, right(), right(), left, left},
        new double[] {top, top, bottom(), bottom(), top},
        colour,
        Layer.Stroke.THIN);
  }
}
