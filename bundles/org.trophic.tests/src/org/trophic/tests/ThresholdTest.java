package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;

/** Runs across and along thresholds, against Filippov's solutions in closed form. */
class ThresholdTest {
  /** It reaches 5 at t = ln 4, and there grows by 2.5. */
  private static final String STOCK = "population N = 2, C = 0|N' = N*(1 - N/10) - h|let h = ";

  private static final double CATCH = 2.5 * (20 - Math.log(4));

  /** Every method must give these first columns at a time, with no warning and in few steps. */
  static void check(String lines, double time, double... expected) {
    for (Method method : Method.values()) {
      Run run = check(lines, method, time, 2e-8, expected);
      assertEquals(List.of(), run.warnings(), lines);
      assertTrue(run.effort().steps() < 10_000, lines + run.effort());
    }
  }

  private static Run check(
      String lines, Method method, double time, double within, double... expected) {
    Models.Result result = run(lines, method, time);
    assertEquals(Outcome.COMPLETED, result.run().outcome(), lines + result.run().message());
    for (int i = 0; i < expected.length; i++) {
      assertEquals(
          expected[i], result.last()[1 + i], within * Math.abs(expected[i]), method + ": " + lines);
    }
    return result.run();
  }

  private static Models.Result run(String lines, Method method, double time) {
    return Models.simulate(
        model(lines),
        Settings.DEFAULT.withMethod(method).withUntil(time),
        rows -> new Recording.At(List.of(time), rows));
  }

  private static void assertSays(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), text);
    }
  }

  @Test
  void aHarvestHoldsTheStockAtItsThreshold() {
    Models.Result result =
        Models.curve(
            model("parameter H = 3|population N = 2|N' = N*(1 - N/10) - if(N > 5, H, 0)|until 20"));
    for (double[] row : result.rows()) {
      assertRelative(Math.min(5, 10 / (1 + 4 * Math.exp(-row[0]))), row[1], 1e-10);
    }
    double arrival = result.rows().stream().filter(row -> row[1] == 5).findFirst().orElseThrow()[0];
    assertEquals(Math.log(4), arrival, 1e-10);
    assertEquals(5, result.last()[1]);
  }

  @Test
  void howeverTheConditionIsWritten() {
    for (String harvest :
        List.of(
            "if(N > 5, 3, 0)",
            "if(N <= 5, 0, 3e9)",
            "1.5*(1 + sign(N - 5))",
            "1.5*(1 + (N - 5)/abs(N - 5))",
            "3*floor(N/5)",
            "if(floor(N) >= 5, 3, 0)",
            "if(abs(N - 6) < 1, 3, 0)",
            "if(N > 5 or N < 1, 2, 0)^2",
            "min(if(N > 5, 30, 0), N)",
            "if(N > 5, 3 + sqrt(N - 5), 0)",
            "if(N > 5, 2, 0) + if(2*N > 10, 1, 0)",
            "if(N(t - 0) > 5, 3, 0)")) {
      check(STOCK + harvest + "|C' = h|output y = h", 20, 5, CATCH, 2.5);
    }
    check(
        STOCK + "if(N > 5, 3, 0)|C' = if(log(N) <= log(5), 0, 3)|output y = if(N/10 >= 0.5, 3, 0)",
        20,
        5,
        CATCH,
        2.5);
  }

  @Test
  void inAnyUnits() {
    var random = new SplittableRandom(5);
    for (int trial = 0; trial < 12; trial++) {
      double size = Math.pow(10, random.nextDouble(-30, 30));
      double rate = Math.pow(10, random.nextDouble(-8, 8));
      double share = random.nextDouble(0.2, 0.9);
      double arrival = Math.log(9 * share / (1 - share));
      check(
          String.format(
              Locale.ROOT,
              "parameter K = %s, r = %s|population N = K/10, C = 0|let h = if(N > %s*K, r*K, 0)"
                  + "|N' = r*N*(1 - N/K) - h|C' = h",
              size,
              rate,
              share),
          30 / rate,
          share * size,
          share * (1 - share) * size * (30 - arrival));
    }
  }

  @Test
  void thresholdsMayMoveAndCombineStates() {
    check("variable x = 0|x' = if(x < 1 + sin(t)/2, 1, -1)", 20, 1 + Math.sin(20) / 2);
    check(
        "variable x = 0.5, y = 0|let u = if(x^2 + y^2 > 1, -1, 1)|x' = u*x - y|y' = u*y + x",
        20,
        Math.cos(20),
        Math.sin(20));
    check(
        "population x = 1, y = 1|let u = if(x + y > 4, 5, 0)|x' = x*(1 - u)|y' = y*(2 - u)",
        10,
        4 / (1 + Math.exp(10)),
        4 / (1 + Math.exp(-10)));
    check("variable x = 0|x' = 3.5 - floor(x)", 20, 4);
  }

  @Test
  void slidingEnds() {
    check("variable x = 0|x' = t - 2*sign(x)", 5, 4.5);
    double slip = Math.sqrt(1.001 * 1.001 - 1) - Math.acos(1 / 1.001);
    check("variable x = 0|x' = 1.001*sin(t) - sign(x)", 20.5 * Math.PI, slip);
    check("variable x = 0, s = 0|s' = 1|x' = 1.001*sin(s) - sign(x)", 20.5 * Math.PI, slip);
    check(
        STOCK + "if(N > 5 and t < 10, 3, 0)|C' = h",
        12,
        10 / (1 + Math.exp(-2)),
        2.5 * (10 - Math.log(4)));
  }

  @Test
  void severalThresholdsAtOnce() {
    check(
        "variable x = 1, y = 2, a = 0|x' = 0.3 - sign(x)|y' = sin(t)/2 + sign(x)/3 - sign(y)"
            + "|a' = sign(x)",
        20,
        0,
        0,
        7);
    String race = "variable x = 0, y = -2|x' = 1 - u|y' = 2 - u|let u = ";
    check(race + "if(x > 1 or y > 1, 4, 0)", 5, -2, 1);
    check(race + "if(max(x, y) > 1, 4, 0)", 5, -2, 1);
    check(race + "if(x > 1 and y > 1, 4, 0)", 5, 1, 4);
    // Filippov's spiral, which arrives after infinitely many crossings.
    check("variable x = 1, y = 1|x' = 2*sign(y) - sign(x)|y' = -2*sign(x) - sign(y)", 5, 0, 0);
    String patch = "|population N# = 1 + #/12|N#' = N#*(1 - N#/10) - if(N# > 5, 4, 0)";
    check(
        "population C = 0|C' = " + each(" + if(N# > 5, 4, 0)").substring(3) + each(patch),
        20,
        IntStream.range(0, 12)
            .mapToDouble(i -> 2.5 * (20 - Math.log(10 / (1 + i / 12.0) - 1)))
            .sum());
  }

  private static String each(String text) {
    return IntStream.range(0, 12)
        .mapToObj(i -> text.replace("#", "" + i))
        .collect(Collectors.joining());
  }

  @Test
  void aThresholdAtZero() {
    String pool = "population N = 1, C = 0|let h = if(N > 0, 3, 0)|C' = h|N' = ";
    check(pool + "1 - h", 10, 0, 11);
    check(pool + "-h", 10, 0, 1);
    check(pool + "t - 1 - h", 10, 18, 22.5 + 3 * (4 - Math.sqrt(14)));
    check("population N = 1, P = 0|N' = -if(P == 0, N, 1) + sign(P)|P' = P", 1, Math.exp(-1), 0);
    check("variable x = 1, y = 0|x' = if(x > 0, -sqrt(x), 0)|y' = if(x > 0, 1, 0)", 10, 0, 2);
  }

  @Test
  void whatIsOnlyNearedIsNotCrossed() {
    check("population N = 2|N' = if(N > 10, 1, N*(1 - N/10))", 1000, 10);
  }

  @Test
  void withDelays() {
    check("variable x = 1|x' = -sign(x(t - 1))", 100.5, 0.5);
    check(
        "variable x = 1, c = 0|history x = 3|let h = if(x > 1, 2, 0)|x' = x(t - 1)/2 - h|c' = h",
        5,
        1,
        3.5);
    check(
        "variable x = 0|history x = sin(20*t)|x' = if(x(t - 1) > 0.99, 1, 0)",
        1,
        0.3 * Math.acos(0.99));
  }

  @Test
  void stiffModelsSlideInLongSteps() {
    double radius = Math.sqrt(1 + Math.sin(30) / 2);
    for (Method method : List.of(Method.AUTO, Method.STIFF)) {
      Run patches =
          check(
              "population N = 2, C = 0, M = 2|let h = if(N > 5, 6, 0)|C' = h"
                  + "|N' = N*(1 - N/10) - h + 1e9*(M - N)|M' = M*(1 - M/10) + 1e9*(N - M)",
              method,
              20,
              1e-7,
              5,
              2 * CATCH);
      assertTrue(patches.effort().steps() < 200, patches.effort().toString());
      Run ring =
          check(
              "variable x = 0.5, y = 0, z = 0.5|let u = if(x^2 + y^2 > 1 + sin(t)/2, -1, 1)"
                  + "|x' = u*x - y|y' = u*y + z|z' = 1e9*(x - z)",
              method,
              30,
              1e-6,
              radius * Math.cos(30),
              radius * Math.sin(30));
      assertTrue(ring.effort().steps() < 3000, ring.effort().toString());
    }
  }

  @Test
  void fineStairsAreNotTakenOneByOne() {
    Run run = check("population N = 1e9|N' = floor(N/10)", Method.AUTO, 10, 1e-7, 1e9 * Math.E);
    assertTrue(run.effort().steps() < 1000, run.effort().toString());
  }

  @Test
  void aSpiralIntoAPseudoEquilibriumIsAveragedWithAWarning() {
    Run run =
        check(
            "population N = 3, P = 1|N' = N*(1 - N/10) - 0.5*N*P"
                + "|P' = 0.1*N*P - 0.2*P - if(N < 4, 0.5*P, 0)|output culling = if(N < 4, 1, 0)",
            Method.AUTO,
            1e6,
            1e-10,
            4,
            1.2,
            0.4);
    assertSays(run.warnings().getFirst(), "test:3:1: ", "ever faster", "0.0001");
  }

  @Test
  void whatIsNotUniqueIsSaidToBe() {
    Run fork = check("variable x = 5|x' = if(x > 5, 1, -1)", Method.AUTO, 2, 1e-12, 3);
    assertSays(fork.warnings().getFirst(), "test:2:1: ", "repels", "not unique");
    Run corner =
        run(
                "variable x = 1, y = 2, a = 0|x' = -sign(x)|y' = -sign(y)|a' = sign(x)*sign(y)",
                Method.AUTO,
                5)
            .run();
    assertSays(corner.warnings().getFirst(), "test:3:1: from t = 2 ", "not unique");
  }

  @Test
  void whatIsNotDefinedStopsWithItsCauseAndLine() {
    Run repelled = run("variable x = 0.1|x' = -cos(t)*sign(x)", Method.AUTO, 5).run();
    assertEquals(Outcome.UNDEFINED, repelled.outcome());
    assertEquals(Math.PI / 2, repelled.time(), 1e-8);
    assertSays(repelled.message(), "test:2:1: ", "begins to repel");
    Run echo = run(STOCK + "if(N > 5, 3, 0)|C' = if(N(t - 1) > 5, 3, 0)", Method.AUTO, 20).run();
    assertEquals(Outcome.UNDEFINED, echo.outcome());
    assertEquals(1 + Math.log(4), echo.time(), 1e-8);
    assertSays(echo.message(), "test:4:1: ", "reads a past");
  }

  @Test
  void aLongRunIsCalledLong() {
    Run run =
        run("variable x = 1, y = 0|x' = y|y' = if(x > 0, -x, -2*x)", Method.DOPRI5, 1e12).run();
    assertEquals(Outcome.STALLED, run.outcome());
    assertSays(run.message(), "test: the run is too long", "shorten the run");
  }
}
