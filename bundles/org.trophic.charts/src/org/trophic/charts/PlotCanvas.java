package org.trophic.charts;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.LineStyle;
import org.trophic.figure.Axis;
import org.trophic.figure.Colours;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.LayerPainter;
import org.trophic.figure.draw.Legend;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.ui.Widgets;

/**
 * A plot on an SWTChart, with zoom, pan and a readout. SWTChart gives the axes and the grid. The
 * layers are painted by the code that also writes SVG and PNG, so an export shows what the screen
 * does; SWTChart's own series have no gaps, arrows or rasters.
 */
public final class PlotCanvas {
  private static final double ZOOM = 1.25;
  private static final int DRAG_THRESHOLD = 4;

  /** Takes a place in the plot, as values on its axes. */
  interface Place {
    void at(double x, double y);
  }

  Place onClick = (x, y) -> {};
  Runnable onMoved = () -> {};

  /** Takes a drag in pixels in place of panning, which then needs Shift. */
  Optional<Place> onDrag = Optional.empty();

  private final Composite control;
  private final Chart chart;
  private final Control area;
  private final Canvas legend;
  private final Consumer<String> readout;
  private Plot plot = new Plot("", Axis.of(""), Axis.of(""), List.of(), Plot.Frame.NONE);
  private Range across = new Range(0, 1);
  private Range up = new Range(0, 1);
  private boolean moved;

  /** Where the user has zoomed or panned to, on axes of a certain meaning. */
  record Zoom(List<Object> axes, Range across, Range up) {}

  Optional<Zoom> zoom = Optional.empty();
  private Optional<Point> grip = Optional.empty();
  private boolean dragged;

  PlotCanvas(Composite parent, Consumer<String> readout) {
    this.readout = readout;
    Color paper = SwtSurface.colour(Colours.PAPER);
    control = Widgets.filling(Widgets.grid(parent, 1));
    control.setBackground(paper);
    chart = Widgets.filling(new Chart(control, SWT.NONE));
    chart.setBackground(paper);
    chart.getLegend().setVisible(false);
    chart.getTitle().setForeground(SwtSurface.colour(Colours.INK));
    chart.getTitle().setFont(JFaceResources.getDefaultFont());
    area = chart.getPlotArea().getControl();

    chart.getPlotArea().setBackground(paper);
    area.addListener(SWT.Paint, event -> paint(event.gc));
    area.addListener(SWT.Resize, event -> area.getDisplay().asyncExec(this::setRanges));
    legend = new Canvas(control, SWT.DOUBLE_BUFFERED);
    legend.setBackground(paper);
    GridDataFactory.fillDefaults().hint(10, 0).applyTo(legend);
    legend.addListener(
        SWT.Paint, event -> legend().paint(new SwtSurface(event.gc), 10, 0, Set.of()));
    legend.addListener(SWT.Resize, event -> area.getDisplay().asyncExec(this::fitLegend));
    listenToMouse();
    show(plot);
  }

  Composite control() {
    return control;
  }

  /** The plot as it is seen, zoomed and panned. */
  public Plot seen() {
    return moved ? plot.showing(values(plot.x(), across), values(plot.y(), up)) : plot;
  }

  private static Range values(Axis axis, Range positions) {
    return new Range(axis.value(positions.low()), axis.value(positions.high()));
  }

  /** Shows a plot. A zoom is kept for as long as the axes mean the same. */
  public void show(Plot next) {
    plot = next;
    Optional<Zoom> kept = zoom.filter(earlier -> earlier.axes().equals(axes()));
    moved = kept.isPresent();
    across = kept.map(Zoom::across).orElseGet(plot::horizontalSpan);
    up = kept.map(Zoom::up).orElseGet(plot::verticalSpan);
    chart.suspendUpdate(true);
    chart.getTitle().setText(plot.title().isEmpty() ? " " : plot.title());
    describe(chart.getAxisSet().getXAxis(0), plot.x());
    describe(chart.getAxisSet().getYAxis(0), plot.y());
    setRanges();
    fitLegend();
    legend.redraw();
  }

  private List<Object> axes() {
    return List.of(
        plot.x().label(), plot.x().logarithmic(), plot.y().label(), plot.y().logarithmic());
  }

  void reset() {
    zoom = Optional.empty();
    show(plot);
  }

  /**
   * The chart's axes are linear in positions, since its own logarithmic scale turns itself off at a
   * zero.
   */
  private void describe(IAxis axis, Axis described) {
    boolean framed = plot.frame() != Plot.Frame.NONE;
    Color ink = SwtSurface.colour(Colours.INK);
    axis.getTitle().setVisible(framed);
    axis.getTitle().setText(described.label().isEmpty() ? " " : described.label());
    axis.getTitle().setFont(JFaceResources.getDefaultFont());
    axis.getTitle().setForeground(ink);
    axis.getTick().setVisible(framed);
    axis.getTick().setForeground(ink);
    axis.getTick().setFormat(new TickFormat(described));
    axis.getGrid().setForeground(SwtSurface.colour(Colours.GRID));
    axis.getGrid().setStyle(framed ? LineStyle.SOLID : LineStyle.NONE);
  }

  private void setRanges() {
    if (chart.isDisposed()) {
      return;
    }
    chart.suspendUpdate(true);
    Viewport view = viewport();
    setRange(chart.getAxisSet().getXAxis(0), plot.x(), view.across(), view.box().width(), 90);
    setRange(chart.getAxisSet().getYAxis(0), plot.y(), view.up(), view.box().height(), 50);
    chart.suspendUpdate(false);
    chart.redraw();
  }

  private static void setRange(
      IAxis axis, Axis described, Range span, double pixels, int tickPixels) {
    double decades = span.high() - span.low();
    axis.getTick()
        .setTickMarkStepHint(
            described.logarithmic() && decades > 1.5
                ? Math.max(tickPixels, (int) (pixels / decades) + 1)
                : tickPixels);
    axis.setRange(new org.eclipse.swtchart.Range(span.low(), span.high()));
  }

  private Legend legend() {
    var graphics = new GC(legend);
    var made =
        new Legend(
            plot, control.getSize().x - 14, Double.POSITIVE_INFINITY, new SwtSurface(graphics));
    graphics.dispose();
    return made;
  }

  private void fitLegend() {
    if (!legend.isDisposed()
        && legend.getLayoutData() instanceof GridData data
        && data.heightHint != (int) legend().height()) {
      data.heightHint = (int) legend().height();
      control.layout(true);
    }
  }

  /** The map from positions to the plot area's pixels. A true shape widens one span to fill it. */
  private Viewport viewport() {
    var box = new Box(0, 0, Math.max(1, area.getSize().x), Math.max(1, area.getSize().y));
    double ratio =
        plot.frame() == Plot.Frame.PLAIN
            ? 1
            : (up.high() - up.low())
                / box.height()
                / ((across.high() - across.low()) / box.width());
    return new Viewport(
        scaled(across, 0.5, Math.max(1, ratio)), scaled(up, 0.5, Math.max(1, 1 / ratio)), box);
  }

  private record Viewport(Range across, Range up, Box box) {
    double x(int pixel) {
      return across.low() + (across.high() - across.low()) * pixel / box.width();
    }

    double y(int pixel) {
      return up.high() - (up.high() - up.low()) * pixel / box.height();
    }
  }

  private static Range scaled(Range span, double fixedShare, double factor) {
    double fixed = span.low() + fixedShare * (span.high() - span.low());
    return factor == 1
        ? span
        : new Range(fixed + (span.low() - fixed) * factor, fixed + (span.high() - fixed) * factor);
  }

  private void paint(GC graphics) {
    Viewport view = viewport();
    new LayerPainter(plot, view.across(), view.up(), view.box(), new SwtSurface(graphics)).paint();
  }

  private void listenToMouse() {
    area.addListener(
        SWT.MouseDown,
        event -> {
          grip = event.button == 1 ? Optional.of(new Point(event.x, event.y)) : Optional.empty();
          dragged = false;
        });
    area.addListener(
        SWT.MouseMove,
        event -> {
          grip.ifPresent(from -> drag(from, event));
          Viewport view = viewport();
          readout.accept(
              plot.frame() == Plot.Frame.NONE
                  ? ""
                  : reading(plot.x(), view.x(event.x))
                      + ",  "
                      + reading(plot.y(), view.y(event.y)));
        });
    area.addListener(SWT.MouseExit, event -> readout.accept(""));
    area.addListener(
        SWT.MouseUp,
        event -> {
          if (grip.isPresent() && !dragged) {
            onClick.at(
                plot.x().value(viewport().x(event.x)), plot.y().value(viewport().y(event.y)));
          }
          grip = Optional.empty();
        });
    area.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          Viewport view = viewport();
          double factor = event.count > 0 ? 1 / ZOOM : ZOOM;
          boolean onlyAcross =
              (event.stateMask & SWT.MOD1) != 0 && plot.frame() == Plot.Frame.PLAIN;
          move(
              scaled(view.across(), event.x / view.box().width(), factor),
              scaled(view.up(), 1 - event.y / view.box().height(), onlyAcross ? 1 : factor));
        });
  }

  private static String reading(Axis axis, double position) {
    return axis.label() + " = " + Numbers.rounded(axis.value(position), 5);
  }

  private void drag(Point from, Event event) {
    dragged |= Math.hypot(event.x - from.x, event.y - from.y) > DRAG_THRESHOLD;
    if (!dragged) {
      return;
    }
    grip = Optional.of(new Point(event.x, event.y));
    if (onDrag.isPresent() && (event.stateMask & SWT.SHIFT) == 0) {
      onDrag.get().at(event.x - from.x, event.y - from.y);
    } else {
      Viewport view = viewport();
      move(
          shifted(view.across(), view.x(from.x) - view.x(event.x)),
          shifted(view.up(), view.y(from.y) - view.y(event.y)));
    }
  }

  private static Range shifted(Range span, double by) {
    return new Range(span.low() + by, span.high() + by);
  }

  private void move(Range horizontal, Range vertical) {
    if (Stream.of(horizontal, vertical)
        .allMatch(
            span ->
                span.high() - span.low() > 1e-11 * Math.abs(span.high())
                    && span.high() - span.low() < 1e300)) {
      across = horizontal;
      up = vertical;
      moved = true;
      zoom = Optional.of(new Zoom(axes(), across, up));
      setRanges();
      onMoved.run();
    }
  }
}
