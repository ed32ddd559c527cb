package org.trophic.charts;

import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.PaintListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.ITitle;
import org.eclipse.swtchart.LineStyle;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Ticks;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.LayerPainter;
import org.trophic.figure.draw.Scales;
import org.trophic.figure.draw.Surface;
import org.trophic.model.Range;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/**
 * The title, axes and grid of a plot, on an SWTChart. The chart's axes are linear in positions,
 * since its own logarithmic scale has nine ticks in every decade, however many or few there are. So
 * for a logarithmic axis it only keeps the room, and the ticks are those of the files.
 */
final class PlotFrame {
  /** The pixels that SWTChart leaves round a chart. */
  private static final int MARGIN = 5;

  private final Chart chart;
  private Plot plot = PlotCanvas.EMPTY;
  private Range across = new Range(0, 1);
  private Range up = new Range(0, 1);

  /** All that the chart's layout was last made from. */
  private List<Object> laidOut = List.of();

  PlotFrame(Composite parent) {
    chart = Widgets.filling(new Chart(parent, SWT.NONE));
    chart.getLegend().setVisible(false);
    // SWTChart turns a label through an image, which it fetches back from the screen each time.
    if (chart.getAxisSet().getYAxis(0).getTitle() instanceof PaintListener label) {
      chart.removePaintListener(label);
    }
    chart.addListener(SWT.Paint, event -> paintVerticalLabel(event.gc));
    chart.addListener(SWT.Paint, event -> paintLogarithmicScales(event.gc));
    area().addListener(SWT.Paint, event -> paintLogarithmicGrid(event.gc));
  }

  /** Where the layers go. */
  Control area() {
    return chart.getPlotArea().getControl();
  }

  void style(Font font) {
    chart.suspendUpdate(true);
    chart.setFont(font);
    area().setFont(font);
    chart.setBackground(Theme.paper());
    chart.getPlotArea().setBackground(Theme.paper());
    style(chart.getTitle(), font);
    for (IAxis axis : chart.getAxisSet().getAxes()) {
      style(axis.getTitle(), font);
      axis.getTick().setFont(font);
      axis.getGrid().setForeground(SwtSurface.themed(Colours.GRID));
    }
    laidOut = List.of();
    show(plot, across, up);
  }

  private static void style(ITitle title, Font font) {
    title.setFont(font);
    title.setForeground(Theme.ink());
  }

  void show(Plot next, Range horizontal, Range vertical) {
    plot = next;
    across = horizontal;
    up = vertical;
    List<Object> frame = List.of(plot.withLayers(List.of()), across, up);
    if (frame.equals(laidOut)) {
      area().redraw();
      return;
    }
    laidOut = frame;
    chart.suspendUpdate(true);
    chart.getTitle().setText(plot.title().isEmpty() ? " " : plot.title());
    describe(chart.getAxisSet().getXAxis(0), plot.x(), across, 90);
    describe(chart.getAxisSet().getYAxis(0), plot.y(), up, 50);
    chart.suspendUpdate(false);
    chart.redraw();
  }

  private void describe(IAxis axis, Axis described, Range span, int tickPixels) {
    boolean framed = plot.frame() != Plot.Frame.NONE;
    boolean linear = !described.logarithmic();
    axis.getTitle().setVisible(framed);
    axis.getTitle().setText(described.label().isEmpty() ? " " : described.label());
    axis.getTick().setVisible(framed);
    axis.getTick().setForeground(linear ? Theme.ink() : Theme.paper());
    axis.getTick()
        .setFormat(
            new TickFormat(position -> linear ? Ticks.label(position) : longest(described, span)));
    axis.getTick().setTickMarkStepHint(tickPixels);
    axis.getGrid().setStyle(framed && linear ? LineStyle.SOLID : LineStyle.NONE);
    axis.setRange(new org.eclipse.swtchart.Range(span.low(), span.high()));
  }

  private static String longest(Axis axis, Range span) {
    return Ticks.within(axis, span, 12).stream()
        .map(tick -> tick.label() + " ")
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  private Scales scales(GC graphics, int left, int top) {
    var surface = new SwtSurface(graphics, chart.getFont());
    Rectangle bounds = area().getBounds();
    Box box = surface.units(left, top, bounds.width, bounds.height);
    return new Scales(new LayerPainter(plot, across, up, box, surface));
  }

  private void paintVerticalLabel(GC graphics) {
    if (plot.frame() != Plot.Frame.NONE) {
      var surface = new SwtSurface(graphics, chart.getFont());
      Rectangle bounds = area().getBounds();
      Box box = surface.units(MARGIN, bounds.y, 0, bounds.height);
      surface.text(
          plot.y().label(),
          box.left() + Surface.LINE_HEIGHT / 2.0,
          box.top() + box.height() / 2,
          Surface.Anchor.UPRIGHT,
          Colours.INK);
    }
  }

  private void paintLogarithmicScales(GC graphics) {
    if (plot.x().logarithmic() || plot.y().logarithmic()) {
      Scales scales = scales(graphics, area().getLocation().x, area().getLocation().y);
      Box box = scales.painter().box().grown(0.5);
      Surface surface = scales.painter().surface();
      if (plot.x().logarithmic()) {
        surface.segment(
            box.left(), box.bottom(), box.right(), box.bottom(), Colours.INK, Layer.Stroke.THIN);
        scales.paintHorizontal();
      }
      if (plot.y().logarithmic()) {
        surface.segment(
            box.left(), box.top(), box.left(), box.bottom(), Colours.INK, Layer.Stroke.THIN);
        scales.paintVertical();
      }
    }
  }

  private void paintLogarithmicGrid(GC graphics) {
    if (!plot.x().logarithmic() && !plot.y().logarithmic()) {
      return;
    }
    Scales scales = scales(graphics, 0, 0);
    LayerPainter painter = scales.painter();
    for (Ticks.Tick tick : plot.x().logarithmic() ? scales.horizontal() : List.<Ticks.Tick>of()) {
      double x = painter.pixelX(tick.position());
      painter.surface().segment(x, 0, x, painter.box().bottom(), Colours.GRID, Layer.Stroke.THIN);
    }
    for (Ticks.Tick tick : plot.y().logarithmic() ? scales.vertical() : List.<Ticks.Tick>of()) {
      double y = painter.pixelY(tick.position());
      painter.surface().segment(0, y, painter.box().right(), y, Colours.GRID, Layer.Stroke.THIN);
    }
  }
}
