package org.trophic.charts;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Failures;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.fit.FitAnalysis;
import org.trophic.analysis.fit.FitTables;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.data.Columns;
import org.trophic.data.DataTable;
import org.trophic.data.Watcher;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Fit;
import org.trophic.solver.FitRequest;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.service.TableFiles;
import org.trophic.ui.Desk;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.Widgets;

/** Data over the model's run, and a fit of the ticked values that can be accepted into the text. */
public final class FitView extends ChartView<FitView.Shown> {

  /** What is on show. Its notes start with the one for the status line. */
  record Shown(DataPlots plots, Optional<Fit> fit, List<String> notes) {
    Range times() {
      return plots.data().span(plots.model());
    }
  }

  /** The descriptor on which a copied command gets pasted data. */
  private static final int PASTED = 3;

  /** A table, with its text if that was pasted and so is in no file. */
  private record Loaded(DataTable table, Optional<String> pasted) {}

  private final ColumnControls columns;
  private final UnknownsTable unknowns;
  private final Text notes;

  private final Button plane;
  private final Button start;
  private final Button accept;
  private Optional<Loaded> table = Optional.empty();
  private Choices latest = Choices.NONE;
  private String absence = "Load or paste a table of times and counts.";
  private Optional<Shown> accepted = Optional.empty();
  private boolean fitWanted;
  private boolean reloaded;
  private final TablePane estimates;
  private final RowMarks marks;

  /** The last fit, by the job that made it, so that a look at another tab does not lose it. */
  private volatile Map<FitJob, Shown> fitted = Map.of();

  @Inject
  public FitView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, FitAnalysis.FIT);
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
    addControls();
    plane =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Phase plane",
            "Draw one series against another",
            () -> result().ifPresent(this::draw));
    columns = new ColumnControls(body, this::revise);
    stack.moveBelow(null);
    var numbers = new SashForm(sides, SWT.VERTICAL);
    unknowns = new UnknownsTable(numbers);
    notes = new Text(numbers, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
    numbers.setWeights(2, 1);
    sides.setWeights(7, 3);
    estimates = addTable();
    marks = new RowMarks(estimates, canvas, this::startOf);
    marks.takeClicks();
    settings.keepAndPassOn(() -> table, kept -> table = kept);
    settings.keep(() -> columns.last, columns::restore);
    settings.keep(unknowns::ticks, unknowns::setTicks);
    settings.keep(() -> accepted, kept -> accepted = kept);
    settings.keep(() -> fitted, kept -> fitted = kept);
    start.setEnabled(false);
    accept.setEnabled(false);
  }

  /** Of the estimates, only a start has a place in the chart. */
  private List<double[]> startOf(int row) {
    return result()
        .orElseThrow()
        .plots()
        .start(estimates.shown().rows().get(row).getFirst().toString(), canvas.whole());
  }

  private void choose() {
    FileQuestions.toOpen(control.getShell(), "*.csv;*.tsv;*.txt;*.dat;*.CSV", "*")
        .ifPresent(this::load);
  }

  /** Reads a file of data, off the UI thread. */
  public void load(Path file) {
    load(file, () -> {});
  }

  private void load(Path file, Runnable then) {
    read(watcher -> new Loaded(DataTable.read(file, watcher), Optional.empty()), then);
  }

  /** A kept figure first has its data read, and is then asked for again. */
  @Override
  protected Choices adopt(Model model, Choices figure) {
    Path file = figure.one(FitAnalysis.DATA).orElseThrow();
    fitWanted = reloaded;
    if (reloaded) {
      DataTable data = table.orElseThrow().table();
      columns.restore(
          Map.of(
              List.of(data, Observations.observable(model)),
              FitAnalysis.columns(model, data, figure)));
      unknowns.tickOnly(
          model, figure.all(FitAnalysis.FREE).stream().map(FitRequest.Free::name).toList());
    } else {
      control
          .getDisplay()
          .asyncExec(
              () ->
                  load(
                      file,
                      () -> {
                        reloaded = true;
                        desk.show(getClass().getName(), figure);
                        reloaded = false;
                      }));
    }
    return super.adopt(model, figure);
  }

  @Override
  protected Choices kept() {
    if (result().flatMap(Shown::fit).isEmpty() || table.flatMap(Loaded::pasted).isPresent()) {
      throw new ModelException(
          "Keep", "a kept figure is of a fit to data in a file; load them from one, and press Fit");
    }
    return super.kept();
  }

  private void paste() {
    var clipboard = new Clipboard(control.getDisplay());
    String text = Objects.toString(clipboard.getContents(TextTransfer.getInstance()), "");
    clipboard.dispose();
    take(text);
  }

  /** Reads cells that were copied, off the UI thread. */
  public void take(String text) {
    read(
        watcher -> new Loaded(DataTable.parse("pasted.csv", text, watcher), Optional.of(text)),
        () -> {});
  }

  private void read(Function<Watcher, Loaded> source, Runnable then) {
    detour(
        monitor -> {
          try {
            Loaded read = source.apply(FitAnalysis.watcher(monitor));
            return () -> {
              use(Optional.of(read), "");
              then.run();
            };
          } catch (CancellationException e) {
            return this::revise;
          } catch (ModelException e) {
            return () -> use(Optional.empty(), String.valueOf(e.getMessage()));
          } catch (RuntimeException | OutOfMemoryError e) {
            return () ->
                use(Optional.empty(), "The data were not read: " + Failures.describe(e) + ".");
          }
        });
  }

  private void use(Optional<Loaded> read, String reason) {
    table = read;
    absence = reason;
    controls.set(FitAnalysis.POOL, "");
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
  protected Choices complete(Model model, Choices chosen) {
    unknowns.offer(model);

    Choices earlier = latest;
    latest =
        table
            .map(
                loaded -> {
                  Columns picked = columns.columns(loaded.table(), model);
                  return picked.series().isEmpty()
                      ? chosen
                      : ColumnControls.told(chosen, loaded.table(), model, picked)
                          .with(
                              FitAnalysis.DATA,
                              loaded.pasted().isPresent()
                                  ? "/dev/fd/" + PASTED
                                  : loaded.table().source())
                          .with(
                              FitAnalysis.FREE, unknowns.free(model, picked.series()::containsKey));
                })
            .orElse(chosen);
    accepted =
        accepted.filter(
            shown -> latest.with(FitAnalysis.FREE).equals(earlier.with(FitAnalysis.FREE)));
    return latest;
  }

  @Override
  protected Task<Shown> prepare(Model model) {
    boolean fitting = fitWanted;
    fitWanted = false;
    accept.setEnabled(false);
    if (table.isEmpty()) {
      columns.hide();
      return alone(absence);
    }
    if (!latest.has(FitAnalysis.DATA)) {
      return alone("Choose the column of each state that was observed.");
    }
    var job = new FitJob(model, table.get().table(), latest);
    Optional<Shown> known =
        accepted
            .filter(shown -> isAcceptedIn(model, shown))
            .or(() -> Optional.of(job).filter(same -> !fitting).map(fitted::get));
    return (request, partial) -> {
      try {
        Shown shown = known.orElseGet(() -> job.run(request, fitting, partial));
        if (shown.fit().isPresent() && known.isEmpty() && !request.stage("Drawing").isCancelled()) {
          fitted = Map.of(job, shown);
        }
        return shown;
      } catch (ModelException e) {
        return alone(String.valueOf(e.getMessage())).run(request, partial);
      }
    };
  }

  /** An accepted fit stays on show for as long as the text is what accepting made it. */
  private static boolean isAcceptedIn(Model model, Shown shown) {
    return ModelEdits.withTimes(TableFiles.identity(shown.plots().model()), shown.times())
        .replaceAll("\\s", "")
        .equals(TableFiles.identity(model).replaceAll("\\s", ""));
  }

  /** The model without data, and the reason. */
  private Task<Shown> alone(String reason) {
    return (request, partial) ->
        new Shown(
            DataPlots.of(request.model(), Observations.NONE, solver, request.stage("Simulating")),
            Optional.empty(),
            List.of(reason));
  }

  @Override
  protected String show(Request request, Shown shown) {
    shown.fit().map(FitTables::estimates).ifPresentOrElse(estimates::show, estimates::clear);
    draw(shown);
    desk.showData(shown.plots().data());
    unknowns.show(request.model(), shown.plots().data());
    stack.setMaximizedControl(shown.fit().isPresent() ? null : sides);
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
            .orElseGet(() -> shown.plots().series(latest.has(FitAnalysis.LOG))));
    marks.mark();
  }

  @Override
  protected void clear() {
    super.clear();
    notes.setText("");
    start.setEnabled(false);
    accept.setEnabled(false);
  }

  @Override
  public String command() {
    Model model = model().orElseThrow();
    Choices choices = complete(model, controls.read(model));
    return choices.has(FitAnalysis.DATA)
        ? outlets.command(
            FitAnalysis.FIT,
            choices,
            table.flatMap(Loaded::pasted).map(text -> Map.of(PASTED, text)).orElse(Map.of()))
        : outlets.command(SimulateAnalysis.SIMULATE, choices, Map.of());
  }
}
