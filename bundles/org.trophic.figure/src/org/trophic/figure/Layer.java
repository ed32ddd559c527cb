package org.trophic.figure;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.model.Range;

/**
 * Something drawn in a plot. Colours are 0xRRGGBB. A layer without a label stays out of the legend.
 */
public sealed interface Layer {
  String label();

  double[] x();

  double[] y();

  /** How a line is drawn. */
  enum Stroke {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOTTED,
    LONG_DASHED,
    SHORT_DASHED,
    DASH_DOT_DOTTED,
    THIN,
    /** It lies under the other lines, and shows on both sides of one that it runs along. */
    WIDE,
    /** The same, under a line that goes over it again and again. */
    BAND
  }

  /** How a point is drawn. */
  enum Symbol {
    DISC,
    RING,
    SQUARE,
    DIAMOND,
    TRIANGLE,
    CROSS,
    DOT,
    PLUS,
    OPEN_SQUARE,
    OPEN_DIAMOND,
    OPEN_TRIANGLE,
    /** For a cloud of thousands. */
    SPECK,
    /** A circle around another symbol. */
    HALO
  }

  /** A curve, broken wherever a value is NaN. */
  record Line(String label, double[] x, double[] y, int colour, Stroke stroke) implements Layer {}

  /** A region, given by its outline, in a tint through which other regions show. */
  record Region(String label, double[] x, double[] y, int colour) implements Layer {
    /** The region between two curves, where both are numbers. */
    public static Region between(
        String label, double[] x, double[] low, double[] high, int colour) {
      int[] known =
          IntStream.range(0, x.length).filter(i -> !Double.isNaN(low[i] + high[i])).toArray();
      var outline = new double[2][2 * known.length];
      for (int i = 0; i < known.length; i++) {
        int back = 2 * known.length - 1 - i;
        outline[0][i] = x[known[i]];
        outline[0][back] = x[known[i]];
        outline[1][i] = low[known[i]];
        outline[1][back] = high[known[i]];
      }
      return new Region(label, outline[0], outline[1], colour);
    }
  }

  /** Points, each with the text beside it, if there is one. */
  record Points(
      String label, double[] x, double[] y, int colour, Optional<Symbol> symbol, String text)
      implements Layer {
    public Points(String label, double[] x, double[] y, int colour, Symbol symbol) {
      this(label, x, y, colour, Optional.of(symbol), "");
    }

    /** A text on its own. */
    public static Points text(double x, double y, String text) {
      return new Points(
          "", new double[] {x}, new double[] {y}, Colours.INK, Optional.empty(), text);
    }
  }

  /** Arrows of one length that show directions. */
  record Arrows(String label, double[] x, double[] y, double[] dx, double[] dy, int colour)
      implements Layer {}

  /**
   * Coloured cells between two corners, row by row from the top. Here colours are 0xAARRGGBB.
   *
   * @param key what the colours mean
   */
  record Raster(String label, double[] x, double[] y, int width, int[] colours, Key key)
      implements Layer {}

  /** The meaning of a raster's colours: named ones, or else a colour bar over a range. */
  record Key(Map<String, Integer> named, Range range) {}
}
