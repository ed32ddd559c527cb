package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Request;
import org.trophic.analysis.simulation.ChanceOptions;
import org.trophic.analysis.simulation.FieldFiles;
import org.trophic.analysis.simulation.HeatMaps;
import org.trophic.analysis.simulation.RunReport;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.simulation.Trace;
import org.trophic.data.write.CsvWriter;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.Range;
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
 * A heat map of each species, drawn while the run goes on, with play, pause and a time scrubber.
 */
public final class HabitatView extends ResultView<HabitatView.Film> {
  private static final int INTERVALS = 100;
  private static final int MOST_PANELS = 3;
  private static final int FRAME_MILLISECONDS = 70;
  private static final double MOST_KEPT_VALUES = 4e7;

  /** The snapshots so far, with the range of each field over them all. */
  record Film(Grid grid, HeatMaps maps, List<double[]> frames, List<Range> ranges, String remark) {
    /** The newest fields of a run whose mesh has yet to pass its check. */
    static Film still(Grid grid, HeatMaps maps, double[] frame) {
      List<double[]> frames = List.of(frame);
      return new Film(grid, maps, frames, maps.ranges(frames), "");
    }
  }

  private final Button play;
  private final Button eachFrame;
  private final Scale scrubber;
  private final SashForm panels;
  private final List<PlotCanvas> canvases = new ArrayList<>();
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
        () -> canvases.forEach(PlotCanvas::reset));
    play = Widgets.button(tools, SWT.PUSH, "Play", "Play or pause the film", this::togglePlay);
    play.setLayoutData(new RowData());
    Widgets.width(play, 64);
    scrubber = new Scale(tools, SWT.HORIZONTAL);
    scrubber.setLayoutData(new RowData(200, SWT.DEFAULT));
    scrubber.setToolTipText("Time");
    scrubber.addListener(
        SWT.Selection,
        event -> {
          following = false;
          play.setText("Play");
          showFrame();
        });
    eachFrame =
        Widgets.button(
            tools,
            SWT.CHECK,
            "Scale each frame",
            "Spread the colours over this frame's values, not over the whole run's",
            this::showFrame);
    addControls(SimulateAnalysis.EVERY, SimulateAnalysis.LOG);
    panels = Widgets.filling(new SashForm(body, SWT.HORIZONTAL));
    IntStream.range(0, MOST_PANELS)
        .forEach(i -> canvases.add(new PlotCanvas(panels, this::readout)));
    Widgets.contextMenu(panels, outlets::fillAll);
  }

  @Override
  protected Task<Film> prepare(Model model) {
    following = true;
    return (request, partial) -> {
      Settings chosen = ChanceOptions.settings(request);
      Grid grid = solver.grid(model, chosen);
      var maps = new HeatMaps(grid);
      var frames = new ArrayList<double[]>();
      var extremes = new ArrayList<Range>();
      Function<String, Film> film =
          remark -> new Film(grid, maps, List.copyOf(frames), List.copyOf(extremes), remark);
      int intervals =
          Math.clamp(
              (long) (MOST_KEPT_VALUES / grid.size() / Trace.columnNames(model).size()),
              4,
              INTERVALS);
      Recording rows =
          SimulateAnalysis.rows(
              request,
              intervals,
              snapshot -> {
                frames.add(snapshot.clone());
                maps.widen(extremes, snapshot);
                partial.accept(() -> film.apply(""));
              });
      var preview =
          new Preview(
              request.stage("Simulating"),
              fields -> {
                if (frames.isEmpty()) {
                  partial.accept(() -> Film.still(grid, maps, fields.get().clone()));
                }
              });
      Run run = solver.simulate(model, chosen, List.of(new Recording.Fields(rows)), preview);
      return film.apply(remark(run, grid, extremes.size()));
    };
  }

  @Override
  protected String show(Request request, Film film) {
    scrubber.setMaximum(Math.max(1, film.frames().size() - 1));
    if (following) {
      scrubber.setSelection(scrubber.getMaximum());
    }
    paint(request.model(), film);
    return film.remark();
  }

  private static String remark(Run run, Grid grid, int fields) {
    var remarks = new ArrayList<>(RunReport.remarks(run));
    remarks.add(grid.size() + " nodes");
    RunReport.spaceError(run).ifPresent(remarks::add);
    if (fields > MOST_PANELS) {
      remarks.add("the first " + MOST_PANELS + " fields");
    }
    return String.join("; ", remarks);
  }

  private double[] frame(Film film) {
    return film.frames().get(Math.min(scrubber.getSelection(), film.frames().size() - 1));
  }

  private void showFrame() {
    model().ifPresent(model -> result().ifPresent(film -> paint(model, film)));
  }

  private void paint(Model model, Film film) {
    fill(
        film.frames().isEmpty()
            ? List.of()
            : film.maps()
                .plots(
                    model,
                    frame(film),
                    eachFrame.getSelection()
                        ? film.maps().ranges(List.of(frame(film)))
                        : film.ranges(),
                    MOST_PANELS));
  }

  private void fill(List<Plot> plots) {
    for (int i = 0; i < MOST_PANELS; i++) {
      canvases.get(i).control().setVisible(i < plots.size());
      if (i < plots.size()) {
        canvases.get(i).show(plots.get(i));
      }
    }
    panels.layout();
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
    fill(List.of());
  }

  @Override
  protected Optional<Figure> figure() {
    return Optional.of(
        new Figure(
            canvases.stream()
                .filter(canvas -> canvas.control().getVisible())
                .map(PlotCanvas::seen)
                .toList()));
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
  protected String csv(Film film) {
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
