package org.trophic.charts;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.PlotTable;
import org.trophic.io.draw.Figure;
import org.trophic.io.plot.Axis;
import org.trophic.io.plot.Plot;
import org.trophic.solver.Solver;

/**
 * A view whose result is one plot.
 *
 * @param <R> the result
 */
public abstract class ChartView<R> extends ResultView<R> {
  /** Parts the room, for a view that has more than its plot. */
  protected final SashForm sides;

  protected final PlotCanvas canvas;

  protected ChartView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    sides = Widgets.filling(new SashForm(body, SWT.HORIZONTAL));
    canvas = new PlotCanvas(sides, this::readout);
    settings.keep(() -> canvas.zoom, kept -> canvas.zoom = kept);
    Widgets.button(
        tools,
        SWT.PUSH,
        "Reset",
        "Show everything again. Drag to pan, and turn the wheel to zoom (with Ctrl, only sideways).",
        this::reset);
  }

  protected void reset() {
    canvas.reset();
  }

  public PlotCanvas canvas() {
    return canvas;
  }

  @Override
  protected void clear() {
    canvas.show(new Plot("", Axis.of(""), Axis.of(""), List.of(), Plot.Frame.NONE));
  }

  @Override
  protected Optional<Figure> figure() {
    return Optional.of(new Figure(canvas.seen()));
  }

  @Override
  protected String csv(R shown) {
    return PlotTable.csv(canvas.seen());
  }
}
