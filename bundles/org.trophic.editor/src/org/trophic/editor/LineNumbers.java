package org.trophic.editor;

import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.trophic.ui.Theme;

/** Draws line numbers in a text's margin. JFace's ruler stays blank beside wrapped text on GTK. */
final class LineNumbers {
  private static final int GAP = 8;

  private LineNumbers() {}

  static void attach(StyledText text) {
    text.addModifyListener(
        event -> text.redraw(0, 0, text.getLeftMargin(), text.getSize().y, false));
    text.addPaintListener(
        event -> {
          GC canvas = event.gc;
          canvas.setFont(text.getFont());
          int margin =
              canvas.textExtent(Integer.toString(Math.max(10, text.getLineCount()))).x + 2 * GAP;
          if (margin != text.getLeftMargin()) {
            text.setLeftMargin(margin);
            return;
          }
          canvas.setClipping((Rectangle) null);
          canvas.setForeground(Theme.quiet());
          for (int line = text.getLineIndex(0);
              line <= text.getLineIndex(text.getSize().y);
              line++) {
            String number = Integer.toString(line + 1);
            canvas.drawString(
                number, margin - GAP - canvas.textExtent(number).x, text.getLinePixel(line), true);
          }
        });
  }
}
