package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.cycle.CycleAnalysis;
import org.trophic.analysis.cycle.CycleReport;
import org.trophic.analysis.cycle.CycleTables;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/** The cycle that the run approaches or lies near, over one period, with its multipliers. */
public final class CycleView extends ChartView<CycleSearch> {
  private final PlotCanvas circle;
  private final TablePane ranges;
  private final TablePane multipliers;

  @Inject
  public CycleView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, CycleAnalysis.CYCLE);
    addControls();
    circle = addCanvas();
    ranges = addTable();
    multipliers = addTable();
    sides.setWeights(58, 42);
    tables.setWeights(58, 42);
    new RowMarks(ranges, canvas, this::extremes).takeClicks();
    RowMarks.byColumns(
            multipliers, circle, () -> List.of(StabilityTables.REAL, StabilityTables.IMAGINARY))
        .takeClicks();
  }

  /** Where a state is least and greatest. */
  private List<double[]> extremes(int row) {
    int column =
        1
            + Request.stateNames(model().orElseThrow())
                .indexOf(ranges.shown().rows().get(row).getFirst().toString());
    List<List<Double>> orbit = result().flatMap(CycleSearch::cycle).orElseThrow().orbit();
    Comparator<List<Double>> height = Comparator.comparing(sample -> sample.get(column));
    return Stream.of(Collections.min(orbit, height), Collections.max(orbit, height))
        .map(sample -> new double[] {sample.getFirst(), sample.get(column)})
        .toList();
  }

  @Override
  protected Task<CycleSearch> prepare(Model model) {
    return (request, partial) -> CycleAnalysis.compute(request);
  }

  @Override
  protected String show(Request request, CycleSearch shown) {
    if (shown.cycle().isEmpty()) {
      clear();
      excuse.give("No cycle was found. " + shown.message());
      return "";
    }
    Cycle cycle = shown.cycle().get();
    List<Plot> plots = CycleAnalysis.plots(request.model(), cycle);
    headline(
        "The cycle is "
            + CycleReport.stability(cycle)
            + ", of period "
            + Numbers.rounded(cycle.period(), 7)
            + ".");
    draw(request, plots);
    ranges.show(CycleTables.ranges(cycle));
    multipliers.show(CycleTables.multipliers(cycle));
    return shown.message();
  }
}
