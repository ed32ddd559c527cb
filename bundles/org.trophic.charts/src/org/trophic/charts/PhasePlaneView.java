package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.figures.DataPlots;
import org.trophic.io.figures.PhasePlane;
import org.trophic.io.figures.Portrait;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.Solver;

/** The phase plane of any two states. A click starts an orbit. */
public final class PhasePlaneView extends ChartView<PhasePlaneView.Drawn> {
  record Drawn(Portrait portrait, Plot plot) {}

  private final Combo across;
  private final Combo up;
  private List<Map<String, Double>> starts = List.of();
  private final Memo<Optional<Cycle>> cycle = new Memo<>();

  @Inject
  public PhasePlaneView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    up = Widgets.choice(tools, "The state on the vertical axis", this::reset);
    Widgets.label(tools, "against");
    across = Widgets.choice(tools, "The state on the horizontal axis", this::reset);
    Widgets.button(
        tools,
        SWT.PUSH,
        "Clear orbits",
        "Remove the orbits that were started by clicks",
        () -> {
          starts = List.of();
          recompute();
        });
    settings.keep(() -> starts, kept -> starts = kept);
    canvas.onMoved = this::recompute;
    canvas.onClick = this::startOrbit;
    desk.listenToData(control, this::recompute);
  }

  @Override
  protected void reset() {
    super.reset();
    recompute();
  }

  private void startOrbit(double x, double y) {
    var start =
        new LinkedHashMap<>(Map.of(across.getText(), Double.parseDouble(Numbers.rounded(x, 4))));
    start.putIfAbsent(up.getText(), Double.parseDouble(Numbers.rounded(y, 4)));
    if (model()
        .filter(
            model ->
                model.states().stream()
                    .noneMatch(
                        state ->
                            state.kind() == Quantity.Kind.POPULATION
                                && start.getOrDefault(state.name(), 0.0) < 0))
        .isPresent()) {
      starts = Stream.concat(starts.stream(), Stream.<Map<String, Double>>of(start)).toList();
      recompute();
    }
  }

  @Override
  protected Task<Drawn> prepare(Model model) {
    List<String> names = stateNames(model);
    Widgets.offer(across, names, 0);
    Widgets.offer(up, names, Math.min(1, names.size() - 1));
    if (across.getText().equals(up.getText()) && names.size() > 1) {
      up.select((up.getSelectionIndex() + 1) % names.size());
    }
    starts = starts.stream().filter(start -> names.containsAll(start.keySet())).toList();
    int[] axes = {across.getSelectionIndex(), up.getSelectionIndex()};
    Optional<PlotCanvas.Zoom> zoomed =
        canvas.zoom.filter(zoom -> zoom.axes().getFirst().equals(across.getText()));
    Optional<Layer> data = DataPlots.pairs(desk.data(), across.getText(), up.getText());
    Function<Portrait, Drawn> draw =
        portrait ->
            new Drawn(
                portrait,
                names.size() == 1
                    ? PhasePlane.line(portrait)
                    : DataPlots.with(
                        PhasePlane.plot(
                            portrait,
                            axes,
                            zoomed
                                .map(PlotCanvas.Zoom::across)
                                .orElseGet(
                                    () -> holding(portrait.extent(axes[0]), data.map(Layer::x))),
                            zoomed
                                .map(PlotCanvas.Zoom::up)
                                .orElseGet(
                                    () -> holding(portrait.extent(axes[1]), data.map(Layer::y)))),
                        data));
    List<Map<String, Double>> others = starts;
    return (monitor, partial) -> {
      Portrait portrait = Portrait.of(model, others, solver, monitor);
      partial.accept(draw.apply(portrait));
      return draw.apply(
          portrait.with(
              cycle.get(model, monitor, () -> portrait.withCycle(solver, monitor).cycle())));
    };
  }

  private static Range holding(Range range, Optional<double[]> values) {
    DoubleSummaryStatistics all =
        values.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    return new Range(
        Math.min(range.low(), all.getMin()), Math.max(range.high(), 1.04 * all.getMax()));
  }

  @Override
  protected String show(Model model, Drawn shown) {
    canvas.show(shown.plot());
    return shown
        .portrait()
        .remark(
            shown.portrait().autonomous()
                ? "Click to start an orbit."
                : "This model has no fixed flow to draw, only orbits. Click to start one.");
  }

  @Override
  protected List<String> arguments(Model model) {
    var words =
        new ArrayList<>(
            List.of(
                "portrait",
                "--axes",
                Stream.of(across, up)
                    .map(Combo::getText)
                    .distinct()
                    .collect(Collectors.joining(","))));
    starts.forEach(
        start ->
            words.addAll(
                List.of(
                    "--start",
                    start.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + Numbers.exact(entry.getValue()))
                        .collect(Collectors.joining(",")))));
    if (canvas.isMoved()) {
      words.add(
          "--window="
              + ScanControls.text(canvas.seen().horizontalSpan())
              + ","
              + ScanControls.text(canvas.seen().verticalSpan()));
    }
    return words;
  }
}
