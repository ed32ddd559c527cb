package org.trophic.figure;

import java.util.List;

/** Colours that stay apart for colour-blind readers, as 0xRRGGBB. */
public final class Colours {
  public static final int INK = 0x222222;
  public static final int GREY = 0x999999;
  public static final int GRID = 0xe6e6e6;
  public static final int PAPER = 0xffffff;

  /** Behind what the user has chosen. */
  public static final int HIGHLIGHT = 0xb478ff;

  /** Okabe and Ito's palette, without its yellow, which is too faint for lines. */
  private static final int[] SERIES = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000
  };

  /** Nine even samples of viridis (van der Walt and Smith), whose lightness rises uniformly. */
  private static final int[] SCALE = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };

  private static final List<Layer.Stroke> BROKEN =
      List.of(
          Layer.Stroke.LONG_DASHED,
          Layer.Stroke.DOTTED,
          Layer.Stroke.DASH_DOTTED,
          Layer.Stroke.SHORT_DASHED,
          Layer.Stroke.DASH_DOT_DOTTED,
          Layer.Stroke.DASHED);

  private static final List<Layer.Symbol> OPEN =
      List.of(
          Layer.Symbol.RING,
          Layer.Symbol.OPEN_TRIANGLE,
          Layer.Symbol.CROSS,
          Layer.Symbol.OPEN_SQUARE,
          Layer.Symbol.PLUS,
          Layer.Symbol.OPEN_DIAMOND);

  private Colours() {}

  public static int series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** Only the first is solid, so that lines differ in grey print and one shows through another. */
  public static Layer.Stroke stroke(int index) {
    return index == 0 ? Layer.Stroke.SOLID : BROKEN.get((index - 1) % BROKEN.size());
  }

  /** Each shows those before it that lie in the same place. */
  public static Layer.Symbol symbol(int index) {
    return OPEN.get(index % OPEN.size());
  }

  /** What stands out from dark paper as much as a colour does from white. */
  public static int onDark(int colour, int paper) {
    int red = colour >> 16 & 0xff;
    int green = colour >> 8 & 0xff;
    int blue = colour & 0xff;
    int white = Math.min(red, Math.min(green, blue));
    if (red == green && green == blue) {
      return mix(PAPER, paper, white / 255.0);
    }
    boolean pale = white > 0x80;
    return pale ? mix(colour, paper, white / 255.0 - 0.1) : mix(colour, PAPER, 0.22);
  }

  /** The colour for a fraction from 0 to 1. */
  public static int scale(double fraction) {
    double place = (fraction > 0 ? Math.min(1, fraction) : 0) * (SCALE.length - 1);
    int below = Math.min((int) place, SCALE.length - 2);
    return mix(SCALE[below], SCALE[below + 1], place - below);
  }

  public static int mix(int from, int to, double fraction) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      mixed |=
          (int)
                  Math.round(
                      (from >> shift & 0xff) * (1 - fraction) + (to >> shift & 0xff) * fraction)
              << shift;
    }
    return mixed;
  }

  public static int opaque(int colour) {
    return 0xff000000 | colour;
  }
}
