package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.simulation.Simulated;
import org.trophic.analysis.simulation.TimeSeries;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.solver.Recording;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Observations;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** The states against time, beside a pinned earlier run of this model or another. */
public final class TimeSeriesView extends ChartView<Simulated> {
  private static final int MOST_VALUES = 6_000_000;
  private final Button pin;
  private Optional<Trace> pinned = Optional.empty();

  @Inject
  public TimeSeriesView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, SimulateAnalysis.SIMULATE);
    pin =
        Widgets.button(
            tools,
            SWT.TOGGLE,
            "Pin",
            "Keep this run, paler, to compare with later ones, also of other models",
            this::pin);
    addControls(SimulateAnalysis.EVERY);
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
    return (request, partial) -> Simulated.of(request, MOST_VALUES, Recording.Curve::new);
  }

  @Override
  protected String show(Request request, Simulated shown) {
    Model model = request.model();
    boolean logarithmic = request.choices().has(SimulateAnalysis.LOG);
    Observations data = desk.data();
    // A run that starts at another time than the data cannot be compared with them.
    Plot plot =
        data.size() > 0 && data.start(model) == model.from()
            ? new DataPlots(model, shown.trace(), data).series(logarithmic)
            : TimeSeries.plot(model, shown.trace(), logarithmic);
    draw(request, List.of(pinned.map(earlier -> TimeSeries.beside(plot, earlier)).orElse(plot)));
    return shown.remark();
  }

  @Override
  protected String csv(Simulated shown) {
    return shown.trace().csv();
  }
}
