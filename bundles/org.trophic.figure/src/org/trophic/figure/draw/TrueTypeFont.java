package org.trophic.figure.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The outlines and widths in a TrueType file. Java's own reader will not start on a machine without
 * installed fonts, even for a font that is handed to it. This one knows only what the bundled font
 * uses; the formats are in the OpenType specification, under the tables' names.
 */
final class TrueTypeFont {
  private static final int ON_CURVE = 1;
  private static final int SHORT_X = 2;
  private static final int REPEATED = 8;
  private static final int SAME_OR_POSITIVE_X = 16;

  private static final int LONG_OFFSETS = 1;
  private static final int SCALED = 8;
  private static final int MORE_COMPONENTS = 32;
  private static final int SCALED_EACH_WAY = 64;
  private static final int TRANSFORMED = 128;

  private final ByteBuffer file;
  private final Map<String, Integer> tables = new HashMap<>();
  private final Map<Integer, Integer> glyphs = new HashMap<>();

  TrueTypeFont(byte[] bytes) {
    file = ByteBuffer.wrap(bytes);
    for (int i = 0; i < file.getChar(4); i++) {
      tables.put(
          new String(bytes, 12 + 16 * i, 4, StandardCharsets.US_ASCII), file.getInt(20 + 16 * i));
    }
    int maps = table("cmap");
    for (int i = 0; i < file.getChar(maps + 2); i++) {
      int map = maps + file.getInt(maps + 8 + 8 * i);
      if (file.getChar(map) == 4 && glyphs.isEmpty()) {
        readSegments(map);
      }
    }
  }

  private int table(String name) {
    return Objects.requireNonNull(tables.get(name));
  }

  private void readSegments(int map) {
    int stride = file.getChar(map + 6);
    for (int end = map + 14; end < map + 14 + stride; end += 2) {
      int first = file.getChar(end + 2 + stride);
      int shift = file.getChar(end + 2 + 2 * stride);
      int pointer = end + 2 + 3 * stride;
      for (int code = first; code <= file.getChar(end) && code < 0xffff; code++) {
        int glyph =
            file.getChar(pointer) == 0
                ? code
                : file.getChar(pointer + file.getChar(pointer) + 2 * (code - first));
        if (glyph != 0) {
          glyphs.put(code, (glyph + shift) & 0xffff);
        }
      }
    }
  }

  boolean has(int character) {
    return glyphs.containsKey(character);
  }

  /** The width of a character at size 1. */
  double advance(int character) {
    int last = file.getChar(table("hhea") + 34) - 1;
    return unit()
        * file.getChar(table("hmtx") + 4 * Math.min(last, glyphs.getOrDefault(character, 0)));
  }

  /** Its shape at size 1, from the origin and with y downwards; a box if the font lacks it. */
  Shape outline(int character) {
    return shape(glyphs.getOrDefault(character, 0))
        .createTransformedShape(AffineTransform.getScaleInstance(unit(), -unit()));
  }

  private double unit() {
    return 1.0 / file.getChar(table("head") + 18);
  }

  private int start(int glyph) {
    return table("glyf")
        + (file.getChar(table("head") + 50) == 0
            ? 2 * file.getChar(table("loca") + 2 * glyph)
            : file.getInt(table("loca") + 4 * glyph));
  }

  private Path2D shape(int glyph) {
    if (start(glyph) == start(glyph + 1)) {
      return new Path2D.Double();
    }
    int contours = file.getShort(start(glyph));
    ByteBuffer in = file.duplicate().position(start(glyph) + 10);
    return contours < 0 ? composite(in) : simple(in, contours);
  }

  private Path2D composite(ByteBuffer in) {
    var path = new Path2D.Double();
    for (int flags = MORE_COMPONENTS; (flags & MORE_COMPONENTS) != 0; ) {
      flags = in.getChar();
      Path2D part = shape(in.getChar());
      int x = (flags & LONG_OFFSETS) != 0 ? in.getShort() : in.get();
      int y = (flags & LONG_OFFSETS) != 0 ? in.getShort() : in.get();
      double[] matrix = {1, 0, 0, 1, x, y};
      int step = (flags & TRANSFORMED) != 0 ? 1 : (flags & SCALED_EACH_WAY) != 0 ? 3 : 4;
      for (int i = 0; i < 4 && (flags & (SCALED | SCALED_EACH_WAY | TRANSFORMED)) != 0; i += step) {
        matrix[i] = in.getShort() / 16_384.0;
      }
      matrix[3] = (flags & SCALED) != 0 ? matrix[0] : matrix[3];
      path.append(part.getPathIterator(new AffineTransform(matrix)), false);
    }
    return path;
  }

  private static Path2D simple(ByteBuffer in, int contours) {
    int[] starts = new int[contours + 1];
    for (int i = 1; i <= contours; i++) {
      starts[i] = in.getChar() + 1;
    }
    int hints = in.getChar();
    in.position(in.position() + hints);
    int[] flags = new int[starts[contours]];
    for (int i = 0; i < flags.length; ) {
      int flag = in.get();
      for (int left = (flag & REPEATED) == 0 ? 0 : in.get() & 0xff; left >= 0; left--) {
        flags[i++] = flag;
      }
    }
    double[] x = coordinates(in, flags, 0);
    double[] y = coordinates(in, flags, 1);
    var path = new Path2D.Double();
    for (int i = 0; i < contours; i++) {
      addContour(path, x, y, flags, starts[i], starts[i + 1] - 1);
    }
    return path;
  }

  /** The flags for y lie one bit above those for x. */
  private static double[] coordinates(ByteBuffer in, int[] flags, int axis) {
    double[] places = new double[flags.length];
    int place = 0;
    for (int i = 0; i < flags.length; i++) {
      boolean same = (flags[i] >> axis & SAME_OR_POSITIVE_X) != 0;
      place +=
          (flags[i] >> axis & SHORT_X) != 0
              ? (same ? 1 : -1) * (in.get() & 0xff)
              : same ? 0 : in.getShort();
      places[i] = place;
    }
    return places;
  }

  /** Between two points that are off the curve, it passes through their middle. */
  private static void addContour(
      Path2D path, double[] x, double[] y, int[] flags, int first, int last) {
    for (int i = first - 1; i <= last; i++) {
      int here = i < first ? last : i;
      int next = here == last ? first : here + 1;
      boolean isOn = (flags[here] & ON_CURVE) != 0;
      double share = isOn ? 0 : (flags[next] & ON_CURVE) != 0 ? 1 : 0.5;
      double toX = x[here] + share * (x[next] - x[here]);
      double toY = y[here] + share * (y[next] - y[here]);
      if (i < first) {
        path.moveTo(toX, toY);
      } else if (isOn) {
        path.lineTo(toX, toY);
      } else {
        path.quadTo(x[here], y[here], toX, toY);
      }
    }
    path.closePath();
  }
}
