package org.trophic.figure.math;

import java.awt.Graphics2D;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.scilab.forge.jlatexmath.Atom;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.DefaultTeXFont;
import org.scilab.forge.jlatexmath.MacroInfo;
import org.scilab.forge.jlatexmath.TeXEnvironment;
import org.scilab.forge.jlatexmath.TeXParser;
import org.trophic.figure.draw.Lettering;
import org.trophic.figure.draw.Surface;

/**
 * Words within a formula, in the lettering of figures. They pass the library's parser as digits.
 */
@NonNullByDefault({})
final class WordBox extends Box {
  /** Sans-serif letters look larger than those of formulas. */
  private static final double SIZE = 0.88;

  final Typeset letters;

  private WordBox(String text, double size) {
    Lettering lettering = Lettering.of(text);
    double em = Surface.FONT_SIZE;
    letters =
        new Typeset(lettering.shape(), lettering.width(), 0.75 * em, 0.22 * em)
            .scaled(SIZE * size / em);
    width = (float) letters.width();
    height = (float) letters.ascent();
    depth = (float) letters.descent();
  }

  static String command(String text) {
    return "{\\words{x" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_8)) + "}}";
  }

  static void register() {
    MacroInfo.Commands.put(
        "words",
        new MacroInfo(1) {
          @Override
          public Object invoke(TeXParser parser, String[] arguments) {
            return atom(
                new String(
                    HexFormat.of().parseHex(arguments[1].substring(1)), StandardCharsets.UTF_8));
          }
        });
  }

  private static Atom atom(String text) {
    return new Atom() {
      @Override
      public Box createBox(TeXEnvironment environment) {
        return new WordBox(text, DefaultTeXFont.getSizeFactor(environment.getStyle()));
      }
    };
  }

  @Override
  public void draw(Graphics2D graphics, float x, float y) {
    graphics.translate(x, y);
    graphics.fill(letters.outline());
    graphics.translate(-x, -y);
  }

  @Override
  public int getLastFontId() {
    return 0;
  }
}
