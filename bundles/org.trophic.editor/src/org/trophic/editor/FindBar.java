package org.trophic.editor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/** Find and replace, in a bar under the text. Names are case-sensitive, and so is the search. */
final class FindBar {
  private final SourceViewer viewer;
  private final ModelDocument document;
  private final Composite bar;
  private final Text wanted;
  private final Text replacement;
  private final Button wholeNames;

  FindBar(Composite parent, SourceViewer viewer, ModelDocument document) {
    this.viewer = viewer;
    this.document = document;
    bar = Widgets.bar(parent);
    wanted = field("Find", this::next);
    replacement = field("Replace with", this::replace);
    wholeNames =
        Widgets.button(bar, SWT.CHECK, "Whole names", "Skip what is only part of a name", () -> {});
    Widgets.button(bar, SWT.PUSH, "Next", "Find the next match", this::next);
    Widgets.button(
        bar, SWT.PUSH, "Replace", "Replace this match, and find the next", this::replace);
    Widgets.button(
        bar,
        SWT.PUSH,
        "All",
        "Replace every match",
        () ->
            document.replace(
                wanted.getText().isEmpty()
                    ? document.content()
                    : matcher().replaceAll(Matcher.quoteReplacement(replacement.getText()))));
    Widgets.button(bar, SWT.PUSH, "Close", "Close this bar (Esc)", this::close);
    Widgets.show(bar, false);
  }

  private Text field(String hint, Runnable action) {
    var field = new Text(bar, SWT.BORDER);
    field.setMessage(hint);
    field.setLayoutData(new RowData(85, SWT.DEFAULT));
    field.addListener(SWT.DefaultSelection, event -> action.run());
    field.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            close();
          }
        });
    return field;
  }

  void open() {
    String selected = viewer.getTextWidget().getSelectionText();
    if (selected.lines().count() == 1) {
      wanted.setText(selected);
    }
    Widgets.show(bar, true);
    wanted.selectAll();
    wanted.setFocus();
  }

  private void close() {
    Widgets.show(bar, false);
    viewer.getTextWidget().setFocus();
  }

  private Matcher matcher() {
    String literal = Pattern.quote(wanted.getText());
    return Pattern.compile(
            wholeNames.getSelection() ? "(?U)(?<!\\w)" + literal + "(?!\\w)" : literal)
        .matcher(document.content());
  }

  private void next() {
    Matcher matcher = matcher();
    boolean found =
        matcher.find(viewer.getSelectedRange().x + viewer.getSelectedRange().y) || matcher.find(0);
    wanted.setForeground(found ? null : Theme.alarm());
    if (found) {
      viewer.setSelectedRange(matcher.start(), matcher.end() - matcher.start());
      viewer.revealRange(matcher.start(), matcher.end() - matcher.start());
    }
  }

  private void replace() {
    if (!wanted.getText().isEmpty()
        && viewer.getTextWidget().getSelectionText().equals(wanted.getText())) {
      int start = viewer.getSelectedRange().x;
      String text = document.content();
      document.replace(
          text.substring(0, start)
              + replacement.getText()
              + text.substring(start + wanted.getText().length()));
      viewer.setSelectedRange(start + replacement.getText().length(), 0);
    }
    next();
  }
}
