package org.trophic.figure.draw;

import java.util.List;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Ticks;
import org.trophic.model.Range;

/** Draws a whole plot: title, axes, layers and legend. */
public final class PlotPainter {
  private PlotPainter() {}

  public static void paint(Plot plot, Box whole, Surface surface) {
    boolean framed = plot.frame() != Plot.Frame.NONE;
    Range across = plot.horizontalSpan();
    Range up = plot.verticalSpan();
    List<Ticks.Tick> vertical = Ticks.within(plot.y(), up, (int) (whole.height() / 80));
    double labels =
        vertical.stream().mapToDouble(tick -> Surface.textWidth(tick.label())).max().orElse(0);
    double left = framed ? labels + 42 : 20;
    var legend = new Legend(plot, whole.width() - left - 20);
    var room =
        new Box(
            whole.left() + left,
            whole.top() + 36,
            whole.width() - left - 28,
            whole.height() - 36 - (framed ? 52 : 12) - legend.height());
    Box box = plot.frame() == Plot.Frame.PLAIN ? room : trueShape(room, across, up);
    var painter = new LayerPainter(plot, across, up, box, surface);
    surface.text(
        plot.title(),
        whole.left() + whole.width() / 2,
        whole.top() + 18,
        Surface.Anchor.MIDDLE,
        Colours.INK);
    if (framed) {
      paintAxes(painter, vertical, labels);
    }
    plot.layers().forEach(painter::paint);
    if (framed) {
      box.outline(surface, Colours.INK);
    }
    legend.paint(surface, room.left(), box.bottom() + (framed ? 46 : 6));
  }

  private static Box trueShape(Box room, Range across, Range up) {
    double scale =
        Math.min(
            room.width() / (across.high() - across.low()), room.height() / (up.high() - up.low()));
    double width = scale * (across.high() - across.low());
    double height = scale * (up.high() - up.low());
    return new Box(
        room.left() + (room.width() - width) / 2,
        room.top() + (room.height() - height) / 2,
        width,
        height);
  }

  private static void paintAxes(LayerPainter painter, List<Ticks.Tick> vertical, double labels) {
    Box box = painter.box();
    Surface surface = painter.surface();
    for (Ticks.Tick tick :
        Ticks.within(painter.plot().x(), painter.across(), (int) (box.width() / 100))) {
      double x = painter.pixelX(tick.position());
      surface.segment(x, box.top(), x, box.bottom(), Colours.GRID, Layer.Stroke.THIN);
      surface.segment(x, box.bottom(), x, box.bottom() + 4, Colours.INK, Layer.Stroke.THIN);
      surface.text(tick.label(), x, box.bottom() + 15, Surface.Anchor.MIDDLE, Colours.INK);
    }
    for (Ticks.Tick tick : vertical) {
      double y = painter.pixelY(tick.position());
      surface.segment(box.left(), y, box.right(), y, Colours.GRID, Layer.Stroke.THIN);
      surface.segment(box.left() - 4, y, box.left(), y, Colours.INK, Layer.Stroke.THIN);
      surface.text(tick.label(), box.left() - 7, y, Surface.Anchor.END, Colours.INK);
    }
    surface.text(
        painter.plot().x().label(),
        box.left() + box.width() / 2,
        box.bottom() + 34,
        Surface.Anchor.MIDDLE,
        Colours.INK);
    surface.text(
        painter.plot().y().label(),
        box.left() - labels - 24,
        box.top() + box.height() / 2,
        Surface.Anchor.UPRIGHT,
        Colours.INK);
  }
}
