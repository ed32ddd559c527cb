package org.trophic.charts;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.Surface;
import org.trophic.figure.draw.Surface.Anchor;
import org.trophic.ui.Theme;

/**
 * Draws on the screen in the theme's colours, between pixels where the coordinates are.
 *
 * @param scale the pixels in one unit
 */
record SwtSurface(GC graphics, double scale) implements Surface {
  /** Everything grows with the font. */
  SwtSurface(GC graphics, Font font) {
    this(graphics, lineHeight(graphics, font) / LINE_HEIGHT);
  }

  private static double lineHeight(GC graphics, Font font) {
    graphics.setFont(font);
    return graphics.getFontMetrics().getHeight();
  }

  /** What stands for a colour that was chosen for white paper. */
  static Color themed(int colour) {
    RGB paper = Theme.paper().getRGB();
    return Theme.colour(
        colour, Colours.onDark(colour, paper.red << 16 | paper.green << 8 | paper.blue));
  }

  Box units(double left, double top, double width, double height) {
    return new Box(left / scale, top / scale, width / scale, height / scale);
  }

  Rectangle pixels(Box box) {
    return new Rectangle(
        pixel(box.left()), pixel(box.top()), pixel(box.width()), pixel(box.height()));
  }

  private int pixel(double units) {
    return (int) Math.round(units * scale);
  }

  private double[] pixels(double[] units) {
    return Arrays.stream(units).map(each -> each * scale).toArray();
  }

  @Override
  public void line(double[] across, double[] down, int colour, Layer.Stroke stroke) {
    double[] x = pixels(across);
    double[] y = pixels(down);
    float[] dashes = Surface.dashes(stroke);
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] *= (float) scale;
    }
    var attributes =
        new LineAttributes(
            (float) scale * Surface.width(stroke),
            SWT.CAP_FLAT,
            SWT.JOIN_BEVEL,
            dashes.length > 0 ? SWT.LINE_CUSTOM : SWT.LINE_SOLID,
            dashes.length > 0 ? dashes : null,
            0,
            1);
    graphics.setAntialias(SWT.ON);
    graphics.setForeground(themed(colour));
    graphics.setBackground(themed(colour));
    // The time to stroke a path grows faster than its length when it crosses itself.
    for (int from = 0; from < x.length - 1; from += 64) {
      int to = Math.min(x.length, from + 65);
      if (isScribble(x, y, from, to)) {
        shade(x, y, from, to, dashes.length > 0);
      } else {
        graphics.setLineAttributes(attributes);
        trace(x, y, from, to, graphics::drawPath);
      }
      for (int i = from + 1; dashes.length > 0 && i < to; i++) {
        attributes.dashOffset += (float) Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
      }
    }
  }

  /** Whether a piece moves on to the right, and turns at least once in every two pixels. */
  private static boolean isScribble(double[] x, double[] y, int from, int to) {
    int turns = 0;
    for (int i = from + 1; i < to; i++) {
      if (x[i] < x[i - 1] || x[i] > x[i - 1] + 2) {
        return false;
      }
      turns += i > from + 1 && (y[i] - y[i - 1]) * (y[i - 1] - y[i - 2]) < 0 ? 1 : 0;
    }
    return turns > 2 && 2 * turns >= x[to - 1] - x[from];
  }

  /**
   * Fills the columns of pixels that a piece covers; stroking it would take a hundred times as
   * long.
   */
  private void shade(double[] x, double[] y, int from, int to, boolean dashed) {
    graphics.setAntialias(SWT.OFF);
    graphics.setAlpha(dashed ? 170 : 255);
    for (int i = from; i < to - 1; ) {
      int column = (int) x[i];
      double top = y[i];
      double bottom = y[i];
      while (i < to - 1 && (int) x[i] == column) {
        i++;
        top = Math.min(top, y[i]);
        bottom = Math.max(bottom, y[i]);
      }
      graphics.fillRectangle(
          column, (int) top, Math.max(1, (int) x[i] - column), (int) bottom - (int) top + 2);
    }
    graphics.setAlpha(255);
    graphics.setAntialias(SWT.ON);
  }

  @Override
  public void polygon(double[] x, double[] y, int colour) {
    graphics.setAntialias(SWT.ON);
    graphics.setBackground(themed(colour));
    trace(pixels(x), pixels(y), 0, x.length, graphics::fillPath);
  }

  @Override
  public void tint(double[] x, double[] y, int colour) {
    graphics.setAlpha(Math.round(255 * TINT));
    polygon(x, y, colour);
    graphics.setAlpha(255);
  }

  private void trace(double[] x, double[] y, int from, int to, Consumer<Path> paint) {
    var path = new Path(graphics.getDevice());
    path.moveTo((float) x[from], (float) y[from]);
    for (int i = from + 1; i < to; i++) {
      path.lineTo((float) x[i], (float) y[i]);
    }
    paint.accept(path);
    path.dispose();
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    if (anchor == Anchor.UPRIGHT) {
      var turn = new Transform(graphics.getDevice(), 0, -1, 1, 0, pixel(x), pixel(y));
      graphics.setTransform(turn);
      text(text, 0, 0, Anchor.MIDDLE, colour);
      graphics.setTransform(null);
      turn.dispose();
      return;
    }
    Point size = graphics.stringExtent(text);
    graphics.setForeground(themed(colour));
    graphics.drawString(
        text,
        (int)
            Math.round(
                x * scale
                    - (anchor == Anchor.START ? 0 : anchor == Anchor.END ? size.x : size.x / 2.0)),
        (int) Math.round(y * scale - size.y / 2.0),
        true);
  }

  @Override
  public double textWidth(String text) {
    return graphics.stringExtent(text).x / scale;
  }

  @Override
  public double resolution() {
    return scale;
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    var data =
        new ImageData(
            columns, colours.length / columns, 24, new PaletteData(0xff0000, 0xff00, 0xff));
    data.setPixels(0, 0, colours.length, colours, 0);
    data.alphaData = new byte[colours.length];
    for (int i = 0; i < colours.length; i++) {
      data.alphaData[i] = (byte) (colours[i] >>> 24);
    }
    var image = new Image(graphics.getDevice(), data);
    Rectangle place = pixels(box);
    graphics.setInterpolation(SWT.NONE);
    graphics.drawImage(
        image, 0, 0, data.width, data.height, place.x, place.y, place.width, place.height);
    image.dispose();
  }
}
