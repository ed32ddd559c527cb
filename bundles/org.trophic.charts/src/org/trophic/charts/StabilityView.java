package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.report.Words;
import org.trophic.analysis.stability.CriteriaReport;
import org.trophic.analysis.stability.EquilibriaReport;
import org.trophic.analysis.stability.StabilityAnalyses;
import org.trophic.analysis.stability.StabilityPlots;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.family.Criterion;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** The equilibria and the family's criteria in words, beside the roots or a criterion's graph. */
public final class StabilityView extends ChartView<CriteriaReport> {
  private static final int MOST_LISTED = 40;

  private final StyledText words;
  private final Combo choice;

  @Inject
  public StabilityView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, StabilityAnalyses.CRITERIA);
    addControls();
    Widgets.label(tools, "Draw");
    choice =
        Widgets.choice(tools, "An equilibrium's roots, or the graph of a criterion", this::redraw);
    words = new StyledText(sides, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    words.setMargins(8, 4, 8, 4);
    words.setCaret(null);
    words.setScrollbarsMode(SWT.NONE);
    words.moveAbove(canvas.control());
    sides.setWeights(50, 50);
  }

  @Override
  protected int pause() {
    return 60;
  }

  @Override
  protected Task<CriteriaReport> prepare(Model model) {
    return (request, partial) -> StabilityAnalyses.theorems(request);
  }

  @Override
  protected String show(Request request, CriteriaReport report) {
    List<Equilibrium> equilibria =
        report.numerical().stream()
            .flatMap(result -> result.equilibria().stream())
            .limit(MOST_LISTED)
            .toList();
    var plots = new LinkedHashMap<String, Supplier<Plot>>();
    IntStream.range(0, equilibria.size())
        .filter(i -> !equilibria.get(i).roots().isEmpty())
        .forEach(
            i ->
                plots.put(
                    "roots of equilibrium " + (i + 1),
                    () -> StabilityPlots.roots(equilibria.get(i))));
    report.criteria().stream()
        .flatMap(criterion -> criterion.graph().stream())
        .forEach(
            graph ->
                plots.put(
                    graph.name() + "(" + graph.parameter() + ")",
                    () -> StabilityPlots.graph(request.model(), graph)));
    Widgets.offer(choice, List.copyOf(plots.keySet()), 0);
    if (plots.isEmpty()) {
      super.clear();
    } else {
      canvas.show(plots.get(choice.getText()).get());
    }
    int top = words.getTopPixel();
    words.setText("");
    write(report.verdict(), true, "");
    IntStream.range(0, equilibria.size())
        .forEach(
            i ->
                write(
                    (i + 1) + ". " + EquilibriaReport.verdict(equilibria.get(i)),
                    false,
                    Words.state(equilibria.get(i).state(), 4)));
    report.criteria().stream()
        .sorted(
            Comparator.comparing(
                criterion -> criterion.verdict() == Criterion.Verdict.NOT_APPLICABLE))
        .forEach(
            criterion -> {
              write("\n" + criterion.id() + ": " + CriteriaReport.heading(criterion), true, "");
              write(
                  criterion.statement(),
                  false,
                  CriteriaReport.values(criterion) + " (" + criterion.source() + ")");
            });
    words.setTopPixel(top);
    return report
        .numerical()
        .map(result -> String.join(" ", result.notes()))
        .orElse("The model is beyond the numerical analysis; only the theorems are shown.");
  }

  private void write(String line, boolean bold, String detail) {
    int start = words.getCharCount();
    words.append(line + "\n" + (detail.isEmpty() ? "" : detail + "\n"));
    words.setStyleRange(
        new StyleRange(start, line.length(), null, null, bold ? SWT.BOLD : SWT.NORMAL));
    words.setStyleRange(
        new StyleRange(start + line.length() + 1, detail.length(), Theme.quiet(), null));
  }

  @Override
  protected void clear() {
    super.clear();
    words.setText("");
  }

  @Override
  public String command() {
    return choice.getText().startsWith("roots")
        ? command(StabilityAnalyses.EQUILIBRIA, controls.read(model().orElseThrow()), Map.of())
        : super.command();
  }
}
