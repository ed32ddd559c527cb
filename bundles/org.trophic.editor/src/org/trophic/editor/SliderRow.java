package org.trophic.editor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.util.Util;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.trophic.figure.math.Typeset;
import org.trophic.model.Quantity;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Scan;
import org.trophic.ui.MathPane;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** A slider and a number field for one parameter or start. */
final class SliderRow {
  private static final int STEPS = 1_000;

  private final ModelDocument document;
  private final String name;

  /** A size changes which sliders there are, so it is typed and not dragged. */
  private final boolean isSize;

  private final Scale slider;
  private final Text field;
  private final NameLabel label;
  private final Label reset;
  private Scan scale;
  private boolean declared;
  private Optional<String> formula = Optional.empty();
  private double shown = Double.NaN;
  private boolean dragging;

  SliderRow(
      Composite parent,
      ModelDocument document,
      Quantity quantity,
      boolean isSize,
      Runnable resetting) {
    this.isSize = isSize;
    this.document = document;
    name = quantity.name();
    scale = new Scan(name, Scan.rangeFor(quantity));
    Composite row = Widgets.grid(parent, 4);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.END).grab(true, false).applyTo(row);
    int lines = quantity.description().isEmpty() ? 1 : 2;
    int letter = (int) MathPane.letterSize();
    GridDataFactory beside = GridDataFactory.swtDefaults().span(1, lines);
    GridDataFactory across =
        GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false);
    label = new NameLabel(row, name);
    beside.copy().hint(2 * letter, 3 * letter / 2).applyTo(label);
    if (lines > 1) {
      Label description = Fonts.remark(new Label(row, SWT.WRAP));
      Widgets.setText(description, quantity.description());
      across.copy().indent(8, 0).hint(80, SWT.DEFAULT).applyTo(description);
    }
    slider = new Scale(row, SWT.HORIZONTAL);
    slider.setMaximum(STEPS);
    slider.setIncrement(5);
    slider.setPageIncrement(50);
    slider.setData(name);
    // GTK pads a slider so much that far fewer would be seen; the description covers some of that.
    int padding = lines > 1 && Util.isGtk() ? 6 : 0;
    int height = slider.computeSize(80, SWT.DEFAULT).y - padding;
    across.align(SWT.FILL, SWT.FILL).indent(0, -padding).hint(80, height).applyTo(slider);
    field = Widgets.field(row, "", this::typed);
    beside.copy().hint(4 * letter, SWT.DEFAULT).applyTo(field);
    reset = Widgets.label(row, "↺");
    beside.applyTo(reset);
    reset.setCursor(row.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    Theme.follow(reset, () -> reset.setForeground(Theme.accent()));
    if (lines > 1) {
      slider.moveBelow(reset);
    }
    row.setTabList(new Control[] {slider, field});
    reset.addListener(SWT.MouseUp, event -> resetting.run());
    slider.addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.DEL || event.character == SWT.BS) {
            resetting.run();
          }
        });
    slider.addListener(SWT.MouseDown, event -> drag(true));
    slider.addListener(SWT.MouseUp, event -> drag(false));
    slider.addListener(SWT.MouseUp, event -> document.rest());
    slider.addListener(SWT.FocusOut, event -> drag(false));
    slider.addListener(SWT.Dispose, event -> drag(false));
    slider.addListener(SWT.Selection, event -> moved());
    // Scrolling the form past a slider must not change the model.
    slider.addListener(SWT.MouseVerticalWheel, event -> event.doit = slider.isFocusControl());
  }

  void showName(Typeset typeset, int width) {
    label.show(typeset);
    ((GridData) label.getLayoutData()).widthHint = width;
  }

  private void drag(boolean now) {
    if (now && !dragging) {
      document.beginStep();
    } else if (!now && dragging) {
      document.endStep();
    }
    dragging = now;
  }

  /** A quantity that has a formula shows it, and is changed only in the text. */
  void show(Quantity quantity, Optional<String> written) {
    formula = written;
    String tip =
        (quantity.kind() == Quantity.Kind.PARAMETER ? name : "The start of " + name)
            + (quantity.description().isEmpty() ? "" : ": " + quantity.description())
            + formula.map(text -> "\nIt is " + text + ". Change that in the text.").orElse("");
    Stream.of(label, field, label.getParent())
        .forEach(control -> control.setToolTipText(tip.replace("&", "&&")));
    if (!dragging
        && (quantity.range().isPresent()
            || declared
            || !scale.range().contains(quantity.value()))) {
      declared = quantity.range().isPresent();
      scale = new Scan(name, Scan.rangeFor(quantity));
    }
    slider.setToolTipText(
        Numbers.brief(scale.range().low())
            + " to "
            + Numbers.brief(scale.range().high())
            + (scale.isWide() ? ", logarithmic" : ""));
    if (!dragging && quantity.value() != valueAt(slider.getSelection())) {
      slider.setSelection((int) Math.round(STEPS * scale.share(quantity.value())));
    }
    if (quantity.value() != shown || !Widgets.isEdited(field)) {
      setField(quantity.value());
    }
  }

  /** Offers to reset it, if it has a saved value that differs. */
  void enable(boolean enabled, Optional<Double> saved) {
    reset.setVisible(saved.isPresent());
    saved.ifPresent(
        value ->
            reset.setToolTipText("Reset to " + Numbers.brief(value) + " (Delete, on the slider)"));
    slider.setEnabled(enabled && formula.isEmpty() && !isSize);
    field.setEnabled(enabled && formula.isEmpty());
  }

  void dropEdit() {
    setField(shown);
  }

  private void setField(double value) {
    shown = value;
    String text = formula.orElseGet(() -> Numbers.rounded(value, 8));
    if (!text.equals(field.getText())) {
      Widgets.fill(field, text);
    }
  }

  /** A round number, with just enough digits to tell the slider's steps apart. */
  private double valueAt(int step) {
    double value = scale.at((double) step / STEPS);
    double grain = Math.abs(scale.at((step + 1.0) / STEPS) - value);
    return BigDecimal.valueOf(value)
        .setScale((int) -Math.floor(Math.log10(grain)), RoundingMode.HALF_UP)
        .doubleValue();
  }

  private void moved() {
    double value = valueAt(slider.getSelection());
    if (take(value)) {
      document.slide(name, value);
    }
  }

  private void typed() {
    Widgets.number(field)
        .ifPresent(
            value -> {
              if (take(value)) {
                document.set(Map.of(name, value));
              }
            });
  }

  /** Shows a new value, unless this row may not change it. */
  private boolean take(double value) {
    // The text may have changed a moment ago, and this row with it.
    document.catchUp();
    boolean isAllowed = !slider.isDisposed() && field.getEnabled();
    if (isAllowed) {
      setField(value);
    }
    return isAllowed;
  }
}
