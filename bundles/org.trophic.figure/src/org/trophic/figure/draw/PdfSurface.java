package org.trophic.figure.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.trophic.figure.Layer;
import org.trophic.figure.draw.Surface.Anchor;

/** Draws on a page of a {@link Pdf}. Text stays text, unless the bundled font lacks its script. */
public final class PdfSurface implements Surface {
  private final PDDocument document;
  private final PDFont font;
  private final PDPageContentStream page;

  /** From units to the page's own points, which rise from its foot. */
  private final AffineTransform place;

  PdfSurface(
      PDDocument document, PDFont font, PDPageContentStream page, double x, double y, double unit) {
    this.document = document;
    this.font = font;
    this.page = page;
    place = new AffineTransform(unit, 0, 0, -unit, x, y);
  }

  /**
   * The same page with its origin moved and its units scaled. On a whole page, a scale of {@code
   * 10.0 / FONT_SIZE} gives text of 10 points.
   */
  public PdfSurface at(double left, double top, double scale) {
    return new PdfSurface(document, font, page, x(left), y(top), scale * place.getScaleX());
  }

  @Override
  public void line(double[] x, double[] y, int colour, Layer.Stroke stroke) {
    float[] dashes = Surface.dashes(stroke);
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = length(dashes[i]);
    }
    Pdf.attempt(
        () -> {
          page.setStrokingColor(share(colour, 16), share(colour, 8), share(colour, 0));
          page.setLineWidth(length(Surface.width(stroke)));
          page.setLineDashPattern(dashes, 0);
          trace(ImageSurface.path(x, y));
          page.stroke();
        });
  }

  @Override
  public void polygon(double[] x, double[] y, int colour) {
    fill(ImageSurface.path(x, y), colour);
  }

  @Override
  public void tint(double[] x, double[] y, int colour) {
    var translucent = new PDExtendedGraphicsState();
    translucent.setNonStrokingAlphaConstant(TINT);
    Pdf.attempt(
        () -> {
          page.saveGraphicsState();
          page.setGraphicsStateParameters(translucent);
          polygon(x, y, colour);
          page.restoreGraphicsState();
        });
  }

  /** Fills an outline, such as that of a typeset formula. */
  public void fill(Shape shape, int colour) {
    if (!shape.getPathIterator(null).isDone()) {
      Pdf.attempt(
          () -> {
            fillWith(colour);
            trace(shape);
            page.fill();
          });
    }
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, int colour) {
    TextRun.place(text, x, y, anchor, (run, start) -> write(run, start, colour));
  }

  private void write(String shown, AffineTransform start, int colour) {
    if (!Lettering.isBundled(shown)) {
      fill(start.createTransformedShape(Lettering.of(shown).shape()), colour);
      return;
    }
    start.preConcatenate(place);
    start.scale(1 / place.getScaleX(), 1 / place.getScaleY());
    Pdf.attempt(
        () -> {
          fillWith(colour);
          page.beginText();
          page.setFont(font, length(FONT_SIZE));
          page.setTextMatrix(new Matrix(start));
          page.showText(shown);
          page.endText();
        });
  }

  @Override
  public void raster(int[] colours, int columns, Box box) {
    Pdf.attempt(
        () ->
            page.drawImage(
                LosslessFactory.createFromImage(document, ImageSurface.image(colours, columns)),
                x(box.left()),
                y(box.bottom()),
                length(box.width()),
                length(box.height())));
  }

  private void trace(Shape shape) throws IOException {
    var points = new double[6];
    var last = new double[2];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int kind = path.currentSegment(points);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> page.moveTo(x(points[0]), y(points[1]));
        case PathIterator.SEG_LINETO -> page.lineTo(x(points[0]), y(points[1]));
        case PathIterator.SEG_QUADTO ->
            curve(
                (last[0] + 2 * points[0]) / 3,
                (last[1] + 2 * points[1]) / 3,
                (points[2] + 2 * points[0]) / 3,
                (points[3] + 2 * points[1]) / 3,
                points[2],
                points[3]);
        case PathIterator.SEG_CUBICTO -> curve(points);
        default -> page.closePath();
      }
      int end = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
      System.arraycopy(points, end, last, 0, 2);
    }
  }

  private void curve(double... to) throws IOException {
    page.curveTo(x(to[0]), y(to[1]), x(to[2]), y(to[3]), x(to[4]), y(to[5]));
  }

  private void fillWith(int colour) throws IOException {
    page.setNonStrokingColor(share(colour, 16), share(colour, 8), share(colour, 0));
  }

  private static float share(int colour, int shift) {
    return (colour >> shift & 0xff) / 255f;
  }

  private float x(double units) {
    return (float) (place.getTranslateX() + units * place.getScaleX());
  }

  private float y(double units) {
    return (float) (place.getTranslateY() + units * place.getScaleY());
  }

  private float length(double units) {
    return (float) (units * place.getScaleX());
  }
}
