package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void listsAndHelp() {
    assertEquals(
        Installed.CATALOG.families().size(),
        Invocation.run("families --json").json().getAsJsonArray("families").size());
    assertTrue(Invocation.run("examples").done().contains("may-S-U-S"));
    assertTrue(Invocation.run("--help").done().contains("simulate"));
    assertTrue(Invocation.run("simulate --help").done().contains("--rtol"));
    assertEquals("Trophic 1.1.0\n", Invocation.run("--version").done());
  }

  @Test
  void rowsComeWhereTheyAreAskedFor() {
    assertEquals(1002, Invocation.run("simulate logistic").done().lines().count());
    assertEquals(
        "t,N\n0,2\n0.4,2\n0.8,2\n1,2\n",
        Invocation.run("simulate logistic --set K=2 --set N=2 --until 1 --every 0.4").done());
    assertEquals(
        "t,N\n0.5,1\n500,1\n", Invocation.run("simulate logistic --set N=1 --at 500,0.5").done());
    assertEquals("t,N\n0,0.05\n", Invocation.run("simulate logistic --until 0").done());
    assertEquals(
        "completed",
        Invocation.run("simulate logistic --json").json().get("outcome").getAsString());
  }

  @Test
  void badInputIsNamed() {
    Invocation.run("simulate rosenzwieg").assertRefused("did you mean 'rosenzweig'");
    Invocation.run("simulate cf-example2 --set tua=1").assertRefused("did you mean 'tau'");
    Invocation.run("simulate cf-example2 --set tau=-1").assertRefused("tau = -1");
    Invocation.run("simulate cf-example2 --set K=0,5").assertRefused("with a point");
    Invocation.run("simulate cf-example2 --set N=-1").assertRefused("cannot start at -1");
    Invocation.run("simulate logistic --until NaN").assertRefused("not a number");
    Invocation.run("simulate logistic --every 0").assertRefused("must be positive");
    Invocation.run("simulate logistic --rtol 0").assertRefused("--rtol");
    Invocation.run("simulate logistic --at -1,2").assertRefused("only from t = 0");
    Invocation.run("simulate logistic --plot figure.eps").assertRefused(".pdf, .svg or .png");
    Invocation.run("simulate logistic --out", folder.resolve("no/such.csv"))
        .assertRefused("no such file or folder");
    Invocation.run("simulte logistic").assertRefused("simulate");
  }

  @Test
  void aBlowUpKeepsItsRows() throws IOException {
    Path model =
        Files.writeString(folder.resolve("m.trophic"), "population x = 1\nx' = x^2\nuntil 2");
    Invocation invocation =
        Invocation.run("simulate", model, "--every 0.3 --out", folder.resolve("out.csv"));
    assertEquals(3, invocation.code());
    assertTrue(invocation.err().contains(":2:1: blow-up at t = 1: x"), invocation.err());
    assertEquals(5, Files.readAllLines(folder.resolve("out.csv")).size());
  }

  @Test
  void nothingIsLost() throws IOException {
    Path model = folder.resolve("m.trophic");
    Invocation.run("new logistic --out", model).done();
    Invocation.run("new rosenzweig --out", model).assertRefused("exists");
    Invocation.run("simulate", model, "--out", model).assertRefused("input");
    Invocation.run("simulate logistic --every -1 --out", model).assertRefused("positive");
    assertEquals(Invocation.run("new logistic").done(), Files.readString(model));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(model), files.toList());
    }
  }

  @Test
  void figuresAreValidAndKeepUsersTextAsText() throws Exception {
    Path model = Files.writeString(folder.resolve("a&b's.trophic"), "population α = 1\nα' = -α");
    Invocation.run("simulate", model, "--plot", folder.resolve("f.svg")).done();
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("f.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertTrue(text.contains("a&b's.trophic") && text.contains("α"), text);
    Invocation.run("simulate", model, "--log --plot", folder.resolve("f.PNG")).done();
    assertEquals(2055, ImageIO.read(folder.resolve("f.PNG").toFile()).getWidth());
  }

  @Test
  void numbersIgnoreTheLocale() {
    String plain = Invocation.run("simulate holling-n5 --at 1").done();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(plain, Invocation.run("simulate holling-n5 --at 1").done());
      }
    } finally {
      Locale.setDefault(before);
    }
  }
}
