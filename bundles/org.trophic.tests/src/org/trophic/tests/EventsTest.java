package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.firstAt;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;

/** Runs with events, against closed forms. */
class EventsTest {
  private static final String BALL = "variable h = 1 + f, v = 0|h' = v|v' = -2|";

  @TempDir Path folder;

  private static Run run(String lines) {
    return Models.curve(Models.model(lines)).run();
  }

  private static double[] times(Run run) {
    return run.events().stream().mapToDouble(Run.Event::time).toArray();
  }

  private static void assertTimes(String lines, double... expected) {
    Run run = run(lines);
    assertEquals(Outcome.COMPLETED, run.outcome(), run.message());
    assertArrayEquals(expected, times(run), 1e-8, lines);
  }

  private Invocation simulate(String lines, String options) throws IOException {
    return Invocation.run(
        "simulate",
        Files.writeString(folder.resolve("m.trophic"), lines.replace('|', '\n')),
        options);
  }

  @Test
  void aPulsedHarvestSettlesOnItsCycle() {
    assertRelative(
        10 * (0.7 * Math.E - 1) / (Math.E - 1),
        firstAt("population N = 1|N' = N*(1 - N/10)|every 1: N = 0.7*N", 60),
        1e-9);
  }

  @Test
  void everyMethodLocatesEventsToItsTolerance() {
    Model model = Models.model("population N = 1|N' = N|when N > 5: N = 2|until 10");
    for (Method method : Method.values()) {
      for (double tolerance : new double[] {1e-4, 1e-6, 1e-8, 1e-10, 1e-12}) {
        Settings settings = Settings.DEFAULT.withMethod(method).withTolerance(tolerance);
        double[] times = times(Models.simulate(model, settings, Recording.Curve::new).run());
        assertArrayEquals(
            Vectors.of(10, k -> Math.log(5) + k * Math.log(2.5)),
            times,
            20 * tolerance,
            method + " " + tolerance);
      }
    }
  }

  @Test
  void aRarePreyIsCutOff() {
    Models.Result result =
        Models.curve(
            Models.model(
                "population x = 8, y = 1|x' = x*(1 - y)|y' = y*(x - 1)|when x < 0.05: x = 0|until 10"));
    assertArrayEquals(new double[] {1.0397487}, times(result.run()), 1e-7);
    assertRelative(7.187420e-4, result.last()[2], 1e-6);
    assertEquals(1.0397487, result.run().extinctions().get("x"), 1e-7);
  }

  @Test
  void aCrossingAndReturnWithinOneStepIsFound() {
    assertTimes(
        "variable x = 0, c = 0|x' = 2*(5 - t)|c' = 0|when x > 25 - 1e-6: c = c + 1|until 100",
        5 - 1e-3);
    assertTimes(
        "variable x = 0, c = 0|x' = 1|c' = 0|when x > 50 and x < 50.0001: c = c + 1|until 100", 50);
    assertTimes(
        "variable x = 0, c = 0|x' = 1|c' = 0|when (x - 50)^2 < 1e-8: c = c + 1|until 100", 49.9999);
  }

  @Test
  void conditionsMayBeCompoundOrExact() {
    String clock = "variable x = 0, c = 0|x' = 1|c' = 0|until 10|when ";
    assertTimes(clock + "x > 2 and x < 3 or x > 7: c = c + 1", 2, 7);
    assertTimes(clock + "x > 2 or x > 3: c = c + 1", 2);
    assertTimes(clock + "x == 4: c = c + 1", 4);
    assertTimes(clock + "x >= 4: x = 0", 4, 8);
    assertTimes(clock + "floor(x/3) > c: c = c + 1", 3, 6, 9);
    assertTimes(clock + "x > if(x > 2, 1, 5): c = c + 1", 2);
    assertTimes(clock + "t > c + 4: c = t", 4, 8);
    assertTimes(clock + "x > 2 and t > 6: c = 1", 6);
  }

  @Test
  void conditionsOnTimeAloneTurnAtTheirTimes() {
    String still = "variable c = 0|c' = 0|until 10|when ";
    for (String relation : List.of(">", ">=", "==")) {
      assertEquals(
          List.of(new Run.Event(5, 4)), run(still + "t " + relation + " 5: c = 1").events());
      assertEquals(1, firstAt(still + "t " + relation + " 5: c = 1", 5));
    }
    assertTimes(
        still + "sin(t) > 0.999999: c = c + 1",
        Math.asin(0.999999),
        Math.asin(0.999999) + 2 * Math.PI);
  }

  @Test
  void noConditionTurnsTrueAtTheStart() {
    assertTimes("population N = 6|N' = N|when N > 5: N = 2|until 1");
    assertTrue(
        run("population N = 6|N' = N|when N > 5: N = 2")
            .notes()
            .getFirst()
            .matches("test:3:.*never ran.*"));
    assertTimes("population N = 5|N' = N|when N > 5: N = 2|until 1");
    assertTimes("population N = 1|N' = 0|when t > 0: N = 2|until 1");
    assertTimes("variable x = 0, y = 0|x' = y|y' = 1|when x > 0: y = 0|until 1");
    assertTimes(
        "variable x = 0, y = 1, c = 0|x' = y|y' = -x|c' = 0|when x > 0: c = c + 1|until 7",
        2 * Math.PI);
    assertTimes("population N = 5|N' = if(t > 3, 1, 0)|when N > 5: N = 1|until 4", 3);
  }

  @Test
  void aLevelThatIsOnlyApproachedIsNeverReached() {
    for (String relation : List.of(">", ">=")) {
      assertTimes(
          "population N = 1|N' = N*(1 - N/10)|when N " + relation + " 10: N = 1|until 2000");
    }
    assertTimes("population N = 2|N' = -1|when N <= 0: N = 3|until 6", 2, 5);
  }

  @Test
  void eventsAtOneTimeRunInTheFilesOrderAndSetOthersOff() {
    Models.Result result =
        Models.curve(
            Models.model(
                "variable x = 1, y = 2|x' = 0|y' = 0|when x > 10: y = y + x|at 1: x = y, y = x|every 1: x = 10*x|until 1"));
    assertArrayEquals(new double[] {1, 20, 21}, result.last());
    assertEquals(List.of(5, 6, 4), result.run().events().stream().map(Run.Event::line).toList());
    assertEquals(
        10,
        firstAt(
            "population c = 0, N = 1|N' = N|c' = 0|when N > 5: N = 2|when 3*N > 15: c = c + 1",
            10));
  }

  @Test
  void aRowAtAnEventsTimeShowsTheStateAfterIt() {
    for (String period : List.of("0.1", "0.3/3", "1/3")) {
      Model model =
          Models.model(
              "variable c = 0|c' = 0|output d = c|every " + period + ": c = c + 1|until 30");
      double each = period.equals("1/3") ? 3 : 10;
      Models.simulate(model, Settings.DEFAULT, rows -> new Recording.Every(0.1, rows))
          .rows()
          .forEach(
              row ->
                  assertArrayEquals(
                      new double[] {row[0], Math.floor(each * row[0] + 1e-9), row[1]}, row));
    }
    assertEquals(3, firstAt("variable c = 0|c' = 0|every 0.1: c = c + 1", 0.3));
    Models.Result early =
        Models.curve(Models.model("variable c = 1|c' = 0|at 0, 2, 7: c = 2*c|from 2|until 3"));
    assertArrayEquals(new double[] {2, 2}, early.rows().getFirst());
    assertArrayEquals(new double[] {2}, times(early.run()));
  }

  @Test
  void aCurveDrawsAJumpUpright() {
    List<double[]> near =
        Models.curve(Models.model("variable x = 0|x' = 1|at 0.12345: x = 7|until 1"))
            .rows()
            .stream()
            .filter(row -> Math.abs(row[0] - 0.12345) < 1e-12)
            .toList();
    assertArrayEquals(
        new double[] {0.12345, 7}, near.stream().mapToDouble(row -> row[1]).toArray(), 1e-12);
  }

  @Test
  void aJumpEchoesThroughADelay() {
    // The unit jump at 0.3 adds the sum of (t - 0.3 - k)^k/k! for t > 0.3 + k.
    double exact =
        IntStream.range(0, 10)
            .mapToDouble(
                k ->
                    Math.pow(9.7 - k, k)
                        / IntStream.rangeClosed(1, k).reduce(1, Math::multiplyExact))
            .sum();
    Model model = Models.model("variable x = 0|x' = x(t - 1)|at 0.3: x = 1");
    for (Method method : Method.values()) {
      assertRelative(exact, Models.at(model, Settings.DEFAULT.withMethod(method), 10)[1], 1e-9);
    }
    assertTimes("variable x = 0, c = 0|x' = 1|c' = 0|when x(t - 1.5) > 2: c = 1|until 5", 3.5);
    assertEquals(
        1,
        firstAt("variable c = 0, x = 0|x' = 0|c' = 0|at 1: x = 3|when x(t - 0.5) > 2: c = 1", 1.5));
    assertEquals(
        89, firstAt("population N = 1|history N = 0|N' = 0|every 0.1: N = N + N(t - 0.2)", 1));
  }

  @Test
  void aMemoryIsContinuousAcrossAJump() {
    assertRelative(
        1 - Math.exp(-4),
        Models.at(
            Models.model("population N = 0|N' = 0|output m = memory(N, 2, 1)|at 1: N = 1"),
            Settings.DEFAULT,
            3)[2],
        1e-9);
  }

  @Test
  void aStiffRunCountsEachCrossingOnce() {
    Run run =
        run("variable x = 1, c = 0|x' = -1e7*(x - cos(t))|c' = 0|when x < 0.5: c = c + 1|until 20");
    assertArrayEquals(Vectors.of(4, k -> Math.PI / 3 + 2 * Math.PI * k + 1e-7), times(run), 1e-8);
    assertTrue(run.effort().stiffSteps() > run.effort().steps() / 2);
  }

  @Test
  void anEventEndsASlideAndASlideIsNoCrossing() {
    String held = "population N = 1|N' = if(N > 4, -3, 1)|until 12|";
    assertRelative(3, firstAt(held + "at 5: N = 1", 7), 1e-12);
    assertRelative(4, firstAt(held + "at 5: N = 7", 7), 1e-12);
    assertTimes(held + "when N > 4: N = 0");
    assertTimes(held + "when N >= 4: N = 0", 3, 7, 11);
    assertTimes("population N = 1|N' = if(N > 4, 2, 1)|until 12|when N > 4: N = 0", 3, 7, 11);
  }

  @Test
  void aTotalThatAnEventChangesIsNotHeld() {
    String shares =
        "population x = 0.5, y = 0.5|let mean = -x - y|x' = x*(-1 - mean)|y' = y*(-1 - mean)|";
    // The total follows s' = s(s - 1), whose level 1 repels.
    assertRelative(0.5 / (1 + Math.exp(2)), firstAt(shares + "at 1: x = x/2, y = y/2", 3), 1e-8);
    assertRelative(0.3, firstAt(shares + "at 1: x = 0.6*x, y = y + 0.4*x", 200), 1e-8);
  }

  @Test
  void aBallBouncesUntilItsBouncesPileUp() {
    for (String floor : List.of("0", "1")) {
      for (double kept : new double[] {0.01, 0.5, 0.99}) {
        for (String reset : List.of("", ", h = f")) {
          Run run =
              run(
                  "parameter f = "
                      + floor
                      + "|"
                      + BALL
                      + "when h < f: v = -"
                      + kept
                      + "*v"
                      + reset
                      + "|until 300");
          String label = floor + " " + kept + reset + run.message();
          assertEquals(Outcome.STALLED, run.outcome(), label);
          assertTrue(run.message().matches("test:5:.*pile up.*"), label);
          assertRelative((1 + kept) / (1 - kept), run.time(), 1e-3);
          assertEquals(1 + 2 * kept, times(run)[1], 1e-9, label);
        }
      }
    }
  }

  @Test
  void otherEventsThatPileUpAreNamed() throws IOException {
    for (String lines :
        List.of(
            "population N = 1|N' = N|when N > 5: N = 5",
            "variable x = -1, u = 1|x' = u; u' = 0|when x > 0: u = -1; when x < 0: u = 1",
            "variable x = 0|x' = 0|when x > 0.5: x = 0; when x < 0.5: x = 1; at 1: x = 1",
            "variable x = 0|x' = 0|every 1e-30: x = x + 1",
            "variable x = 0, k = 1|x' = k^4; k' = 0|when x > 1: x = 0, k = k + 1",
            "variable x = 0|x' = 0|every 1e-9: x = x + 1")) {
      Invocation result = simulate(lines, "--until 10");
      assertEquals(3, result.code(), lines);
      assertTrue(result.err().matches("(?s).*m.trophic:3:.*pile up.*"), result.err());
    }
  }

  @Test
  void anImpossibleJumpEndsTheRunBeforeIt() {
    Models.Result overdrawn =
        Models.curve(Models.model("population N = 5|N' = 0|every 1: N = N - 2"));
    assertEquals(Outcome.UNDEFINED, overdrawn.run().outcome());
    assertTrue(
        overdrawn.run().message().matches("test:3:.*t = 3 .*population N negative.*"),
        overdrawn.run().message());
    assertArrayEquals(new double[] {3, 1}, overdrawn.last());
    assertTrue(
        run("variable x = 0|x' = 0|at 1: x = 1/x").message().contains("not a finite number"));
    assertEquals(0, firstAt("population N = 1|N' = N|when N > 5: N = N - 5", 100));
  }

  @Test
  void aStopIsACompleteRunWithALastRow() throws IOException {
    JsonObject json =
        simulate("population P = 1|P' = -P|at 1, 2: P = P|when P < 1e-6: stop", "--json --every 1")
            .json();
    double time = Math.log(1e6);
    assertEquals(time, json.get("time").getAsDouble(), 1e-8);
    assertEquals(
        time, json.getAsJsonArray("rows").get(14).getAsJsonArray().get(0).getAsDouble(), 1e-8);
    JsonObject last = json.getAsJsonArray("events").get(2).getAsJsonObject();
    assertEquals(time, last.get("time").getAsDouble(), 1e-8);
    assertEquals(4, last.get("line").getAsInt());
  }

  @Test
  void aLongRunListsOnlyItsFirstEvents() {
    Run run =
        Models.simulate(
                Models.model("variable c = 0|c' = 0|every 0.001: c = c + 1|until 101"),
                Settings.DEFAULT,
                rows -> new Recording.Every(1, rows))
            .run();
    assertEquals(101_000, run.eventCount());
    assertEquals(100_000, run.events().size());
  }

  @Test
  void aStateThatAnEventCanMakeNegativeIsAVariable() {
    Model model =
        Models.model(
            "x(0) = 0; u(0) = 1; N(0) = 1|x' = u; u' = 0; N' = N|when x > 1: u = -u, N = N - 0.3*N");
    assertEquals(
        List.of(Quantity.Kind.VARIABLE, Quantity.Kind.VARIABLE, Quantity.Kind.POPULATION),
        model.states().stream().map(Quantity::kind).toList());
  }

  @Test
  void aPortraitSaysWhyAnEventBrokeItsOrbitOff() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.trophic"),
            ("parameter f = 0|" + BALL + "when h < f: v = -v/2").replace('|', '\n'));
    assertTrue(Invocation.run("portrait", file).err().contains("pile up"));
  }
}
