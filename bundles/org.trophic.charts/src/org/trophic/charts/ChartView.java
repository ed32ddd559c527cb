package org.trophic.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.report.PlotTable;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Scan;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Theme;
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

  /** Parts the room below the plots among the tables. */
  protected final SashForm tables;

  /** Holds the plots above the tables. */
  protected final SashForm stack;

  private final StyledText headline;
  private final List<PlotCanvas> canvases = new ArrayList<>();
  private final List<TablePane> panes = new ArrayList<>();

  private final Memo<R> memo = new Memo<>();

  protected ChartView(Composite parent, Desk desk, Solver solver, Analysis analysis) {
    super(parent, desk, solver, analysis);
    headline = new StyledText(body, SWT.READ_ONLY | SWT.WRAP);
    headline.setMargins(10, 6, 10, 2);
    headline.setCaret(null);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(headline);
    Theme.follow(
        headline,
        () ->
            headline.setFont(
                JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT)));
    Widgets.show(headline, false);
    stack = Widgets.filling(new SashForm(body, SWT.VERTICAL));
    sides = new SashForm(stack, SWT.HORIZONTAL);
    tables = new SashForm(stack, SWT.HORIZONTAL);
    tables.setSashWidth(10);
    stack.setWeights(74, 26);
    stack.setMaximizedControl(sides);
    canvas = addCanvas();
    settings.keep(() -> canvas.zoom, kept -> canvas.zoom = kept);
    settings.keep(() -> canvas.hidden, kept -> canvas.hidden = kept);
    Widgets.button(
        tools,
        SWT.PUSH,
        "Reset",
        "Show everything again. Drag to pan, and turn the wheel to zoom (with Ctrl, only sideways).",
        this::reset);
  }

  protected final PlotCanvas addCanvas() {
    var added = new PlotCanvas(sides, this::readout);
    Widgets.contextMenu(added.control(), outlets::fillAll);
    canvases.add(added);
    return added;
  }

  final TablePane addTable() {
    stack.setMaximizedControl(null);
    panes.add(new TablePane(tables));
    return panes.getLast();
  }

  /** Says the result in a sentence, above the plots. */
  protected void headline(String sentence) {
    if (!sentence.equals(headline.getText())) {
      headline.setText(sentence);
      Widgets.show(headline, !sentence.isEmpty());
      headline.requestLayout();
    }
  }

  /** Shows a plot on each canvas, with the labels, ranges and series of a kept figure. */
  protected void draw(Request request, List<Plot> plots) {
    for (int i = 0; i < plots.size(); i++) {
      canvases.get(i).show(i == 0 ? styled(request, plots.get(i)) : plots.get(i));
    }
  }

  private static Plot styled(Request request, Plot plot) {
    try {
      return FigureStyle.of(request.choices()).applyTo(new Figure(plot)).plots().getFirst();
    } catch (ModelException notYetOrNoLonger) {
      return plot;
    }
  }

  @Override
  protected Choices adopt(Model model, Choices figure) {
    canvases.forEach(PlotCanvas::reset);
    return figure;
  }

  @Override
  protected Choices framed(Choices choices) {
    Choices framed = canvas.framing(choices);
    return framed.with(
        FigureStyle.SERIES,
        framed.words(FigureStyle.SERIES).stream()
            .filter(name -> !name.equals(ScanMarks.NOW))
            .toList());
  }

  protected void reset() {
    canvases.forEach(PlotCanvas::reset);
    forgetFigure();
  }

  public PlotCanvas canvas() {
    return canvas;
  }

  @Override
  protected void clear() {
    headline("");
    panes.forEach(TablePane::clear);
    for (PlotCanvas each : canvases) {
      each.mark(List.of());
      each.show(PlotCanvas.EMPTY);
    }
  }

  @Override
  protected Optional<Figure> figure() {
    return Optional.of(
        new Figure(canvases.stream().map(each -> ScanMarks.unmarked(each.seen())).toList()));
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
                .filter(shown -> !scans.apply(shown).isEmpty())
                .ifPresent(
                    shown ->
                        desk.active()
                            .ifPresent(
                                subject ->
                                    subject.set(ScanMarks.valuesAt(scans.apply(shown), x, y))));
  }
}
