package org.trophic.editor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Spinner;
import org.trophic.model.Model;
import org.trophic.model.definition.FamilyOption;
import org.trophic.model.definition.Origin;
import org.trophic.ui.Widgets;

/** A control for each option of a model's family. */
final class FamilyOptions {
  final Composite bar;

  private final ModelDocument document;
  private final Map<String, Consumer<String>> setters = new HashMap<>();
  private List<FamilyOption> shown = List.of();

  FamilyOptions(Composite parent, ModelDocument document) {
    this.document = document;
    bar = Widgets.bar(parent);
  }

  boolean isEmpty() {
    return shown.isEmpty();
  }

  /** Says whether that took other controls. */
  boolean show(Model model) {
    Optional<Origin> origin = model.defined().definition().origin();
    List<FamilyOption> wanted = origin.map(known -> known.family().options()).orElse(List.of());
    boolean isOther = !wanted.equals(shown);
    if (isOther) {
      shown = wanted;
      Arrays.stream(bar.getChildren()).forEach(Control::dispose);
      wanted.forEach(this::add);
    }
    origin.ifPresent(
        known -> known.options().forEach((name, value) -> setters.get(name).accept(value)));
    return isOther;
  }

  void enable(boolean enabled) {
    Arrays.stream(bar.getChildren())
        .flatMap(pair -> Arrays.stream(((Composite) pair).getChildren()))
        .forEach(control -> control.setEnabled(enabled));
  }

  private void add(FamilyOption option) {
    Composite pair = Widgets.grid(bar, 1);
    Fonts.remark(Widgets.label(pair, option.name())).setToolTipText(option.description());
    if (option.words().isEmpty()) {
      Spinner spinner =
          Widgets.spinner(
              pair,
              option.description(),
              option.least(),
              option.most(),
              chosen -> document.setOption(option.name(), Integer.toString(chosen)));
      setters.put(option.name(), value -> spinner.setSelection(Integer.parseInt(value)));
    } else {
      Combo combo = Widgets.choice(pair, option.description(), () -> {});
      combo.setItems(option.words().toArray(String[]::new));
      combo.addListener(SWT.Selection, event -> document.setOption(option.name(), combo.getText()));
      setters.put(option.name(), combo::setText);
    }
  }
}
