package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.simulation.Bands;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.simulation.Simulated;
import org.trophic.analysis.simulation.TimeSeries;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.draw.Figure;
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

  private Optional<Trace> central = Optional.empty();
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
    addCanvas();
    sides.setWeights(62, 38);
    sides.setMaximizedControl(canvas.control());
    desk.listenToData(control, this::redraw);
  }

  private void pin() {
    pinned = result().filter(shown -> pin.getSelection()).flatMap(shown -> central);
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
    boolean compares = data.size() > 0 && data.start(model) == model.from();
    var bands = new Bands(request, shown.trace());
    var plots =
        new ArrayList<>(
            bands.plots(
                trace ->
                    compares
                        ? new DataPlots(model, trace, data).series(logarithmic)
                        : TimeSeries.plot(model, trace, logarithmic)));
    central = Optional.of(bands.central());
    pinned.ifPresent(earlier -> plots.set(0, TimeSeries.beside(plots.getFirst(), earlier)));
    sides.setMaximizedControl(plots.size() > 1 ? null : canvas.control());
    draw(request, plots);
    return shown.remark();
  }

  @Override
  protected Optional<Figure> figure() {
    return super.figure()
        .map(
            both ->
                sides.getMaximizedControl() == null ? both : new Figure(both.plots().getFirst()));
  }

  @Override
  protected String csv(Simulated shown) {
    return shown.trace().csv();
  }
}
