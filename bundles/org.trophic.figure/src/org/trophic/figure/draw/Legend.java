package org.trophic.figure.draw;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;

/** A plot's legend: its entries in rows under the axes, where they hide no data. */
public final class Legend {
  private static final double ROW = 20;
  private static final double SAMPLE = 26;
  private static final double BAR = 110;

  private record Entry(String label, Layer layer, int swatch, double x, int row) {}

  private final List<Entry> entries = new ArrayList<>();
  private final double width;
  private double next;
  private int row;

  public Legend(Plot plot, double width) {
    this.width = width;
    var seen = new HashSet<String>(Set.of(""));
    for (Layer layer : plot.layers()) {
      if (layer instanceof Layer.Raster raster && !raster.key().named().isEmpty()) {
        raster.key().named().forEach((name, colour) -> add(name, layer, colour, SAMPLE));
      } else if (seen.add(layer.label())) {
        add(
            layer.label(),
            layer,
            -1,
            layer instanceof Layer.Raster raster
                ? BAR + 20 + Surface.textWidth(low(raster) + high(raster))
                : SAMPLE);
      }
    }
  }

  private void add(String label, Layer layer, int swatch, double sample) {
    double needed = sample + 6 + Surface.textWidth(label);
    if (next > 0 && next + needed > width) {
      next = 0;
      row++;
    }
    entries.add(new Entry(label, layer, swatch, next, row));
    next += needed + 14;
  }

  public double height() {
    return entries.isEmpty() ? 0 : ROW * (row + 1);
  }

  public void paint(Surface surface, double left, double top) {
    for (Entry entry : entries) {
      double x = left + entry.x();
      double y = top + ROW * (entry.row() + 0.5);
      switch (entry.layer()) {
        case Layer.Line line -> surface.segment(x, y, x + SAMPLE, y, line.colour(), line.stroke());
        case Layer.Points points ->
            points
                .symbol()
                .ifPresent(
                    symbol ->
                        LayerPainter.symbol(surface, x + SAMPLE - 8, y, symbol, points.colour()));
        case Layer.Arrows arrows ->
            LayerPainter.arrow(surface, x + SAMPLE - 8, y, 0, arrows.colour());
        case Layer.Raster raster when entry.swatch() < 0 -> {
          paintBar(surface, raster, x, y);
          continue;
        }
        case Layer.Raster raster ->
            new Box(x + SAMPLE - 14, y - 7, 14, 14).fill(surface, entry.swatch());
      }
      surface.text(entry.label(), x + SAMPLE + 6, y, Surface.Anchor.START, Colours.INK);
    }
  }

  private static void paintBar(Surface surface, Layer.Raster raster, double x, double y) {
    surface.text(raster.label(), x, y, Surface.Anchor.START, Colours.INK);
    var bar = new Box(x + Surface.textWidth(raster.label() + low(raster)) + 18, y - 6, BAR, 12);
    surface.raster(
        IntStream.range(0, 90).map(i -> Colours.opaque(Colours.scale(i / 89.0))).toArray(),
        90,
        bar);
    surface.text(low(raster), bar.left() - 5, y, Surface.Anchor.END, Colours.INK);
    surface.text(high(raster), bar.right() + 5, y, Surface.Anchor.START, Colours.INK);
  }

  private static String low(Layer.Raster raster) {
    return end(raster.key().range().low(), raster.key().range());
  }

  private static String high(Layer.Raster raster) {
    return end(raster.key().range().high(), raster.key().range());
  }

  /** With enough digits to tell the two ends apart. */
  private static String end(double value, Range range) {
    double relative =
        (range.high() - range.low()) / Math.max(Math.abs(range.low()), Math.abs(range.high()));
    return Numbers.rounded(
        value, relative > 0 ? Math.clamp(3 - (long) Math.log10(relative), 3, 10) : 4);
  }
}
