package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats of figures, and the options that fit them to a paper. */
class FigureFilesTest {
  private static final String RUN = "simulate rosenzweig --until 20 ";

  private final Path folder;

  FigureFilesTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private byte[] drawn(String name, String command) throws IOException {
    Invocation.run(command, "--plot", folder.resolve(name)).done();
    return Files.readAllBytes(folder.resolve(name));
  }

  private String svg(String command) throws IOException {
    return new String(drawn("f.svg", command), StandardCharsets.UTF_8);
  }

  @Test
  void aPdfHasItsTrueSizeRealTextAndAnEmbeddedFont() throws IOException {
    String command = RUN + "--size 85x60mm --title (α)\\<b>\u0007 --ylabel Prey --xlabel 時間😀";
    byte[] bytes = drawn("f.pdf", command);
    assertArrayEquals(bytes, drawn("again.pdf", command));
    assertTrue(bytes.length < 40_000, "the font is a subset");
    try (PDDocument document = Loader.loadPDF(bytes)) {
      PDPage page = document.getPage(0);
      assertEquals(85, page.getMediaBox().getWidth() * 25.4 / 72, 0.01);
      assertEquals(60, page.getMediaBox().getHeight() * 25.4 / 72, 0.01);
      PDFont font =
          page.getResources().getFont(page.getResources().getFontNames().iterator().next());
      assertTrue(font.isEmbedded());
      String content = new String(page.getContents().readAllBytes(), StandardCharsets.ISO_8859_1);
      assertTrue(content.contains(" 8 Tf"), "text has 8 points");
      String text = new PDFTextStripper().getText(document);
      assertTrue(text.contains("(α)\\<b>") && text.replaceAll("\\s", "").contains("Prey"), text);
    }
  }

  @Test
  void svgAndPngHaveTheirTrueSize() throws IOException {
    assertTrue(svg(RUN + "--size 8.5x6cm").contains("width=\"85mm\" height=\"60mm\""));
    byte[] png = drawn("f.png", RUN + "--size 4x3in --dpi 100");
    assertEquals(400, ByteBuffer.wrap(png).getInt(16));
    assertEquals(300, ByteBuffer.wrap(png).getInt(20));
    int chunk = new String(png, StandardCharsets.ISO_8859_1).indexOf("pHYs");
    assertEquals(3_937, ByteBuffer.wrap(png).getInt(chunk + 4));
  }

  @Test
  void seriesRangesAndTitleAreChosen() throws IOException {
    String all = svg(RUN.strip());
    assertTrue(all.contains(">x<") && all.contains(">rosenzweig<") && !all.contains(">−40<"));
    String some = svg(RUN + "--series y --title= --yrange=-40:40");
    assertTrue(some.contains(">y<") && some.contains(">−40<"));
    assertFalse(some.contains(">x<") || some.contains(">rosenzweig<"));
  }

  @Test
  void exponentsAreRaisedText() throws IOException {
    assertTrue(
        svg(RUN + "--ylabel m⁻²s")
            .matches("(?s).*>m<tspan dy=\"-4.68\"[^>]*>−2</tspan><tspan dy=\"4.68\"[^>]*>s<.*"));
    try (PDDocument document = Loader.loadPDF(drawn("f.pdf", RUN + "--xlabel day⁻¹"))) {
      assertTrue(new PDFTextStripper().getText(document).replaceAll("\\s", "").contains("day−1"));
    }
  }

  @Test
  void aNullclineIsWholeCurves() {
    List<String[]> rows =
        Invocation.run("portrait rosenzweig").done().lines().map(line -> line.split(",")).toList();
    for (String name : List.of("x′ = 0", "y′ = 0")) {
      assertEquals(
          List.of("1", "2"),
          rows.stream().filter(row -> row[0].equals(name)).map(row -> row[1]).distinct().toList(),
          "the curve, and the axis");
    }
    assertTrue(rows.stream().anyMatch(row -> row[0].equals("stable cycle")));
  }

  /** In polar form, r' = r (r^2 - 1/4). */
  @Test
  void aSettlingRunInAPlaneHasTheCycleThatBoundsItsBasin() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.trophic"),
            "variable x = 0.2, y = 0\nx' = x*(x^2 + y^2 - 0.25) - y\ny' = y*(x^2 + y^2 - 0.25) + x\n");
    double[] radii =
        Invocation.run("portrait", model)
            .done()
            .lines()
            .filter(line -> line.startsWith("unstable cycle"))
            .map(line -> line.split(","))
            .mapToDouble(row -> Math.hypot(Double.parseDouble(row[2]), Double.parseDouble(row[3])))
            .toArray();
    assertTrue(radii.length > 20);
    Arrays.stream(radii).forEach(radius -> assertEquals(0.5, radius, 1e-6));
  }

  @Test
  void aViewInSpaceNamesItsAxes() throws IOException {
    String svg = svg("portrait rosenzweig --axes x,y,t --size 85mm");
    assertTrue(svg.contains(">x<") && svg.contains(">y<") && svg.contains(">t<"));
  }

  @Test
  void whatCannotBeDrawnIsRefused() {
    refused("--size 85", "85x60mm");
    refused("--size 0x60mm", "from 10 to 2000 mm");
    refused("--size 20x15mm --font-size 20", "no room");
    refused("--size 2000x2000mm --dpi 2400", "million pixels");
    refused("--log --yrange 0:5", "above 0");
    refused("--series X", "did you mean 'x'?");
    refused("--series wolves", "it has x, y");
  }

  @Test
  void anUnknownSeriesIsRefusedBeforeAnyResult() {
    for (String command : List.of(RUN, "cycle rosenzweig ", "fit rosenzweig absent.csv ")) {
      Invocation refused =
          Invocation.run(command + "--series wolves --plot", folder.resolve("f.svg"));
      refused.assertRefused("no series 'wolves'");
      assertEquals("", refused.out());
    }
  }

  @Test
  void optionsOfAFigureThatIsNotDrawnAreNamed() {
    assertTrue(
        Invocation.run(RUN + "--size 85mm").err().contains("--size is for a figure; add --plot"));
  }

  @Test
  void oneSetTakesSeveralValues() {
    assertEquals(
        Invocation.run(RUN + "--set K=2 --set x=0.5").done(),
        Invocation.run(RUN + "--set K=2,x=0.5").done());
  }

  private void refused(String options, String cause) {
    Invocation.run(
            RUN + options, "--out", folder.resolve("f.csv"), "--plot", folder.resolve("f.png"))
        .assertRefused(cause);
    assertFalse(Files.exists(folder.resolve("f.png")));
  }
}
