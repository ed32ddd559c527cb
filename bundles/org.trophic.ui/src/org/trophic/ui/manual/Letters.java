package org.trophic.ui.manual;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.trophic.ui.Theme;
import org.trophic.ui.manual.Span.Look;

/** The fonts and colours of spans, in today's theme. */
final class Letters {
  private final ResourceManager resources;
  private final Map<Set<Look>, Font> fonts = new HashMap<>();

  Letters(ResourceManager resources) {
    this.resources = resources;
  }

  /** Behind code, and the heads of tables. */
  static Color tint() {
    return Theme.colour(0xf1f3f5, 0x3b3f44);
  }

  static Color rule() {
    return Theme.colour(0xd5d9de, 0x55595e);
  }

  /** Behind the words that were searched for. */
  static Color marker() {
    return Theme.colour(0xffe98a, 0x6b5700);
  }

  Font font(Span span) {
    return fonts.computeIfAbsent(
        span.looks(),
        looks -> {
          double scale = span.is(Look.TITLE) ? 1.8 : span.is(Look.HEADING) ? 1.35 : 1;
          Font face =
              span.is(Look.CODE) ? JFaceResources.getTextFont() : JFaceResources.getDialogFont();
          return resources.create(
              FontDescriptor.createFrom(face)
                  .setHeight(
                      (int)
                          Math.round(
                              scale * JFaceResources.getTextFont().getFontData()[0].getHeight()))
                  .setStyle(
                      (span.is(Look.BOLD) ? SWT.BOLD : 0)
                          | (span.is(Look.ITALIC) ? SWT.ITALIC : 0)));
        });
  }

  StyleRange style(Span span, int start) {
    var style = new StyleRange(start, span.text().length(), null, null);
    style.font = font(span);
    style.data = span;
    if (span.is(Look.LINK)) {
      style.foreground = Theme.accent();
      style.underline = true;
    } else if (span.is(Look.CODE)) {
      style.foreground = Theme.colour(0x7a2e6e, 0xf0c0e4);
    }
    return style;
  }
}
