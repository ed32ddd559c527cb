package org.trophic.figure.draw;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/**
 * A text as a shape that starts at the origin, in the bundled Liberation Sans. That has the widths
 * of Helvetica and Arial, which SVG files ask for.
 */
public record Lettering(Shape shape, double width) {
  private static final TrueTypeFont BUNDLED = bundled();

  /** Other scripts, such as Chinese, are left to the machine's fonts if it has any. */
  public static Lettering of(String text) {
    return isBundled(text) ? bundled(text) : installed(text).orElseGet(() -> bundled(text));
  }

  static boolean isBundled(String text) {
    return text.codePoints()
        .allMatch(
            character ->
                BUNDLED.has(character)
                    && Character.getDirectionality(character)
                        != Character.DIRECTIONALITY_RIGHT_TO_LEFT);
  }

  static double widthOf(String text) {
    return isBundled(text)
        ? Surface.FONT_SIZE * text.codePoints().mapToDouble(BUNDLED::advance).sum()
        : of(text).width();
  }

  static InputStream fontFile() {
    return Lettering.class.getResourceAsStream("LiberationSans-Regular.ttf");
  }

  private static Lettering bundled(String text) {
    var path = new Path2D.Double();
    double width = 0;
    for (int character : text.codePoints().toArray()) {
      var place = new AffineTransform(Surface.FONT_SIZE, 0, 0, Surface.FONT_SIZE, width, 0);
      path.append(BUNDLED.outline(character).getPathIterator(place), false);
      width += Surface.FONT_SIZE * BUNDLED.advance(character);
    }
    return new Lettering(path, width);
  }

  private static TrueTypeFont bundled() {
    try (InputStream in = fontFile()) {
      return new TrueTypeFont(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Lettering> installed(String text) {
    try {
      var layout =
          new TextLayout(
              text,
              new Font(Font.SANS_SERIF, Font.PLAIN, Surface.FONT_SIZE),
              new FontRenderContext(null, true, true));
      return Optional.of(new Lettering(layout.getOutline(null), layout.getAdvance()));
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      return Optional.empty();
    }
  }
}
