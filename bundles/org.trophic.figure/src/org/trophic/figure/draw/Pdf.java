package org.trophic.figure.draw;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/**
 * A PDF document, which embeds the letters that it uses of the bundled font. The same drawing gives
 * the same bytes.
 */
public final class Pdf implements AutoCloseable {
  /** A call of PDFBox, which declares failures though it only writes to memory. */
  interface Step {
    void run() throws IOException;
  }

  private final PDDocument document = new PDDocument();
  private final List<PDPageContentStream> pages = new ArrayList<>();
  private final PDType0Font font;

  public Pdf(String title) {
    document.getDocumentInformation().setTitle(title);
    document.getDocumentInformation().setCreator("Trophic");
    document.setDocumentId(0L);
    try (InputStream in = Lettering.fontFile()) {
      font = PDType0Font.load(document, in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a page, whose size and units are points. Earlier pages can still be drawn on. */
  public PdfSurface page(double width, double height) {
    var page = new PDPage(new PDRectangle((float) width, (float) height));
    document.addPage(page);
    attempt(
        () -> {
          pages.add(new PDPageContentStream(document, page));
          pages.getLast().setLineJoinStyle(1);
        });
    return new PdfSurface(document, font, pages.getLast(), 0, height, 1);
  }

  /** Ends the drawing, and gives the file. */
  public byte[] bytes() {
    var bytes = new ByteArrayOutputStream();
    pages.forEach(page -> attempt(page::close));
    // Without streams of objects it is PDF 1.4, which every publisher and TeX takes.
    attempt(() -> document.save(bytes, CompressParameters.NO_COMPRESSION));
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    attempt(document::close);
  }

  static void attempt(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
