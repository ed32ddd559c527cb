package org.trophic.charts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.trophic.analysis.ModelEdits;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.text.Numbers;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.fit.Unknown;

/** A model's parameters and starts, with a tick at those that are free. */
final class UnknownsTable {
  private final Table table;
  private List<String> names = List.of();

  /** The user's own ticks, which outlast a change of data. */
  private final Map<String, Boolean> ticks = new HashMap<>();

  UnknownsTable(Composite parent) {
    table = new Table(parent, SWT.CHECK | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    for (String heading : List.of("Free", "Value")) {
      new TableColumn(table, SWT.NONE).setText(heading);
    }
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
            ticks.put(item.getText(), item.getChecked());
          }
        });
  }

  void setTicks(Map<String, Boolean> kept) {
    ticks.clear();
    ticks.putAll(kept);
  }

  void offer(Model model) {
    List<String> wanted = ModelEdits.quantities(model).stream().map(Quantity::name).toList();
    if (!wanted.equals(names)) {
      names = wanted;
      ticks.keySet().retainAll(names);
      table.removeAll();
      names.forEach(name -> new TableItem(table, SWT.NONE).setText(name));
    }
  }

  /** What is usually free, as the user's ticks amend it. */
  List<String> free(Model model, Predicate<String> observed) {
    List<String> usual = Unknown.usual(model, observed);
    return names.stream().filter(name -> ticks.getOrDefault(name, usual.contains(name))).toList();
  }

  /** With no names, those that are usually free are. */
  void tickOnly(Model model, List<String> free) {
    ticks.clear();
    if (!free.isEmpty()) {
      ModelEdits.quantities(model)
          .forEach(each -> ticks.put(each.name(), free.contains(each.name())));
    }
  }

  void show(Model model, Observations data) {
    List<String> free = free(model, name -> !data.of(name).isEmpty());
    for (TableItem item : table.getItems()) {
      String name = item.getText();
      item.setChecked(free.contains(name));
      item.setText(1, Numbers.rounded(model.value(name), 4));
    }
    Arrays.stream(table.getColumns()).forEach(TableColumn::pack);
  }

  Map<String, Boolean> ticks() {
    return Map.copyOf(ticks);
  }
}
