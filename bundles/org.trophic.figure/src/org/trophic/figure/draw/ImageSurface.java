package org.trophic.figure.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.trophic.figure.Layer;

/** Draws into an image with Java 2D, which needs no display and no installed font. */
final class ImageSurface implements Surface {
  final BufferedImage image;
  private final Graphics2D graphics;

  ImageSurface(int width, int height, int magnification) {
    image =
        new BufferedImage(
            width * magnification, height * magnification, BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.scale(magnification, magnification);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  static BufferedImage image(int[] colours, int columns) {
    var image = new BufferedImage(columns, colours.length / columns, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, columns, image.getHeight(), colours, 0, columns);
    return image;
  }

  static byte[] png(BufferedImage image) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {
    float[] dashes = Surface.dashes(stroke);
    graphics.setColor(new Color(colour));
    graphics.setStroke(
        new BasicStroke(
            Surface.width(stroke),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            dashes.length > 0 ? dashes : null,
            0));
    graphics.draw(path(x, y));
  }

  @Override
  public void polygon(double[] x, double[] y, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(path(x, y));
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    AffineTransform upright = graphics.getTransform();
    graphics.translate(x, y);
    graphics.rotate(anchor == Anchor.UPRIGHT ? -Math.PI / 2 : 0);
    graphics.setColor(new Color(colour));
    Lettering letters = Lettering.of(text);
    double width = letters.width();
    graphics.translate(
        anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2, 0.35 * FONT_SIZE);
    graphics.fill(letters.shape());
    graphics.setTransform(upright);
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    graphics.drawImage(
        image(colours, columns),
        (int) Math.round(box.left()),
        (int) Math.round(box.top()),
        (int) box.width(),
        (int) box.height(),
        null);
  }

  private static Path2D path(double[] x, double[] y) {
    var path = new Path2D.Double();
    path.moveTo(x[0], y[0]);
    for (int i = 1; i < x.length; i++) {
      path.lineTo(x[i], y[i]);
    }
    return path;
  }
}
