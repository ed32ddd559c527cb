package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Processes that occur one by one, against closed forms, and what ensembles promise. */
class ProcessesTest {
  private static final String BRANCHING =
      "process birth = N: N + 1; process death = 0.5*N: N - 1; population N = 3";

  @TempDir Path folder;

  private Drawn run(String model, String options) {
    return Drawn.of(folder, model, "--stochastic " + options);
  }

  private Invocation invoke(String model, String options) {
    return Drawn.invoke(folder, "simulate", model, options);
  }

  @Test
  void birthsAndDeathsFollowKendallsLaw() {
    double growth = Math.exp(4);
    run(BRANCHING, "--runs 4000 --at 8")
        .has("N", 3 * growth, 9 * growth * (growth - 1), 6)
        .dies("N", Math.pow((growth - 1) / (2 * growth - 1), 3));
    new Drawn(invoke(BRANCHING, "--at 8 --json").json()).says("notes", "mean rates");
  }

  @Test
  void manyProcessesWithRatesOfAllSizesAreExact() {
    Drawn drawn =
        run(
            "index i = 1..60; population N[i] = 0; process arrival[i] = 100/i^2: N[i] + 1; process death[i] = N[i]: N[i] - 1; output total = sum(i, N[i])",
            "--runs 1500 --at 1");
    double kept = 100 * (1 - Math.exp(-1));
    double total = kept * IntStream.rangeClosed(1, 60).mapToDouble(i -> 1.0 / i / i).sum();
    drawn.has("N1", kept, kept, 3).has("total", total, total, 3).dies("N10", Math.exp(-kept / 100));
  }

  /** Individuals that arrive at random and move by themselves are Poisson in each patch. */
  @Test
  void aHubAndItsPatchesAreExact() {
    Drawn drawn =
        run(
            "index i = 1..40; population H = 0, N[i] = 0; process arrival = 30: H + 1; process leaving[i] = i*H/820: H - 1, N[i] + 1; process death[i] = 2*N[i]: N[i] - 1; process idle[i] = N[i]*N[mod(i, 40) + 1]: H + 0; output total = sum(i, N[i])",
            "--runs 1500 --at 1");
    double hub = 30 * (1 - Math.exp(-1));
    double total = 15 * Math.pow(1 - Math.exp(-1), 2);
    drawn
        .has("H", hub, hub, 3.1)
        .has("total", total, total, 3.2)
        .dies("N40", Math.exp(-total * 40 / 820));
  }

  @Test
  void manyProcessesKeepTheirGuardsAndMayReadCurves() throws IOException {
    String many = "index i = 1..40; population N[i] = 2; ";
    run(many + "process catch[i] = 1: N[i] - 1", "--runs 20 --at 60")
        .dies("N7", 1)
        .says("warnings", "does not occur");
    Invocation result =
        invoke(many + "process birth[i] = N[i]*(1 - N[i]/10.5): N[i] + 1", "--stochastic");
    assertTrue(result.err().contains(" is -0.52381"), result.err());
    Files.writeString(folder.resolve("loss.csv"), "N,rate\n0,0\n10,10\n");
    double left = Math.exp(-1);
    run(
            many
                + "input loss = table(\"loss.csv\"); process death[i] = loss(N[i]): N[i] - 1; at 1: N[i] = 5",
            "--runs 500 --at 2")
        .has("N9", 5 * left, 5 * left * (1 - left), 3);
  }

  @Test
  void ratesMayDependOnTimeAndOnStatesThatFlow() {
    double arrivals = 2 * (4 - Math.cos(3));
    run("process arrival = 2*(1 + sin(t)): N + 1; population N = 0", "--runs 1500 --at 3")
        .has("N", arrivals, arrivals, 3.1);
    run("process death = x*N: N - 1; population N = 1, x = 1; x' = -x", "--runs 1500 --at 2")
        .dies("N", 1 - Math.exp(Math.exp(-2) - 1));
    run(
            "process arrival = if(t > 1 and t < 2, 5, 0): N + 1; population N = 0",
            "--runs 1000 --at 3")
        .has("N", 5, 5, 3.2);
    // Shot noise has Campbell's moments, and white noise adds its own.
    run("noise w; process shot = 2: x + 1; variable x = 2; x' = -x + w", "--runs 1000 --at 4")
        .has("x", 2, 1.5, 3.3);
  }

  /** Arrivals are Poisson, with the integral of their rate. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      400*exp(-10000*(t - 2)^2); 7.0898154
      (t + N)/(t + N); 3
      1e4*exp(-1000*t); 10
      1/sqrt(abs(t - 1) + 1e-12); 4.8284231
      2*t*(1 + N)/(1 + N); 9
      acos(t/3); 3
      """)
  void noShapeOfARateInTimeIsMissed(String rate, double mean) {
    run("population N = 0; process arrival = " + rate + ": N + 1", "--runs 500 --at 3")
        .has("N", mean, mean, 3.4);
  }

  @Test
  void seasonalBirthsAndDeathsFollowKendallsLaw() {
    String model =
        "population N = 50; process birth = (1 + sin(t))*N: N + 1; process death = (1 + sin(t))*N: N - 1";
    double turnover = 3 - Math.cos(2);
    run(model, "--runs 1000 --at 2").has("N", 50, 100 * turnover, 3.9);
    assertEquals(run(model, "--until 1").last("N"), run(model, "--until 10").column("N")[100]);
    assertEquals(
        run(model, "--runs 99 --at 1 --threads 1").json(),
        run(model, "--runs 99 --at 1 --threads 3").json());
    Invocation result =
        invoke("population N = 0; process arrival = 0.999 + sin(t): N + 1", "--stochastic");
    assertTrue(result.err().contains("the rate of arrival is -"), result.err());
    assertEquals(
        3,
        invoke(
                "population N = 0; process arrival = sqrt(2 - t): N + 1",
                "--stochastic --until 2.001")
            .code());
  }

  @Test
  void neitherThreadsNorRowsChangeAResult() {
    String alone =
        invoke(BRANCHING, "--stochastic --runs 3000 --until 3 --every 1 --threads 1").done();
    assertEquals(
        alone,
        invoke(BRANCHING, "--stochastic --runs 3000 --until 3 --every 1 --threads 5").done());
    assertTrue(alone.startsWith("t,mean_N,sd_N,low_N,high_N,extinct_N\n0,3,0,3,3,0\n"), alone);
    assertEquals(run(BRANCHING, "--at 5").last("N"), run(BRANCHING, "--until 10").column("N")[500]);
  }

  @Test
  void countsStayWholeAndNotNegative() {
    String model = "process catch = 1: N - 1; population N = 2.25";
    run(model, "--runs 2000 --at 0")
        .has("N", 2.25, 0.1875, 2.4)
        .says("warnings", "N counts individuals");
    run(model, "--runs 50 --at 60").dies("N", 1).says("warnings", "catch does not occur");
  }

  @Test
  void aNegativeRateStopsTheRunByName() {
    Invocation result =
        invoke("population N = 2; process birth = N*(1 - N/10.5): N + 1", "--stochastic");
    assertEquals(3, result.code());
    assertTrue(result.err().contains("m.trophic:2:9: the rate of birth is -0.52381"), result.err());
    assertEquals(
        30, run("population N = 2; process birth = 0.3*N - 0.01*N*N: N + 1", "--at 500").last("N"));
  }

  @Test
  void failedRunsAreCountedAndEndTheRows() {
    Invocation result =
        invoke("noise w; population N = 1; N' = N*N + 0.1*N*w", "--runs 20 --at 0.5,10");
    assertEquals(3, result.code());
    assertEquals(2, result.out().lines().count());
    assertTrue(
        result.err().contains("blow-up") && result.err().contains("20 of 20 runs failed"),
        result.err());
  }

  @Test
  void anEnsembleIsDrawnAsBandsBesideItsExtinctions() throws IOException {
    Path figure = folder.resolve("bands.svg");
    invoke(BRANCHING, "--stochastic --runs 100 --until 4 --log --plot " + figure).done();
    String svg = Files.readString(figure);
    assertTrue(svg.contains("fill-opacity") && svg.contains("share of runs at 0"));
    assertFalse(svg.contains("NaN") || svg.contains("mean_N"));
  }

  @Test
  void whatCannotBeDoneIsRefused() {
    invoke(BRANCHING, "--runs 10").assertRefused("add --stochastic");
    invoke("population N = 1; N' = -N", "--stochastic").assertRefused("no processes");
    invoke(BRANCHING, "--stochastic --runs 1e8").assertRefused("from 1 to 10000000");
    invoke(BRANCHING, "--stochastic --runs 10 --every 1e-6").assertRefused("at most 250000 rows");
    invoke(BRANCHING, "--stochastic --method stiff").assertRefused("--method");
    invoke(BRANCHING + "; diffusion N = 1; habitat interval(4)", "--stochastic")
        .assertRefused("without space");
  }

  @Test
  void eventsActOnThem() {
    String deaths = "process death = N: N - 1; population N = 100; ";
    double left = Math.exp(-1);
    for (String trigger : List.of("at 2", "when t >= 2")) {
      run(deaths + trigger + ": N = 50", "--runs 300 --at 3")
          .has("N", 50 * left, 50 * left * (1 - left), 3);
    }
    Drawn stopped = run(deaths + "when N <= 10: stop", "--runs 50 --at 50");
    stopped.has("N", 10, 0, 3).says("notes", "stopped 50 of 50");
    Drawn halved =
        run("process birth = 0*N: N + 1; population N = 5; at 1: N = N/2", "--runs 1000 --at 1");
    halved.has("N", 2.5, 0.25, 1.01).says("warnings", "rounded");
    assertEquals(
        10, run(deaths + "when N <= 10: stop", "--every 1").says("events", "\"line\":3").last("N"));
  }
}
