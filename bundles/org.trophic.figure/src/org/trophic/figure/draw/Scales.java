package org.trophic.figure.draw;

import java.util.List;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Ticks;

/** The ticks and their labels, under and to the left of a painter's box. */
public record Scales(LayerPainter painter) {
  /** The room that the horizontal one takes. */
  static final double HEIGHT = 21;

  private static final double TICK = 4;

  public List<Ticks.Tick> horizontal() {
    return Ticks.spaced(
        painter.plot().x(),
        painter.across(),
        painter.box().width(),
        label -> painter.surface().textWidth(label) + 10);
  }

  public List<Ticks.Tick> vertical() {
    return Ticks.spaced(
        painter.plot().y(), painter.up(), painter.box().height(), label -> Surface.LINE_HEIGHT + 2);
  }

  /** The room that the vertical one takes. */
  double depth() {
    return TICK + 5 + vertical().stream().mapToDouble(this::width).max().orElse(0);
  }

  /** How far the last label reaches beyond the box. */
  double overhang() {
    return horizontal().stream()
        .mapToDouble(
            tick -> painter.pixelX(tick.position()) + width(tick) / 2 - painter.box().right())
        .max()
        .orElse(0);
  }

  private double width(Ticks.Tick tick) {
    return painter.surface().textWidth(tick.label());
  }

  public void paintHorizontal() {
    double y = painter.box().bottom();
    for (Ticks.Tick tick : horizontal()) {
      double x = painter.pixelX(tick.position());
      painter.surface().segment(x, y, x, y + TICK, Colours.INK, Layer.Stroke.THIN);
      painter.surface().text(tick.label(), x, y + TICK + 9, Surface.Anchor.MIDDLE, Colours.INK);
    }
  }

  public void paintVertical() {
    double x = painter.box().left();
    for (Ticks.Tick tick : vertical()) {
      double y = painter.pixelY(tick.position());
      painter.surface().segment(x - TICK, y, x, y, Colours.INK, Layer.Stroke.THIN);
      painter.surface().text(tick.label(), x - TICK - 3, y, Surface.Anchor.END, Colours.INK);
    }
  }
}
