package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.trophic.editor.desk.Desk;
import org.trophic.editor.desk.Widgets;
import org.trophic.io.CsvWriter;
import org.trophic.io.Json;
import org.trophic.io.ModelEdits;
import org.trophic.io.figures.SweepMap;
import org.trophic.io.plot.Layer;
import org.trophic.io.plot.Plot;
import org.trophic.io.sweep.SweepDoubts;
import org.trophic.io.sweep.SweepTable;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Monitor;
import org.trophic.solver.Scan;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import org.trophic.solver.Sweep;

/**
 * What happens at each point of a plane of parameters or starts, filled in from coarse to fine. A
 * click takes the model there.
 */
public final class MapView extends ChartView<MapView.Mapped> {
  record Mapped(Sweep sweep, List<Scan> scans, Plot plot, List<Sweep.Cell> cells) {}

  private final ScanControls across;
  private final ScanControls up;
  private final Combo colour;
  private final Combo size;
  private final Memo<Mapped> memo = new Memo<>();

  @Inject
  public MapView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver);
    across = new ScanControls(tools, "Across", false, this::recompute);
    up = new ScanControls(tools, "Up", false, this::recompute);
    colour = Widgets.choice(tools, "What the colours show", this::recompute);
    size = Widgets.choice(tools, "The cells along each side", this::recompute);
    Widgets.offer(size, List.of("33 cells", "65 cells", "129 cells", "257 cells"), 1);
    canvas.onClick =
        (x, y) ->
            result()
                .ifPresent(
                    map ->
                        desk.active()
                            .ifPresent(
                                subject -> subject.set(ScanControls.valuesAt(map.scans(), x, y))));
  }

  @Override
  protected Task<Mapped> prepare(Model model) {
    List<Quantity> quantities = ModelEdits.quantities(model);
    List<Quantity> suggested =
        Stream.concat(ScanControls.byInterest(model).stream(), model.states().stream()).toList();
    List<Scan> scans =
        Stream.of(
                across.scan(model, quantities, suggested.stream().skip(1).findFirst()),
                up.scan(model, quantities, suggested.stream().findFirst()))
            .flatMap(Optional::stream)
            .toList();
    if (scans.stream().map(Scan::parameter).distinct().count() < 2
        || scans.stream().anyMatch(scan -> scan.range().low() >= scan.range().high())) {
      throw new ModelException(model.source(), "choose two different axes, each from low to high");
    }
    int count = Integer.parseInt(size.getText().split(" ")[0]);
    List<Sweep.Axis> axes =
        scans.stream()
            .map(
                scan ->
                    new Sweep.Axis(
                        scan.parameter(),
                        scan.range().low(),
                        scan.range().high(),
                        count,
                        scan.isWide()))
            .toList();
    var sweeps = new LinkedHashMap<String, Sweep>();
    for (Sweep.Measure measure :
        List.of(
            Sweep.Measure.REGIME,
            Sweep.Measure.ROOT,
            Sweep.Measure.PERIOD,
            Sweep.Measure.LYAPUNOV,
            Sweep.Measure.FINAL,
            Sweep.Measure.EXTREMES)) {
      var sweep = new Sweep(axes, List.of(measure), Settings.DEFAULT);
      sweep.columns(model).stream().limit(24).forEach(column -> sweeps.putIfAbsent(column, sweep));
    }
    Widgets.offer(colour, List.copyOf(sweeps.keySet()), 0);
    String column = colour.getText();
    if (model.isSpatial()) {
      throw new ModelException(
          model.source(),
          "maps are for models without space; remove the habitat to map the local dynamics");
    }
    return (monitor, partial) ->
        memo.get(
            column + count + ScanControls.key(model, scans),
            monitor,
            () -> compute(model, sweeps.get(column), column, monitor, partial));
  }

  private Mapped compute(
      Model model, Sweep sweep, String column, Monitor monitor, Consumer<Mapped> partial) {
    var map = new SweepMap(model, sweep, column);
    var cells = new ArrayList<Sweep.Cell>();
    var pace = new Pace();
    Function<List<Layer>, Mapped> drawn =
        curves -> new Mapped(sweep, map.scans(), map.plot(curves), List.copyOf(cells));
    solver.sweep(
        model,
        sweep,
        SweepMap.coarseToFine(sweep),
        Runtime.getRuntime().availableProcessors(),
        cell -> {
          map.add(cell.number(), cell.results());
          cells.add(cell);
          monitor.progress((double) cells.size() / sweep.cells());
          if (cells.size() % 25 == 0) {
            pace.offer(() -> partial.accept(drawn.apply(List.of())));
          }
        },
        monitor);
    partial.accept(drawn.apply(List.of()));
    return drawn.apply(map.curves(solver, monitor));
  }

  @Override
  protected String show(Model model, Mapped shown) {
    canvas.show(ScanControls.marked(shown.plot(), model, shown.scans()));
    var doubts = new SweepDoubts(model, shown.sweep());
    shown.cells().forEach(cell -> doubts.add(cell.results()));
    String length =
        shown.sweep().confirms()
            ? "Each cell runs until its regime is confirmed."
            : shown.sweep().measures().contains(Sweep.Measure.FINAL)
                ? "Each cell runs to t = " + Numbers.brief(model.until()) + "."
                : "";
    return Stream.of(List.of(length), doubts.notes(), List.of("Click to take the model there."))
        .flatMap(List::stream)
        .collect(Collectors.joining(" "))
        .strip();
  }

  @Override
  protected String csv(Mapped shown) {
    var text = new StringBuilder();
    var csv = new CsvWriter(text, SweepTable.header(model().orElseThrow(), shown.sweep()));
    shown.cells().stream()
        .sorted(Comparator.comparingLong(Sweep.Cell::number))
        .map(SweepTable::row)
        .forEach(csv::cells);
    return text.toString();
  }

  @Override
  protected List<String> arguments(Model model) {
    Sweep sweep = result().orElseThrow().sweep();
    var words =
        new ArrayList<>(
            List.of(
                "sweep",
                "--measure",
                Json.word(sweep.measures().getFirst()),
                "--colour",
                colour.getText()));
    sweep
        .axes()
        .forEach(
            axis ->
                words.addAll(
                    List.of(
                        "--vary",
                        axis.name()
                            + "="
                            + ScanControls.text(new Range(axis.first(), axis.last()))
                            + ":"
                            + axis.count()
                            + (axis.logarithmic() ? ":log" : ""))));
    return words;
  }
}
