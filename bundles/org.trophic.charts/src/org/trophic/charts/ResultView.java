package org.trophic.charts;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Failures;
import org.trophic.analysis.Option;
import org.trophic.analysis.Request;
import org.trophic.analysis.Services;
import org.trophic.data.write.AtomicFile;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.FileQuestions;
import org.trophic.ui.OptionControls;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;

/**
 * A view of one analysis of the active model. Its controls and its copied command come from the
 * analysis's description. It computes off the UI thread while it is visible, and its status line
 * says whenever what it shows is not current.
 *
 * @param <R> the result
 */
public abstract class ResultView<R> {
  /**
   * Computes a result off the UI thread, so it must touch no widget. It may show parts on the way.
   */
  protected interface Task<R> {
    R run(Request request, Consumer<Supplier<R>> partial);
  }

  protected final Solver solver;
  protected final Desk desk;
  protected final Composite control;
  protected final Composite tools;
  protected final Composite body;

  protected final OptionControls controls = new OptionControls();
  final ViewSettings settings;

  protected final Analysis analysis;

  private final Worker worker;
  private final StatusBar status;
  private Optional<Model> requested = Optional.empty();
  private Optional<R> result = Optional.empty();
  private String remark = "";
  private boolean failed;

  protected ResultView(Composite parent, Desk desk, Solver solver, Analysis analysis) {
    this.analysis = analysis;
    this.desk = desk;
    this.solver = solver;
    control = Widgets.grid(parent, 1);
    Composite head = Widgets.grid(control, 2);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(head);
    tools = Widgets.bar(head);
    settings = new ViewSettings(tools);
    var menu = new Menu(control);
    Button export =
        Widgets.button(
            head,
            SWT.PUSH,
            "Export…",
            "Save the figure or its numbers, or copy the command that gives them",
            () -> menu.setVisible(true));
    GridDataFactory.swtDefaults().align(SWT.END, SWT.BEGINNING).indent(0, 2).applyTo(export);
    menu.addListener(SWT.Show, event -> fill(menu));
    control.addListener(SWT.Dispose, event -> menu.dispose());
    body = Widgets.filling(Widgets.grid(control, 1));
    worker = new Worker(control);
    status = new StatusBar(control, worker);
    desk.listen(control, this::follow);
    // A hidden view catches up when its tab is chosen.
    head.addListener(SWT.Paint, event -> control.getDisplay().asyncExec(this::catchUp));
    control.getDisplay().asyncExec(this::follow);
  }

  /** Adds the controls of all the analysis's options, but those that belong to its other views. */
  protected void addControls(Option<?>... others) {
    analysis.options().stream()
        .filter(option -> !List.of(others).contains(option))
        .forEach(
            option ->
                controls.add(
                    tools,
                    option,
                    option.is(Option.Mark.DRAWING) ? this::redraw : this::recompute));
  }

  /**
   * Adds to what the controls choose whatever the user has done in other ways, such as by clicks.
   */
  protected Choices complete(Model model, Choices chosen) {
    return chosen;
  }

  private Choices choices(Model model) {
    return complete(model, controls.read(model));
  }

  /** What the view asks now. The monitor is that of whichever job takes it. */
  private Function<Monitor, Request> request(Model model) {
    Desk.Subject subject = desk.active().orElseThrow();
    var services = new Services(subject.catalog(), solver);
    ModelSource source = subject.saved();
    Choices choices = choices(model);
    return monitor -> new Request(services, source, model, choices, stage -> monitor);
  }

  /** The work for a model, once the choices have been read. */
  protected abstract Task<R> prepare(Model model);

  /** Shows a result, and gives what the status line should say of it. */
  protected abstract String show(Request request, R shown);

  /** Shows nothing. */
  protected abstract void clear();

  protected abstract String csv(R shown);

  /** The figure to export, if the view has one. */
  protected Optional<Figure> figure() {
    return Optional.empty();
  }

  /** How long to wait, in milliseconds, for a slider to rest before starting. */
  protected int pause() {
    return 120;
  }

  protected Optional<R> result() {
    return result;
  }

  /** The model whose result is shown or awaited. */
  protected Optional<Model> model() {
    return requested;
  }

  protected void readout(String reading) {
    status.readout(reading);
  }

  @Focus
  public void focus() {
    body.setFocus();
  }

  /** Whether the view shows the final result for the active model. */
  public boolean isCurrent() {
    return !status.isBusy() && requested.equals(desk.active().flatMap(Desk.Subject::model));
  }

  private void catchUp() {
    if (!control.isDisposed() && !requested.equals(desk.active().flatMap(Desk.Subject::model))) {
      follow();
    }
  }

  private void follow() {
    if (control.isDisposed()) {
      return;
    }
    Optional<Model> model = desk.active().flatMap(Desk.Subject::model);
    if (model.isPresent() && model.equals(requested)) {
      if (!status.isBusy()) {
        conclude(remark, failed);
      }
    } else if (model.isPresent() && control.isVisible()) {
      start(model.get());
    } else {
      worker.abandon();
      requested = Optional.empty();
      forget();
      status.end(
          desk.active().isEmpty()
              ? "Open an example or a model file."
              : "Waiting for a text without errors.",
          false);
    }
  }

  private void forget() {
    result = Optional.empty();
    clear();
  }

  /** Computes again, after a control has changed. */
  protected void recompute() {
    requested.ifPresent(this::start);
  }

  /** Shows the same result again, after a control has changed how it is drawn. */
  protected void redraw() {
    requested.ifPresent(
        model ->
            result
                .filter(shown -> !status.isBusy())
                .ifPresentOrElse(
                    shown -> show(request(model).apply(Monitor.NONE), shown), this::recompute));
  }

  private void start(Model model) {
    if (desk.active().filter(settings::turnTo).isPresent()) {
      forget();
    }
    requested = Optional.of(model);
    status.begin();
    try {
      Function<Monitor, Request> request = request(model);
      Task<R> task = prepare(model);
      worker.start(pause(), job -> run(request.apply(job), task, job));
    } catch (ModelException e) {
      worker.abandon();
      refuse(e);
    }
  }

  private void run(Request request, Task<R> task, Worker.Job job) {
    var pace = new Pace();
    try {
      R computed =
          task.run(
              request,
              partial ->
                  pace.offer(
                      () -> {
                        R part = partial.get();
                        job.deliver(() -> accept(request, part));
                      }));
      boolean cancelled = job.isCancelled();
      job.deliver(
          () -> {
            String said = accept(request, computed);
            conclude(
                cancelled ? "Cancelled: this is only the part that was done." : said, cancelled);
          });
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      job.deliver(() -> refuse(e));
    }
  }

  private String accept(Request request, R computed) {
    result = Optional.of(computed);
    return show(request, computed);
  }

  private void refuse(Throwable cause) {
    forget();
    String reason =
        cause instanceof ModelException refusal
            ? refusal.problems().getFirst().message()
            : cause instanceof CancellationException ? "cancelled" : Failures.describe(cause);
    conclude(
        reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1) + ".",
        !(cause instanceof ModelException));
  }

  private void conclude(String said, boolean alarm) {
    remark = said;
    failed = alarm;
    boolean outdated = desk.active().filter(Desk.Subject::hasError).isPresent();
    status.end(
        outdated ? "Out of date: the text has an error. This is the last good model." : said,
        outdated || alarm);
  }

  private void fill(Menu menu) {
    Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
    for (String ending : figure().isPresent() ? List.of("svg", "png", "csv") : List.of("csv")) {
      item(
          menu,
          (ending.equals("csv") ? "Numbers as " : "Figure as ")
              + ending.toUpperCase(Locale.ROOT)
              + "…",
          () ->
              FileQuestions.toSave(
                      control.getShell(),
                      requested.map(ModelSource::title).orElse("figure"),
                      "." + ending)
                  .ifPresent(file -> Widgets.attempt(control.getShell(), () -> export(file))));
    }
    item(
        menu,
        "Copy as command",
        () -> {
          var clipboard = new Clipboard(control.getDisplay());
          clipboard.setContents(
              new Object[] {command()}, new Transfer[] {TextTransfer.getInstance()});
          clipboard.dispose();
        });
  }

  private void item(Menu menu, String text, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(text);
    item.setEnabled(result.isPresent() && !status.isBusy());
    item.addListener(SWT.Selection, event -> action.run());
  }

  /** Writes the figure or the numbers, by the ending of the name. */
  public void export(Path file) {
    AtomicFile.write(
        file,
        Figure.hasEnding(file, ".csv")
            ? csv(result.orElseThrow()).getBytes(StandardCharsets.UTF_8)
            : figure().orElseThrow().bytesFor(file));
  }

  /** The headless line for what is shown. */
  public String command() {
    return command(analysis, choices(requested.orElseThrow()), Map.of());
  }

  /** The line for an analysis, with texts for it to read by descriptor. */
  protected String command(Analysis named, Choices choices, Map<Integer, String> inputs) {
    Choices drawn = figure().isPresent() ? choices.with(Analysis.PLOT, "figure.svg") : choices;
    return desk.active()
        .orElseThrow()
        .command(named.name, drawn.arguments(named.options()), inputs);
  }

  /** Does other work, with progress and Cancel, and then runs what that gives on the UI thread. */
  protected void detour(Function<Monitor, Runnable> work) {
    status.begin();
    worker.start(
        0,
        job -> {
          Runnable then = work.apply(job);
          job.deliver(
              () -> {
                conclude(remark, failed);
                then.run();
              });
        });
  }
}
