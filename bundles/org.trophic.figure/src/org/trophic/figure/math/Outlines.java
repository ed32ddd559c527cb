package org.trophic.figure.math;

import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.CharBox;
import org.scilab.forge.jlatexmath.CharFont;
import org.scilab.forge.jlatexmath.DefaultTeXFont;
import org.scilab.forge.jlatexmath.FontInfo;
import org.scilab.forge.jlatexmath.ScaleBox;
import org.scilab.forge.jlatexmath.TeXFormula;

/**
 * Turns JLaTeXMath's boxes into outlines. Its own drawing needs Java's fonts, which will not start
 * on a machine that has none installed. So its font files are read here, and its boxes through
 * their private fields, as they are in version 1.0.7.
 */
final class Outlines {
  private static final Map<String, TrueTypeFont> FONTS = new HashMap<>();

  private final Path2D path = new Path2D.Float();

  private Outlines() {}

  /** Gives each of the library's fonts a stand-in, named after its file, that is never drawn. */
  static void withoutInstalledFonts() {
    Objects.requireNonNull(new DefaultTeXFont(1));
    try {
      for (Object font : ((Map<?, ?>) field(FontInfo.class, "fonts").get(null)).values()) {
        Field file = field(FontInfo.class, "path");
        field(FontInfo.class, "font").set(font, new Font((String) file.get(font), Font.PLAIN, 1));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Typeset of(Box box) {
    var outlines = new Outlines();
    try {
      outlines.add(box, new AffineTransform(), 0, 0);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Typeset(outlines.path, box.getWidth(), box.getHeight(), box.getDepth());
  }

  private void add(Box box, AffineTransform outer, double x, double y)
      throws ReflectiveOperationException, IOException {
    var place = new AffineTransform(outer);
    place.translate(x, y);
    if (box instanceof WordBox words) {
      path.append(words.letters.outline().getPathIterator(place), false);
    } else if (box instanceof CharBox) {
      float size = field(CharBox.class, "size").getFloat(box);
      place.scale(size, size);
      addGlyph((CharFont) field(CharBox.class, "cf").get(box), place);
    } else if (box instanceof ScaleBox) {
      place.scale(
          field(ScaleBox.class, "xscl").getDouble(box),
          field(ScaleBox.class, "yscl").getDouble(box));
      add((Box) field(ScaleBox.class, "box").get(box), place, 0, 0);
    } else if (box.getClass().getSimpleName().equals("HorizontalRule")) {
      double top = field(box.getClass(), "speShift").getFloat(box) - box.getHeight();
      Shape rule = new Rectangle2D.Double(0, top, box.getWidth(), box.getHeight());
      path.append(rule.getPathIterator(place), false);
    } else {
      addChildren(box, place);
    }
  }

  private void addChildren(Box box, AffineTransform place)
      throws ReflectiveOperationException, IOException {
    List<Box> children =
        ((List<?>) field(Box.class, "children").get(box)).stream().map(Box.class::cast).toList();
    boolean isRow = box.getClass().getSimpleName().equals("HorizontalBox");
    double left = children.stream().mapToDouble(Box::getShift).min().orElse(0);
    double along = isRow ? 0 : -box.getHeight();
    for (Box child : children) {
      if (isRow) {
        add(child, place, along, child.getShift());
        along += child.getWidth();
      } else {
        add(child, place, child.getShift() - left, along + child.getHeight());
        along += child.getHeight() + child.getDepth();
      }
    }
  }

  private void addGlyph(CharFont character, AffineTransform place) throws IOException {
    TrueTypeFont font = font(FontInfo.getFont(character.fontId).getName());
    GlyphData glyph =
        font.getGlyph().getGlyph(font.getUnicodeCmapLookup(false).getGlyphId(character.c));
    if (glyph != null) {
      place.scale(1.0 / font.getUnitsPerEm(), -1.0 / font.getUnitsPerEm());
      path.append(glyph.getPath().getPathIterator(place), false);
    }
  }

  private static TrueTypeFont font(String file) throws IOException {
    if (!FONTS.containsKey(file)) {
      try (InputStream in = TeXFormula.class.getResourceAsStream(file)) {
        FONTS.put(file, new TTFParser(true).parse(new RandomAccessReadBuffer(in)));
      }
    }
    return FONTS.get(file);
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
