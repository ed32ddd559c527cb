package org.trophic.editor;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.model.Model;
import org.trophic.model.syntax.Rewriter;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Numbers;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** The fields for how a model is run. */
final class RunFields {
  /** No parameter or state can have this name. */
  static final String UNTIL = "until";

  private final ModelDocument document;
  private final Text end;
  private double shown = Double.NaN;
  private boolean isSettable;

  RunFields(Composite parent, ModelDocument document) {
    this.document = document;
    Widgets.label(parent, " Until");
    end = Widgets.field(parent, "The time at which a run ends", this::typed);
    GridDataFactory.swtDefaults().hint(44, SWT.DEFAULT).applyTo(end);
  }

  /** An end that the file gives by a formula is changed only in the text. */
  static boolean isSettable(Model model) {
    return model.defined().definition().statements().stream()
        .filter(
            each ->
                each.keyword() == Statement.Keyword.UNTIL
                    && each.name().span().source().equals(model.source()))
        .allMatch(each -> Numbers.parse(each.text()).isPresent());
  }

  void show(Model model) {
    isSettable = isSettable(model);
    if (model.until() != shown) {
      shown = model.until();
      dropEdit();
    }
  }

  void enable(boolean enabled) {
    end.setEnabled(enabled && isSettable);
  }

  void dropEdit() {
    Widgets.fill(end, Double.isNaN(shown) ? "" : Numbers.rounded(shown, 8));
  }

  private void typed() {
    Widgets.number(end)
        .ifPresent(
            time ->
                document.editValues(
                    model -> {
                      end.setForeground(time > model.from() ? null : Theme.alarm());
                      return time > model.from() && isSettable(model)
                          ? Rewriter.withTime(document.content(), Statement.Keyword.UNTIL, time)
                          : document.content();
                    }));
  }
}
