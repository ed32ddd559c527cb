package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.figures.DiagramPlot;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Diagram;
import org.trophic.solver.Scan;
import org.trophic.solver.Solver;

/**
 * The bifurcation diagram in one or two parameters, drawn as it is computed. A click takes the
 * model there.
 */
public final class BifurcationView extends ChartView<Diagram> {
  private final ScanControls first;
  private final ScanControls second;
  private final Combo state;
  private final Button cycles;
  private final Memo<Diagram> memo = new Memo<>();

  @Inject
  public BifurcationView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    first = new ScanControls(tools, "Vary", false, this::recompute);
    second = new ScanControls(tools, "and", true, this::recompute);
    state = Widgets.choice(tools, "The state to draw", this::redraw);
    cycles = Widgets.button(tools, SWT.CHECK, "Cycles", "Follow the cycles too", this::recompute);
    cycles.setSelection(true);
    canvas.onClick =
        (x, y) ->
            result()
                .ifPresent(
                    diagram ->
                        desk.active()
                            .ifPresent(
                                subject ->
                                    subject.set(ScanControls.valuesAt(diagram.scans(), x, y))));
  }

  @Override
  protected Task<Diagram> prepare(Model model) {
    Scan across =
        first
            .scan(model, model.parameters(), ScanControls.byInterest(model).stream().findFirst())
            .orElseThrow(
                () -> new ModelException(model.source(), "the model has no parameter to vary"));
    List<Scan> scans =
        Stream.concat(
                Stream.of(across),
                second.scan(model, model.parameters(), Optional.empty()).stream())
            .toList();
    Widgets.offer(state, stateNames(model), 0);
    Stream.of(state, cycles).forEach(each -> Widgets.show(each, scans.size() == 1));
    boolean withCycles = cycles.getSelection() && scans.size() == 1;
    return (monitor, partial) ->
        memo.get(
            withCycles + ScanControls.key(model, scans),
            monitor,
            () -> solver.bifurcations(model, scans, withCycles, partial, monitor));
  }

  @Override
  protected String show(Model model, Diagram diagram) {
    canvas.show(
        ScanControls.marked(
            DiagramPlot.plot(model, diagram, state.getSelectionIndex()), model, diagram.scans()));
    return diagram.notes().isEmpty()
        ? "Click to take the model there."
        : String.join(" ", diagram.notes());
  }

  @Override
  protected List<String> arguments(Model model) {
    List<Scan> scans = result().orElseThrow().scans();
    var words = new ArrayList<>(List.of("continue"));
    scans.forEach(
        scan ->
            words.addAll(
                List.of("--vary", scan.parameter() + "=" + ScanControls.text(scan.range()))));
    if (scans.size() == 1) {
      words.addAll(
          cycles.getSelection()
              ? List.of("--cycles", "--state", state.getText())
              : List.of("--state", state.getText()));
    }
    return words;
  }
}
