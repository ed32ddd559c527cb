package org.trophic.editor;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.trophic.model.Model;
import org.trophic.model.syntax.Rewriter;
import org.trophic.ui.Widgets;

/** The model with its family written out, to read or to take into the text. */
final class FullTextPage {
  final Composite control;
  final StyledText text;

  private final ModelDocument document;
  private final Button expand;

  FullTextPage(Composite parent, ModelDocument document, Runnable expanded) {
    this.document = document;
    control = Widgets.grid(parent, 1);
    text = Widgets.filling(new StyledText(control, SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL));
    Highlighter.attach(text, List::of, () -> false);
    expand =
        Widgets.button(
            Widgets.bar(control),
            SWT.PUSH,
            "Expand into the text",
            "Write the family's equations into this file, to edit them. Its theorems then no longer apply.",
            () -> {
              expand();
              expanded.run();
            });
  }

  void refresh() {
    String full = document.model().map(Model::text).orElse("");
    if (!full.equals(text.getText())) {
      int top = text.getTopIndex();
      text.setText(full);
      text.setTopIndex(top);
    }
    expand.setEnabled(
        !document.hasError()
            && document
                .model()
                .flatMap(model -> model.defined().definition().origin())
                .isPresent());
  }

  private void expand() {
    document.catchUp();
    document
        .model()
        .filter(model -> !document.hasError())
        .ifPresent(model -> document.replace(Rewriter.expanded(document.content(), model.text())));
  }
}
