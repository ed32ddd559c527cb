package org.trophic.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Collects the points of a line. */
public final class Pen {
  private final DoubleStream.Builder xs = DoubleStream.builder();
  private final DoubleStream.Builder ys = DoubleStream.builder();
  private double lastX = Double.NaN;
  private double lastY = Double.NaN;
  private boolean used;

  public void to(double x, double y) {
    xs.add(x);
    ys.add(y);
    lastX = x;
    lastY = y;
    used = true;
  }

  public void to(double[] point) {
    to(point[0], point[1]);
  }

  /** Draws a curve of its own. */
  public void curve(List<double[]> points) {
    lift();
    points.forEach(this::to);
  }

  public void lift() {
    to(Double.NaN, Double.NaN);
  }

  /** Draws a segment, joined to the last if they meet, so that dashes run on. */
  public void segment(double fromX, double fromY, double toX, double toY) {
    if (fromX != lastX || fromY != lastY) {
      lift();
      to(fromX, fromY);
    }
    to(toX, toY);
  }

  /** The line, unless nothing was drawn. */
  public Stream<Layer> line(String label, int colour, Layer.Stroke stroke) {
    return used
        ? Stream.of(
            new Layer.Line(label, xs.build().toArray(), ys.build().toArray(), colour, stroke))
        : Stream.empty();
  }

  public Stream<Layer> points(String label, int colour, Layer.Symbol symbol) {
    return used
        ? Stream.of(
            new Layer.Points(label, xs.build().toArray(), ys.build().toArray(), colour, symbol))
        : Stream.empty();
  }
}
