package org.trophic.charts;

import jakarta.inject.Inject;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Request;
import org.trophic.analysis.bifurcation.ContinueAnalysis;
import org.trophic.model.Model;
import org.trophic.solver.Diagram;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/**
 * The bifurcation diagram in one or two parameters, drawn as it is computed. A click takes the
 * model there.
 */
public final class BifurcationView extends ChartView<Diagram> {

  @Inject
  public BifurcationView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, ContinueAnalysis.CONTINUE);
    addControls();
    moveOnClick(Diagram::scans);
  }

  @Override
  protected Task<Diagram> prepare(Model model) {
    return remembered(ContinueAnalysis.VARY, ContinueAnalysis::compute);
  }

  @Override
  protected String show(Request request, Diagram diagram) {
    canvas.show(
        ScanMarks.marked(
            ContinueAnalysis.plot(request, diagram), request.model(), diagram.scans()));
    return diagram.notes().isEmpty()
        ? "Click to take the model there."
        : String.join(" ", diagram.notes());
  }
}
