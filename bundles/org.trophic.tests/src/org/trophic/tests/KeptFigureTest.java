package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.Services;
import org.trophic.analysis.fit.FitAnalysis;
import org.trophic.analysis.kept.Exhibit;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.analysis.sweep.SweepAnalysis;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.syntax.FigureLine;
import org.trophic.model.syntax.Parser;
import org.trophic.model.syntax.Rewriter;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.ModelSource;

class KeptFigureTest {
  private static final String MODEL =
      "parameter r = 1 in [0.5, 2], K = 2\npopulation N = 0.1\nN' = r*N*(1 - N/K)\nuntil 20\n";
  private static final List<String> PIECES =
      List.of(
          "\"", "\"", "'", "\\", "\\\\", "#", " ", " ", "\t", ":", "=", ",", "-", "--", "“", "”",
          "’", "−", "\u00a0", "\u2028", "\u0000", "é", "𝛼", "r", "1", "$", "figure");

  private static ModelSource source(String lines) {
    return new ModelSource("m", MODEL + lines, Optional.empty());
  }

  private static KeptFigure first(ModelSource source) {
    return KeptFigure.of(KeptFigure.lines(source).getFirst(), source);
  }

  private static Exhibit run(ModelSource source) {
    return first(source)
        .run(
            new Services(Installed.CATALOG, Installed.SOLVER),
            source,
            source.read(Installed.CATALOG),
            Monitor.NONE);
  }

  private static String drawn(Random random, List<String> pieces, int most) {
    return random
        .ints(random.nextInt(most), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  @Test
  void wordsAreReadAsAtTheCommandLine() {
    ModelSource source =
        source(
            "Figure “No. #1: \\alpha” : sweep --vary=r=1:2:3 --measure final,root --measure 'period' --set K=3# why\n");
    KeptFigure figure = first(source);
    assertEquals("No. #1: \\alpha", figure.title());
    assertEquals(5, figure.line().span().line());
    assertEquals(
        "--vary r=1:2:3 --measure final,root,period --set K=3",
        String.join(" ", figure.choices().arguments(figure.analysis().options())));
  }

  @Test
  void figureIsStillAName() {
    Model model =
        Installed.CATALOG.read(
            "m", "variable figure = 1\nfigure' = -figure\nfigure \"f\": simulate");
    assertEquals(1, model.value("figure"));
  }

  @Test
  void faultsNameTheirPlaceAndLeaveTheModelAlone() {
    Map.ofEntries(
            Map.entry("", "m:5:1: after the colon, name an analysis"),
            Map.entry("simulat", "m:5:13: unknown analysis 'simulat'; did you mean 'simulate'?"),
            Map.entry(
                "simulate --untl 3",
                "m:5:22: in a figure line, simulate has no option '--untl'; did you mean '--until'?"),
            Map.entry("simulate --until", "m:5:22: --until needs a value"),
            Map.entry("simulate --until x", "m:5:30: --until x: 'x' is not a number"),
            Map.entry("simulate --log --log", "m:5:28: --log is given twice"),
            Map.entry("simulate --log=1", "m:5:22: --log takes no value"),
            Map.entry("simulate m", "m:5:22: 'm' belongs to no option"),
            Map.entry("simulate --set \"r=1", "m:5:28: this quote is not closed"),
            Map.entry("continue", "m:5:1: continue needs --vary"),
            Map.entry("simulate --out a.csv", "m:5:22: --out writes a file"),
            Map.entry("simulate --plot=a.svg", "m:5:22: --plot writes a file"),
            Map.entry("simulate --fields a.gif", "m:5:22: --fields writes a file"),
            Map.entry("fit a.csv --save b", "m:5:23: --save writes a file"),
            Map.entry(
                "sweep --slurm 4",
                "m:5:19: in a figure line, sweep has no option '--slurm'; it submits no jobs"))
        .forEach(
            (words, message) -> {
              ModelSource source = source("figure \"f\": " + words);
              String problem = KeptFigure.problems(source).getFirst().toString();
              assertTrue(problem.startsWith(message), problem);
              assertEquals(
                  source("").read(Installed.CATALOG).text(), source.read(Installed.CATALOG).text());
            });
    assertEquals(
        "m:5:1: no parameter or state is named 'q'",
        assertThrows(ModelException.class, () -> run(source("figure \"f\": cycle --set q=1")))
            .getMessage()
            .replaceFirst(";.*", ""));
  }

  @Test
  void anyTitleAndValueSurviveBeingKept() {
    var random = new Random(14);
    for (int i = 0; i < 2_000; i++) {
      String title = drawn(random, PIECES, 8);
      String colour = drawn(random, PIECES, 8);
      Choices choices =
          Choices.NONE.with(SweepAnalysis.VARY, "r=1:2:2").with(SweepAnalysis.COLOUR, colour);
      String line =
          KeptFigure.text(
              title, SweepAnalysis.SWEEP, choices.with(Analysis.OUT, "a.csv"), Optional.empty());
      KeptFigure figure = first(source(FigureLine.carried(line + " # note\r\n", "")));
      assertEquals(title, figure.title(), line);
      assertEquals(choices, figure.choices(), line);
    }
  }

  @Test
  void anyLineIsReadOrRefusedAtItsPlace() {
    var random = new Random(41);
    List<String> pieces =
        Stream.concat(
                PIECES.stream(),
                Stream.of(" --set ", " --at ", " --vary ", " --log", " --start ", "r=1", "\":"))
            .toList();
    List<String> starts =
        List.of(
            "",
            " \"",
            " \"f\": ",
            " \"f\": simulate",
            " \"f\": fit ",
            " \"f\": portrait",
            " \"f\": sweep");
    for (int i = 0; i < 7_000; i++) {
      String line = "figure" + starts.get(i % starts.size()) + drawn(random, pieces, 9);
      var source =
          new ModelSource("m", line + (i % 2 == 0 ? "" : "\nuntil 1"), Optional.of(Path.of("a/m")));
      Parser.Parsed parsed = Parser.parse("m", source.text());
      assertTrue(i % 2 == 0 || parsed.statements().getLast().text().equals("1"), line);
      for (Problem problem :
          Stream.concat(parsed.problems().stream(), KeptFigure.problems(source).stream())
              .toList()) {
        assertTrue(
            problem.line() == 1 && problem.column() + problem.length() <= line.length() + 1, line);
      }
    }
  }

  @Test
  void linesSurviveShowAndEditsAndLeaveASweepTheSame(@TempDir Path folder) throws IOException {
    String line = "figure \"a # b\": simulate --set r=2  # kept\n";
    Path file = Files.writeString(folder.resolve("m.trophic"), MODEL);
    String shard = Invocation.run("sweep", file, "--vary r=1:2:2 --shard 1/2").done();
    Files.writeString(file, line + MODEL);
    assertEquals(shard, Invocation.run("sweep", file, "--vary r=1:2:2 --shard 1/2").done());
    assertTrue(Invocation.run("show", file, "--set K=3").done().endsWith("\n\n" + line));
    Model model = source(line).read(Installed.CATALOG);
    assertEquals(
        line + MODEL.replace("r = 1", "r = 3"),
        ModelEdits.withValues(line + MODEL, model, Map.of("r", 3.0)));
    assertTrue(Rewriter.expanded(line + MODEL, model.text()).endsWith(line));
  }

  @Test
  void aFigureReadsBesideItsModelAndWritesNothing(@TempDir Path folder) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("my counts.csv"),
            Invocation.run("simulate", Files.writeString(folder.resolve("m"), MODEL), "--every 2")
                .done());
    Optional<Path> file = Optional.of(folder.resolve("m"));
    Choices choices =
        Choices.NONE.with(FitAnalysis.DATA, data.toString()).with(FitAnalysis.FREE, "r");
    String line = KeptFigure.text("Fit", FitAnalysis.FIT, choices, file);
    assertEquals("figure \"Fit\": fit \"my counts.csv\" --free r", line);
    assertTrue(run(new ModelSource("m", MODEL + line, file)).figure().isPresent());
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @Test
  void aFigureHasItsOwnValues() {
    Exhibit exhibit = run(source("figure \"f\": simulate --set K=5 --until 40 --title T"));
    assertEquals("T", exhibit.figure().orElseThrow().plots().getFirst().title());
    assertEquals(5, exhibit.tables().getFirst().number(1, "N"), 1e-4);
    double[] values = exhibit.figure().orElseThrow().plots().getFirst().layers().getFirst().y();
    assertEquals(5, values[values.length - 1], 1e-4);
    assertTrue(run(source("figure \"f\": sweep --vary r=1:2:3")).figure().isPresent());
    assertEquals(
        "There is no cycle to draw.", run(source("figure \"f\": cycle")).notes().getFirst());
  }
}
