package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.trophic.figure.draw.Lettering;
import org.trophic.figure.draw.Surface;

/**
 * Trophic's reader of the bundled font, beside Java's. The script "limits" draws with no font
 * installed.
 */
class LetteringTest {
  @Test
  void everyLetterHasTheShapeAndWidthThatJavaFinds() throws Exception {
    Font font;
    try (InputStream in = Lettering.class.getResourceAsStream("LiberationSans-Regular.ttf")) {
      font = Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(2_048f);
    }
    assertEquals(-1, font.canDisplayUpTo("αβτΩéøж₀₉²°±×·−′≤≥∞–…"));
    double scale = Surface.FONT_SIZE / 2_048.0;
    // Java hides the joiner 0x34f and the marks of format, and Hebrew is left to it.
    for (char letter = '!'; letter < 0x2300; letter++) {
      if (font.canDisplay(letter)
          && Character.getType(letter) != Character.FORMAT
          && letter != 0x34f
          && !Character.isSpaceChar(letter)
          && (letter < 0x590 || letter > 0x5ff)) {
        GlyphVector expected =
            font.createGlyphVector(new FontRenderContext(null, true, true), "" + letter);
        Lettering found = Lettering.of("" + letter);
        assertEquals(
            scale * expected.getGlyphMetrics(0).getAdvance(), found.width(), 1e-6, "" + letter);
        for (int point = 0; point < 100; point++) {
          double x = 70.37 + 131 * (point % 10);
          double y = 200.71 - 191 * (point / 10);
          boolean inside = found.shape().contains(scale * x, scale * y);
          // Java rounds to the font's grid, so the two may differ just at an edge.
          assertTrue(
              inside
                  ? expected.getOutline().intersects(x - 2, y - 2, 4, 4)
                  : !expected.getOutline().contains(x - 2, y - 2, 4, 4),
              "" + letter);
        }
      }
    }
  }
}
