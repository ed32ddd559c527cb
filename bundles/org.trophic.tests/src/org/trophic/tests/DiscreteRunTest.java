package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.FitRequest;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Outcome;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** Runs in discrete time. */
class DiscreteRunTest {
  @TempDir Path folder;

  private static double[] column(String lines, int column) {
    return Models.curve(Models.model(lines)).column(column).toArray();
  }

  private Invocation simulate(String lines, String options) throws IOException {
    return Invocation.run(
        "simulate",
        Files.writeString(folder.resolve("m.trophic"), lines.replace('|', '\n')),
        options);
  }

  @Test
  void bevertonAndHoltsStockFollowsItsClosedForm() {
    Models.Result run =
        Models.curve(Models.model("population N = 0.1|N(t + 1) = 2*N/(1 + N)|until 30"));
    assertEquals(31, run.rows().size());
    run.rows()
        .forEach(row -> Models.assertRelative(1 / (1 + 9 * Math.pow(2, -row[0])), row[1], 1e-14));
  }

  @Test
  void allStatesAreReadBeforeAnyChanges() {
    assertArrayEquals(
        new double[] {1, 2, 1, 2},
        column("variable x = 1, y = 2|x(t + 1) = y|y(t + 1) = x|until 3", 1));
  }

  @Test
  void lagsReadTheHistoryAndThenTheRun() {
    String fibonacci =
        "population N = 1|history N = 0|N(t + 1) = N + N(t - 1)|output older = N(t - 3)|until 7";
    assertArrayEquals(new double[] {1, 1, 2, 3, 5, 8, 13, 21}, column(fibonacci, 1));
    assertArrayEquals(new double[] {0, 0, 0, 1, 1, 2, 3, 5}, column(fibonacci, 2));
    assertArrayEquals(
        new double[] {0, 8, 9, 0, 8},
        column(
            "parameter k = 2|variable x = 0|history x = t|x(t + 1) = x(t - k)|from 10|until 14",
            1));
  }

  @Test
  void theTimeIsThatOfThePresentStep() {
    assertEquals(3_628_800, Models.firstAt("population N = 1|N(t + 1) = t*N|from 1", 11));
  }

  @Test
  void aDeepCrashKeepsItsDigits() {
    Models.assertRelative(
        10 * Math.exp(-270),
        Models.firstAt("population N = 10|N(t + 1) = N*exp(30*(1 - N))", 1),
        1e-13);
  }

  @Test
  void aPopulationThatWouldBeNegativeIsExtinctAndAVariableBlowsUp() {
    String logistic = " N = 0.5|N(t + 1) = 4.2*N*(1 - N)";
    Run lost = Models.curve(Models.model("population" + logistic)).run();
    assertEquals(Outcome.COMPLETED, lost.outcome());
    assertEquals(Map.of("N", 2.0), lost.extinctions());
    assertTrue(
        lost.warnings().getFirst().matches("test:2:.*negative at t = 2,.*"),
        lost.warnings().toString());
    Models.Result wild = Models.curve(Models.model("variable" + logistic));
    assertEquals(Outcome.BLOW_UP, wild.run().outcome());
    assertTrue(wild.column(1).allMatch(Double::isFinite) && wild.last()[0] == wild.run().time());
  }

  @Test
  void whatIsNoNumberIsBlamedOnItsLine() {
    Run run =
        Models.curve(Models.model("variable y = 1, x = 2|y(t + 1) = y|x(t + 1) = log(x)")).run();
    assertEquals(Outcome.UNDEFINED, run.outcome());
    assertTrue(run.message().matches("test:3:.*next value of x .* t = 2;.*"), run.message());
  }

  @Test
  void rowsAreAtWholeSteps() throws IOException {
    String doubling = "population N = 1|N(t + 1) = 2*N|until 3.5";
    assertEquals("t,N\n0,1\n1,2\n2,4\n3,8\n", simulate(doubling, "--log").done().replace("\r", ""));
    assertEquals("t,N\n0,1\n2,4\n3,8\n", simulate(doubling, "--every 2").done().replace("\r", ""));
    simulate(doubling, "--every 0.5").assertRefused("whole number of steps");
    simulate(doubling, "--at 1.5,2").assertRefused("no row at t = 1.5");
    simulate(doubling, "--until 1e12").assertRefused("2 billion steps");
  }

  @Test
  void whatHasNoMeaningInStepsIsRefusedWithItsLine() throws IOException {
    Map.of(
            "N(t + 1) = N(t - 0.5)",
            "whole number of steps",
            "N(t + 1) = N(t - 1e9)",
            "lags are too long",
            "N(t + 1) = memory(N, 1)",
            "without discrete time",
            "habitat interval(1); diffusion N = 1; N(t + 1) = N",
            "without discrete time")
        .forEach(
            (line, cause) -> {
              String message =
                  assertThrows(
                          ModelException.class,
                          () -> Models.curve(Models.model("population N = 1|" + line)))
                      .getMessage();
              assertTrue(message.startsWith("test:2:") && message.contains(cause), message);
            });
  }

  @Test
  void eventsFollowTheStepAndThePastRemembersThem() {
    assertArrayEquals(
        new double[] {5, 10, 5, 10, 5},
        column("population N = 1|N(t + 1) = 2*N|at 0: N = 5|every 2: N = N/4|until 4", 1));
    assertArrayEquals(
        new double[] {1, 1, 7, 1, 7},
        column("population N = 1|N(t + 1) = N(t - 1)|at 2: N = 7|until 4", 1));
    Models.Result culled =
        Models.curve(
            Models.model(
                "population N = 1, C = 0|N(t + 1) = 2*N|when N > 3: N = 1, C = C + N - 1|when C > 5: stop|when N < 100 and t < 0.5: N = 0"));
    assertArrayEquals(new double[] {0, 0, 3, 3, 6}, culled.column(2).toArray());
    assertEquals(Outcome.COMPLETED, culled.run().outcome());
    assertEquals(
        List.of(new Run.Event(2, 3), new Run.Event(4, 3), new Run.Event(4, 4)),
        culled.run().events());
  }

  @Test
  void eventsAreSweptAndFittedOrRefused() throws IOException {
    String harvest = "parameter h = 0.5|population N = 1|N(t + 1) = 2*N|every 2: N = h*N|until 4";
    Model model = Models.model(harvest);
    assertEquals(
        List.of(1.0),
        Analyses.cell(model, "h", 0.25, Settings.DEFAULT, Sweep.Measure.FINAL).results());
    List<Observation> data =
        List.of(
            new Observation(0, "N", 1, 2),
            new Observation(2, "N", 1.2, 3),
            new Observation(4, "N", 1.44, 4));
    assertEquals(
        0.3,
        Installed.SOLVER
            .fit(model, new FitRequest(data, List.of("h")), Monitor.NONE)
            .values()
            .get("h"),
        1e-10);
    assertTrue(
        assertThrows(
                ModelException.class,
                () -> Analyses.cell(model, "h", 0.25, Settings.DEFAULT, Sweep.Measure.REGIME))
            .getMessage()
            .startsWith("test:4:"));
    simulate(harvest.replace("every 2", "every 1.5"), "--log").assertRefused("whole steps");
    assertTrue(
        simulate(harvest.replace("N = h*N", "stop"), "--every 3").done().strip().endsWith("2,4"));
    Run overdrawn = Models.curve(Models.model(harvest.replace("h*N", "N - 9"))).run();
    assertTrue(
        overdrawn.outcome() == Outcome.UNDEFINED && overdrawn.message().startsWith("test:4:"),
        overdrawn.message());
  }
}
