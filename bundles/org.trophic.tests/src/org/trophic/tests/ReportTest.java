package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.analysis.Services;
import org.trophic.analysis.document.Report;
import org.trophic.solver.service.ModelSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  private static final String MARKUP = "<script>alert(1)</script> & \\input{x} (50%)";
  private static final String MODEL =
      """
      # Enrichment %1$s
      parameter K = 4 in [1, 6]  # capacity %1$s
      population N = 1, P = K/4
      N' = N*(1 - N/K) - N*P/(1 + N)  # prey %1$s
      P' = N*P/(1 + N) - 0.5*P
      figure "Paradox %1$s": continue --vary K=1.5:5 --xlabel "axis %1$s"
      """
          .formatted(MARKUP);
  private static final List<String> SAID =
      List.of(
          "Enrichment " + MARKUP,
          "capacity " + MARKUP,
          "1. Paradox " + MARKUP,
          "axis " + MARKUP,
          "K/4",
          "trophic continue m.trophic --vary K=1.5:5 --xlabel 'axis " + MARKUP + "'",
          "Hopf, supercritical");

  @TempDir Path folder;

  private Invocation report(String text, String name) throws IOException {
    return Invocation.run(
        "report",
        Files.writeString(folder.resolve("m.trophic"), text),
        "--out",
        folder.resolve(name));
  }

  /** The text of each page, all of which lies within the margins and has its font embedded. */
  private List<String> pages() throws IOException {
    var reader =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            assertTrue(letter.getFont().isEmbedded());
            assertTrue(
                letter.getX() > 50
                    && letter.getEndX() < 545
                    && letter.getY() > 50
                    && letter.getY() < 815,
                letter.getUnicode());
            super.processTextPosition(letter);
          }
        };
    var pages = new ArrayList<String>();
    try (PDDocument pdf = Loader.loadPDF(folder.resolve("r.pdf").toFile())) {
      for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
        reader.setStartPage(page);
        reader.setEndPage(page);
        pages.add(reader.getText(pdf));
      }
    }
    return pages;
  }

  @Test
  void htmlStandsAloneAndKeepsTextAsText() throws Exception {
    report(MODEL, "r.html").done();
    String html = Files.readString(folder.resolve("r.html"));
    Document page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(html)));
    SAID.forEach(
        words -> assertTrue(page.getDocumentElement().getTextContent().contains(words), words));
    assertEquals(0, page.getElementsByTagName("script").getLength());
    assertEquals(2, page.getElementsByTagName("path").getLength());
    assertTrue(html.matches("(?s).*Hopf, supercritical</td>\n<td class=\"number\">3</td>.*"));
    assertFalse(html.matches("(?s).*(src|href)=\"(?!data:).*") || html.contains(folder.toString()));
  }

  @Test
  void aPdfSaysTheSame() throws IOException {
    report(MODEL, "r.pdf").done();
    String text = String.join("", pages());
    SAID.forEach(words -> assertTrue(text.contains(words), words + " is not in " + text));
  }

  @Test
  void longAndWideTablesGoOnWithTheirHeadings() throws IOException {
    String parameters =
        IntStream.range(0, 120)
            .mapToObj(
                i -> "parameter p%s = 1  # %s\n".formatted(i, i == 9 ? "w".repeat(400) : "rate"))
            .collect(Collectors.joining());
    String states =
        IntStream.range(0, 12)
            .mapToObj(i -> "variable v%1$s = 1/7\nv%1$s' = -v%1$s\n".formatted(i))
            .collect(Collectors.joining());
    report(parameters + states + "figure \"Big\": simulate --until 1 --size 400x900mm", "r.pdf")
        .done();
    List<String> pages = pages();
    for (int i = 0; i < pages.size(); i++) {
      assertTrue(pages.get(i).contains("Page " + (i + 1) + " of " + pages.size()));
      assertEquals(
          pages.get(i).contains(" 1 rate"),
          pages.get(i).startsWith("Name Value Description") || i == 0);
    }
    String text = String.join("", pages);
    assertEquals(119, text.split(" 1 rate").length - 1);
    assertTrue(text.contains("The start and the end, continued"), text);
  }

  @Test
  void aFigureThatFailsIsReportedInItsPlaceAndInTheCode() throws IOException {
    String text =
        "variable x = 1\nx' = x^2\nfigure \"Good\": simulate --until 0.5\nfigure \"Far\": simulate\n";
    Invocation brokeOff = report(text, "r.html");
    assertEquals(3, brokeOff.code());
    assertTrue(brokeOff.err().contains("m.trophic:4:1: the numerics"), brokeOff.err());
    Invocation refused =
        report(
            "figure \"Bad\": modes\nfigure \"Tiny\": simulate --until 0.5 --size 10x10mm\n" + text,
            "r.html");
    refused.assertRefused("m.trophic:1:1: ");
    refused.assertRefused("m.trophic:2:1: ");
    String html = Files.readString(folder.resolve("r.html"));
    assertTrue(
        html.matches(
            "(?s).*1. Bad.*could not be made. Line 1.*2. Tiny.*Line 2.*3. Good.*<figure>.*4. Far.*broke off.*<figure>.*"));
  }

  @Test
  void aFigureWarnsOfItsOwnValuesAndNamesNoFolder() throws IOException {
    String text =
        "parameter r = 1\nassume r < 2\nvariable x = 1\nx' = -r*x\nfigure \"A\": simulate --set r=3\nfigure \"B\": fit none.csv";
    report(text, "r.html").assertRefused(folder.resolve("none.csv") + ": cannot be read");
    String html = Files.readString(folder.resolve("r.html"));
    assertTrue(html.contains("but r = 3") && html.contains("Line 6: none.csv: cannot be read"));
  }

  @Test
  void nothingIsWrittenForABadNameOrAfterCancelling() throws IOException {
    report(MODEL, "r.doc").assertRefused("must end in .html or .pdf");
    var services = new Services(Installed.CATALOG, Installed.SOLVER);
    ModelSource source = ModelSource.find(Installed.CATALOG, "logistic");
    assertThrows(
        CancellationException.class,
        () -> Report.write(services, source, folder.resolve("r.pdf"), () -> true));
    assertFalse(Files.exists(folder.resolve("r.doc")) || Files.exists(folder.resolve("r.pdf")));
  }
}
