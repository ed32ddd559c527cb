package org.trophic.editor;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.trophic.model.Problem;
import org.trophic.model.syntax.Correction;
import org.trophic.ui.Theme;
import org.trophic.ui.Widgets;

/**
 * The errors and warnings of a text, each in full. A click on one, or Enter, goes to its place; on
 * a corrected line, it takes that.
 */
final class ProblemList {
  /** With more lines than this, the list scrolls. */
  private static final int MOST_LINES = 4;

  private final StyledText list;
  private final ModelDocument document;
  private final Consumer<Problem> visit;
  private List<Problem> shown = List.of();
  private int visited = -1;

  ProblemList(Composite parent, ModelDocument document, Consumer<Problem> visit) {
    this.document = document;
    this.visit = visit;
    list = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    list.setAlwaysShowScrollBars(false);
    list.setMargins(8, 3, 8, 3);
    list.setWrapIndent(12);
    list.setCursor(list.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(list);
    Widgets.show(list, false);
    list.addListener(
        SWT.MouseUp, event -> visitAtCaret(event.button == 1 && list.getSelectionCount() == 0));
    list.addListener(SWT.KeyDown, event -> visitAtCaret(event.character == SWT.CR));
    parent.addListener(SWT.Resize, event -> fit());
    Theme.follow(list, this::paint);
  }

  void refresh() {
    if (!shown.equals(document.problems())) {
      shown = document.problems();
      visited = -1;
      paint();
    }
  }

  /** Goes to each problem in turn. */
  void next() {
    if (!shown.isEmpty()) {
      visited = (visited + 1) % shown.size();
      visit.accept(shown.get(visited));
    }
  }

  private void visitAtCaret(boolean wanted) {
    if (wanted && !shown.isEmpty()) {
      int caret = list.getCaretOffset();
      visited = list.getLineAtOffset(caret);
      Problem problem = shown.get(visited);
      int end = list.getOffsetAtLine(visited) + list.getLine(visited).length();
      visit.accept(problem);
      if (Correction.in(problem).filter(line -> caret >= end - line.length()).isPresent()
          && document.isUpToDate()) {
        document.replace(Correction.applied(document.content(), List.of(problem)));
      }
    }
  }

  private void paint() {
    boolean failed = document.hasError();
    list.setFont(JFaceResources.getDialogFont());
    list.setBackground(
        failed ? Theme.colour(0xfdf0ee, 0x46292a) : Theme.colour(0xfdf6e3, 0x403820));
    list.setForeground(Theme.ink());
    list.setText("");
    for (Problem problem : shown) {
      list.append(list.getCharCount() == 0 ? "" : "\n");
      String place =
          (failed ? "Error" : "Warning")
              + (problem.line() > 0 ? " in line " + problem.line() : "")
              + ": ";
      var style =
          new StyleRange(
              list.getCharCount(), place.length(), Highlighter.mark(failed), null, SWT.BOLD);
      list.append(place + problem.message().replaceAll("\\R", " "));
      list.setStyleRange(style);
      Correction.in(problem)
          .ifPresent(
              line -> {
                var link =
                    new StyleRange(
                        list.getCharCount() - line.length(), line.length(), Theme.accent(), null);
                link.underline = true;
                list.setStyleRange(link);
              });
    }
    Widgets.show(list, !shown.isEmpty());
    fit();
  }

  private void fit() {
    int width = Math.max(100, list.getParent().getClientArea().width - 40);
    ((GridData) list.getLayoutData()).heightHint =
        Math.min(list.computeSize(width, SWT.DEFAULT).y - 6, MOST_LINES * list.getLineHeight());
    list.requestLayout();
  }
}
