package org.trophic.figure;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.trophic.model.Range;

/** One pair of axes and what is drawn in them. */
public record Plot(String title, Axis x, Axis y, List<Layer> layers, Frame frame) {
  /** How the axes are drawn. */
  public enum Frame {
    PLAIN,
    /** A unit is as long on one axis as on the other. */
    TRUE_SHAPE,
    /** The true shape and no axes, for a projection that draws its own. */
    NONE
  }

  public Plot(String title, Axis x, Axis y, List<Layer> layers) {
    this(title, x, y, layers, Frame.PLAIN);
  }

  public Plot withLayers(List<Layer> others) {
    return new Plot(title, x, y, others, frame);
  }

  /** With the series whose labels pass a test, and the layers that have no label. */
  public Plot keeping(Predicate<String> wanted) {
    return withLayers(
        layers.stream()
            .filter(layer -> layer.label().isEmpty() || wanted.test(layer.label()))
            .toList());
  }

  public Plot showing(Range horizontal, Range vertical) {
    return new Plot(title, x.showing(horizontal), y.showing(vertical), layers, frame);
  }

  /** The positions that the horizontal axis spans. */
  public Range horizontalSpan() {
    return span(x, Layer::x);
  }

  public Range verticalSpan() {
    return span(y, Layer::y);
  }

  private Range span(Axis axis, Function<Layer, double[]> coordinates) {
    if (axis.range().isPresent()) {
      Range span =
          new Range(
              axis.position(axis.range().get().low()), axis.position(axis.range().get().high()));
      if (span.low() < span.high()) {
        return span;
      }
    }
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Layer layer : layers) {
      for (double value : coordinates.apply(layer)) {
        if (Double.isFinite(value) && (value > 0 || !axis.logarithmic())) {
          least = Math.min(least, value);
          greatest = Math.max(greatest, value);
        }
      }
    }
    if (least > greatest) {
      return new Range(0, 1);
    }
    double low = axis.position(least);
    double high = axis.position(greatest);
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = high - low > 1e-9 * size ? 0.04 * (high - low) : size > 0 ? 0.1 * size : 1;
    return new Range(low - margin, high + margin);
  }
}
