package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs with noise against closed forms, with default settings. */
class NoiseTest {
  private static final String LOGISTIC = "noise w; population N = 1; N' = N*(1 - N) + 0.5*N*w";

  @TempDir Path folder;

  private Drawn run(String model, String options) {
    return Drawn.of(folder, model, options);
  }

  @Test
  void theLogisticLawIsAGamma() {
    Drawn drawn = run(LOGISTIC, "--runs 2000 --at 8").has("N", 7.0 / 8, 7.0 / 64, 3.9).dies("N", 0);
    assertEquals(0.35180, drawn.last("low_N"), 0.035);
    assertEquals(1.63243, drawn.last("high_N"), 0.11);
  }

  @Test
  void aPathIsTheExactOneOfItsNoise() {
    String model =
        "noise w; population N = 1; variable W = 0; N' = 0.1*N + 2*N*w; W' = w; output ratio = N/exp(2*W - 1.9*t)";
    Drawn drawn = run(model, "--until 100");
    assertTrue(drawn.last("N") < 1e-50);
    // In each of 12,800 half steps, Runge and Kutta's method is off by z^6/144, or 3e-6 in the
    // mean.
    Arrays.stream(drawn.column("ratio")).forEach(ratio -> assertEquals(0, Math.log(ratio), 0.05));
  }

  @Test
  void aPathDependsOnItsSeedButNotOnItsRowsAndConvergesWithTheTolerance() {
    double value = run(LOGISTIC, "--at 7.3").last("N");
    assertEquals(value, run(LOGISTIC, "--seed 1 --every 0.1").column("N")[73]);
    assertEquals(value, run(LOGISTIC, "--at 7.3 --runs 1").last("mean_N"));
    assertNotEquals(value, run(LOGISTIC, "--at 7.3 --seed 2").last("N"));
    double exact = run(LOGISTIC, "--at 7.3 --rtol 1e-10").last("N");
    assertEquals(exact, value, 0.03);
    assertEquals(exact, run(LOGISTIC, "--at 7.3 --rtol 1e-7").last("N"), 3e-4);
  }

  @Test
  void demographicNoiseAbsorbsWithFellersProbability() {
    String feller = "noise w; population N = 1; N' = 0.5*N + sqrt(N)*w";
    run(feller, "--runs 2000 --at 4").dies("N", Math.exp(-1 / (1 - Math.exp(-2))));
    run("noise w; population N = 1; N' = w", "--runs 2000 --at 1").dies("N", 0.3173105);
  }

  @Test
  void sharedNoiseKeepsATotalAlsoWhereAPopulationDiesOut() {
    Drawn drawn =
        run(
            "noise w; population A = 0.3, B = 0.7; A' = sqrt(A*B)*w; B' = -sqrt(A*B)*w; output total = A + B",
            "--runs 800 --at 12");
    drawn.dies("A", 0.7).dies("B", 0.3).has("total", 1, 0, 3);
  }

  @Test
  void neutralCyclesDoNotGrow() {
    Drawn drawn =
        run(
            "noise w; population x = 2, y = 1; x' = x*(1 - y) + 1e-7*x*w; y' = y*(x - 1); output H = x - ln(x) + y - ln(y); until 3000",
            "--at 3000");
    assertEquals(3 - Math.log(2), drawn.last("H"), 1e-3);
  }

  @Test
  void aFastStateFarFromItsStartHasItsVariance() {
    run("noise w; variable x = 0; x' = 200*(1000 - x) + 20*w", "--runs 600 --at 0.1")
        .has("x", 1000 - 1000 * Math.exp(-20), 1, 3);
  }

  @Test
  void itGoesWithDelaysMemoriesAndForcing() {
    // Kuechler and Mensch (1992).
    run("noise w; variable x = 0; x' = -x(t - 1) + w", "--runs 800 --at 10")
        .has("x", 0, (1 + Math.sin(1)) / 2 / Math.cos(1), 3);
    run("noise w; variable x = 0; x' = -memory(x, 2, 1) + w", "--runs 800 --at 6")
        .has("x", 0, 0.75, 3);
    run(
            "noise w; variable x = 0; x' = cos(t) + if(t > 2 and t < 2.01, 10, 0)*w",
            "--runs 800 --at 5")
        .has("x", Math.sin(5), 1, 3);
  }

  @Test
  void inDiscreteTimeItIsAStandardNormalInEachStep() {
    run(
            "noise w; population N = 1; N(t + 1) = N*exp(0.1 + 0.3*w); output L = ln(N)",
            "--runs 2000 --until 10")
        .has("L", 1, 0.9, 3);
    run("noise w; variable x = 0; x(t + 1) = x + w; at 4: stop", "--runs 1000 --until 9")
        .has("x", 0, 4, 3)
        .says("notes", "stopped 1000 of 1000");
  }

  @Test
  void otherAnalysesDropItAndSaySo() {
    for (String command :
        List.of("equilibria ", "continue --vary r=1:2", "sweep --vary r=1:2:2", "cycle ")) {
      String[] words = command.split(" ", 2);
      String model = "parameter r = 1; " + LOGISTIC.replace("N*(1", "r*N*(1");
      Invocation text = Drawn.invoke(folder, words[0], model, words[1]);
      assertTrue(
          (words[0].equals("sweep") ? text.err() : text.out()).contains("noise is dropped"),
          command);
      assertTrue(
          Drawn.invoke(folder, words[0], model, (words[1] + " --json").strip())
              .out()
              .contains("noise is dropped"),
          command);
    }
    assertFalse(Drawn.invoke(folder, "show", LOGISTIC, "").done().contains("dropped"));
  }

  @Test
  void itIsRefusedInSpace() {
    String spatial = LOGISTIC + "; diffusion N = 1; habitat interval(4)";
    Drawn.invoke(folder, "simulate", spatial, "").assertRefused("m.trophic:1:7: this is noise");
  }

  @Test
  void aThresholdIsReachedWithTheLawOfTheFirstPassage() {
    // By reflection, 1 is reached by t = 1 with twice the chance of lying beyond it then.
    run(
            "noise w; variable x = 0; population safe = 1; x' = w; safe' = 0; when x > 1: safe = 0, x = -100",
            "--runs 2000 --at 1")
        .dies("safe", 0.3173105);
    assertEquals(1.2, run(LOGISTIC + "; when N > 1.2: stop", "--every 1").last("N"), 1e-6);
    run("noise w; variable x = 0; x' = w; every 0.7: x = 0", "--runs 500 --at 2.4")
        .has("x", 0, 0.3, 3);
  }

  /** The law about 0 is exponential on both sides, with the scales 1/200 and 1/800. */
  @Test
  void theDriftCarriesNoStepOverABand() {
    run(
            "noise w; variable x = 3; x' = if(x < 0 and x > -0.1, 4, -1) + 0.1*w",
            "--runs 100 --until 4 --at 4")
        .has("x", 1.0 / 200 - 1.0 / 800, 1.0 / 200 / 200 + 1.0 / 800 / 800, 9);
  }

  @Test
  void withoutItsNoiseADelayedCycleIsTheUsualOne() {
    String hutchinson = "population N = 0.5; N' = 1.8*N*(1 - N(t - 1))";
    assertEquals(
        run(hutchinson, "--at 30").last("N"),
        run("noise w; " + hutchinson + " + 1e-9*N*w", "--at 30").last("N"),
        1e-3);
  }

  @Test
  void aPathDoesNotDependOnAnEndThatIsFarOff() {
    assertEquals(
        run(LOGISTIC, "--at 9 --rtol 1e-7").last("N"),
        run(LOGISTIC + "; until 1e12", "--at 9").last("N"),
        0.03);
  }
}
