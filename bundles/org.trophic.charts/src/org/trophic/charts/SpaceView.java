package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.figures.Portrait;
import org.trophic.io.figures.SpacePlot;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Solver;

/** The orbit, the equilibria and the zero-growth surface in three dimensions. A drag turns them. */
public final class SpaceView extends ChartView<SpacePlot> {
  private static final double DEGREES_PER_PIXEL = 0.5;

  private final List<Combo> axes = new ArrayList<>();
  private SpacePlot.View view = SpacePlot.View.USUAL;

  @Inject
  public SpaceView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    Stream.of(
            "The state whose zero-growth surface is drawn", "The second axis", "The vertical axis")
        .forEach(tip -> axes.add(Widgets.choice(tools, tip, this::recompute)));
    settings.keep(() -> view, kept -> view = kept);
    canvas.onDrag =
        Optional.of(
            (right, down) -> {
              view = view.turned(-DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down);
              result().ifPresent(shown -> canvas.show(shown.plot(view)));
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
  protected Task<SpacePlot> prepare(Model model) {
    List<String> names = stateNames(model);
    if (names.size() < 2) {
      throw new ModelException(model.source(), "this view needs a model of at least two states");
    }
    if (!List.of(axes.getFirst().getItems()).equals(names)) {
      axes.forEach(Combo::removeAll);
    }
    for (int i = 0; i < 3; i++) {
      Widgets.offer(
          axes.get(i), i < 2 ? names : Stream.concat(names.stream(), Stream.of("t")).toList(), i);
    }
    int[] places = axes.stream().mapToInt(axis -> names.indexOf(axis.getText())).toArray();
    if (Arrays.stream(places).distinct().count() < 3) {
      throw new ModelException(model.source(), "choose three different axes");
    }
    return (monitor, partial) -> {
      Portrait portrait = Portrait.of(model, List.of(), solver, monitor);
      partial.accept(new SpacePlot(portrait, places));
      return new SpacePlot(portrait.withCycle(solver, monitor), places);
    };
  }

  @Override
  protected String show(Model model, SpacePlot shown) {
    canvas.show(shown.plot(view));
    return shown.portrait().remark("Drag to turn; with Shift, to pan.");
  }

  @Override
  protected String csv(SpacePlot shown) {
    return shown.orbit().csv();
  }

  @Override
  protected List<String> arguments(Model model) {
    return List.of(
        "portrait",
        "--axes",
        axes.stream().map(Combo::getText).collect(Collectors.joining(",")),
        "--view=" + Numbers.exact(view.azimuth()) + "," + Numbers.exact(view.elevation()));
  }
}
