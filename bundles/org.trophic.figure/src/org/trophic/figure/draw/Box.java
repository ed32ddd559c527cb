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

  public boolean contains(double x, double y) {
    return x >= left && x <= right() && y >= top && y <= bottom();
  }

  public Box grown(double margin) {
    return new Box(left - margin, top - margin, width + 2 * margin, height + 2 * margin);
  }

  boolean holds(Box other) {
    return grown(1e-6).contains(other.left, other.top)
        && grown(1e-6).contains(other.right(), other.bottom());
  }

  boolean overlaps(Box other) {
    return left < other.right()
        && other.left < right()
        && top < other.bottom()
        && other.top < bottom();
  }

  Box movedInto(Box room) {
    return new Box(
        Math.max(room.left, Math.min(left, room.right() - width)),
        Math.max(room.top, Math.min(top, room.bottom() - height)),
        width,
        height);
  }

  /** Whether a segment passes through it: neither an axis nor the segment's normal parts them. */
  boolean meets(double x0, double y0, double x1, double y1) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double offX = x0 + x1 - left - right();
    double offY = y0 + y1 - top - bottom();
    return Math.abs(offX) <= width + Math.abs(dx)
        && Math.abs(offY) <= height + Math.abs(dy)
        && Math.abs(offX * dy - offY * dx) <= width * Math.abs(dy) + height * Math.abs(dx);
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
