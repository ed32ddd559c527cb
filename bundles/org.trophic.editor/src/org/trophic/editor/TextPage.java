package org.trophic.editor;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.trophic.model.Problem;
import org.trophic.ui.MathPane;
import org.trophic.ui.Widgets;

/** The text, and with it the typeset equations if there is room. */
final class TextPage {
  /** The sizes, in letters, from which the equations fit beside the text, or else under it. */
  private static final int WIDE = 52;

  private static final int TALL = 17;

  private static final Pattern WORD =
      Pattern.compile("--[a-z-]+|(?<=family )[\\w-]+|[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

  final SashForm control;
  final SourceViewer viewer;
  final StyledText text;
  final FindBar findBar;
  final MathPane preview;

  TextPage(Composite parent, ModelDocument document) {
    control = new SashForm(parent, SWT.VERTICAL);
    Composite page = Widgets.grid(control, 1);
    viewer = new SourceViewer(page, null, SWT.V_SCROLL | SWT.WRAP);
    text = viewer.getTextWidget();
    text.setWrapIndent(16);
    LineNumbers.attach(text);
    Widgets.filling(viewer.getControl());
    viewer.configure(new Assistance(document));
    viewer.setDocument(document.text);
    Highlighter.attach(
        text, () -> document.isUpToDate() ? document.problems() : List.of(), document::hasError);
    findBar = new FindBar(page, viewer, document);
    preview = new MathPane(control);
    control.setWeights(60, 40);
    control.addListener(
        SWT.Resize,
        event -> {
          Point size = control.getSize();
          boolean isWide = size.x >= WIDE * MathPane.letterSize();
          control.setOrientation(isWide ? SWT.HORIZONTAL : SWT.VERTICAL);
          control.setMaximizedControl(
              isWide || size.y >= TALL * MathPane.letterSize() ? null : page);
        });
  }

  /** The word that touches the caret. Flags and the names of families may hold hyphens. */
  String word() {
    int caret = text.getCaretOffset();
    int line = text.getLineAtOffset(caret);
    int column = caret - text.getOffsetAtLine(line);
    return WORD.matcher(text.getLine(line))
        .results()
        .filter(found -> found.start() <= column && column <= found.end())
        .map(MatchResult::group)
        .findFirst()
        .orElse("");
  }

  void select(Problem problem) {
    if (problem.line() > 0 && problem.line() <= text.getLineCount()) {
      int start = text.getOffsetAtLine(problem.line() - 1) + problem.column() - 1;
      select(text, start, start + problem.length());
    }
    text.setFocus();
  }

  static void select(StyledText widget, int start, int end) {
    widget.setSelection(start, end);
    widget.setFocus();
  }
}
