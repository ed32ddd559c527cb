package org.trophic.charts;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Option;
import org.trophic.data.write.AtomicFile;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.text.Spelling;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Widgets;
import org.trophic.ui.manual.Manual;

/** The ways out of a view: into the model's text, into a file, or as a command. */
final class Outlets {
  private final ResultView<?> view;
  private final Button keep;
  private final Runnable lateUpdate = this::update;

  /** Whether the text has gained a figure's line, and has yet to be read again. */
  private boolean keeping;

  /** What the user last chose for an export. It goes into the command and a kept figure too. */
  Recalled style = Recalled.NONE;

  Outlets(ResultView<?> view, Composite head) {
    this.view = view;
    Composite row = Widgets.grid(head, 3);
    GridDataFactory.swtDefaults().align(SWT.END, SWT.BEGINNING).indent(0, 2).applyTo(row);
    keep =
        Widgets.button(
            row,
            SWT.PUSH,
            "Keep",
            "Write this figure into the model's text, with the present values",
            this::keep);
    Widgets.dropDown(
        row,
        "Figures",
        "Bring back a figure that is kept with the model",
        menu -> Figures.list(view.desk, menu));
    Widgets.dropDown(
        row,
        "Export",
        "Save the figure or its numbers, or copy the command that gives them",
        this::fill);
  }

  void update() {
    if (!keep.isDisposed()) {
      keep.setEnabled(hasFigure());
    }
  }

  /** A button that blinked at every move of a slider would take as long to paint as the chart. */
  void updateIfSlow() {
    keep.getDisplay().timerExec(StatusBar.PATIENCE, lateUpdate);
  }

  private boolean isReady() {
    return view.result().isPresent() && view.isCurrent();
  }

  private boolean hasFigure() {
    return isReady() && view.draws();
  }

  /** The menu of a chart. */
  void fillAll(Menu menu) {
    Widgets.item(menu, "&Keep", hasFigure(), this::keep);
    Figures.list(view.desk, Widgets.submenu(menu, "F&igures"));
    new MenuItem(menu, SWT.SEPARATOR);
    fill(menu);
    new MenuItem(menu, SWT.SEPARATOR);
    Widgets.item(
        menu, "&Help", true, () -> Manual.show(view.control, Views.of(view.getClass()).topic()));
  }

  private void fill(Menu menu) {

    Widgets.item(menu, "&Figure as PDF, SVG or PNG…", hasFigure(), this::exportFigure);
    Widgets.item(
        menu,
        "&Numbers as CSV…",
        isReady(),
        () ->
            FileQuestions.toSave(shell(), title(), ".csv")
                .ifPresent(file -> Widgets.attempt(shell(), () -> view.export(file))));
    Widgets.item(menu, "&Copy as Command", isReady(), () -> Widgets.copy(view.command()));
    Widgets.item(menu, "&Report…", true, () -> Reports.ask(shell(), view.desk, view.solver));
  }

  void keep() {
    if (hasFigure()) {
      Widgets.attempt(
          shell(),
          () -> {
            String title =
                Figures.keep(
                    view.desk.active().orElseThrow(),
                    view.model().orElseThrow(),
                    view.caption(),
                    view.analysis,
                    view.kept());
            view.conclude("Kept in the text as " + Spelling.quoted(title) + ".", false);
            keeping = true;
          });
    }
  }

  /**
   * Whether the view's next model differs only by the line just kept, so that its result stands.
   */
  boolean isOnlyKept(Model next) {
    boolean same = keeping && view.model().map(Model::text).equals(Optional.of(next.text()));
    keeping = false;
    return same;
  }

  /** The line for an analysis, with texts for it to read by descriptor. */
  String command(Analysis named, Choices choices, Map<Integer, String> inputs) {
    Choices drawn = view.figure().isPresent() ? choices.with(Analysis.PLOT, "figure.svg") : choices;
    return view.desk
        .active()
        .orElseThrow()
        .command(named.name, drawn.arguments(named.options()), inputs);
  }

  void write(Path file, Supplier<String> numbers) {
    AtomicFile.write(
        file,
        Figure.hasEnding(file, ".csv")
            ? numbers.get().getBytes(StandardCharsets.UTF_8)
            : view.figure().orElseThrow().bytesFor(file));
  }

  void exportFigure() {
    if (hasFigure()) {
      Choices seen = view.seen();
      ExportDialog.ask(shell(), view.figure().orElseThrow(), title(), view.drawn())
          .ifPresent(
              used -> {
                Choices chosen = Choices.NONE;
                for (Option<?> option : FigureStyle.OPTIONS) {
                  chosen = chosen.with(option, used.words(option));
                }
                style = new Recalled(chosen, seen);
              });
    }
  }

  private Shell shell() {
    return view.control.getShell();
  }

  private String title() {
    return view.model().map(ModelSource::title).orElse("figure");
  }
}
