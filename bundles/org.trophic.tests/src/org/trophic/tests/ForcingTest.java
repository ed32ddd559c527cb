package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.solver.Recording;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep.Measure;

/** A forced model is judged by whole rounds of its slowest forcing, after its last change. */
class ForcingTest {
  private static final String PAIR =
      "population N = 1, P = 1, Z = 1|N' = N*(1 - N/4) - N*P/(1 + N)|P' = P*(N/(1 + N) - 0.5)|";

  /** Each has the mean 0, and the period T or a half of it. */
  private static final List<String> SHAPES =
      List.of(
          "sin(2*pi*t/T)",
          "(2*cos(2*pi*t/T)^2 - 1)",
          "if(t/T - floor(t/T) < 0.25, 1.5, -0.5)",
          "(1 - 2*(t - T*floor(t/T))/T)",
          "(max(0, sin(2*pi*t/T)) - 1/pi)");

  /** Each goes from 0 to 1 at about the time T. */
  private static final List<String> CHANGES =
      List.of("if(t > T, 1, 0)", "min(1, t/T)", "1/(1 + exp(T - t))", "(1 - exp(-9*t/T))");

  private record Cell(String fate, double period, double exponent) {}

  private static Cell cell(String lines) {
    List<Object> results =
        Analyses.cell(
                model("parameter unused = 1|" + lines),
                "unused",
                1,
                Settings.DEFAULT,
                Measure.REGIME,
                Measure.PERIOD,
                Measure.LYAPUNOV)
            .results();
    return new Cell(
        (results.get(0) + " " + results.get(1)).strip(),
        (Double) results.get(2),
        (Double) results.get(3));
  }

  /** On a cycle of N' = N (r(t) - N), the exponent is minus the mean of r. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          N*(0.5*(1 - 0.9*sin(2*pi*t/365))*(1 + sin(2*pi*t)) - 0.45 - 0.1*N); cycle N; 365; -0.05
          N*(1 + 0.3*sin(2*pi*t) + 0.5*sin(2*pi*t/4000) - N); cycle N; 4000; -1
          N*(1 + 0.3*sin(2*pi*t) + 0*sin(2*pi*t/4000) - N); cycle N; 1; -1
          N*(1 + 0.3*sin(2*pi*t/4) + 0.5*sin(2*pi*t/6) - N); cycle N; 12; -1
          N*(sin(t)^2 - N); cycle N; 3.14159265359; -0.5
          N*(0.1 - sin(2*pi*t/9000) - N); cycle N; 9000; -0.1
          N*(1 + 0.3*sin(t) + 0.5*sin(sqrt(2)*t) - N); irregular N; NaN; -1
          N*(-0.1 + 0.3*sin(t) + 0.5*sin(sqrt(2)*t) - N); extinct; NaN; -0.1
          N*(0.5 + 2*sin(2*pi*t) - 0.6 - N); extinct; NaN; -0.1
          N*(0.5 - N - if(t - floor(t) > 0.6 and t - floor(t) < 0.601, 700, 0)); extinct; NaN; -0.2
          N*(1 - N - if(t > 5000 and t - floor(t) < 0.5, 1, 0)); cycle N; 1; -0.5
          N*(1 - N + if(t < 500, sin(t), 0)); steady N; NaN; -1
          N*(1 - N + exp(-t/300)*sin(t)); steady N; NaN; -1
          N*(1 - N + sin(max(0, t - 900))); cycle N; 6.28318530718; -1
          N*(1 + 0.5*sin(t) - N - 1.2*min(1, t/3000)); extinct; NaN; -0.2
          N*(1 - N) - 0.5*N*t/(t + 3000); steady N; NaN; -0.5
          N*(1 - N) - 1.5*N*t/(t + 3000); undecided N; NaN; NaN
          N*(1 - N) - 1.5*N/(1 + exp(t - 3000)); steady N; NaN; -1
          N*(1 - N/9)*(N/3 - 1) + if(t > 5000 and t < 5001, 6, 0); steady N; NaN; -2
          (0.2 + sin(t))*N*(1 - N); steady N; NaN; -0.2
          (-0.2 + sin(t))*N*(1 - N); undecided N; NaN; NaN
          N*(1 - 1e-9*t - N); undecided N; NaN; NaN
          N*(1 + 0.5*sin(1e-9*t^2) - N); undecided N; NaN; NaN
          """)
  void onePopulation(String rate, String fate, double period, double exponent) {
    Cell cell = cell("population N = 1|N' = " + rate);
    assertEquals(fate, cell.fate);
    assertEquals(period, cell.period, 1e-7);
    assertEquals(exponent, cell.exponent, 2e-4);
  }

  @Test
  void aSeasonalConsumerOnAFastCycle() {
    String consumer = PAIR + "Z' = Z*(N/(1 + N)*(1 - 0.9*sin(2*pi*t/365)) - %s - Z)";
    assertEquals("irregular N P Z", cell(consumer.formatted(0.4)).fate);
    Cell without = cell(consumer.formatted(0.52));
    assertEquals("cycle N P", without.fate);
    assertRelative(cell(PAIR + "Z' = -Z").period, without.period, 1e-6);
  }

  @Test
  void aSlowStateIsNotTakenForOneThatRepeats() {
    assertEquals(
        "undecided N",
        cell("population N = 1|variable x = 1|N' = N*(x + sin(2*pi*t) - N)|x' = -2e-8*(x + 1)")
            .fate);
  }

  @Test
  void forcingInADelayModel() {
    String lagged = "population N = 1|N' = N*(%s - 2*sin(2*pi*t/200) - N(t - 0.2))";
    Cell cell = cell(lagged.formatted(0.1));
    assertEquals("cycle N", cell.fate);
    assertRelative(200, cell.period, 1e-9);
    assertRelative(-0.1, cell(lagged.formatted(-0.1)).exponent, 1e-4);
    assertRelative(
        -0.3, cell("variable x = 0|x' = sin(t) - 0.3*exp(-0.3)*x(t - 1)").exponent, 2e-3);
  }

  @Test
  void aTotalThatLeaksLateOrBrieflyIsNotConserved() {
    for (String leak : List.of("if(t > 50000, 1, 0)", "if(t - floor(t) < 1e-4, 1000, 0)")) {
      assertEquals(
          "extinct", cell("population A = 1, B = 1|A' = B - A|B' = A - B - B*" + leak).fate);
    }
  }

  @Test
  void thePullOnATotalIsNoExponent() {
    assertRelative(
        -2,
        cell("population A = 1, B = 1|let f = A*(1 + sin(t)) - B|A' = -f|B' = f").exponent,
        1e-3);
  }

  /** Competitors in any unit of time, against a long run of their logarithms. */
  @Test
  void randomSeasonsAgreeWithLongRuns() {
    var random = new Random(11);
    int unsettled = 0;
    for (int round = 0; round < 8; round++) {
      String first = growth(random);
      String second = growth(random);
      String lines =
          "population A = 1, B = 0.1|until %s|let u = %s|let a(t_) = %s|let b(t_) = %s|A' = u*A*(a(u*t) - A - 0.3*B)|B' = u*B*(b(u*t) - B - 0.4*A)";
      double unit = Math.pow(10, random.nextInt(-4, 5));
      String text =
          lines.formatted(
              random.nextInt(1, 900),
              unit,
              first.replaceAll("\\bt\\b", "t_"),
              second.replaceAll("\\bt\\b", "t_"));
      Cell cell = cell(text);
      List<double[]> late = lateLogarithms(first, second);
      List<Integer> survivors =
          IntStream.of(1, 2)
              .filter(i -> late.get(96)[i] - late.getFirst()[i] > -1e-3)
              .boxed()
              .toList();
      int shift =
          IntStream.rangeClosed(1, 96)
              .filter(by -> repeats(late, survivors, by))
              .findFirst()
              .orElse(0);
      if (shift == 0) {
        unsettled++;
        continue;
      }
      assertEquals(
          survivors.isEmpty()
              ? "extinct"
              : survivors.stream()
                  .map(i -> i == 1 ? "A" : "B")
                  .collect(Collectors.joining(" ", "cycle ", "")),
          cell.fate,
          text);
      assertTrue(cell.exponent < 0, text);
      assertEquals(survivors.isEmpty() ? Double.NaN : shift / 2.0, cell.period * unit, 1e-6, text);
    }
    assertTrue(unsettled < 2, "too few of the long runs have settled");
  }

  private static String growth(Random random) {
    return "%s + 0.5*%s + 1.5*%s + %s*%s"
        .formatted(
            random.nextInt(-1, 4) * 0.31 + 0.1,
            pick(SHAPES, random, 2 + random.nextInt(2)),
            pick(SHAPES, random, 16 + 32 * random.nextInt(2)),
            random.nextInt(-1, 2) * 0.5,
            pick(CHANGES, random, random.nextInt(150, 300)));
  }

  private static String pick(List<String> forms, Random random, int time) {
    return forms.get(random.nextInt(forms.size())).replace("T", String.valueOf(time));
  }

  /** Two common periods, in steps of a half. */
  private static List<double[]> lateLogarithms(String first, String second) {
    var times = new ArrayList<Double>();
    IntStream.range(0, 193).forEach(k -> times.add(1200.1 + k / 2.0));
    return Models.simulate(
            model(
                "variable x = 0, y = -2|x' = %s - exp(x) - 0.3*exp(y)|y' = %s - exp(y) - 0.4*exp(x)"
                    .formatted(first, second)),
            Settings.DEFAULT.withUntil(1300),
            rows -> new Recording.At(times, rows))
        .rows();
  }

  private static boolean repeats(List<double[]> rows, List<Integer> columns, int by) {
    return IntStream.range(0, 96)
        .allMatch(
            k ->
                columns.stream()
                    .allMatch(i -> Math.abs(rows.get(k + by)[i] - rows.get(k)[i]) < 1e-3));
  }
}
