package org.trophic.editor;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.trophic.ui.Theme;

/** The two kinds of lesser text, which follow the theme. */
final class Fonts {
  private Fonts() {}

  static <T extends Control> T remark(T control) {
    return styled(control, SWT.NORMAL);
  }

  static <T extends Control> T heading(T control) {
    return styled(control, SWT.BOLD);
  }

  private static <T extends Control> T styled(T control, int style) {
    var fonts = new LocalResourceManager(JFaceResources.getResources(), control);
    Theme.follow(
        control,
        () -> {
          control.setFont(
              fonts.create(
                  JFaceResources.getDialogFontDescriptor().increaseHeight(-1).withStyle(style)));
          control.setForeground(style == SWT.BOLD ? Theme.ink() : Theme.quiet());
        });
    return control;
  }
}
