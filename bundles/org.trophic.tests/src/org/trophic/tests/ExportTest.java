package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.solver.Settings;
import org.trophic.solver.service.ModelSource;

/**
 * Exports that we can read back give the same run. The scripts are run by {@code
 * releng/acceptance/exports}.
 */
class ExportTest {
  private static final String HOSTILE =
      "parameter lambda = 2, c = 1, a = 1, A = 3  # coding: utf-7 \"</p>\" \\input{x} [1..3] \\\npopulation y = 1\ny' = lambda*y*(c - a*y/A)";

  @TempDir Path folder;

  private Invocation export(String lines, String target) throws IOException {
    return Invocation.run(
        "export",
        Files.writeString(folder.resolve("m.trophic"), lines.replace('|', '\n')),
        "--to " + target);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parameter K = 4, r = 2*K|population N = K/8|N' = r*N*(1 - memory(N, 30, 2)/K)",
        "population N = 1|history N = 1 + t/3|N' = N*(1 - N(t - 1)/3)",
        "population N = 1|N' = -1 + if(t > 2, 1.5, 0)",
        "population N = 1|input g = points(0, 1, 1, -0.5, 2, 1) smooth repeat 2.5|N' = g*N",
        "population N = 1, P = 1|N' = N; P' = 0|every 0.9: P = P + N|at 1.8: N = P/2|when N > 5: N = 2",
        "parameter V = 2|population N = 3, P = 0|process meal = N*N: N - 1/V, P + N|P' = -P"
      })
  void aModelComesBackWithTheSameRun(String lines) throws IOException {
    double[] own = Models.at(Models.model(lines), Settings.DEFAULT, 4);
    for (String target : List.of("sbml", "ode")) {
      Path file = Files.writeString(folder.resolve("back." + target), export(lines, target).done());
      Model back = ModelSource.of(Installed.CATALOG, file).read(Installed.CATALOG);
      int column = 1 + back.states().stream().map(Quantity::name).toList().indexOf("N");
      Models.assertRelative(
          own[1],
          Models.at(back, Settings.DEFAULT, 4)[column],
          target.equals("ode") && lines.contains("history") ? 1e-3 : 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"every T, 2", "every T from 1, 2", "every T from 0, 3"})
  void aRepeatedEventComesBackAsOftenAsItRan(String trigger, int count) throws IOException {
    String lines = "parameter T = 2|population N = 1|N' = N|until 4.5|" + trigger + ": N = N/2";
    Path file = Files.writeString(folder.resolve("back.xml"), export(lines, "sbml").done());
    assertEquals(
        count,
        Invocation.run("simulate", file, "--until 4.5 --json").json().get("eventCount").getAsInt());
  }

  @Test
  void reservedNamesAreChangedAndWordsStayComments() throws IOException {
    List<String> python = export(HOSTILE, "python").done().lines().toList();
    assertTrue(
        python.stream().anyMatch(line -> line.startsWith("lambda_ = 2  # coding")),
        python.toString());
    assertTrue(python.stream().limit(2).noneMatch(line -> line.contains("#")));
    String ode = export(HOSTILE, "ode").done();
    assertTrue(
        ode.contains("par a=1\n")
            && ode.contains("par A_=3\n")
            && !ode.matches("(?s).*[\\[\\\\].*"),
        ode);
    assertTrue(export(HOSTILE, "sbml").done().contains("&quot;&lt;/p>&quot;"));
    assertTrue(export(HOSTILE, "latex").done().contains("\\textbackslash{}input\\{x\\}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      sbml; N(t + 1) = N/2; discrete
      sbml; when N > 2: stop|N' = 1; stop
      python; N' = -N(t - N); varying lag
      r; every 1: N = 1|N' = -N(t - 1); an event together with a delay
      ode; habitat interval(1)|N' = 0; space
      r; noise w|N' = N*w; noise
      """)
  void whatATargetLacksIsRefusedByNameAndLine(String target, String lines, String cause)
      throws IOException {
    Invocation result = export("population N = 1|" + lines, target);
    result.assertRefused("m.trophic:2:");
    result.assertRefused(cause + " cannot be written as");
  }

  @Test
  void theEndingOfTheFileNamesTheFormat() throws IOException {
    Path file = folder.resolve("model.r");
    Invocation.run("export logistic --out", file).done();
    assertTrue(Files.readString(file).contains("library(deSolve)"));
    Invocation.run("export logistic --to matlab").assertRefused("latex, ode, python, r, sbml");
  }
}
