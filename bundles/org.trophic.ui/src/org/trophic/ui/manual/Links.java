package org.trophic.ui.manual;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.trophic.ui.manual.Span.Look;

/** The mouse and the keys on a page: arrows scroll, Tab picks a link, and Enter follows it. */
final class Links {
  private final StyledText text;
  private final Consumer<String> follow;

  private Links(StyledText text, Consumer<String> follow) {
    this.text = text;
    this.follow = follow;
  }

  static void attach(StyledText text, Consumer<String> follow) {
    var links = new Links(text, follow);
    text.addListener(
        SWT.MouseMove,
        event ->
            text.setCursor(
                text.getDisplay()
                    .getSystemCursor(
                        links.under(event).isPresent() ? SWT.CURSOR_HAND : SWT.CURSOR_IBEAM)));
    text.addListener(
        SWT.MouseUp,
        event ->
            links
                .under(event)
                .filter(target -> event.button == 1 && text.getSelectionCount() == 0)
                .ifPresent(follow));
    text.addListener(SWT.Traverse, links::traverse);
    text.addListener(ST.VerifyKey, links::scroll);
    text.setKeyBinding(SWT.MOD1 | 'a', ST.SELECT_ALL);
  }

  private Optional<String> under(Event event) {
    return at(text.getOffsetAtPoint(new Point(event.x, event.y)));
  }

  private Optional<String> at(int offset) {
    StyleRange style =
        offset < 0 || offset >= text.getCharCount() ? null : text.getStyleRangeAtOffset(offset);
    return style != null && style.data instanceof Span span && span.is(Look.LINK)
        ? Optional.of(span.target())
        : Optional.empty();
  }

  private void traverse(Event event) {
    switch (event.detail) {
      case SWT.TRAVERSE_RETURN -> at(text.getSelection().x).ifPresent(follow);
      case SWT.TRAVERSE_TAB_NEXT -> event.doit = !pick(text.getSelection().y, 1);
      case SWT.TRAVERSE_TAB_PREVIOUS -> event.doit = !pick(text.getSelection().x - 1, -1);
      default -> {}
    }
  }

  /** Selects the next link in a direction, if one is in sight. */
  private boolean pick(int from, int step) {
    int first = text.getOffsetAtLine(text.getLineIndex(0));
    int lastLine = text.getLineIndex(text.getClientArea().height - 1);
    int last = text.getOffsetAtLine(lastLine) + text.getLine(lastLine).length();
    for (int offset = Math.clamp(from, first, last);
        offset >= first && offset <= last;
        offset += step) {
      if (at(offset).isPresent()) {
        int end = offset;
        while (at(end + step).equals(at(offset))) {
          end += step;
        }
        text.setSelection(Math.min(offset, end), Math.max(offset, end) + 1);
        return true;
      }
    }
    return false;
  }

  private void scroll(Event event) {
    int line = 2 * text.getLineHeight();
    int screen = text.getClientArea().height - line;
    int distance =
        switch (event.keyCode) {
          case SWT.ARROW_DOWN -> line;
          case SWT.ARROW_UP -> -line;
          case SWT.PAGE_DOWN, ' ' -> screen;
          case SWT.PAGE_UP -> -screen;
          case SWT.END -> Short.MAX_VALUE;
          case SWT.HOME -> -text.getTopPixel();
          default -> 0;
        };
    if (distance != 0 && (event.stateMask & SWT.SHIFT) == 0) {
      text.setTopPixel(Math.max(0, text.getTopPixel() + distance));
      event.doit = false;
    }
  }
}
