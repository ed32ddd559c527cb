package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.Trace;
import org.trophic.io.figures.DataPlots;
import org.trophic.io.figures.TimeSeries;
import org.trophic.io.plot.Plot;
import org.trophic.model.Model;
import org.trophic.solver.Recording;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Observations;

/** The states against time, beside a pinned earlier run of this model or another. */
public final class TimeSeriesView extends ChartView<Simulated> {
  private static final int MOST_VALUES = 6_000_000;

  private final Button logarithmic;
  private final Button pin;
  private Optional<Trace> pinned = Optional.empty();

  @Inject
  public TimeSeriesView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    pin =
        Widgets.button(
            tools,
            SWT.TOGGLE,
            "Pin",
            "Keep this run, dashed, to compare with later ones, also of other models",
            this::pin);
    logarithmic =
        Widgets.button(tools, SWT.CHECK, "Logarithmic", "Show rare populations too", this::redraw);
    desk.listenToData(control, this::redraw);
  }

  private void pin() {
    pinned = result().filter(shown -> pin.getSelection()).map(Simulated::trace);
    pin.setSelection(pinned.isPresent());
    redraw();
  }

  @Override
  protected int pause() {
    return 0;
  }

  @Override
  protected Task<Simulated> prepare(Model model) {
    return (monitor, partial) ->
        Simulated.of(model, solver, MOST_VALUES, Recording.Curve::new, monitor);
  }

  @Override
  protected String show(Model model, Simulated shown) {
    Observations data = desk.data();
    // A run that starts at another time than the data cannot be compared with them.
    Plot plot =
        data.size() > 0 && data.start(model) == model.from()
            ? new DataPlots(model, shown.trace(), data).series(logarithmic.getSelection())
            : TimeSeries.plot(model, shown.trace(), logarithmic.getSelection());
    canvas.show(pinned.map(earlier -> TimeSeries.beside(plot, earlier)).orElse(plot));
    return shown.remark();
  }

  @Override
  protected String csv(Simulated shown) {
    return shown.trace().csv();
  }

  @Override
  protected List<String> arguments(Model model) {
    return logarithmic.getSelection() ? List.of("simulate", "--log") : List.of("simulate");
  }
}
