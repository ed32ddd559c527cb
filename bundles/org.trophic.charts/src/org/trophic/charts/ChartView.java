package org.trophic.charts;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Description;
import org.trophic.analysis.report.PlotTable;
import org.trophic.figure.Axis;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.solver.Scan;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/**
 * A view that draws the figure of its analysis.
 *
 * @param <R> the result
 */
public abstract class ChartView<R> extends ResultView<R> {
  /** Parts the room, for a view that has more than its plot. */
  protected final SashForm sides;

  protected final PlotCanvas canvas;

  protected ChartView(Composite parent, Desk desk, Solver solver, Description description) {
    super(parent, desk, solver, description);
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

  /** Makes a click in a plot of scans take the model to that place. */
  protected void moveOnClick(Function<R, List<Scan>> scans) {
    canvas.onClick =
        (x, y) ->
            result()
                .ifPresent(
                    shown ->
                        desk.active()
                            .ifPresent(
                                subject ->
                                    subject.set(ScanMarks.valuesAt(scans.apply(shown), x, y))));
  }
}
