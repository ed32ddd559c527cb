package org.trophic.figure.draw;

import java.util.ArrayList;
import java.util.List;

/** Fits text to a width. */
final class Lines {
  private static final int MOST = 3;

  private Lines() {}

  /** A few lines, broken between words; none for a blank text. */
  static List<String> wrapped(String text, double width, Surface surface) {
    var lines = new ArrayList<String>();
    for (String word : text.isBlank() ? new String[0] : text.strip().split("\\s+")) {
      boolean joins =
          lines.size() == MOST
              || !lines.isEmpty() && surface.textWidth(lines.getLast() + " " + word) <= width;
      lines.add(joins ? lines.removeLast() + " " + word : word);
    }
    return lines.stream().map(line -> shortened(line, width, surface)).toList();
  }

  static String shortened(String text, double width, Surface surface) {
    String shown = text;
    // No letter is narrower than a unit.
    int kept = (int) Math.min(width, text.codePointCount(0, text.length()));
    while (kept > 0 && surface.textWidth(shown) > width) {
      shown = text.substring(0, text.offsetByCodePoints(0, --kept)) + "…";
    }
    return shown;
  }
}
