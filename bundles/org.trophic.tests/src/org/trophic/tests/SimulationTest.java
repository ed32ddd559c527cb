package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.curve;
import static org.trophic.tests.Models.example;
import static org.trophic.tests.Models.firstAt;
import static org.trophic.tests.Models.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.trophic.model.Model;
import org.trophic.solver.Method;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;

/** What users of other tools ran into, and its kin, all with default settings. */
class SimulationTest {
  private static final String DELAYED_DECAY = "variable x = 1|x' = -x(t - tau)|parameter tau = ";

  @Test
  void zeroAndTinyDelays() {
    assertRelative(Math.exp(-1), firstAt(DELAYED_DECAY + "0", 1), 1e-10);
    assertEquals(0.3675113776, firstAt(DELAYED_DECAY + "0.001", 1), 1e-10);
    assertRelative(Math.exp(-1), firstAt(DELAYED_DECAY + "1e-30", 1), 1e-10);
    assertTrue(curve(model(DELAYED_DECAY + "1e-6|until 10")).run().effort().steps() < 1000);
  }

  @Test
  void publishedDelayProblems() {
    assertRelative(10493.0 / 518400, firstAt(DELAYED_DECAY + "1", 10), 1e-9);
    assertRelative(14640251.0 / 44800, firstAt("variable x = 1|x' = x(t - 1)", 10), 1e-9);
    assertRelative(
        1.367208017754907, firstAt("population x = 0.01|x' = (1.4 - x(t - 1))*x", 10), 1e-9);
  }

  @Test
  void historiesMayVaryAndJump() {
    assertRelative(
        Math.sin(20), firstAt("variable x = 0|history x = sin(t)|x' = -x(t - pi/2)", 20), 1e-8);
    assertRelative(2.5, firstAt("variable x = 1|history x = 0|x' = x(t - 1)", 2) + 0.5, 1e-12);
    assertRelative(
        1e-3,
        firstAt("variable x = 0|history x = if(abs(t + 0.4) < 5e-4, 1, 0)|x' = x(t - 1)", 1),
        1e-9);
  }

  @Test
  void manyLagsAreNoTrouble() {
    String sum =
        IntStream.rangeClosed(1, 40)
            .mapToObj(i -> "x(t - sqrt(" + i + "))")
            .collect(Collectors.joining(" + "));
    Model model = model("variable x = 1|x' = -(" + sum + ")/100");
    assertRelative(
        Models.at(model, Settings.DEFAULT.withMethod(Method.DOP853).withTolerance(1e-13), 20)[1],
        Models.at(model, Settings.DEFAULT, 20)[1],
        1e-7);
  }

  @Test
  void memoryWeighsTheHistory() {
    // With x = exp(t) throughout, a gamma kernel of order k and rate a gives (a/(a + 1))^k x.
    assertRelative(
        Math.exp(3),
        firstAt("population x = 1|history x = exp(t)|x' = 1.5^3*memory(x, 2, 3)", 3),
        1e-9);
    assertRelative(
        Math.cos(30),
        firstAt("variable x = 1|history x = cos(t)|x' = -2*memory(x, 1, 2)", 30),
        1e-7);
    assertRelative(Math.exp(-1), firstAt("variable x = 1|x' = -memory(x, 1, 0)", 1), 1e-9);
  }

  @Test
  void rarePopulationsKeepTheirDigits() {
    Models.Result orbit =
        Models.simulate(
            model("population x = 50, y = 1|x' = x*(1 - y)|y' = y*(x - 1)|until 10"),
            Settings.DEFAULT,
            rows -> new Recording.Every(1e-3, rows));
    assertRelative(9.6437e-21, orbit.column(1).min().orElseThrow(), 1e-5);
    Models.Result delayed = curve(example("cf-long-delay"));
    assertTrue(delayed.column(1).allMatch(prey -> prey > 0));
    assertArrayEquals(new double[] {5100, 0.91161311, 0.93206303}, delayed.last(), 1e-8);
  }

  @Test
  void aCollapseIsAnExtinction() {
    Models.Result result = curve(example("memory-collapse"));
    assertEquals(Outcome.COMPLETED, result.run().outcome());
    assertEquals(Set.of("x"), result.run().extinctions().keySet());
    double time = result.run().extinctions().get("x");
    assertRelative(
        Double.MIN_NORMAL * Math.exp(5),
        Models.at(example("memory-collapse"), Settings.DEFAULT, time - 1)[1],
        1e-3);
    assertEquals(0, result.last()[1]);
  }

  @Test
  void populationsThatCollapseTogetherAllDie() {
    Run run =
        curve(
                model(
                    "family ratio-dependent(predators = 1)|parameter r = 0.1, m1 = 2, d1 = 1.5, a1 = 4|until 1e5"))
            .run();
    assertEquals(Set.of("x", "y1"), run.extinctions().keySet());
  }

  @Test
  void productsOfRarePopulationsDoNotUnderflow() {
    assertRelative(
        1e-200 * Math.exp(-0.5),
        firstAt("population x = 1e-200, y = 1e-200|x' = -x^3/(x^2 + y^2)|y' = -y/2", 1),
        1e-9);
  }

  @Test
  void populationsMayStartAtZero() {
    for (String response : List.of("holling", "ivlev")) {
      Model model = model("family ratio-dependent(memory = 1, response = " + response + ")");
      assertArrayEquals(
          new double[] {9, 0.1, 0, 0},
          Arrays.copyOf(
              Models.at(model.with(Map.of("y1", 0.0, "y2", 0.0)), Settings.DEFAULT, 9), 4),
          1e-10);
      assertRelative(
          0.01 * Math.exp(-8),
          Models.at(model.with(Map.of("x", 0.0, "y2", 0.0)), Settings.DEFAULT, 1)[2],
          1e-9);
    }
    assertRelative(1 - Math.exp(-2), firstAt("population x = 0|x' = 1 - x", 2), 1e-9);
    assertRelative(1.0 / 13, firstAt("population x = 0|x' = t^12", 1), 1e-9);
    assertRelative(0.5, firstAt("population x = 0|variable z = 0|z' = 1|x' = z - 1", 2), 1e-9);
  }

  @Test
  void aLongChainFillsFromZero() {
    String chain =
        IntStream.rangeClosed(1, 30)
            .mapToObj(i -> "|population x" + i + " = 0|x" + i + "' = x" + (i - 1) + " - x" + i)
            .collect(Collectors.joining());
    double poisson =
        Math.exp(-20)
            * IntStream.rangeClosed(1, 30).mapToDouble(i -> 20.0 / i).reduce(1, (a, b) -> a * b);
    assertRelative(
        poisson,
        Models.at(model("population x0 = 1|x0' = -x0" + chain), Settings.DEFAULT, 20)[31],
        1e-8);
  }

  @TestFactory
  Stream<DynamicTest> everyMethodMeetsTheHardEndings() {
    return Arrays.stream(Method.values())
        .map(
            method ->
                DynamicTest.dynamicTest(
                    method.name(),
                    () -> {
                      Function<String, Models.Result> run =
                          text ->
                              Models.simulate(
                                  model(text + "|until 5"),
                                  Settings.DEFAULT.withMethod(method),
                                  Recording.Curve::new);
                      assertEquals(
                          Math.log(2),
                          run.apply("population x = 1|x' = x - 2").run().extinctions().get("x"),
                          1e-8);
                      assertEquals(
                          2,
                          run.apply("population x = 1|x' = -sqrt(x)").run().extinctions().get("x"),
                          1e-6);
                      Models.Result blowUp = run.apply("population x = 1|x' = x^2");
                      assertEquals(Outcome.BLOW_UP, blowUp.run().outcome());
                      assertEquals(1, blowUp.run().time(), 1e-8);
                      assertTrue(
                          blowUp.rows().size() > 200
                              && blowUp.column(1).allMatch(Double::isFinite));
                      assertEquals(
                          Outcome.BLOW_UP, run.apply("variable x = 0|x' = exp(x)").run().outcome());
                      assertEquals(
                          Outcome.BLOW_UP,
                          run.apply("population x = 1|x' = 500*x").run().outcome());
                      Run undefined = run.apply("variable x = 1, y = 1|x' = -1|y' = sqrt(x)").run();
                      assertEquals(Outcome.UNDEFINED, undefined.outcome());
                      assertTrue(
                          undefined.message().startsWith("test:3:1: the rate of y"),
                          undefined.message());
                    }));
  }

  @Test
  void pulsesAreNotSteppedOver() {
    assertRelative(2e-3, firstAt("variable x = 0|x' = if(abs(t - 500) < 1e-3, 1, 0)", 1e4), 1e-8);
    assertRelative(
        0.01 * Math.sqrt(Math.PI),
        firstAt("variable x = 1|x' = exp(-((t - 500)/0.01)^2)", 1e4) - 1,
        1e-7);
    assertRelative(
        10 * 2 * Math.acos(0.999),
        firstAt("variable x = 0|x' = if(sin(t) > 0.999, 1, 0)", 20 * Math.PI),
        1e-9);
  }

  @Test
  void roundingNoiseDoesNotStall() {
    Run run =
        curve(model("variable z = 0, x = 1|x' = -x/7|z' = (x + 0.1)^2 - x^2 - 0.2*x - 0.01")).run();
    assertEquals(Outcome.COMPLETED, run.outcome());
    assertTrue(run.effort().steps() < 5000);
  }

  @Test
  void endlessSwitchingIsNamed() {
    assertEquals(1, firstAt("population x = 2|x' = if(x > 1, -1, 1)", 100));
    // With an infinite rate on one side there is no mean to slide with.
    Run run = curve(model("variable x = 1|x' = if(x > 0, -1/x, 1)")).run();
    assertEquals(Outcome.STALLED, run.outcome());
    assertEquals(0.5, run.time(), 1e-8);
    assertTrue(
        run.message().startsWith("test:2:1: ") && run.message().contains("infinitely often"),
        run.message());
  }

  @Test
  void stiffnessCostsNothing() {
    long mild = curve(example("patch-full")).run().effort().evaluations();
    for (double epsilon : new double[] {1e-3, 1e-4, 1e-6, 1e-9}) {
      Models.Result stiff = curve(example("patch-full").with("epsilon", epsilon));
      assertTrue(
          stiff.run().effort().evaluations() < 2 * mild,
          epsilon + ": " + stiff.run().effort() + " against " + mild);
      assertRelative(
          curve(example("patch-five-states")).last()[2], stiff.last()[3], 3 * epsilon + 1e-7);
    }
  }

  @Test
  void robertsonsKinetics() {
    double[] row =
        Models.at(
            model(
                "population a = 1, b = 0, c = 0|a' = -0.04*a + 1e4*b*c|b' = 0.04*a - 1e4*b*c - 3e7*b^2|c' = 3e7*b^2"),
            Settings.DEFAULT,
            1e11);
    // The reference solution of the IVP test set (Mazzia and Magherini).
    assertRelative(2.083340149701255e-8, row[1], 1e-7);
    assertRelative(8.333360770334713e-14, row[2], 1e-7);
  }

  @Test
  void stiffnessWithADelay() {
    Models.Result result =
        curve(model("variable x = 1, y = 1|y' = 1e7*(x - y)|x' = -y(t - 1)|until 10"));
    assertRelative(10493.0 / 518400, result.last()[1], 1e-5);
    assertTrue(result.run().effort().steps() < 5000, result.run().effort().toString());
  }

  @Test
  void aThousandPredatorsActAsTheTwoThatTheyRepeat() {
    Model many = model("family ratio-dependent(predators = 1000, memory = 1)");
    double[] two = Models.at(model("family ratio-dependent(memory = 1)"), Settings.DEFAULT, 5);
    for (Method method : List.of(Method.AUTO, Method.STIFF)) {
      double[] row = Models.at(many, Settings.DEFAULT.withMethod(method), 5);
      assertRelative(two[1], row[1], 1e-8);
      assertRelative(two[3] / 500, row[1001], 1e-8);
    }
  }

  @Test
  void resultsDoNotDependOnTheUnits() {
    Model model = example("memory-example");
    Model scaled =
        model.with(
            Stream.of("K", "x", "y1", "y2", "q")
                .collect(
                    Collectors.toMap(name -> name, name -> Math.scalb(model.value(name), -300))));
    assertEquals(curve(model).last()[1], Math.scalb(curve(scaled).last()[1], 300));
  }

  @Test
  void tenTimesTheDurationAllocatesNoMore() throws ReflectiveOperationException {
    Object threads = java.lang.management.ManagementFactory.getThreadMXBean();
    var counter =
        Class.forName("com.sun.management.ThreadMXBean", true, ClassLoader.getPlatformClassLoader())
            .getMethod("getCurrentThreadAllocatedBytes");
    for (Method method : List.of(Method.AUTO, Method.STIFF)) {
      Model model = example("hutchinson");
      long[] bytes = new long[3];
      for (int run = 0; run < 3; run++) {
        // The first run is long enough for whole steps to be made into code, which happens once.
        double until = run == 0 && method == Method.AUTO ? 50_000 : run == 2 ? 5000 : 500;
        long before = (Long) counter.invoke(threads);
        Installed.SOLVER.simulate(
            model,
            Settings.DEFAULT.withMethod(method).withUntil(until),
            List.of(new Recording.Every(0.1, row -> {})),
            Monitor.NONE);
        bytes[run] = (Long) counter.invoke(threads) - before;
      }
      assertTrue(bytes[2] < bytes[1] + 20_000, Arrays.toString(bytes));
    }
  }

  @Test
  void cancellingKeepsTheRowsSoFar() {
    var rows = new ArrayList<Double>();
    Run run =
        Installed.SOLVER.simulate(
            example("rosenzweig"),
            Settings.DEFAULT.withUntil(1e6),
            List.of(new Recording.Every(0.1, row -> rows.add(row[0]))),
            () -> rows.size() > 10);
    assertEquals(Outcome.CANCELLED, run.outcome());
    assertEquals(List.of(0.0, 0.1, 0.2, 0.3), rows.subList(0, 4));
    assertTrue(run.time() < 100);
  }
}
