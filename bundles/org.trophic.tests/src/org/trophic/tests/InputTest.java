package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.at;
import static org.trophic.tests.Models.firstAt;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep.Measure;

/** Inputs: their values between and beyond the points, and what each analysis makes of them. */
class InputTest {
  private static final String RAMP = "input g = points(0, 0, 1, 1, 3, -1) ";

  private static String points(int count, DoubleUnaryOperator time, DoubleUnaryOperator value) {
    return IntStream.rangeClosed(0, count)
        .mapToDouble(k -> time.applyAsDouble(k))
        .mapToObj(at -> at + ", " + value.applyAsDouble(at))
        .collect(Collectors.joining(", ", "input g = points(", ") "));
  }

  private static void assertRefused(String cause, Executable action) {
    String said = String.valueOf(assertThrows(ModelException.class, action).getMessage());
    assertTrue(said.contains(cause), said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '';              g;                       3;  0.5
          step;            g;                       3;  2
          hold;            g;                       5;  -1.5
          hold;            g(t - 1);                2;  0.5
          repeat 4;        g;                       41; 0.5
          repeat 3;        g;                       30; 5
          step repeat 5.5; g;                       55; -5
          step repeat 4;   g(3*t - 8);              8;  2
          step;            g(3 - t);                2.5; 2
          step;            g(t^2);                  1.5; 0.5
          '';              g(mod(t, 2));            6;  3
          '';              if(t < 3, g, 1);         5;  2.5
          step;            g(s);                    2.5; 1.5
          step repeat 4;   g(s);                    10; 3
          step hold;       g(s);                    5;  0
          '';              g(s);                    3;  0.5
          smooth repeat 4; g(t + 2) + 1;            8;  8
          '';              g(2*k)*t;                2;  2
          """)
  void theIntegralIsExact(String words, String rate, double until, double integral) {
    String lines =
        RAMP
            + words
            + "|parameter k = 0.5|population N = 1|variable s = 0|s' = 1|N' = N*("
            + rate
            + ")";
    for (Method method : List.of(Method.AUTO, Method.STIFF)) {
      assertEquals(
          integral,
          Math.log(at(model(lines), Settings.DEFAULT.withMethod(method), until)[1]),
          1e-7);
    }
  }

  /** Monotone cubics are of third order where the function has no peak. */
  @ParameterizedTest
  @CsvSource({"step, 1", "'', 2", "smooth, 3"})
  void interpolationHasItsOrder(String word, int order) {
    IntToDoubleFunction error =
        count ->
            Models.simulate(
                    model(
                        points(count, k -> k / count, Math::exp)
                            + word
                            + "|variable x = 0|x' = 0|output e = abs(g - exp(t))|until 1"),
                    Settings.DEFAULT,
                    rows ->
                        new Recording.At(
                            IntStream.range(0, 997).mapToObj(k -> k / 997.0).toList(), rows))
                .column(2)
                .max()
                .orElseThrow();
    assertEquals(
        order, Math.log(error.applyAsDouble(16) / error.applyAsDouble(32)) / Math.log(2), 0.15);
  }

  @Test
  void smoothRainStaysBetweenItsNeighbours() {
    var random = new SplittableRandom(3);
    double[] rain = random.doubles(61).map(draw -> draw < 0.5 ? 0 : Math.pow(draw, 9)).toArray();
    Model model =
        model(
            points(60, k -> k, day -> rain[(int) day])
                + "smooth|variable x = 0|x' = g|output wet = g|until 60");
    for (double[] row : Models.curve(model).rows()) {
      int day = Math.min(59, (int) row[0]);
      assertEquals(
          (rain[day] + rain[day + 1]) / 2, row[2], Math.abs(rain[day] - rain[day + 1]) / 2 + 1e-15);
    }
  }

  @Test
  void tenYearsOfDaysTakeAboutAStepEach() {
    DoubleUnaryOperator daily = day -> 0.01 * Math.sin(day * day);
    Models.Result result =
        Models.curve(model(points(3650, k -> k, daily) + "|population N = 1|N' = g*N|until 3650"));
    double sum =
        IntStream.range(0, 3650)
            .mapToDouble(k -> daily.applyAsDouble(k) + daily.applyAsDouble(k + 1))
            .sum();
    assertRelative(Math.exp(sum / 2), result.last()[1], 1e-9);
    assertTrue(result.run().effort().steps() < 2 * 3650, result.run().effort().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"g", "g(s)", "g(t^2/1000)*t/500"})
  void aSpikeIsNotSteppedOver(String rate) {
    String spike = "input g = points(0, 0, 700, 0, 700.001, 1000, 700.002, 0, 1000, 0)";
    assertEquals(1, firstAt(spike + "|variable x = 0, s = 0|s' = 1|x' = " + rate, 1000), 1e-5);
  }

  @Test
  void valuesMayBeParameters() {
    Model model =
        model(
            "parameter h = 1|input g = points(0, h, 1, 2, 3, h/2) repeat 4|variable x = 0|x' = g");
    assertRelative(3 + 1.75 * 4, at(model.with("h", 4), Settings.DEFAULT, 4)[1], 1e-10);
  }

  /** The values are those of x at t = 3. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          step;      x' = 0|when g > 0.5: x = t;                              1
          '';        x' = 0|when g < -0.5: x = t;                             2.5
          '';        x' = 0|every 1: x = x + g;                               0
          step;      x(t + 1) = x + g;                                        2
          step hold; x' = integral(s = 0..1, g(t - s));                       1.5
          hold;      x' = integral(s = 0..1, g(s)*y(t - s))|y(0) = 1|y' = 0;  1.5
          step;      x' = y(t - 1 - g)|variable y = 0|y' = 1|history y = t;   -0.5
          step;      x' = 0|process inflow = g: x + 1;                        2
          """)
  void theOtherStatementsTakeInputs(String words, String rest, double value) {
    assertEquals(value, firstAt(RAMP + words + "|variable x = 0|" + rest, 3), 1e-8);
  }

  @Test
  void aStateThatAnIntegralDrawsFromZeroDoesNotBlowUp() {
    Model model = Models.model(RAMP + "step hold|variable x = 0|x' = integral(s = 0..1, g(t - s))");
    assertEquals(1.5, Models.at(model, Settings.DEFAULT.withTolerance(3e-10), 3)[1], 1e-8);
  }

  @Test
  void aHistoryAMemoryAndAHabitatTakeInputs() {
    assertRelative(
        0.5, firstAt(RAMP + "|variable x = 0|history x = g(t + 3)|x' = x(t - 3)", 3), 1e-9);
    assertRelative(
        Math.exp(-1),
        firstAt("input g = points(0, 0, 1, 1) step hold|variable x = 0|x' = memory(g, 1)", 2),
        1e-8);
    assertRelative(
        Math.exp(2),
        firstAt(RAMP + "step|population N = 1|N' = g*N|diffusion N = 1|habitat interval(1)", 3),
        1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x' = g|until 4",
        "x' = if(g > 0, 1, 0)|until 4",
        "x' = g(t - 1)|until 2",
        "x' = g(t*(4 - t))|until 4",
        "x' = 1|output y = g|until 4",
        "x' = 1|output y = g(x)|until 4",
        "x' = x(t - 1)|history x = g|until 2",
        "x' = memory(g, 1)|until 2",
        "x' = memory(x, 1)|history x = g|until 2",
        "x' = 1|when g(x) < 0: stop|until 2",
        "x(t + 1) = g|until 5",
        "x' = integral(s = 0..4, g(s)*x(t - s))|until 2",
        "noise w|x' = g*w|until 4",
        "x' = g|diffusion x = 1|habitat interval(1)|until 4"
      })
  void aRunBeyondThePointsIsRefused(String rest) {
    assertRefused(
        "test:1:11: g is given from 0 to 3",
        () -> Models.curve(model(RAMP + "|variable x = 0|" + rest)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 + g(x)",
        "if(x > 1, 2 + g, 1)",
        "if(g(x) > 0, 1, 2)",
        "integral(s = 0..1, g(t - s))",
        "x(t - 1 - x^2)|history x = g",
        "0|at 4: x = g",
        "2 + g(x)|diffusion x = 1|habitat interval(1)"
      })
  void aStateThatLeadsBeyondThemStopsTheRun(String rate) {
    Run run = Models.curve(model(RAMP + "|variable x = 0|until 5|x' = " + rate)).run();
    assertNotEquals(Outcome.COMPLETED, run.outcome());
    assertTrue(run.message().contains("test:1:11: g is given from 0 to 3"), run.message());
  }

  private static List<Object> fate(String input) {
    Model model = model("parameter c = 1|population N = 1|N' = N*(g - c*N)|input g = " + input);
    return Analyses.cell(
            model, "c", 1, Settings.DEFAULT, Measure.REGIME, Measure.PERIOD, Measure.LYAPUNOV)
        .results();
  }

  /** On a cycle of N' = N (g - N), the exponent is minus the mean of g. */
  @Test
  void inTheLongRunAnInputRepeatsOrSettles() {
    List<Object> seasonal = fate("points(0, 2, 3, -0.5) step repeat 5");
    assertEquals("cycle", seasonal.getFirst());
    assertEquals(5, (Double) seasonal.get(2), 1e-9);
    assertEquals(-1, (Double) seasonal.get(3), 1e-3);
    assertEquals("extinct", fate("points(0, 1, 5000, 1, 5001, -0.1) hold").getFirst());
    assertEquals("steady", fate("points(0, -0.01, 5000, -0.01, 5001, 1) smooth hold").getFirst());
    assertRefused(
        "g is given from 0 to 500, but what happens in the long run",
        () -> fate("points(0, 1, 500, 1)"));
  }

  @Test
  void aMeasuredResponseHasEquilibriaAndSweeps() {
    Model model =
        model(
            "input g = points(0, 0, 1, 1, 3, 5) hold|parameter c = 2|variable x = 0|x' = c - g(x)");
    Equilibrium rest = Analyses.equilibria(model).getFirst();
    assertEquals(1.5, rest.state().get("x"), 1e-9);
    assertEquals(-2, rest.roots().getFirst().real(), 1e-9);
    assertEquals(
        2.5,
        (Double) Analyses.cell(model, "c", 4, Settings.DEFAULT, Measure.FINAL).results().getFirst(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sin(t);                           a formula is a let
          points(0, 1, 2);                  a time and a value in turn
          points(0, 1, 2, 1, 2, 3);         the times must rise
          points(0, 1, k, 1);               a time must be a number
          points(0, 1, 2, x);               a formula of parameters
          points(0, 1, 2, k) smooth;        must be numbers
          points(0, 1, 2, 1) step smooth;   choose one
          points(0, 1, 2, 1) hold repeat 3; choose one
          points(0, 1, 2, 1) repeat 1;      run from 0 to 2
          points(0, 1, 2, 1) repeat k;      a period must be a number
          points(0, 1, 2, g);               nested
          table(lake);                      write table(
          table("none.csv", "T");           none.csv: cannot be read
          table("none.csv", T);             between double quotes
          """)
  void faultsAreNamed(String input, String cause) {
    assertRefused(cause, () -> model("parameter k = 1|variable x = 0|x' = g|input g = " + input));
  }
}
