package org.trophic.ui;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;

/** The colours that suit the light or the dark look. It is used on the UI thread only. */
public final class Theme {
  private static final List<Runnable> FOLLOWERS = new ArrayList<>();

  private Theme() {}

  /** Judged by the toolkit's own colours, so it holds in the Eclipse IDE too. */
  public static boolean isDark() {
    return paper().getRGB().getHSB()[2] < 0.5;
  }

  public static Color paper() {
    return Display.getCurrent().getSystemColor(SWT.COLOR_LIST_BACKGROUND);
  }

  public static Color ink() {
    return colour(0x222222, 0xe8e8e8);
  }

  /** For remarks. */
  public static Color quiet() {
    return colour(0x646464, 0xb0b0b0);
  }

  /** For errors. */
  public static Color alarm() {
    return colour(0xb02010, 0xff8f80);
  }

  /** For links, and what is chosen. */
  public static Color accent() {
    return colour(0x0b5fa5, 0x7fbfff);
  }

  /** One of two colours, each 0xRRGGBB. */
  public static Color colour(int light, int dark) {
    int colour = isDark() ? dark : light;
    return new Color(colour >> 16 & 0xff, colour >> 8 & 0xff, colour & 0xff);
  }

  /** A length that suits text of 10 points, for the present size. */
  public static int scaled(int length) {
    return length
        * JFaceResources.getDefaultFont().getFontData()[0].getHeight()
        / (SWT.getPlatform().equals("cocoa") ? 13 : 10);
  }

  /** Styles a widget now, and again whenever the look or the size of text changes. */
  public static void follow(Widget owner, Runnable styling) {
    FOLLOWERS.add(styling);
    owner.addListener(SWT.Dispose, event -> FOLLOWERS.remove(styling));
    styling.run();
  }

  public static void changed() {
    for (Runnable styling : List.copyOf(FOLLOWERS)) {
      // An earlier one may have disposed of its widget.
      if (FOLLOWERS.contains(styling)) {
        styling.run();
      }
    }
  }
}
