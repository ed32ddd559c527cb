package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.stability.CriteriaReport;
import org.trophic.analysis.stability.StabilityAnalyses;
import org.trophic.analysis.stability.StabilityPlots;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.model.Model;
import org.trophic.model.family.Criterion;
import org.trophic.model.latex.Prose;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.MathPane;

/**
 * The family's theorems as a table of verdicts. A row opens to its statement, values and source.
 */
public final class TheoremsView extends ChartView<CriteriaReport> {
  private final TablePane verdicts;
  private final TablePane values;
  private final MathPane statement;
  private int needed;

  @Inject
  public TheoremsView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, StabilityAnalyses.CRITERIA);
    addControls();
    verdicts = addTable();
    values = addTable();
    verdicts.table.addListener(SWT.Paint, event -> event.display.asyncExec(this::makeRoom));
    tables.moveAbove(null);
    stack.setWeights(45, 55);
    statement = new MathPane(sides);
    statement.moveAbove(null);
    sides.setWeights(45, 55);
    verdicts.onChoice(this::redraw);
  }

  /** The verdicts get the width that they need, and keep the user's until they need another. */
  private void makeRoom() {
    if (!tables.isDisposed() && verdicts.width() != needed) {
      needed = verdicts.width();
      int share = Math.clamp(100 * (needed + 30L) / Math.max(1, tables.getSize().x), 40, 75);
      tables.setWeights(share, 100 - share);
    }
  }

  private static List<String> lines(Criterion criterion) {
    return Stream.of(
            criterion.statement(),
            "Verdict: " + CriteriaReport.heading(criterion) + ".",
            "Source: " + criterion.source())
        .map(Prose::latex)
        .toList();
  }

  @Override
  protected void clear() {
    super.clear();
    statement.show(List.of());
  }

  @Override
  protected Task<CriteriaReport> prepare(Model model) {
    return (request, partial) -> StabilityAnalyses.theorems(request);
  }

  @Override
  protected String show(Request request, CriteriaReport report) {
    verdicts.show(StabilityTables.verdicts(report));
    List<Criterion> ordered = StabilityTables.ordered(report);
    int skipped = report.numerical().isPresent() ? 1 : 0;
    Optional<Criterion> chosen =
        verdicts.chosen().stream()
            .findFirst()
            .or(() -> Optional.of(0))
            .filter(row -> row >= skipped)
            .map(row -> ordered.get(row - skipped));
    List<Equilibrium> equilibria = report.numerical().map(Equilibria::equilibria).orElse(List.of());
    values.show(
        chosen
            .map(StabilityTables::values)
            .orElseGet(() -> StabilityTables.equilibria(request.model(), equilibria)));
    statement.show(
        chosen
            .map(TheoremsView::lines)
            .orElseGet(
                () ->
                    List.of(
                        Prose.latex(report.verdict()),
                        Prose.latex(
                            "Choose a theorem above to see its statement, values and source."))));
    draw(
        request,
        List.of(
            Stream.concat(chosen.stream(), ordered.stream())
                .flatMap(criterion -> criterion.graph().stream())
                .findFirst()
                .map(graph -> StabilityPlots.graph(request.model(), graph))
                .orElseGet(() -> StabilityPlots.roots(request.model(), equilibria))));
    return report
        .numerical()
        .map(result -> String.join(" ", result.notes()))
        .orElse("The model is beyond the numerical analysis; only the theorems are shown.");
  }
}
