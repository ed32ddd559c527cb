package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.definition.Variations;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;

/** Events in sweeps, in fits and in space. */
class EventAnalysesTest {
  private static final String HARVEST = "parameter h = 0.3|population N = 1|N' = N*(1 - N/10)|";

  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
  }

  /** The columns of each of two cells. */
  private List<Map<String, String>> sweep(String lines, String range, String measures)
      throws IOException {
    List<String[]> rows =
        Invocation.run(
                "sweep", file("m.trophic", lines), "--vary " + range + ":2 --measure " + measures)
            .done()
            .lines()
            .map(line -> line.split(",", -1))
            .toList();
    String[] names = rows.getFirst();
    return rows.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> names[i], i -> row[i])))
        .toList();
  }

  private static void assertCell(
      Map<String, String> cell, String regime, Map<String, Double> values, double tolerance) {
    assertEquals(regime, cell.get("regime"));
    values.forEach(
        (name, value) -> assertEquals(value, Double.parseDouble(cell.get(name)), tolerance, name));
  }

  @Test
  void aPulsedHarvestIsAForcing() throws IOException {
    var cells =
        sweep(
            HARVEST + "variable C = 0|every 1 from 0.5: N = (1 - h)*N, C = C + h*N",
            "h=0.3:0.7",
            "regime,period,extremes,lyapunov");
    double low = 10 * (0.7 * Math.E - 1) / (Math.E - 1);
    assertCell(
        cells.get(0), "cycle", Map.of("period", 1.0, "min_N", low, "max_N", low / 0.7), 1e-5);
    assertCell(cells.get(0), "cycle", Map.of("lyapunov", -1 - Math.log(0.7)), 1e-3);
    assertCell(cells.get(1), "extinct", Map.of("lyapunov", 1 + Math.log(0.3)), 1e-3);
  }

  @Test
  void pulsesThatEndOrChangeNothingAreNoForcing() throws IOException {
    String cycles =
        "parameter h = 0|population N = 1, P = 1|N' = N*(1 - N/4) - N*P/(1 + N)|P' = P*(N/(1 + N) - 0.5)|";
    var cells = sweep(cycles + "every 1: N = N*(1 - if(t < 20, h, 0))", "h=0:0.1", "regime,period");
    assertCell(
        cells.get(1), "cycle", Map.of("period", Double.valueOf(cells.get(0).get("period"))), 1e-4);
  }

  @Test
  void aLateEventDecidesTheRegime() throws IOException {
    var cells =
        sweep(
            "parameter a = 1|population N = 2|N' = N*(N - 1)*(1 - N/3)|at 5000: N = a*N",
            "a=0.2:0.5",
            "regime");
    assertEquals(
        List.of("extinct", "steady"), cells.stream().map(cell -> cell.get("regime")).toList());
  }

  @Test
  void aThresholdMakesACycleIfItLiesInTheWay() throws IOException {
    var cells = sweep(HARVEST + "when N > h: N = 2", "h=9.9999:10.0001", "regime,period,extremes");
    assertCell(
        cells.get(0),
        "cycle",
        Map.of("period", Math.log(4 * 99_999), "min_N", 2.0, "max_N", 9.9999),
        1e-3);
    assertCell(cells.get(1), "steady", Map.of("max_N", 10.0), 1e-9);
    var restocked =
        sweep(
            HARVEST + "population P = 1|P' = -h*P|when P < 1e-30: P = 1",
            "h=0.5:1",
            "regime,period");
    assertCell(restocked.get(1), "cycle", Map.of("period", Math.log(1e30)), 1e-5);
  }

  @Test
  void aMapThatEventsIterateHasItsOwnExponent() throws IOException {
    String logistic =
        "parameter r = 4|variable x = 0.3, s = 0|x' = 0|s' = 1|when s > 1: s = 0, x = r*x*(1 - x)";
    var cells = sweep(logistic, "r=3.2:3.9999", "regime,period,lyapunov");
    assertCell(cells.get(0), "cycle", Map.of("period", 2.0), 1e-6);
    assertCell(cells.get(1), "irregular", Map.of("lyapunov", Math.log(2)), 0.04);
  }

  @Test
  void aCellThatStopsHasItsLastValuesAndNoRegime() throws IOException {
    var cells =
        sweep(
            "parameter d = 1|population N = 1|N' = -d*N|output T = t|when N < 0.01: stop",
            "d=1:2",
            "final,regime");
    assertCell(cells.get(1), "undecided", Map.of("N", 0.01, "T", Math.log(10)), 1e-6);
  }

  /** Fits to a model's own rows, from other values. */
  private void assertRecovered(String lines, Map<String, Double> truth, boolean exact)
      throws IOException {
    Model model = Models.model(lines);
    assertEquals(exact, Variations.areExact(model.defined(), List.copyOf(truth.keySet())));
    String data =
        Models.simulate(
                model.with(truth),
                Settings.DEFAULT.withUntil(8),
                rows -> new Recording.Every(0.25, rows))
            .rows()
            .stream()
            .map(row -> row[0] + "," + row[1])
            .collect(Collectors.joining("|", "t,N|", ""));
    JsonObject estimates =
        Invocation.run(
                "fit",
                file("m.trophic", lines),
                file("d.csv", data),
                "--json --free " + String.join(",", truth.keySet()))
            .json()
            .getAsJsonObject("estimates");
    truth.forEach(
        (name, value) ->
            assertRelative(
                value, estimates.getAsJsonObject(name).get("value").getAsDouble(), 1e-5));
  }

  @Test
  void fitsFindTheSizesAndTimesOfEvents() throws IOException {
    String growth =
        "parameter r = 1, h = 0.3, T = 3, tau = 0.5|population N = 1|N' = r*N*(1 - N/10)|";
    assertRecovered(growth + "every 1: N = (1 - h)*N", Map.of("r", 1.2, "h", 0.4), true);
    assertRecovered(
        "parameter c = 1, R = 1|population N = 1|N' = -c|every 2: N = N + R",
        Map.of("c", 1.3, "R", 1.5),
        false);
    assertRecovered(growth + "at T: N = h*N", Map.of("T", 2.9, "r", 1.1), false);
    assertRecovered(growth + "when N > 9: N = h*N", Map.of("r", 1.01, "h", 0.31), false);
    assertRecovered(
        growth.replace("N/10", "N(t - tau)/10") + "at T: N = h*N",
        Map.of("tau", 0.6, "h", 0.4),
        false);
  }

  @Test
  void aFitsPulsesCountFromItsFirstDatum() {
    Model model =
        Variations.sensitivities(
            Models.model(HARVEST + "every 5: N = N/2").defined(), List.of(), new Range(1992, 2003));
    assertEquals(
        List.of(1997.0, 2002.0),
        Models.curve(model).run().events().stream().map(Run.Event::time).toList());
  }

  @Test
  void aTimedEventActsAllOverTheHabitat() {
    String wave =
        "population N = 1 + 0.5*cos(pi*X/2), Q = 0|N' = 0.2*N|Q' = 0|diffusion N = 0.1|habitat interval(4)|output S = N*N|";
    double[] row =
        Models.at(Models.model(wave + "every 1 from 0: N = N/2, Q = Q + N/2"), Settings.DEFAULT, 2);
    double mean = Math.exp(0.4) / 8;
    assertRelative(mean, row[1], 1e-5);
    assertRelative(0.5 + Math.exp(0.2) / 4 + mean, row[2], 1e-5);
    assertRelative(mean * mean * (1 + Math.exp(-0.1 * Math.PI * Math.PI) / 8), row[3], 1e-3);
  }

  @Test
  void aConditionIsTestedAtEachPlace() {
    // The place at X reaches 5 at ln(5/(2 + X)), which by t = 1 all beyond X = 5/e - 2 have done.
    String slope =
        "population N = 2 + X|variable hit = 0|N' = N|hit' = 0|diffusion N = 1e-9|habitat interval(2)|when N > 5: hit = 1";
    assertEquals(
        (3 - 5 / Math.E) / 2,
        Models.at(Models.model(slope), Settings.DEFAULT.withResolution(100), 1)[2],
        0.006);
    String even =
        "population N = 1|N' = N|diffusion N = 1|habitat interval(4)|until 3|when N > 5: ";
    Run run =
        Models.simulate(
                Models.model(even + "N = 2"),
                Settings.DEFAULT.withResolution(20),
                Recording.Curve::new)
            .run();
    assertArrayEquals(
        new double[] {Math.log(5), Math.log(12.5)},
        run.events().stream().mapToDouble(Run.Event::time).toArray(),
        1e-4);
    assertEquals(Outcome.STALLED, Models.curve(Models.model(even + "N = 5")).run().outcome());
    assertEquals(Math.log(5), Models.curve(Models.model(even + "stop")).run().time(), 1e-4);
    assertTrue(
        Models.curve(Models.model(even + "N = -1"))
            .run()
            .message()
            .contains("population N negative"));
  }
}
