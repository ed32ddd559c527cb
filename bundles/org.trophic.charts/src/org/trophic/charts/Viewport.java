package org.trophic.charts;

import java.util.stream.Stream;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Box;
import org.trophic.model.Range;

/** The map between the positions along two axes and the pixels of a box at the origin. */
record Viewport(Range across, Range up, Box box) {
  /** For a true shape, one span is widened to fill the box. */
  Viewport shaped(Plot.Frame frame) {
    double ratio = frame == Plot.Frame.PLAIN ? 1 : pixelHeight() / pixelWidth();
    return zoomed(box.width() / 2, box.height() / 2, Math.max(1, ratio), Math.max(1, 1 / ratio));
  }

  double pixelWidth() {
    return (across.high() - across.low()) / box.width();
  }

  double pixelHeight() {
    return (up.high() - up.low()) / box.height();
  }

  double x(double pixel) {
    return across.low() + pixel * pixelWidth();
  }

  double y(double pixel) {
    return up.high() - pixel * pixelHeight();
  }

  /** With its spans multiplied, about a pixel that stays in place. */
  Viewport zoomed(double x, double y, double wider, double higher) {
    return new Viewport(scaled(across, x(x), wider), scaled(up, y(y), higher), box);
  }

  private static Range scaled(Range span, double fixed, double factor) {
    return factor == 1
        ? span
        : new Range(fixed + (span.low() - fixed) * factor, fixed + (span.high() - fixed) * factor);
  }

  /** With its content moved by some pixels. */
  Viewport dragged(double right, double down) {
    return new Viewport(
        shifted(across, -right * pixelWidth()), shifted(up, down * pixelHeight()), box);
  }

  private static Range shifted(Range span, double by) {
    return new Range(span.low() + by, span.high() + by);
  }

  /** Whether numbers can tell its pixels apart. */
  boolean isResolved() {
    return Stream.of(across, up)
        .allMatch(
            span ->
                span.high() - span.low() > 1e-11 * Math.abs(span.high())
                    && span.high() - span.low() < 1e300);
  }
}
