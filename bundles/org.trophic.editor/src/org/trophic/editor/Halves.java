package org.trophic.editor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.trophic.ui.MathPane;

/**
 * Shares an editor's room between its pages and its form: one over the other, or side by side when
 * it is wide. The equations get what they need and the text more, until the user moves the sash.
 */
final class Halves {
  /** In letters. */
  private static final int WIDE = 48;

  private final SashForm sash;
  private final Pages pages;
  private final Map<List<Boolean>, int[]> chosen = new HashMap<>();
  private List<Boolean> situation = List.of();
  private int[] given = {};

  private Halves(SashForm sash, Pages pages) {
    this.sash = sash;
    this.pages = pages;
  }

  static void attach(SashForm sash, Pages pages) {
    var halves = new Halves(sash, pages);
    sash.setSashWidth(5);
    sash.addListener(SWT.Resize, event -> halves.arrange());
    pages.tabs.addListener(SWT.Selection, event -> halves.arrange());
    pages.equations.pane.addListener(SWT.Modify, event -> halves.arrange());
  }

  private void arrange() {
    if (given.length > 0 && !Arrays.equals(given, sash.getWeights())) {
      chosen.put(situation, sash.getWeights());
    }
    Point size = sash.getSize();
    boolean isWide = size.x >= WIDE * MathPane.letterSize();
    boolean isReading = pages.isShowing(pages.equations.control);
    boolean isTypeset = !pages.equations.pane.typesetLines().isEmpty();
    int share =
        isWide || !isReading
            ? isReading ? 450 : 680
            : isTypeset
                ? Math.clamp(1_000L * (pages.wantedHeight() + 2) / Math.max(1, size.y), 330, 540)
                : 450;
    situation = List.of(isWide, isReading);
    sash.setOrientation(isWide ? SWT.HORIZONTAL : SWT.VERTICAL);
    sash.setWeights(chosen.getOrDefault(situation, new int[] {share, 1_000 - share}));
    given = sash.getWeights();
  }
}
