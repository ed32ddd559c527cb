package org.trophic.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.TableColumn;
import org.trophic.analysis.Table;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** A table of numbers. A heading sorts it, and Ctrl+C copies the chosen rows, or all. */
final class TablePane {
  private static final Table NONE = new Table("", List.of(), List.of());

  final org.eclipse.swt.widgets.Table table;
  private Table shown = NONE;
  private List<Integer> order = List.of();

  private final List<Runnable> listeners = new ArrayList<>();

  TablePane(Composite parent) {
    table = new org.eclipse.swt.widgets.Table(parent, SWT.MULTI | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);

    table.addListener(SWT.Selection, event -> listeners.forEach(Runnable::run));
    Widgets.copying(table, () -> shown.tabbed(chosen().isEmpty() ? order : chosen()));
    Widgets.contextMenu(
        table,
        menu -> {
          Widgets.item(
              menu, "&Copy", !chosen().isEmpty(), () -> Widgets.copy(shown.tabbed(chosen())));
          Widgets.item(menu, "Copy &All", true, () -> Widgets.copy(shown.tabbed(order)));
          Menu columns = Widgets.submenu(menu, "&Sort By");
          for (TableColumn column : table.getColumns()) {
            Widgets.item(columns, column.getText(), true, () -> sortBy(column));
          }
        });
    Theme.follow(table, this::fit);
  }

  private String[] texts(int row) {
    return shown.rows().get(row).stream().map(Table::text).toArray(String[]::new);
  }

  Table shown() {
    return shown;
  }

  /** Shows other numbers. While the columns stay, so do the sorting and the choice. */
  void show(Table next) {
    if (!next.columns().equals(shown.columns())) {
      table.setItemCount(0);
      table.setSortColumn(null);
      Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
      for (String heading : next.columns()) {
        var column = new TableColumn(table, SWT.LEFT);
        column.setText(heading);
        column.addListener(SWT.Selection, event -> sortBy(column));
      }
    }
    shown = next;
    arrange(chosen());
    fit();
  }

  /** The pixels that its columns need. */
  int width() {
    return IntStream.range(0, table.getColumnCount()).map(this::width).sum();
  }

  void clear() {
    show(NONE);
  }

  /** The chosen rows, by their places before any sorting. */
  List<Integer> chosen() {
    return Arrays.stream(table.getSelectionIndices()).sorted().mapToObj(order::get).toList();
  }

  /** The listener runs when the user chooses other rows. */
  void onChoice(Runnable listener) {
    listeners.add(listener);
  }

  /** Chooses a row as the user would, or with -1 none. */
  void choose(int row) {
    select(List.of(row));
    listeners.forEach(Runnable::run);
  }

  private void select(List<Integer> rows) {
    table.setSelection(
        rows.stream().mapToInt(order::indexOf).filter(place -> place >= 0).toArray());
  }

  private void sortBy(TableColumn column) {
    boolean again = table.getSortColumn() == column && table.getSortDirection() == SWT.UP;
    table.setSortColumn(column);
    table.setSortDirection(again ? SWT.DOWN : SWT.UP);
    arrange(chosen());
  }

  private void arrange(List<Integer> kept) {
    Stream<Integer> rows = IntStream.range(0, shown.rows().size()).boxed();
    if (table.getSortColumn() != null) {
      int place = table.indexOf(table.getSortColumn());
      Comparator<Integer> rising =
          Comparator.comparing(row -> shown.rows().get(row).get(place), Table.ORDER);
      rows = rows.sorted(table.getSortDirection() == SWT.UP ? rising : rising.reversed());
    }
    order = rows.toList();
    table.setItemCount(order.size());
    for (int place = 0; place < order.size(); place++) {
      table.getItem(place).setText(texts(order.get(place)));
    }
    select(kept);
  }

  /** Columns only widen, so that they stand still while a slider moves. */
  private void fit() {
    for (int place = 0; place < table.getColumnCount(); place++) {
      int width = width(place);
      if (width > table.getColumn(place).getWidth()) {
        table.getColumn(place).setWidth(width);
      }
    }
  }

  private int width(int place) {
    String longest =
        shown.rows().stream()
            .map(row -> Table.text(row.get(place)))
            .max(Comparator.comparingInt(String::length))
            .orElse("");
    var measure = new GC(table);
    int width =
        Math.max(
            measure.textExtent(longest).x + 18,
            measure.textExtent(shown.columns().get(place)).x + 36);
    measure.dispose();
    return width;
  }
}
