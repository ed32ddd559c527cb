package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Spinner;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.DispersionPlot;
import org.trophic.io.report.ModesReport;
import org.trophic.model.Model;
import org.trophic.model.syntax.Limits;
import org.trophic.solver.Modes;
import org.trophic.solver.Solver;

/** The dispersion curve with the habitat's modes. A click on a mode shows its eigenfunction. */
public final class DispersionView extends ChartView<Modes> {
  private final Spinner count;
  private final Spinner chosen;
  private final Spinner equilibrium;
  private final PlotCanvas shape;

  @Inject
  public DispersionView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    count = spinner("Modes", "How many modes to mark", 2, 12, this::recompute);
    chosen = spinner("Show", "The mode whose eigenfunction is drawn", 0, 1, this::redraw);
    equilibrium =
        spinner(
            "State",
            "The uniform state, by its number in the Stability view; 0 takes the likeliest",
            0,
            0,
            this::recompute);
    shape = new PlotCanvas(sides, this::readout);
    sides.setWeights(54, 46);
    canvas.onClick =
        (eigenvalue, rate) -> result().ifPresent(shown -> choose(shown.modes(), eigenvalue));
  }

  private Spinner spinner(String label, String tip, int least, int value, Runnable action) {
    Widgets.label(tools, label);
    Spinner spinner = Widgets.spinner(tools, tip, least, Limits.MODES - 1, number -> action.run());
    spinner.setSelection(value);
    return spinner;
  }

  /** Another click on a repeated eigenvalue goes on to its next mode. */
  private void choose(List<Modes.Mode> modes, double eigenvalue) {
    int present = chosen.getSelection();
    chosen.setSelection(
        IntStream.rangeClosed(1, modes.size())
            .mapToObj(step -> (present + step) % modes.size())
            .min(
                Comparator.comparingDouble(
                    i -> (float) Math.abs(modes.get(i).eigenvalue() - eigenvalue)))
            .orElseThrow());
    redraw();
  }

  @Override
  protected Task<Modes> prepare(Model model) {
    int wanted = count.getSelection();
    int number = equilibrium.getSelection();
    return (monitor, partial) -> solver.modes(model, wanted, number, monitor);
  }

  @Override
  protected String show(Model model, Modes shown) {
    chosen.setMaximum(shown.modes().size() - 1);
    canvas.show(DispersionPlot.plot(model, shown));
    shape.show(
        DispersionPlot.shape(
            model, shown, Math.min(chosen.getSelection(), shown.modes().size() - 1)));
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

  @Override
  protected List<String> arguments(Model model) {
    return List.of(
        "modes",
        "--count",
        "" + count.getSelection(),
        "--equilibrium",
        "" + equilibrium.getSelection(),
        "--mode",
        "" + chosen.getSelection());
  }
}
