package org.trophic.charts;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.trophic.analysis.Failures;
import org.trophic.model.ModelException;
import org.trophic.ui.Desk;
import org.trophic.ui.Widgets;

/** The reason that stands in the place of a view's result. */
final class Excuse {
  /** Unlike a label it can hold the focus, without which the window would take no keys. */
  final StyledText text;

  private final Control result;

  Excuse(Control result) {
    this.result = result;
    text = new StyledText(result.getParent(), SWT.READ_ONLY | SWT.WRAP);
    text.setAlignment(SWT.CENTER);
    text.setMargins(16, 16, 16, 16);
    text.setCaret(null);
    GridDataFactory.swtDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .grab(true, true)
        .hint(480, SWT.DEFAULT)
        .applyTo(text);
    Widgets.show(text, false);
  }

  /** Why some work ended, as a sentence. */
  static String of(Throwable cause) {
    String reason =
        cause instanceof ModelException refusal
            ? refusal.problems().getFirst().message()
            : cause instanceof CancellationException ? "cancelled" : Failures.describe(cause);
    return reason.substring(0, 1).toUpperCase(Locale.ROOT) + reason.substring(1) + ".";
  }

  /** Why there is no model to show, if there is none. */
  static String of(Desk desk) {
    return desk.active()
        .map(subject -> subject.model().isEmpty() ? "Waiting for a text without errors." : "")
        .orElse("Open an example or a model file.");
  }

  /** An empty reason brings the result back. */
  void give(String reason) {
    if (!reason.isEmpty()) {
      text.setText(reason);
      text.requestLayout();
    }
    Widgets.show(reason.isEmpty() ? result : text, true);
    Widgets.show(reason.isEmpty() ? text : result, false);
  }

  void focus() {
    (result.getVisible() ? result : text).setFocus();
  }
}
