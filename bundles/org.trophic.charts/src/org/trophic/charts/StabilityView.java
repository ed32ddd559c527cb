package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.stability.CriteriaReport;
import org.trophic.analysis.stability.EquilibriaReport;
import org.trophic.analysis.stability.StabilityAnalyses;
import org.trophic.analysis.stability.StabilityPlots;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.model.Model;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/** The equilibria, with their roots in the complex plane. */
public final class StabilityView extends ChartView<Equilibria> {
  private final TablePane equilibria;
  private final TablePane roots;

  @Inject
  public StabilityView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, StabilityAnalyses.EQUILIBRIA);
    addControls();
    equilibria = addTable();
    roots = addTable();
    tables.setWeights(73, 27);
    equilibria.onChoice(this::redraw);
    new RowMarks(equilibria, canvas, this::places).takeClicks();
    RowMarks.byColumns(
        roots, canvas, () -> List.of(StabilityTables.REAL, StabilityTables.IMAGINARY));
  }

  private List<double[]> places(int row) {
    return result().stream()
        .flatMap(shown -> shown.equilibria().get(row).roots().stream())
        .map(root -> new double[] {root.real(), root.imaginary()})
        .toList();
  }

  @Override
  protected int pause() {
    return 60;
  }

  @Override
  protected Task<Equilibria> prepare(Model model) {
    return (request, partial) -> solver.equilibria(model, request.stage("Seeking equilibria"));
  }

  @Override
  protected String show(Request request, Equilibria shown) {
    List<Equilibrium> all = shown.equilibria();
    headline(new CriteriaReport(request.model(), List.of(), Optional.of(shown)).verdict());
    equilibria.show(StabilityTables.equilibria(request.model(), all));
    Optional<Equilibrium> chosen = equilibria.chosen().stream().findFirst().map(all::get);
    Optional<Equilibrium> detailed = chosen.or(() -> all.stream().findFirst());
    roots.show(StabilityTables.roots(detailed.map(Equilibrium::roots).orElse(List.of())));
    // The figure has room for only the first few.
    draw(
        request,
        List.of(
            chosen
                .filter(each -> all.indexOf(each) >= StabilityPlots.MOST_EQUILIBRIA)
                .map(each -> StabilityPlots.roots(request.model(), each))
                .orElseGet(() -> StabilityPlots.roots(request.model(), all))));
    return Stream.concat(
            detailed.stream()
                .map(
                    each ->
                        "The roots listed are of number "
                            + (all.indexOf(each) + 1)
                            + ", "
                            + EquilibriaReport.verdict(each)
                            + "."),
            shown.notes().stream())
        .collect(Collectors.joining(" "));
  }
}
