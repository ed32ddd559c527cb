package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.orbits.OrbitTables;
import org.trophic.analysis.orbits.OrbitsAnalysis;
import org.trophic.analysis.sweep.SweepMap;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.solver.OrbitDiagram;
import org.trophic.solver.Scan;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/**
 * The orbit diagram, drawn as it is found, or the return map and section of one run. A click in the
 * diagram takes the model there.
 */
public final class OrbitsView extends ChartView<OrbitDiagram> {
  private final Combo size;
  private final PlotCanvas section;
  private final TablePane regimes;

  @Inject
  public OrbitsView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, OrbitsAnalysis.ORBITS);
    addControls();
    size = Widgets.choice(tools, "How many values the parameter takes", this::recompute);
    Widgets.offer(
        size, List.of("51 values", "101 values", "201 values", "401 values", "801 values"), 1);
    section = addCanvas();
    sides.setMaximizedControl(canvas.control());
    regimes = addTable();
    stack.setWeights(80, 20);
    moveOnClick(OrbitsView::scans);
  }

  private static List<Scan> scans(OrbitDiagram diagram) {
    return diagram.request().axis().map(SweepMap::scanOf).stream().toList();
  }

  @Override
  protected String caption() {
    return result()
        .flatMap(shown -> shown.request().axis())
        .map(axis -> "Orbit diagram in " + axis.name())
        .orElse("Return map");
  }

  @Override
  protected Choices adopt(Model model, Choices figure) {
    figure
        .one(OrbitsAnalysis.VARY)
        .map(axis -> axis.count() + " values")
        .ifPresent(
            count -> {
              if (size.indexOf(count) < 0) {
                size.add(count);
              }
              size.setText(count);
            });
    return super.adopt(model, figure);
  }

  @Override
  protected Choices complete(Model model, Choices chosen) {
    Widgets.show(size, chosen.has(OrbitsAnalysis.VARY));
    return chosen.with(
        OrbitsAnalysis.VARY,
        chosen.words(OrbitsAnalysis.VARY).stream()
            .map(
                word ->
                    Parsers.word(
                        OrbitsAnalysis.VARY.checked("", () -> Parsers.scan(word)),
                        size.getText().split(" ")[0]))
            .toList());
  }

  @Override
  protected Task<OrbitDiagram> prepare(Model model) {
    return remembered(OrbitsAnalysis.VARY, OrbitsAnalysis::compute);
  }

  @Override
  protected String show(Request request, OrbitDiagram diagram) {
    List<Plot> plots = OrbitsAnalysis.plots(request, diagram);
    List<Scan> scans = scans(diagram);
    sides.setMaximizedControl(plots.size() > 1 ? null : canvas.control());
    draw(
        request,
        scans.isEmpty()
            ? plots
            : List.of(ScanMarks.marked(plots.getFirst(), request.model(), scans)));
    regimes.show(new OrbitTables(request.model(), diagram).regimes());
    return diagram.notes().isEmpty() && !scans.isEmpty()
        ? "Click to take the model there."
        : String.join(" ", diagram.notes());
  }

  @Override
  protected Optional<Figure> figure() {
    return sides.getMaximizedControl() == null
        ? Optional.of(new Figure(List.of(canvas.seen(), section.seen())))
        : Optional.of(new Figure(ScanMarks.unmarked(canvas.seen())));
  }

  @Override
  protected String csv(OrbitDiagram shown) {
    var text = new StringBuilder();
    new OrbitTables(model().orElseThrow(), shown).writeCsv(text);
    return text.toString();
  }
}
