package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Request;
import org.trophic.analysis.modes.ModesAnalysis;
import org.trophic.analysis.modes.ModesReport;
import org.trophic.analysis.modes.ModesTables;
import org.trophic.model.Model;
import org.trophic.solver.Modes;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/** The dispersion curve with the habitat's modes. A click on a mode shows its eigenfunction. */
public final class DispersionView extends ChartView<Modes> {
  private final TablePane modes;
  private final RowMarks marks;
  private int present;

  @Inject
  public DispersionView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, ModesAnalysis.MODES);
    addControls();
    addCanvas();
    modes = addTable();
    marks =
        RowMarks.byColumns(
            modes, canvas, () -> List.of(ModesTables.EIGENVALUE, ModesTables.GROWTH));
    modes.onChoice(
        () ->
            modes.chosen().stream()
                .findFirst()
                .filter(row -> row != present)
                .ifPresent(
                    row -> {
                      controls.set(ModesAnalysis.MODE, row.toString());
                      redraw();
                    }));
    sides.setWeights(54, 46);
    canvas.onClick =
        (eigenvalue, rate) -> result().ifPresent(shown -> choose(shown.modes(), eigenvalue));
  }

  /** Another click on a repeated eigenvalue goes on to its next mode. */
  private void choose(List<Modes.Mode> all, double eigenvalue) {
    modes.choose(
        IntStream.rangeClosed(1, all.size())
            .mapToObj(step -> (present + step) % all.size())
            .min(
                Comparator.comparingDouble(
                    i -> (float) Math.abs(all.get(i).eigenvalue() - eigenvalue)))
            .orElseThrow());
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
    draw(request, ModesAnalysis.plots(request, shown).subList(0, 2));
    headline(ModesReport.verdict(shown));
    modes.show(ModesTables.modes(shown));
    modes.choose(present);
    marks.mark();
    return shown.notes().isEmpty() ? "Click a mode." : String.join(" ", shown.notes());
  }
}
