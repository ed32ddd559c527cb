package org.trophic.editor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.trophic.editor.desk.Widgets;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Numbers;
import org.trophic.solver.Scan;

/** A slider and a number field for one parameter or start. */
final class SliderRow {
  private static final int STEPS = 1_000;

  private final ModelDocument document;
  private final String name;
  private final Scale slider;
  private final Text field;
  private Scan scale;
  private double shown = Double.NaN;
  private boolean dragging;

  SliderRow(Composite parent, ModelDocument document, Quantity quantity) {
    this.document = document;
    name = quantity.name();
    scale = new Scan(name, Scan.rangeFor(quantity));
    Composite row = Widgets.grid(parent, 3);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    boolean isStart = quantity.kind() != Quantity.Kind.PARAMETER;
    Label label = Widgets.label(row, isStart ? name + "(0)" : name);
    GridDataFactory.swtDefaults()
        .hint(Math.max(56, label.computeSize(SWT.DEFAULT, SWT.DEFAULT).x), SWT.DEFAULT)
        .applyTo(label);
    label.setToolTipText(
        (isStart ? "The start of " + name : name)
            + (quantity.description().isEmpty() ? "" : ": " + quantity.description()));
    slider = new Scale(row, SWT.HORIZONTAL);
    slider.setMaximum(STEPS);
    slider.setIncrement(5);
    slider.setPageIncrement(50);
    slider.setData(name);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(80, SWT.DEFAULT)
        .applyTo(slider);
    field = Widgets.field(row, label.getToolTipText(), this::typed);
    slider.addListener(SWT.MouseDown, event -> drag(true));
    slider.addListener(SWT.MouseUp, event -> drag(false));
    slider.addListener(SWT.FocusOut, event -> drag(false));
    slider.addListener(SWT.Dispose, event -> drag(false));
    slider.addListener(SWT.Selection, event -> moved());
    // Scrolling the form past a slider must not change the model.
    slider.addListener(SWT.MouseVerticalWheel, event -> event.doit = slider.isFocusControl());
  }

  private void drag(boolean now) {
    if (now && !dragging) {
      document.beginStep();
    } else if (!now && dragging) {
      document.endStep();
    }
    dragging = now;
  }

  void show(Quantity quantity) {
    Range range = Scan.rangeFor(quantity);
    if (!dragging && (quantity.range().isPresent() || !scale.range().contains(quantity.value()))) {
      scale = new Scan(name, range);
    }
    slider.setToolTipText(
        Numbers.brief(scale.range().low())
            + " to "
            + Numbers.brief(scale.range().high())
            + (scale.isWide() ? ", logarithmic" : ""));
    if (!dragging && quantity.value() != valueAt(slider.getSelection())) {
      slider.setSelection((int) Math.round(STEPS * scale.share(quantity.value())));
    }
    if (quantity.value() != shown) {
      setField(quantity.value());
    }
  }

  private void setField(double value) {
    shown = value;
    field.setText(Numbers.rounded(value, 8));
    field.setData(field.getText());
    field.setForeground(null);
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
    setField(valueAt(slider.getSelection()));
    document.set(Map.of(name, shown));
  }

  private void typed() {
    Widgets.number(field).ifPresent(value -> document.set(Map.of(name, value)));
  }
}
