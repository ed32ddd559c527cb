package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.portrait.PortraitAnalysis;
import org.trophic.analysis.stability.StabilityTables;
import org.trophic.figure.Layer;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.Flow;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** The phase plane of any two states. A click starts an orbit. */
public final class PhasePlaneView extends ChartView<PortraitAnalysis.Drawn> {
  private final Memo<Optional<Cycle>> cycle = new Memo<>();
  private final TablePane equilibria;
  private final RowMarks marks;
  private List<String> axes = List.of();
  private List<Map<String, Double>> starts = List.of();

  @Inject
  public PhasePlaneView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, PortraitAnalysis.PORTRAIT);
    controls.add(
        tools,
        PortraitAnalysis.AXES.shownAs(
            Control.Pick.ofState("", "The state on the vertical axis", 1),
            Control.Pick.ofState("against", "The state on the horizontal axis", 0)),
        this::reset);
    addControls();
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
    equilibria = addTable();
    stack.setWeights(80, 20);
    marks = RowMarks.byColumns(equilibria, canvas, () -> List.of(axes.getFirst(), axes.getLast()));
    marks.takeClicks();
  }

  @Override
  protected Choices adopt(Model model, Choices figure) {
    starts = figure.all(PortraitAnalysis.START);
    return super.adopt(model, figure)
        .with(PortraitAnalysis.AXES, figure.words(PortraitAnalysis.AXES).reversed());
  }

  /** Its zoom is a choice already. */
  @Override
  protected Choices framed(Choices choices) {
    return choices;
  }

  @Override
  protected void reset() {
    super.reset();
    recompute();
  }

  private void startOrbit(double... place) {
    Map<String, Double> start =
        Parsers.values(
            IntStream.range(0, axes.size())
                .mapToObj(
                    i -> Map.entry(axes.get(i), Double.parseDouble(Numbers.rounded(place[i], 4)))));
    if (model()
        .filter(
            model ->
                model.states().stream()
                    .noneMatch(
                        state ->
                            state.kind() == Quantity.Kind.POPULATION
                                && start.getOrDefault(state.name(), 0.0) < 0))
        .isPresent()) {
      starts = Stream.concat(starts.stream(), Stream.of(start)).toList();
      recompute();
    }
  }

  @Override
  protected Choices complete(Model model, Choices chosen) {
    List<String> names = Request.stateNames(model);
    axes = chosen.words(PortraitAnalysis.AXES).reversed().stream().distinct().toList();
    if (axes.size() == 1 && names.size() > 1) {
      axes =
          List.of(axes.getFirst(), names.get((names.indexOf(axes.getFirst()) + 1) % names.size()));
      controls.set(PortraitAnalysis.AXES, axes.getLast());
    }
    starts = starts.stream().filter(start -> names.containsAll(start.keySet())).toList();
    return chosen
        .with(PortraitAnalysis.AXES, axes)
        .with(
            PortraitAnalysis.START,
            starts.stream().map(start -> String.join(",", Parsers.words(start))).toList())
        .with(
            PortraitAnalysis.WINDOW,
            canvas.zoom.stream()
                .filter(zoom -> zoom.axes().getFirst().equals(axes.getFirst()))
                .flatMap(zoom -> Stream.of(zoom.across(), zoom.up()))
                .map(Parsers::word)
                .toList());
  }

  @Override
  protected Task<PortraitAnalysis.Drawn> prepare(Model model) {
    Optional<Layer> data = DataPlots.pairs(desk.data(), axes.getFirst(), axes.getLast());
    return (request, partial) ->
        PortraitAnalysis.compute(
            request,
            data,
            flow ->
                cycle.get(
                    model,
                    request.stage("Seeking a cycle"),
                    () -> PortraitAnalysis.cycle(request, flow)),
            partial);
  }

  @Override
  protected String show(Request request, PortraitAnalysis.Drawn shown) {
    draw(request, List.of(PortraitAnalysis.plot(request, shown)));
    equilibria.show(
        StabilityTables.equilibria(
            request.model(), shown.portrait().flow().map(Flow::equilibria).orElse(List.of())));
    stack.setMaximizedControl(shown.portrait().flow().isPresent() ? null : sides);
    marks.mark();
    return shown
        .portrait()
        .remark(
            shown.portrait().flow().isPresent()
                ? "Click to start an orbit."
                : "This model has no fixed flow to draw, only orbits. Click to start one.");
  }

  @Override
  protected boolean hasFixedParts() {
    return true;
  }
}
