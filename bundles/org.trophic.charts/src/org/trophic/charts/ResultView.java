package org.trophic.charts;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Option;
import org.trophic.analysis.Request;
import org.trophic.analysis.Services;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Monitor;
import org.trophic.solver.Solver;
import org.trophic.solver.service.ModelSource;
import org.trophic.ui.Desk;
import org.trophic.ui.OptionControls;
import org.trophic.ui.Widgets;
import org.trophic.ui.Worker;
import org.trophic.ui.manual.Manual;

/**
 * A view of one analysis of the active model. Its controls and its copied command come from the
 * analysis's description. It computes off the UI thread while it is visible, and its status line
 * says whenever what it shows is not current.
 *
 * @param <R> the result
 */
public abstract class ResultView<R> {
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
  final Outlets outlets;
  private final Composite head;
  final Excuse excuse;
  private Recalled recalled = Recalled.NONE;
  private Optional<Model> requested = Optional.empty();
  private Optional<R> result = Optional.empty();
  private final Runnable catchUp = this::catchUp;

  protected ResultView(Composite parent, Desk desk, Solver solver, Analysis analysis) {
    this.analysis = analysis;
    this.desk = desk;
    this.solver = solver;
    control = Widgets.grid(parent, 1);
    head = Widgets.grid(control, 2);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(head);
    tools = Widgets.bar(head);
    settings = new ViewSettings(tools);
    outlets = new Outlets(this, head);
    settings.keep(() -> recalled, kept -> recalled = kept);
    settings.keep(() -> outlets.style, kept -> outlets.style = kept);
    body = Widgets.filling(Widgets.grid(control, 1));
    excuse = new Excuse(body);
    Manual.attach(control, Views.of(getClass())::topic);
    worker = new Worker(control);
    status =
        new StatusBar(
            control, worker, () -> desk.active().filter(Desk.Subject::hasError).isPresent());
    desk.listen(control, this::follow);
    // A hidden view catches up when its tab is chosen.
    Stream.of(head, excuse.text)
        .forEach(part -> part.addListener(SWT.Paint, event -> event.display.asyncExec(catchUp)));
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

  /** Takes from a kept figure what no control holds, and gives the choices for the controls. */
  protected Choices adopt(Model model, Choices figure) {
    return figure;
  }

  private void recall(Model model, Choices figure) {
    controls.write(model, adopt(model, figure));
    recalled = new Recalled(figure, complete(model, controls.read(model)));
    outlets.style = Recalled.NONE;
  }

  /** Drops those choices of a kept figure that the controls do not show. */
  protected void forgetFigure() {
    if (recalled != Recalled.NONE) {
      recalled = Recalled.NONE;
      recompute();
    }
  }

  private Choices choices(Model model) {
    return recalled.over(complete(model, controls.read(model)), analysis);
  }

  /** Adds how the user has zoomed the figure, or hidden parts of it. */
  protected Choices framed(Choices choices) {
    return choices;
  }

  /** The choices that give the figure as it is seen. */
  Choices seen() {
    return framed(choices(requested.orElseThrow()));
  }

  /** The same, as it was last exported. */
  Choices drawn() {
    return outlets.style.over(seen(), analysis);
  }

  /** The same, for a figure line. */
  protected Choices kept() {
    return drawn();
  }

  /** The title under which its figure is kept. */
  protected String caption() {
    return Views.of(getClass()).label();
  }

  /** Whether it has a figure, beside its numbers. */
  protected boolean draws() {
    return body.getVisible();
  }

  public void keep() {
    outlets.keep();
  }

  public void exportFigure() {
    outlets.exportFigure();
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

  /** How long to wait, in milliseconds, for edits to rest before starting longer work. */
  protected int pause() {
    return 120;
  }

  /** Whether the parts that a task offers do not change, so that none need wait for the next. */
  protected boolean hasFixedParts() {
    return false;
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
    excuse.focus();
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
    Optional<Choices> wanted = model.flatMap(any -> desk.takeWanted(getClass().getName()));
    if (wanted.isPresent()) {
      start(model.orElseThrow(), wanted, false);
    } else if (model.filter(this::stands).isPresent()) {
      requested = model;
      if (!status.isBusy()) {
        resume();
      }
    } else if (model.isEmpty() || !control.isVisible()) {
      worker.abandon();
      requested.ifPresent(shown -> forget());
      requested = Optional.empty();
      Widgets.show(head, model.isPresent());
      excuse.give(Excuse.of(desk));
      status.clear();
    } else if (isSliding() && status.isBusy() && worker.patience() > 0) {
      // If each move of a drag cancelled the work, nothing would be seen until it ended.
      control.getDisplay().timerExec(worker.patience() + 1, catchUp);
      desk.lastly(worker::awaitIfQuick);
    } else {
      start(model.get(), Optional.empty(), isSliding());
    }
  }

  /** Whether the result that is shown or awaited holds for the next model too. */
  private boolean stands(Model next) {
    return requested
            .filter(last -> last.equals(next) || desk.active().orElseThrow().confirms(last))
            .isPresent()
        || outlets.isOnlyKept(next);
  }

  /** Whether only values have changed since the model that is shown or awaited. */
  private boolean isSliding() {
    return requested.isPresent()
        && desk.active().filter(settings::areOf).filter(Desk.Subject::isOnlyRevalued).isPresent();
  }

  private void forget() {
    result = Optional.empty();
    clear();
  }

  /** Computes again, after a control has changed. */
  protected void recompute() {
    requested.ifPresent(model -> start(model, Optional.empty(), false));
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

  private void start(Model model, Optional<Choices> figure, boolean slid) {
    if (desk.active().filter(settings::turnTo).isPresent()) {
      forget();
    }
    requested = Optional.of(model);
    status.begin("Updating…");
    outlets.updateIfSlow();
    Optional<String> obstacle = Views.of(getClass()).obstacle(model);
    Widgets.show(head, obstacle.isEmpty());
    try {
      if (obstacle.isPresent()) {
        throw new ModelException(model.source(), obstacle.get());
      }
      figure.ifPresent(choices -> recall(model, choices));
      Function<Monitor, Request> request = request(model);
      Task<R> task = prepare(model);
      var pace = new Pace(hasFixedParts(), slid && worker.isBrief());
      BiConsumer<Integer, Consumer<Worker.Job>> starter = slid ? worker::repeat : worker::start;
      starter.accept(pause(), job -> run(request.apply(job), task, pace, job));
      desk.lastly(worker::awaitIfQuick);
    } catch (ModelException e) {
      worker.abandon();
      refuse(e);
    }
  }

  private void run(Request request, Task<R> task, Pace pace, Worker.Job job) {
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
      pace.end();
      boolean cancelled = job.isCancelled();
      job.deliver(
          () -> {
            String said = accept(request, computed);
            conclude(
                cancelled
                    ? "Cancelled: this is only the part that was done."
                    : recalled.remark(analysis) + said,
                cancelled);
            catchUp();
          });
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      pace.end();
      job.deliver(() -> refuse(e));
    }
  }

  private String accept(Request request, R computed) {
    result = Optional.of(computed);
    excuse.give("");
    String said = show(request, computed);
    return analysis.omission(request).map(note -> (note + " " + said).strip()).orElse(said);
  }

  private void refuse(Throwable cause) {
    forget();
    String reason = Excuse.of(cause);
    excuse.give(reason);
    conclude(reason, !(cause instanceof ModelException));
  }

  void conclude(String said, boolean alarm) {
    status.end(said, alarm);
    outlets.update();
  }

  private void resume() {
    status.repeat();
    outlets.update();
  }

  /** Writes the figure or the numbers, by the ending of the name. */
  public void export(Path file) {
    outlets.write(file, () -> csv(result.orElseThrow()));
  }

  /** The headless line for what is shown. */
  public String command() {
    return outlets.command(analysis, drawn(), Map.of());
  }

  /** Does other work, with progress and Cancel, and then runs what that gives on the UI thread. */
  protected void detour(Function<Monitor, Runnable> work) {
    status.begin("Updating…");
    worker.start(
        0,
        job -> {
          Runnable then = work.apply(job);
          job.deliver(
              () -> {
                resume();
                then.run();
              });
        });
  }
}
