package org.trophic.charts;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.trophic.ui.Theme;

/** Puts a painted control in the order of Tab, and shows its focus once a key is used there. */
final class FocusRing {
  private final Control control;
  private boolean shown;

  FocusRing(Control control) {
    this.control = control;
    control.addListener(
        SWT.Traverse,
        event ->
            event.doit =
                event.detail != SWT.TRAVERSE_ARROW_NEXT
                    && event.detail != SWT.TRAVERSE_ARROW_PREVIOUS
                    && event.detail != SWT.TRAVERSE_RETURN);
    control.addListener(SWT.KeyUp, event -> show(true));
    control.addListener(SWT.FocusOut, event -> show(false));
    control.addListener(
        SWT.MouseDown,
        event -> {
          control.forceFocus();
          show(false);
        });
  }

  private void show(boolean wanted) {
    if (shown != wanted) {
      shown = wanted;
      control.redraw();
    }
  }

  void paint(GC graphics, Rectangle around) {
    if (shown) {
      graphics.setForeground(Theme.accent());
      graphics.setLineStyle(SWT.LINE_SOLID);
      graphics.setLineWidth(2);
      graphics.drawRectangle(around.x + 1, around.y + 1, around.width - 2, around.height - 2);
    }
  }
}
