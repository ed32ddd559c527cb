package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.cycle;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.example;
import static org.trophic.tests.Models.fault;
import static org.trophic.tests.Models.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.model.Model;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;
import org.trophic.solver.Sweep.Measure;

/** A regime is confirmed, or it is undecided. */
class RegimeTest {
  private static final String PAIR = "population N = 1, P = 1|N' = N*(1 - N/K) - N*P/(1 + N)|";

  private record Cell(String regime, String survivors, double period, double exponent) {
    String fate() {
      return (regime + " " + survivors).strip();
    }
  }

  private static List<Object> results(Model model, String name, double value, Measure... measures) {
    return Analyses.cell(model, name, value, Settings.DEFAULT, measures).results();
  }

  private static Cell cell(Model model, String name, double value) {
    return cell(model, name, value, Settings.DEFAULT);
  }

  private static Cell cell(Model model, String name, double value, Settings settings) {
    List<Object> results =
        Analyses.cell(
                model, name, value, settings, Measure.REGIME, Measure.PERIOD, Measure.LYAPUNOV)
            .results();
    return new Cell(
        (String) results.get(0),
        (String) results.get(1),
        (Double) results.get(2),
        (Double) results.get(3));
  }

  @Test
  void enrichment() {
    Model model = fault("regime-enrichment");
    assertEquals(new Cell("steady", "N", Double.NaN, -1), cell(model, "K", 0.5));
    assertEquals(-1.0 / 30, cell(model, "K", 2).exponent, 1e-12);
    assertEquals("steady N P", cell(model, "K", 7.0 / 3 - 0.003).fate());
    assertEquals("cycle N P", cell(model, "K", 7.0 / 3 + 0.003).fate());
    Map.of(4, 30.3590617, 8, 52.3755174, 12, 74.5994985)
        .forEach(
            (capacity, period) -> {
              Cell cell = cell(model, "K", capacity);
              assertEquals(new Cell("cycle", "N P", cell.period, 0), cell);
              assertEquals(period, cell.period, 1e-7);
            });
  }

  @Test
  void delay() {
    Model model = fault("regime-delay");
    assertEquals(
        List.of("steady", "cycle", "cycle"),
        Stream.of(2, 9, 16).map(lag -> cell(model, "tau", lag).regime).toList());
    Map.of(23, 0.0095, 30, 0.007)
        .forEach(
            (lag, exponent) -> {
              Cell cell = cell(model, "tau", lag);
              assertEquals("irregular x", cell.fate());
              assertRelative(exponent, cell.exponent, 0.08);
            });
  }

  @Test
  void foodChain() {
    Model model = fault("regime-food-chain");
    assertEquals(
        List.of("steady", "cycle", "irregular", "irregular"),
        Stream.of(2, 2.4, 2.8, 3)
            .map(value -> cell(model, "b1", value.doubleValue()).regime)
            .toList());
    assertEquals(57.79, cell(model, "b1", 2.2).period, 0.005);
    assertEquals(187.05, cell(model, "b1", 2.6).period, 0.005);
  }

  @Test
  void theExponentLeavesOutAbsentSpecies() {
    for (double capacity : new double[] {0.5, 2.25, 4}) {
      assertEquals(
          new Cell("steady", "N", Double.NaN, -1),
          cell(fault("lyapunov-with-absent-predator"), "K", capacity));
    }
  }

  @Test
  void aTroughTooDeepForADoubleIsNoExtinction() {
    Model slow = model("parameter K = 4|" + PAIR + "P' = 1e-4*P*(N/(1 + N) - 0.5)");
    Cell cell = cell(slow, "K", 4);
    assertEquals("cycle N P", cell.fate());
    assertRelative(cycle(slow).period(), cell.period, 1e-8);
    // The period of Wright's equation tends to exp(tau).
    assertRelative(Math.exp(8), cell(example("hutchinson"), "tau", 8).period, 1e-3);
  }

  @Test
  void longPeriodsAndTori() {
    Model rotors =
        model(
            "parameter w = 1|variable x = 1, y = 0, u = 0.3, v = 0|let a = 1 - x^2 - y^2|let b = 1 - u^2 - v^2"
                + "|x' = a*x - y|y' = x + a*y|u' = b*u - w*v|v' = w*u + b*v");
    assertRelative(2 * Math.PI * 32, cell(rotors, "w", 33.0 / 32).period, 1e-7);
    Cell torus = cell(rotors, "w", Math.sqrt(2));
    assertEquals("irregular", torus.regime);
    assertEquals(0, torus.exponent, 1e-5);
  }

  @Test
  void whatIsNotConfirmedIsUndecided() {
    Model model = fault("regime-enrichment");
    assertEquals(
        new Cell("undecided", "N P", Double.NaN, Double.NaN),
        cell(model, "K", 10, Settings.DEFAULT.withUntil(100)));
    assertEquals("undecided", cell(fault("may-leonard-heteroclinic"), "b", 1.3).regime);
    // The start lies on the stable manifold of a saddle.
    assertEquals(
        "undecided",
        cell(
                model(
                    "parameter a = 2|population x = 0.1, y = 0.1|x' = x*(1 - x - a*y)|y' = y*(1 - y - a*x)"),
                "a",
                2)
            .regime);
    Invocation cut =
        Invocation.run("sweep rosenzweig --vary K=5:6:2 --measure regime --until 20 --json");
    assertTrue(cut.json().get("notes").toString().contains("undecided in 2 of 2 cells"), cut.out());
    assertTrue(cut.err().contains("--until"), cut.err());
  }

  @Test
  void theFinalStateStaysAtTheModelsEnd() {
    Model model = fault("regime-enrichment");
    assertRelative(
        Models.at(model, Settings.DEFAULT, 100)[2],
        (Double) results(model, "K", 8, Measure.FINAL, Measure.REGIME).get(1),
        1e-4);
  }

  @Test
  void forcingIsAwaited() {
    String late = "P' = P*(N/(1 + N) - if(%s > 700, 0.9, 0.1))";
    for (String equations :
        List.of(late.formatted("t"), "variable s = 0|s' = 1|" + late.formatted("s"))) {
      assertEquals("steady N", cell(model("parameter K = 2|" + PAIR + equations), "K", 2).fate());
    }
    Cell seasonal = cell(model("parameter a = 1|variable x = 0|x' = sin(t) - a*x"), "a", 0.3);
    assertRelative(2 * Math.PI, seasonal.period, 1e-6);
    assertRelative(-0.3, seasonal.exponent, 0.02);
  }

  @Test
  void anEpidemicEndsOnALineOfEquilibria() {
    Model model =
        model(
            "parameter b = 5|population S = 0.99, I = 0.01, R = 0|S' = -b*S*I|I' = b*S*I - I|R' = I");
    List<Object> results = results(model, "b", 5, Measure.REGIME, Measure.EXTREMES);
    double spared = (Double) results.get(2);
    assertEquals(List.of("steady", "S R"), results.subList(0, 2));
    // The final size of Kermack and McKendrick.
    assertRelative(0.99 * Math.exp(-5 * (1 - spared)), spared, 1e-5);
  }

  @Test
  void restOnAThresholdIsSteadyAndItsYieldIsTheMean() {
    Model model =
        model(
            "parameter H = 3|population N = 2|output yield = if(N > 5, H, 0)|N' = N*(1 - N/10) - if(N > 5, H, 0)");
    List<Object> results = results(model, "H", 3, Measure.FINAL, Measure.REGIME);
    assertEquals(2.5, (Double) results.get(1), 1e-6);
    assertEquals(List.of("steady", "N"), results.subList(2, 4));
  }

  @Test
  void aRunOfNoLengthOrNoNumbersDecidesNothing() {
    assertEquals(
        "undecided", cell(fault("regime-delay"), "tau", 9, Settings.DEFAULT.withUntil(0)).regime);
    assertEquals(
        Sweep.Status.UNDEFINED,
        Analyses.cell(
                model("parameter a = 1|variable x = 1|x' = sqrt(a - 2*x)"),
                "a",
                1,
                Settings.DEFAULT,
                Measure.REGIME)
            .status());
  }

  @Test
  void aSweepInSpaceGivesItsErrorAndWarnsOfACoarseMesh(@TempDir Path folder) throws IOException {
    String front =
        "parameter r = 1\npopulation N = if(X < -90, 1, 0)\nN' = r*N*(1 - N)\ndiffusion N = 1\nhabitat interval(200)\nuntil 40\n";
    Path file = Files.writeString(folder.resolve("front.trophic"), front);
    Invocation chosen = Invocation.run("sweep", file, "--vary r=1:1:1");
    List<String> lines = chosen.done().lines().toList();
    assertEquals(List.of("r,status,N,spaceError", ""), List.of(lines.getFirst(), chosen.err()));
    assertTrue(Double.parseDouble(lines.getLast().split(",")[3]) < 0.01, lines.getLast());
    Files.writeString(file, front + "resolution 80");
    assertTrue(
        Invocation.run("sweep", file, "--vary r=1:1:1").err().contains("the mesh is too coarse"));
  }
}
