package org.trophic.charts;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.FileQuestions;
import org.trophic.editor.desk.Widgets;
import org.trophic.editor.desk.Worker;
import org.trophic.io.ModelEdits;
import org.trophic.io.data.Columns;
import org.trophic.io.data.DataTable;
import org.trophic.io.figures.DataPlots;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Catalog;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Fit;
import org.trophic.solver.fit.Fitter;
import org.trophic.solver.fit.Observations;

/** Data over the model's run, and a fit of the ticked values that can be accepted into the text. */
public final class FitView extends ChartView<FitView.Shown> {

  /**
   * What is on show. Its notes start with the one for the status line.
   *
   * @param arguments of the command that gives the same
   */
  record Shown(DataPlots plots, Optional<Fit> fit, List<String> notes, List<String> arguments) {
    Range times() {
      return plots.data().span(plots.model());
    }
  }

  private final Catalog catalog;
  private final Worker reader;
  private final ColumnControls columns;
  private final UnknownsTable unknowns;
  private final Text notes;
  private final Button logarithmic;
  private final Button pool;
  private final Button plane;
  private final Button start;
  private final Button accept;
  private Optional<DataTable> table = Optional.empty();
  private String absence = "Load or paste a table of times and counts.";
  private Optional<Shown> accepted = Optional.empty();
  private boolean fitWanted;

  /** The last fit, by the job that made it, so that a look at another tab does not lose it. */
  private volatile Map<FitJob, Shown> fitted = Map.of();

  @Inject
  public FitView(Composite parent, Desk desk, Solver solver, Catalog catalog) {
    super(parent, desk, solver);
    this.catalog = catalog;
    reader = new Worker(control);
    Widgets.button(tools, SWT.PUSH, "Load…", "Read data from a CSV or text file", this::choose);
    Widgets.button(tools, SWT.PUSH, "Paste", "Take cells copied from a spreadsheet", this::paste);
    start = Widgets.button(tools, SWT.PUSH, "Fit", "Fit the ticked values to the data", this::fit);
    accept =
        Widgets.button(
            tools,
            SWT.PUSH,
            "Accept",
            "Write the estimates and the data's times into the model, as one step to undo",
            this::accept);
    logarithmic =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Logarithmic",
            "Compare logarithms, for errors that grow with the counts",
            this::revise);
    pool =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Pool",
            "Take all rows as one run, even if a column splits them or holds other times (--pool)",
            this::revise);
    plane =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Phase plane",
            "Draw one series against another",
            () -> result().ifPresent(this::draw));
    columns = new ColumnControls(body, this::revise);
    sides.moveBelow(null);
    var numbers = new SashForm(sides, SWT.VERTICAL);
    unknowns = new UnknownsTable(numbers);
    notes = new Text(numbers, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
    numbers.setWeights(3, 1);
    sides.setWeights(1, 1);
    settings.keepAndPassOn(() -> table, kept -> table = kept);
    settings.keep(() -> columns.last, columns::restore);
    settings.keep(unknowns::ticks, unknowns::setTicks);
    settings.keep(() -> accepted, kept -> accepted = kept);
    settings.keep(() -> fitted, kept -> fitted = kept);
    start.setEnabled(false);
    accept.setEnabled(false);
  }

  private void choose() {
    FileQuestions.toOpen(control.getShell(), "*.csv;*.tsv;*.txt;*.dat;*.CSV", "*")
        .ifPresent(this::load);
  }

  /** Reads a file of data, off the UI thread. */
  public void load(Path file) {
    read(() -> DataTable.read(file));
  }

  private void paste() {
    var clipboard = new Clipboard(control.getDisplay());
    String text = Objects.toString(clipboard.getContents(TextTransfer.getInstance()), "");
    clipboard.dispose();
    read(() -> DataTable.parse("pasted.csv", text));
  }

  private void read(Supplier<DataTable> source) {
    reader.start(
        0,
        job -> {
          try {
            DataTable read = source.get();
            job.deliver(() -> use(Optional.of(read), ""));
          } catch (ModelException e) {
            job.deliver(() -> use(Optional.empty(), String.valueOf(e.getMessage())));
          } catch (OutOfMemoryError e) {
            job.deliver(() -> use(Optional.empty(), "The data do not fit into Java's memory."));
          }
        });
  }

  private void use(Optional<DataTable> read, String reason) {
    table = read;
    absence = reason;
    pool.setSelection(false);
    canvas.reset();
    revise();
  }

  private void revise() {
    accepted = Optional.empty();
    recompute();
  }

  private void fit() {
    fitWanted = model().isPresent();
    revise();
  }

  private void accept() {
    accepted = result();
    accepted.ifPresent(
        shown ->
            desk.active()
                .filter(subject -> !subject.hasError())
                .ifPresent(
                    subject -> subject.set(shown.fit().orElseThrow().values(), shown.times())));
  }

  @Override
  protected Task<Shown> prepare(Model model) {
    boolean fitting = fitWanted;
    fitWanted = false;
    accept.setEnabled(false);
    unknowns.offer(model);
    if (model.isSpatial()) {
      throw new ModelException(model.source(), Fitter.NO_SPACE);
    }
    if (table.isEmpty()) {
      columns.hide();
      return alone(model, absence);
    }
    DataTable loaded = table.get();
    Columns chosen = columns.columns(loaded, model);
    if (chosen.series().isEmpty()) {
      return alone(model, "Choose the column of each state that was observed.");
    }
    Optional<Shown> kept = accepted.filter(shown -> isAcceptedIn(model, shown));
    var job =
        new FitJob(
            model,
            loaded,
            chosen,
            unknowns.ticks(),
            logarithmic.getSelection(),
            pool.getSelection(),
            catalog,
            solver);
    Optional<Shown> known =
        kept.or(() -> Optional.of(job).filter(same -> !fitting).map(fitted::get));
    return (monitor, partial) -> {
      if (known.isPresent()) {
        return known.get();
      }
      try {
        Shown shown = job.run(fitting, monitor, partial);
        if (shown.fit().isPresent() && !monitor.isCancelled()) {
          fitted = Map.of(job, shown);
        }
        return shown;
      } catch (ModelException e) {
        return alone(model, String.valueOf(e.getMessage())).run(monitor, partial);
      }
    };
  }

  /** An accepted fit stays on show for as long as the text is what accepting made it. */
  private static boolean isAcceptedIn(Model model, Shown shown) {
    return ModelEdits.withTimes(shown.plots().model().text(), shown.times())
        .replaceAll("\\s", "")
        .equals(model.text().replaceAll("\\s", ""));
  }

  /** The model without data, and the reason. */
  private Task<Shown> alone(Model model, String reason) {
    return (monitor, partial) ->
        new Shown(
            DataPlots.of(model, Observations.NONE, solver, monitor),
            Optional.empty(),
            List.of(reason),
            List.of("simulate"));
  }

  @Override
  protected String show(Model model, Shown shown) {
    draw(shown);
    desk.showData(shown.plots().data());
    unknowns.show(model, shown.plots().data(), shown.fit().map(Fit::estimates).orElse(List.of()));
    notes.setText(String.join("\n", shown.notes()));
    start.setEnabled(shown.plots().data().size() > 0);
    accept.setEnabled(shown.fit().isPresent() && !accepted.equals(Optional.of(shown)));
    return shown.notes().getFirst();
  }

  private void draw(Shown shown) {
    canvas.show(
        shown
            .plots()
            .plane()
            .filter(plot -> plane.getSelection())
            .orElseGet(() -> shown.plots().series(logarithmic.getSelection())));
  }

  @Override
  protected void clear() {
    super.clear();
    notes.setText("");
    start.setEnabled(false);
    accept.setEnabled(false);
  }

  @Override
  protected List<String> arguments(Model model) {
    return result().orElseThrow().arguments();
  }
}
