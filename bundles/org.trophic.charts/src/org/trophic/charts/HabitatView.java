package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Request;
import org.trophic.analysis.simulation.ChanceOptions;
import org.trophic.analysis.simulation.FieldFiles;
import org.trophic.analysis.simulation.Release;
import org.trophic.analysis.simulation.RunReport;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.simulation.SpaceTime;
import org.trophic.analysis.simulation.Trace;
import org.trophic.data.write.CsvWriter;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Grid;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.space.Preview;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/**
 * A heat map of each species, or on an interval its profile over a picture of space and time. It is
 * drawn while the run goes on, with play, pause and a time scrubber. A click adds individuals.
 */
public final class HabitatView extends ResultView<Reel.Film> {
  private static final String SHOWN = "Click to add";
  private static final String NOTHING = "Clicks off";
  private static final String ADDS = "Click adds ";
  private static final int INTERVALS = 100;
  private static final int MOST_PANELS = 3;
  private static final int FRAME_MILLISECONDS = 70;
  private static final double MOST_KEPT_VALUES = 4e7;

  private final Button play;
  private final Button eachFrame;
  private final Scale scrubber;
  private final Combo released;
  private final SashForm rows;
  private final SashForm panels;
  private final List<PlotCanvas> canvases = new ArrayList<>();
  private final List<PlotCanvas> pictures = new ArrayList<>();
  private final Runnable advance = this::advance;

  /** Whether the newest frame is shown as each arrives. */
  private boolean following = true;

  @Inject
  public HabitatView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, SimulateAnalysis.SIMULATE);
    Widgets.button(
        tools,
        SWT.PUSH,
        "Reset",
        "Show the whole habitat again",
        () -> all().forEach(PlotCanvas::reset));
    play = Widgets.button(tools, SWT.PUSH, "Play", "Play or pause the film", this::togglePlay);
    play.setLayoutData(new RowData());
    Widgets.width(play, 64);
    scrubber = new Scale(tools, SWT.HORIZONTAL);
    scrubber.setLayoutData(new RowData(160, SWT.DEFAULT));
    scrubber.setToolTipText("Time");
    scrubber.addListener(SWT.Selection, event -> stopAt(scrubber.getSelection()));
    eachFrame =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Scale each frame",
            "Spread the colours over this frame's values, not over the whole run's",
            this::showFrame);
    released =
        Widgets.choice(
            tools,
            "What a click on the habitat adds to the start, as an edit of the text",
            () -> {});
    addControls(SimulateAnalysis.EVERY, SimulateAnalysis.LOG);
    rows = Widgets.filling(new SashForm(body, SWT.VERTICAL));
    panels = new SashForm(rows, SWT.HORIZONTAL);
    var below = new SashForm(rows, SWT.HORIZONTAL);
    rows.setWeights(42, 58);
    for (int field : IntStream.range(0, MOST_PANELS).toArray()) {
      canvases.add(new PlotCanvas(panels, this::readout));
      canvases.getLast().onClick = (x, y) -> release(field, x, y);
      pictures.add(new PlotCanvas(below, this::readout));
      pictures.getLast().onClick = (x, time) -> goTo(time);
    }
    Widgets.contextMenu(rows, outlets::fillAll);
  }

  private Stream<PlotCanvas> all() {
    return Stream.concat(pictures.stream(), canvases.stream());
  }

  @Override
  protected Task<Reel.Film> prepare(Model model) {
    following = true;
    Widgets.offer(
        released,
        Stream.of(
                Stream.of(SHOWN),
                Request.stateNames(model).stream().map(ADDS::concat),
                Stream.of(NOTHING))
            .flatMap(some -> some)
            .toList(),
        0);
    return (request, partial) -> {
      Settings chosen = ChanceOptions.settings(request);
      Grid grid = solver.grid(model, chosen);
      int columns = Trace.columnNames(model).size();
      int intervals =
          Math.clamp(
              (long) (MOST_KEPT_VALUES / grid.size() / columns),
              4,
              grid.isLine() ? SpaceTime.INTERVALS : INTERVALS);
      var reel = new Reel(model, grid, chosen.until(model), intervals);
      Runnable offer = () -> partial.accept(() -> reel.film("", MOST_PANELS));
      Recording frames =
          SimulateAnalysis.rows(
              request,
              intervals,
              snapshot -> {
                reel.add(snapshot);
                offer.run();
              });
      var preview =
          new Preview(
              request.stage("Simulating"),
              fields -> {
                if (reel.preview(fields)) {
                  offer.run();
                }
              });
      Run run = solver.simulate(model, chosen, List.of(new Recording.Fields(frames)), preview);
      return reel.finished(remark(run, grid, columns - 1), MOST_PANELS);
    };
  }

  @Override
  protected String show(Request request, Reel.Film film) {
    scrubber.setMaximum(Math.max(1, film.frames().size() - 1));
    if (following) {
      scrubber.setSelection(film.newest());
    }
    fill(pictures, film.pictures());
    rows.setMaximizedControl(film.grid().isLine() ? null : panels);
    paint(request.model(), film);
    return film.remark();
  }

  /** Adds to the start of the state that is chosen, or else of the field that was clicked. */
  private void release(int field, double x, double y) {
    Optional<Desk.Subject> subject = desk.active().filter(active -> !active.hasError());
    if (subject.isEmpty() || result().isEmpty() || released.getText().equals(NOTHING)) {
      return;
    }
    Model model = model().orElseThrow();
    Reel.Film film = result().get();
    int state = released.getSelectionIndex() > 0 ? released.getSelectionIndex() - 1 : field;
    if (state < Math.min(model.states().size(), film.ranges().size())) {
      try {
        Release.at(
                film.grid(),
                model.states().get(state).name(),
                x,
                y,
                film.ranges().get(state).high())
            .ifPresent(
                release -> subject.get().replace(release.addedTo(subject.get().content(), model)));
      } catch (ModelException refusal) {
        conclude(Excuse.of(refusal), false);
      }
    }
  }

  private void goTo(double time) {
    result()
        .ifPresent(
            film -> stopAt((int) film.frames().stream().filter(frame -> frame[0] < time).count()));
  }

  private void stopAt(int frame) {
    following = false;
    play.setText("Play");
    scrubber.setSelection(frame);
    showFrame();
  }

  private static String remark(Run run, Grid grid, int fields) {
    var remarks = new ArrayList<>(RunReport.briefRemarks(run));
    remarks.add(grid.size() + " nodes");
    RunReport.spaceError(run).ifPresent(remarks::add);
    if (fields > MOST_PANELS) {
      remarks.add("the first " + MOST_PANELS + " fields");
    }
    return String.join("; ", remarks);
  }

  private double[] frame(Reel.Film film) {
    return film.frames().get(Math.min(scrubber.getSelection(), film.frames().size() - 1));
  }

  private void showFrame() {
    model().ifPresent(model -> result().ifPresent(film -> paint(model, film)));
  }

  private void paint(Model model, Reel.Film film) {
    if (film.frames().isEmpty()) {
      fill(canvases, List.of());
      return;
    }
    double[] frame = frame(film);
    fill(
        canvases,
        film.maps()
            .plots(
                model,
                frame,
                eachFrame.getSelection() ? film.maps().ranges(List.of(frame)) : film.ranges(),
                MOST_PANELS));
    for (int i = 0; i < film.pictures().size(); i++) {
      double[] ends = film.pictures().get(i).layers().getFirst().x();
      pictures
          .get(i)
          .mark(
              List.of(
                  new Layer.Points(
                      "",
                      ends,
                      new double[] {frame[0], frame[0]},
                      Colours.INK,
                      Layer.Symbol.RING)));
    }
  }

  private static void fill(List<PlotCanvas> row, List<Plot> plots) {
    for (int i = 0; i < MOST_PANELS; i++) {
      row.get(i).control().setVisible(i < plots.size());
      if (i < plots.size()) {
        row.get(i).show(plots.get(i));
      }
    }
    row.getFirst().control().getParent().layout();
  }

  private void togglePlay() {
    following = false;
    play.setText(play.getText().equals("Play") ? "Pause" : "Play");
    advance();
  }

  private void advance() {
    if (!play.isDisposed() && play.getText().equals("Pause")) {
      scrubber.setSelection((scrubber.getSelection() + 1) % (scrubber.getMaximum() + 1));
      showFrame();
      play.getDisplay().timerExec(FRAME_MILLISECONDS, advance);
    }
  }

  @Override
  protected void clear() {
    play.setText("Play");
    fill(canvases, List.of());
    fill(pictures, List.of());
  }

  @Override
  protected Optional<Figure> figure() {
    return Optional.of(
        new Figure(
            all().filter(canvas -> canvas.control().getVisible()).map(PlotCanvas::seen).toList()));
  }

  /** A figure line shows the fields at the end of its run. */
  @Override
  protected Choices kept() {
    double time = frame(result().orElseThrow())[0];
    return time > model().orElseThrow().from()
        ? super.kept().with(SimulateAnalysis.UNTIL, Numbers.exact(time))
        : super.kept();
  }

  @Override
  protected String csv(Reel.Film film) {
    var text = new StringBuilder();
    var format = new FieldFiles(model().orElseThrow(), film.grid());
    format.byNode(new CsvWriter(text, format.header())::accept).accept(frame(film));
    return text.toString();
  }

  @Override
  public String command() {
    return outlets.command(
        SimulateAnalysis.SIMULATE,
        controls
            .read(model().orElseThrow())
            .with(SimulateAnalysis.AT, Numbers.exact(frame(result().orElseThrow())[0]))
            .with(SimulateAnalysis.FIELDS, "fields.csv"),
        Map.of());
  }
}
