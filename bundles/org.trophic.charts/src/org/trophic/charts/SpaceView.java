package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Request;
import org.trophic.analysis.portrait.PortraitAnalysis;
import org.trophic.analysis.portrait.SpacePlot;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;

/** The orbit, the equilibria and the zero-growth surface in three dimensions. A drag turns them. */
public final class SpaceView extends ChartView<PortraitAnalysis.Drawn> {
  private static final double DEGREES_PER_PIXEL = 0.5;

  private SpacePlot.View view = SpacePlot.View.USUAL;

  @Inject
  public SpaceView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, PortraitAnalysis.PORTRAIT);
    controls.add(
        tools,
        PortraitAnalysis.AXES.shownAs(
            Control.Pick.ofState("", "The state whose zero-growth surface is drawn", 0),
            Control.Pick.ofState("", "The second axis", 1),
            new Control.Pick(
                "",
                "The vertical axis",
                (model, earlier) ->
                    Stream.concat(Request.stateNames(model).stream(), Stream.of("t")).toList(),
                2)),
        this::recompute);
    addControls();
    settings.keep(() -> view, kept -> view = kept);
    canvas.onDrag =
        Optional.of(
            (right, down) -> {
              view = view.turned(-DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down);
              result().ifPresent(shown -> canvas.show(shown.from().apply(view)));
              readout(
                  "azimuth "
                      + Math.round(view.azimuth())
                      + "°, elevation "
                      + Math.round(view.elevation())
                      + "°");
            });
  }

  @Override
  protected void reset() {
    view = SpacePlot.View.USUAL;
    super.reset();
    redraw();
  }

  @Override
  protected Choices adopt(Model model, Choices figure) {
    List<Double> angles = figure.all(PortraitAnalysis.VIEW);
    view =
        angles.size() == 2
            ? new SpacePlot.View(angles.getFirst(), angles.getLast())
            : SpacePlot.View.USUAL;
    return super.adopt(model, figure);
  }

  @Override
  protected Choices complete(Model model, Choices chosen) {
    return chosen.with(
        PortraitAnalysis.VIEW, Numbers.exact(view.azimuth()), Numbers.exact(view.elevation()));
  }

  @Override
  protected Task<PortraitAnalysis.Drawn> prepare(Model model) {
    return (request, partial) ->
        PortraitAnalysis.compute(
            request, Optional.empty(), flow -> PortraitAnalysis.cycle(request, flow), partial);
  }

  @Override
  protected String show(Request request, PortraitAnalysis.Drawn shown) {
    canvas.show(shown.from().apply(view));
    return shown.portrait().remark("Drag to turn; with Shift, to pan.");
  }

  @Override
  protected String csv(PortraitAnalysis.Drawn shown) {
    return shown.portrait().orbits().getFirst().csv();
  }

  @Override
  protected boolean hasFixedParts() {
    return true;
  }
}
