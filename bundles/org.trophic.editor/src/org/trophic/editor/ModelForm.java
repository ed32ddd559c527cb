package org.trophic.editor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Spinner;
import org.trophic.analysis.ModelEdits;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.definition.FamilyOption;
import org.trophic.model.definition.Origin;
import org.trophic.ui.Widgets;

/** The form beside the text: the family's options, and a slider for each parameter and start. */
final class ModelForm {
  private static final int MOST_SLIDERS = 80;
  private static final int COLUMN_WIDTH = 270;

  private final ModelDocument document;
  private final ScrolledComposite scroller;
  private final Composite content;
  private final Composite options;
  private final Composite sliders;
  private final Map<String, SliderRow> rows = new LinkedHashMap<>();
  private final Map<String, Consumer<String>> optionControls = new HashMap<>();
  private List<FamilyOption> shownOptions = List.of();
  private List<String> shownCaptions = List.of();

  ModelForm(Composite parent, ModelDocument document) {
    this.document = document;
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    scroller.setScrollbarsMode(SWT.NONE);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    content = Widgets.grid(scroller, 1);
    scroller.setContent(content);
    options = Widgets.bar(content);
    sliders = new Composite(content, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(sliders);
    scroller.addListener(SWT.Resize, event -> arrange());
  }

  void show(Model model) {
    Optional<Origin> origin = model.defined().definition().origin();
    List<FamilyOption> wanted = origin.map(known -> known.family().options()).orElse(List.of());
    List<Quantity> all = ModelEdits.quantities(model);
    List<Quantity> quantities = all.size() <= MOST_SLIDERS ? all : all.subList(0, MOST_SLIDERS);
    if (!wanted.equals(shownOptions)) {
      shownOptions = wanted;
      Arrays.stream(options.getChildren()).forEach(Control::dispose);
      wanted.forEach(this::addOption);
      arrange();
    }
    List<String> captions = quantities.stream().map(SliderRow::caption).toList();
    if (!captions.equals(shownCaptions)) {
      shownCaptions = captions;
      Arrays.stream(sliders.getChildren()).forEach(Control::dispose);
      rows.clear();
      quantities.forEach(
          quantity -> rows.put(quantity.name(), new SliderRow(sliders, document, quantity)));
      if (all.size() > quantities.size()) {
        Widgets.label(
            sliders, "Set the other " + (all.size() - quantities.size()) + " in the text.");
      }
      arrange();
    }
    origin.ifPresent(
        known -> known.options().forEach((name, value) -> optionControls.get(name).accept(value)));
    Map<String, String> formulas = ModelEdits.formulas(model);
    quantities.forEach(
        quantity ->
            rows.get(quantity.name())
                .show(quantity, Optional.ofNullable(formulas.get(quantity.name()))));
  }

  /** While the text has an error, the form is of an earlier model and must not edit it. */
  void enable(boolean enabled) {
    Arrays.stream(options.getChildren()).forEach(control -> control.setEnabled(enabled));
    rows.values().forEach(row -> row.enable(enabled));
  }

  /** Forgets numbers that were typed and not entered, which would later land on an undone text. */
  void dropEdits() {
    rows.values().forEach(SliderRow::dropEdit);
  }

  private void addOption(FamilyOption option) {
    Widgets.label(options, " " + option.name()).setToolTipText(option.description());
    if (option.words().isEmpty()) {
      Spinner spinner =
          Widgets.spinner(
              options,
              option.description(),
              option.least(),
              option.most(),
              chosen -> document.setOption(option.name(), Integer.toString(chosen)));
      optionControls.put(option.name(), value -> spinner.setSelection(Integer.parseInt(value)));
    } else {
      Combo combo = Widgets.choice(options, option.description(), () -> {});
      combo.setItems(option.words().toArray(String[]::new));
      combo.addListener(SWT.Selection, event -> document.setOption(option.name(), combo.getText()));
      optionControls.put(option.name(), combo::setText);
    }
  }

  /** As many columns of sliders as there is room for. */
  private void arrange() {
    int width = scroller.getClientArea().width;
    Widgets.show(options, !shownOptions.isEmpty());
    GridLayoutFactory.fillDefaults()
        .numColumns(Math.max(1, width / COLUMN_WIDTH))
        .equalWidth(true)
        .margins(8, 2)
        .spacing(14, 0)
        .applyTo(sliders);
    ((GridData) options.getLayoutData()).widthHint = width;
    scroller.setMinHeight(content.computeSize(Math.max(1, width), SWT.DEFAULT, true).y);
    content.layout(true, true);
  }
}
