package org.trophic.charts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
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

  private final Memo<R> memo = new Memo<>();

  protected ChartView(Composite parent, Desk desk, Solver solver, Analysis analysis) {
    super(parent, desk, solver, analysis);
    sides = Widgets.filling(new SashForm(body, SWT.HORIZONTAL));
    canvas = new PlotCanvas(sides, this::readout);
    settings.keep(() -> canvas.zoom, kept -> canvas.zoom = kept);
    settings.keep(() -> canvas.hidden, kept -> canvas.hidden = kept);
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

  /** A task that is not done again when only the scanned values have changed, as by a click. */
  protected Task<R> remembered(Option<?> scans, Task<R> task) {
    return (request, partial) -> {
      Map<String, Double> zeros =
          Parsers.values(
              request.choices().words(scans).stream()
                  .map(word -> Map.entry(word.split("=")[0], 0.0)));
      List<String> words =
          request
              .choices()
              .arguments(
                  analysis.options().stream()
                      .filter(each -> !each.is(Option.Mark.DRAWING))
                      .toList());
      List<Object> key = List.of(words, request.model().defined().withUnchecked(zeros).text());
      return memo.get(key, request.stage("Scanning"), () -> task.run(request, partial));
    };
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
