package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.scan;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.firstAt;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** Lags that depend on the time and the states, against closed forms. */
class VaryingLagTest {
  /** Of Neves (1975). Its breakpoints are at e and e^2. */
  private static final String NEVES = "variable y = 1|y' = y*y(t - (t - ln(y)))/t|from 1";

  private static final String ELSGOLTS =
      "variable y = -0.5|history y = if(t < -1, 4.5, -0.5)|y' = 5 - y(t - 2 - y^2)";

  /** Its linearisation is Wright's, with a Hopf point at a = pi/2, whatever c. */
  private static final String WRIGHT =
      "parameter a = 1.6, c = 0.5|variable x = 0.1|x' = -a*x(t - 1 - c*x)";

  private static double neves(double t) {
    return t < Math.E
        ? t
        : t < Math.exp(2) ? Math.exp(t / Math.E) : Math.pow(Math.E / (3 - Math.log(t)), Math.E);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void breakpointsThatMoveWithTheStateAreFound(Method method) {
    for (double time : new double[] {2, 7, 10}) {
      assertRelative(
          neves(time), Models.at(model(NEVES), Settings.DEFAULT.withMethod(method), time)[1], 2e-9);
    }
  }

  /** Were a breakpoint missed, the order would fall to 2 or 3. */
  @ParameterizedTest
  @CsvSource({"DOPRI5, 4.5", "STIFF, 4.5", "DOP853, 7"})
  void theOrderSurvivesThem(Method method, double order) {
    double[][] runs =
        DoubleStream.of(1e-6, 1e-12)
            .mapToObj(
                tolerance -> {
                  Models.Result result =
                      Models.simulate(
                          model(NEVES),
                          Settings.DEFAULT
                              .withMethod(method)
                              .withTolerance(tolerance)
                              .withUntil(13),
                          Recording.Curve::new);
                  double error =
                      result.rows().stream()
                          .mapToDouble(row -> Math.abs(row[1] / neves(row[0]) - 1))
                          .max()
                          .orElseThrow();
                  return new double[] {error, result.run().effort().steps()};
                })
            .toArray(double[][]::new);
    double measured = Math.log(runs[0][0] / runs[1][0]) / Math.log(runs[1][1] / runs[0][1]);
    assertTrue(measured > order, "order " + measured);
  }

  @Test
  void aSolutionThatCeasesToExistStopsTheRun() {
    assertEquals(-0.05, firstAt(ELSGOLTS, 0.9), 1e-12);
    Run run = Models.curve(model(ELSGOLTS)).run();
    // From t = 1, y = 11 (t - 1)/2 takes the moment past the jump, and back to it.
    assertEquals(125.0 / 121, run.time(), 1e-9);
    assertTrue(run.message().matches("test:3:.*not defined beyond t = 1.033.*"), run.message());
  }

  @Test
  void aJumpOfTheHistoryIsPassed() {
    // The moment 2 t - 2 reaches the jump at t = 1/2, and the start at t = 1.
    assertEquals(
        3 * 0.5 + 1 * 0.5,
        firstAt("variable y = 0|history y = if(t < -1, 3, 1)|y' = y(t - (2 - t))", 1),
        1e-12);
  }

  @Test
  void aLagMayVanish() {
    // The pantograph equation has the series of t^n/(n! 2^(n(n - 1)/2)).
    double sum = 0;
    double term = 1;
    for (int n = 1; n < 30; n++) {
      sum += term;
      term *= 5 / (n * Math.pow(2, n - 1));
    }
    assertRelative(sum, firstAt("variable y = 1|y' = y(t/2)", 5), 1e-9);
    assertRelative(
        Math.exp(-20),
        firstAt("variable y = 1|history y = exp(-t)|y' = -y(t - 1 - sin(t))*exp(-1 - sin(t))", 20),
        1e-6);
  }

  @Test
  void lagsMayBeNested() {
    // With y = t the inner moment is t/2, and the outer one 3 t/4.
    assertRelative(
        9,
        firstAt("variable y = 1|history y = t|from 1|y' = 4*y(t - y(t - y/2)/2)/(3*t)", 9),
        1e-9);
    assertRelative(
        9,
        firstAt(
            "variable y = 1|history y = t|from 1|let half = y(t - y/2)|y' = 4*half(t - half)/t", 9),
        1e-9);
  }

  @Test
  void aLagMayJump() {
    assertEquals(-1.0 / 6, firstAt("variable x = 1|x' = -x(t - if(t < 5, 1, 2))", 3), 1e-10);
    assertEquals(-0.5 - 1, firstAt("variable x = 1|x' = -x(t - if(t < 2, 1, 3))", 3), 1e-10);
  }

  @Test
  void aNegativeLagStopsTheRunWithItsLine() {
    Run run = Models.curve(model("variable x = 0, y = 1|x' = 1|y' = -y(t - (2 - x))")).run();
    assertEquals(Outcome.UNDEFINED, run.outcome());
    assertEquals(2, run.time(), 1e-7);
    assertTrue(run.message().matches("test:3:7: this lag is negative.*"), run.message());
  }

  @Test
  void aLagThatLeapsBeyondTheKeptPastStopsTheRun() {
    // So many delayed states leave room for few steps.
    Run run =
        Models.curve(
                model(
                    "index i = 1..40|variable x[i] = 2|x[i]' = cos(60*t) - x[i](t - if(t < 30, 0.5, 29))/100"))
            .run();
    assertEquals(30, run.time(), 1e-9);
    assertTrue(run.message().matches("test:3:.*grown beyond.*"), run.message());
  }

  @Test
  void theRootsAreThoseOfTheLagAtRest() {
    String logistic = "parameter r = 1.2|population N = 1|N' = r*N*(1 - N(t - %s)/2)";
    assertArrayEquals(
        Analyses.flatRoots(
            Analyses.equilibria(model(logistic.formatted("1.5"))).getFirst().roots()),
        Analyses.flatRoots(
            Analyses.equilibria(model(logistic.formatted("0.5 - N(t - 3)/2"))).getFirst().roots()),
        1e-9);
  }

  /**
   * Beside a Hopf point a cycle has the amplitude 2 sqrt(-growth/(omega l1)). The frozen model has
   * l1 = 0.
   */
  @Test
  void theLyapunovCoefficientFeelsTheLagChange() {
    for (String lag : List.of("c*x", "c*x(t - 0.5) + x*x/4")) {
      Model wright = model(WRIGHT.replace("c*x", lag));
      Bifurcation hopf = Analyses.diagram(wright, false, scan("a", 1, 2)).points().getFirst();
      assertEquals(Math.PI / 2, hopf.values().getFirst(), 1e-9);
      // Along the run, d(1/r^2)/dt = -2 omega l1 at the Hopf point itself, with x = 2 r cos.
      double[] peaks =
          DoubleStream.of(100, 500)
              .map(
                  time -> {
                    Models.Result run =
                        Models.simulate(
                            wright.with(Map.of("a", Math.PI / 2, "x", 0.02)),
                            Settings.DEFAULT.withUntil(time + 4),
                            rows ->
                                new Recording.At(
                                    DoubleStream.iterate(time, at -> at + 0.25)
                                        .limit(16)
                                        .boxed()
                                        .toList(),
                                    rows));
                    return run.column(1).map(x -> x * x).average().orElseThrow() / 2;
                  })
              .toArray();
      assertRelative(hopf.lyapunov(), (1 / peaks[0] - 1 / peaks[1]) / 400 / 2 / hopf.omega(), 0.03);
    }
  }

  @Test
  void aSweepTellsRestFromACycle() {
    Model logistic = model("parameter r = 1|population N = 0.5|N' = r*N*(1 - N(t - 0.8 - 0.2*N))");
    assertEquals(
        "steady",
        Analyses.cell(logistic, "r", 1.2, Settings.DEFAULT, Sweep.Measure.REGIME)
            .results()
            .getFirst()
            .toString());
    assertEquals(
        "cycle",
        Analyses.cell(logistic, "r", 1.8, Settings.DEFAULT, Sweep.Measure.REGIME)
            .results()
            .getFirst()
            .toString());
  }

  @Test
  void cyclesAreRefusedByName() {
    ModelException refusal =
        assertThrows(
            ModelException.class, () -> Analyses.diagram(model(WRIGHT), true, scan("a", 1, 2)));
    assertTrue(
        refusal.getMessage().matches("test:3:.*cycles are for models without varying lag.*"),
        refusal.getMessage());
  }
}
