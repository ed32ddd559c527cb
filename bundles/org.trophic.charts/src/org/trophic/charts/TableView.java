package org.trophic.charts;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.trophic.analysis.Request;
import org.trophic.analysis.simulation.ChanceOptions;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.simulation.Simulated;
import org.trophic.analysis.simulation.Trace;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Recording;
import org.trophic.solver.Solver;
import org.trophic.ui.Desk;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** A simulation's numbers. */
public final class TableView extends ResultView<Simulated> {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_VALUES = 4_000_000;

  private final Table table;

  @Inject
  public TableView(Composite parent, Desk desk, Solver solver) {
    super(parent, desk, solver, SimulateAnalysis.SIMULATE);
    addControls(SimulateAnalysis.LOG);
    table = Widgets.filling(new Table(body, SWT.VIRTUAL | SWT.MULTI | SWT.FULL_SELECTION));
    Widgets.copying(table, this::chosenRows);
    Widgets.contextMenu(
        table,
        menu -> {
          Widgets.item(
              menu, "C&opy Rows", table.getSelectionCount() > 0, () -> Widgets.copy(chosenRows()));
          outlets.fillAll(menu);
        });
    table.setHeaderVisible(true);
    Theme.follow(table, this::fit);
    table.addListener(
        SWT.SetData,
        event ->
            result()
                // GTK also asks about a chosen row that it is removing.
                .filter(shown -> event.index >= 0 && event.index < shown.trace().size())
                .ifPresent(
                    shown ->
                        ((TableItem) event.item)
                            .setText(
                                IntStream.range(0, table.getColumnCount())
                                    .mapToObj(
                                        column ->
                                            Numbers.rounded(
                                                shown.trace().value(event.index, column), 9))
                                    .toArray(String[]::new))));
  }

  private void fit() {
    Arrays.stream(table.getColumns())
        .forEach(column -> column.setWidth(Theme.scaled(column.getText().equals("t") ? 80 : 125)));
  }

  private String chosenRows() {
    Trace trace = result().orElseThrow().trace();
    return org.trophic.analysis.Table.tabbed(
        trace.names(),
        Arrays.stream(table.getSelectionIndices())
            .sorted()
            .mapToObj(
                row ->
                    IntStream.range(0, trace.names().size())
                        .mapToObj(column -> trace.value(row, column))
                        .toList()));
  }

  @Override
  protected Task<Simulated> prepare(Model model) {
    return (request, partial) -> {
      double every =
          request
              .choices()
              .one(SimulateAnalysis.EVERY)
              .orElse(SimulateAnalysis.usualInterval(model));
      if ((model.until() - model.from()) / every * (1 + ChanceOptions.columns(request).size())
          > MOST_VALUES) {
        throw new ModelException(
            model.source(),
            "that is too many rows for the table; the simulate command streams any number");
      }
      return Simulated.of(request, 2 * MOST_VALUES, trace -> new Recording.Every(every, trace));
    };
  }

  @Override
  protected String show(Request request, Simulated shown) {
    List<String> names = shown.trace().names().stream().limit(MOST_COLUMNS).toList();
    if (!Arrays.stream(table.getColumns()).map(TableColumn::getText).toList().equals(names)) {
      clear();
      for (String name : names) {
        var column = new TableColumn(table, SWT.LEFT);
        column.setText(name);
      }
      fit();
    }
    table.setItemCount(shown.trace().size());
    table.clearAll();
    return shown.trace().names().size() > MOST_COLUMNS
        ? "The first " + MOST_COLUMNS + " columns; the export has all."
        : shown.remark();
  }

  @Override
  protected boolean draws() {
    return false;
  }

  @Override
  protected void clear() {
    table.setItemCount(0);
    Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
  }

  @Override
  protected String csv(Simulated shown) {
    return shown.trace().csv();
  }
}
