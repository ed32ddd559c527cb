package org.trophic.editor;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.trophic.ui.MathPane;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** The typeset equations, under the comment that opens the text. */
final class EquationsPage {
  private static final int LONGEST_SENTENCE = 240;

  final Composite control;
  final MathPane pane;

  private final ModelDocument document;
  private final Label sentence;

  EquationsPage(Composite parent, ModelDocument document) {
    this.document = document;
    control = Widgets.grid(parent, 1);
    sentence = new Label(control, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .indent(8, 6)
        .hint(100, SWT.DEFAULT)
        .applyTo(sentence);
    pane = Widgets.filling(new MathPane(control));
    Theme.follow(
        control,
        () -> {
          control.setBackground(Theme.paper());
          sentence.setBackground(Theme.paper());
          sentence.setForeground(Theme.ink());
        });
  }

  void show(List<String> latex) {
    String words = sentence(document.content()).replace("&", "&&");
    Widgets.show(sentence, !words.isEmpty());
    if (!words.equals(sentence.getText())) {
      sentence.setText(words);
      sentence.requestLayout();
    }
    pane.show(latex);
  }

  /** The height that would show everything. */
  int wantedHeight() {
    return pane.getMinHeight()
        + (sentence.getVisible()
            ? sentence.computeSize(control.getSize().x - 8, SWT.DEFAULT).y + 8
            : 0);
  }

  /**
   * The first comment, which goes on through the next lines of comment until one ends a sentence.
   */
  private static String sentence(String text) {
    var words = new StringBuilder();
    for (String line : text.lines().dropWhile(String::isBlank).limit(5).toList()) {
      if (!line.stripLeading().startsWith("#") || words.toString().matches(".*[.?!]")) {
        break;
      }
      words.append(' ').append(line.replaceFirst("^\\s*#+", "").strip());
    }
    String whole = words.toString().strip();
    return whole.length() > LONGEST_SENTENCE ? whole.substring(0, LONGEST_SENTENCE) + "…" : whole;
  }
}
