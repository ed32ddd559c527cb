package org.trophic.charts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.trophic.analysis.Choices;
import org.trophic.analysis.fit.FitAnalysis;
import org.trophic.analysis.simulation.Trace;
import org.trophic.data.Columns;
import org.trophic.data.DataTable;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.fit.Observations;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** Which column of a table holds the time, and which each state or output. */
final class ColumnControls {
  private static final String NONE = "none";
  private static final int WIDEST = 220;

  private final Composite bar;
  private final Runnable changed;
  private final Map<String, Combo> series = new LinkedHashMap<>();
  private Optional<Combo> time = Optional.empty();
  private List<Object> offered = List.of();
  private boolean guessed;

  /** The last choice, with the table and the names that it was for. */
  Map<List<Object>, Columns> last = Map.of();

  ColumnControls(Composite parent, Runnable changed) {
    this.changed = changed;
    bar = Widgets.bar(parent);
    Widgets.show(bar, false);
  }

  /** The choice for a table and a model; for a new pair, columns are first matched by name. */
  Columns columns(DataTable table, Model model) {
    List<String> names = Observations.observable(model);
    if (!offered.equals(List.of(table, names))) {
      offered = List.of(table, names);
      Optional<Columns> earlier = Optional.ofNullable(last.get(offered));
      offer(table, names, earlier.orElseGet(() -> matched(table, model)));
      guessed = earlier.map(Columns::guessed).orElse(true);
    }
    var chosen = new LinkedHashMap<String, Integer>();
    series.forEach(
        (name, combo) -> {
          if (combo.getSelectionIndex() > 0) {
            chosen.put(name, table.numericColumns().get(combo.getSelectionIndex() - 1));
          }
        });
    var columns =
        new Columns(
            table.numericColumns().get(time.orElseThrow().getSelectionIndex()), chosen, guessed);
    last = Map.of(offered, columns);
    return columns;
  }

  /**
   * The choices by which the analysis finds these columns. Only what it would not guess is told.
   */
  static Choices told(Choices others, DataTable table, Model model, Columns columns) {
    Columns guess = matched(table, model);
    boolean asGuessed = guess.series().equals(columns.series()) && guess.time() == columns.time();
    Stream<String> absent =
        guess.series().keySet().stream()
            .filter(name -> !columns.series().containsKey(name))
            .map(name -> name + "=");
    Stream<String> present =
        columns.series().entrySet().stream()
            .map(entry -> entry.getKey() + "=" + Columns.word(table, entry.getValue()));
    Choices mapped = others.with(FitAnalysis.MAP, Stream.concat(present, absent).toList());
    return asGuessed && columns.guessed()
        ? mapped
        : mapped.with(FitAnalysis.TIME, Columns.word(table, columns.time()));
  }

  void restore(Map<List<Object>, Columns> kept) {
    last = kept;
    offered = List.of();
  }

  void hide() {
    Widgets.show(bar, false);
  }

  private static Columns matched(DataTable table, Model model) {
    try {
      return Columns.match(table, Observations.observable(model), Map.of(), Optional.empty());
    } catch (ModelException unclear) {
      return new Columns(Columns.likelyTime(table), Map.of(), true);
    }
  }

  private void offer(DataTable table, List<String> names, Columns columns) {
    Arrays.stream(bar.getChildren()).forEach(Control::dispose);
    series.clear();
    List<Integer> numeric = table.numericColumns();
    List<String> headings = numeric.stream().map(table::name).toList();
    time = Optional.of(choice("t", headings, numeric.indexOf(columns.time()), this::chooseTime));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (i < Trace.MOST_CURVES || columns.series().containsKey(name)) {
        series.put(
            name,
            choice(
                name,
                Stream.concat(Stream.of(NONE), headings.stream()).toList(),
                numeric.indexOf(columns.series().getOrDefault(name, -1)) + 1,
                changed));
      }
    }
    Widgets.show(bar, true);
    bar.getParent().layout(true, true);
  }

  private void chooseTime() {
    guessed = false;
    changed.run();
  }

  private Combo choice(String name, List<String> items, int chosen, Runnable action) {
    Composite pair = Widgets.grid(bar, 2);
    Widgets.label(pair, name);
    Combo combo = Widgets.choice(pair, "The column that holds " + name, action);
    Widgets.offer(combo, items, chosen);
    int width = Math.min(combo.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, Theme.scaled(WIDEST));
    GridDataFactory.swtDefaults().hint(width, SWT.DEFAULT).applyTo(combo);
    return combo;
  }
}
