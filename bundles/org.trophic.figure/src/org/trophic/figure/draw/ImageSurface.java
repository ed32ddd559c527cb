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
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Surface.Anchor;

/** Draws into an image with Java 2D, which needs no display and no installed font. */
final class ImageSurface implements Surface {
  final BufferedImage image;
  private final Graphics2D graphics;

  ImageSurface(Box box, double magnification) {
    image =
        new BufferedImage(
            (int) Math.round(box.width() * magnification),
            (int) Math.round(box.height() * magnification),
            BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(magnification, magnification);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  static BufferedImage image(int[] colours, int columns) {
    var image = new BufferedImage(columns, colours.length / columns, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, columns, image.getHeight(), colours, 0, columns);
    return image;
  }

  /** A file that records its pixels to the inch. */
  static byte[] png(BufferedImage image, double density) {
    var bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata metadata =
          writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
      String perMetre = String.valueOf(Math.round(density / 0.0254));
      var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
      root.appendChild(
          Animation.node(
              "pHYs",
              Map.of(
                  "pixelsPerUnitXAxis",
                  perMetre,
                  "pixelsPerUnitYAxis",
                  perMetre,
                  "unitSpecifier",
                  "meter")));
      metadata.mergeTree(root.getNodeName(), root);
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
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
  public void tint(double[] x, double[] y, int colour) {
    graphics.setColor(new Color(colour | Math.round(255 * TINT) << 24, true));
    graphics.fill(path(x, y));
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    graphics.setColor(new Color(colour));
    TextRun.place(
        text,
        x,
        y,
        anchor,
        (run, start) -> graphics.fill(start.createTransformedShape(Lettering.of(run).shape())));
  }

  @Override
  public double resolution() {
    return Math.min(4, graphics.getTransform().getScaleX());
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    BufferedImage cells = image(colours, columns);
    graphics.drawImage(
        cells,
        new AffineTransform(
            box.width() / columns, 0, 0, box.height() / cells.getHeight(), box.left(), box.top()),
        null);
  }

  static Path2D path(double[] x, double[] y) {
    var path = new Path2D.Double();
    path.moveTo(x[0], y[0]);
    for (int i = 1; i < x.length; i++) {
      path.lineTo(x[i], y[i]);
    }
    return path;
  }
}
