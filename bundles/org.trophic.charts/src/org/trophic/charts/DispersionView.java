package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Request;
import org.trophic.analysis.modes.ModesAnalysis;
import org.trophic.analysis.modes.ModesReport;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.solver.Modes;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/** The dispersion curve with the habitat's modes. A click on a mode shows its eigenfunction. */
public final class DispersionView extends ChartView<Modes> {
  private final PlotCanvas shape;
  private int present;

  @Inject
  public DispersionView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, ModesAnalysis.MODES);
    addControls();
    shape = new PlotCanvas(sides, this::readout);
    sides.setWeights(54, 46);
    canvas.onClick =
        (eigenvalue, rate) -> result().ifPresent(shown -> choose(shown.modes(), eigenvalue));
  }

  /** Another click on a repeated eigenvalue goes on to its next mode. */
  private void choose(List<Modes.Mode> modes, double eigenvalue) {
    controls.set(
        ModesAnalysis.MODE,
        IntStream.rangeClosed(1, modes.size())
            .mapToObj(step -> (present + step) % modes.size())
            .min(
                Comparator.comparingDouble(
                    i -> (float) Math.abs(modes.get(i).eigenvalue() - eigenvalue)))
            .orElseThrow()
            .toString());
    redraw();
  }

  @Override
  protected Choices complete(Model model, Choices chosen) {
    present =
        Math.min(
            chosen.one(ModesAnalysis.MODE).orElseThrow(),
            chosen.one(ModesAnalysis.COUNT).orElseThrow() - 1);
    controls.set(ModesAnalysis.MODE, String.valueOf(present));
    return chosen.with(ModesAnalysis.MODE, String.valueOf(present));
  }

  @Override
  protected Task<Modes> prepare(Model model) {
    return (request, partial) -> ModesAnalysis.compute(request);
  }

  @Override
  protected String show(Request request, Modes shown) {
    List<Plot> plots = ModesAnalysis.plots(request, shown);
    canvas.show(plots.getFirst());
    shape.show(plots.getLast());
    return String.join(
        " ",
        ModesReport.verdict(shown),
        shown.notes().isEmpty() ? "Click a mode." : String.join(" ", shown.notes()));
  }

  @Override
  protected void reset() {
    super.reset();
    shape.reset();
  }

  @Override
  protected void clear() {
    super.clear();
    shape.show(canvas.seen());
  }

  @Override
  protected Optional<Figure> figure() {
    return Optional.of(new Figure(List.of(canvas.seen(), shape.seen())));
  }
}
