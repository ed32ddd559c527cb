package org.trophic.analysis.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.trophic.analysis.document.Block.Style;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Lettering;
import org.trophic.figure.draw.PdfSurface;
import org.trophic.figure.draw.Surface;

/**
 * A slice across a page, which is never cut. Lengths are in points.
 *
 * @param painter draws from the slice's top left corner
 * @param clings whether it stays on one page with the next
 * @param heads what is repeated above it if it starts a page
 */
record Strip(double height, Consumer<PdfSurface> painter, boolean clings, List<Strip> heads) {
  static final double LEADING = 1.35;

  Strip(double height, Consumer<PdfSurface> painter, boolean clings) {
    this(height, painter, clings, List.of());
  }

  Strip followedBy(double gap) {
    return new Strip(height + gap, painter, clings, heads);
  }

  /** The space above the next one. */
  static Strip gap(double height) {
    return new Strip(height, surface -> {}, true);
  }

  static Strip rule(double width, int colour, boolean clings) {
    return new Strip(
        3,
        surface -> surface.at(0, 1.5, 0.5).segment(0, 0, 2 * width, 0, colour, Layer.Stroke.THIN),
        clings);
  }

  /** Writes one line, whose top is at a height. */
  static void write(
      PdfSurface surface, String text, Style style, double x, double top, Surface.Anchor anchor) {
    surface
        .at(x, top + LEADING * style.size / 2, style.size / Surface.FONT_SIZE)
        .text(text, 0, 0, anchor, style.colour);
  }

  static double width(String text, Style style) {
    return Lettering.of(text).width() * style.size / Surface.FONT_SIZE;
  }

  /** Lines that are broken between words, or within one that is too wide by itself. */
  static List<String> wrapped(String text, Style style, double room) {
    var lines = new ArrayList<String>();
    lines.add("");
    for (String word : text.strip().split("[\\s\\p{Cc}]+")) {
      String space = " ";
      for (String piece :
          width(word, style) <= room
              ? List.of(word)
              : word.codePoints().mapToObj(Character::toString).toList()) {
        // A line is measured whole, since one letter of another script changes its font.
        String longer = (lines.getLast() + space + piece).strip();
        if (lines.getLast().isEmpty() || width(longer, style) <= room) {
          lines.set(lines.size() - 1, longer);
        } else {
          lines.add(piece);
        }
        space = "";
      }
    }
    return lines;
  }
}
