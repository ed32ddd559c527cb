package org.trophic.charts;

import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.Surface;

/** Draws on the screen, between pixels where the coordinates are. */
record SwtSurface(GC graphics) implements Surface {
  static Color colour(int rgb) {
    return new Color(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
  }

  @Override
  public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {
    float[] dashes = Surface.dashes(stroke);
    graphics.setAntialias(SWT.ON);
    graphics.setForeground(colour(colour));
    graphics.setLineAttributes(
        new LineAttributes(
            Surface.width(stroke),
            SWT.CAP_FLAT,
            SWT.JOIN_BEVEL,
            dashes.length > 0 ? SWT.LINE_CUSTOM : SWT.LINE_SOLID,
            dashes.length > 0 ? dashes : null,
            0,
            1));
    // The time to stroke a path grows faster than its length when it crosses itself.
    int piece = dashes.length > 0 ? x.length : 64;
    for (int from = 0; from < x.length - 1; from += piece) {
      int to = Math.min(x.length, from + piece + 1);
      if (dashes.length == 0 && isScribble(x, y, from, to)) {
        shade(x, y, from, to, colour);
      } else {
        trace(x, y, from, to, graphics::drawPath);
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
  private void shade(double[] x, double[] y, int from, int to, int colour) {
    graphics.setAntialias(SWT.OFF);
    graphics.setBackground(colour(colour));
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
    graphics.setAntialias(SWT.ON);
  }

  @Override
  public void polygon(double[] x, double[] y, int colour) {
    graphics.setAntialias(SWT.ON);
    graphics.setBackground(colour(colour));
    trace(x, y, 0, x.length, graphics::fillPath);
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
    Point size = graphics.stringExtent(text);
    graphics.setForeground(colour(colour));
    graphics.drawString(
        text,
        (int)
            Math.round(
                x - (anchor == Anchor.START ? 0 : anchor == Anchor.END ? size.x : size.x / 2.0)),
        (int) Math.round(y - size.y / 2.0),
        true);
  }

  @Override
  public double textWidth(String text) {
    return graphics.stringExtent(text).x;
  }

  @Override
  public double resolution() {
    return 1;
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
    graphics.drawImage(
        image,
        0,
        0,
        data.width,
        data.height,
        (int) Math.round(box.left()),
        (int) Math.round(box.top()),
        (int) box.width(),
        (int) box.height());
    image.dispose();
  }
}
