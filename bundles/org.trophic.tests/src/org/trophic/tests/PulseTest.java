package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.example;
import static org.trophic.tests.Models.firstAt;
import static org.trophic.tests.Models.model;
import static org.trophic.tests.ThresholdTest.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.trophic.model.definition.Abruptness;
import org.trophic.model.definition.DefinedModel;
import org.trophic.solver.Monitor;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** Short pulses that a state times, against their integrals. */
class PulseTest {
  private static final String CLOCK = "variable x = 1, s = 0|s' = 1|x' = ";
  private static final double ROOT_PI = Math.sqrt(Math.PI);

  @Test
  void aShortCull() {
    String cull =
        "parameter w = 0.1, at = 50|population N = 100|variable s = 0|s' = 1"
            + "|N' = 0.1*N*(1 - N/100) - 0.7*N*exp(-((s - at)/w)^2)/(w*sqrt(pi))";
    // From SciPy's DOP853, with steps of at most 0.05.
    assertEquals(52.191166, firstAt(cull, 51), 1e-6);
    assertEquals(99.322490, firstAt(cull, 100), 1e-6);
  }

  @Test
  void ofAnyShapeAtAnyTime() {
    Map<String, Double> areas =
        Map.of(
            "if(z > 0 and z < 1, 1, 0)", 1.0,
            "if(z^2 < 1, 1, 0)", 2.0,
            "max(0, 1 - abs(z))", 1.0,
            "sqrt(max(0, 1 - z^2))", Math.PI / 2,
            "exp(-z^2)", ROOT_PI,
            "exp(-abs(z))", 2.0,
            "1/(1 + z^2)^2", Math.PI / 2,
            "1/cosh(z)^2", 2.0,
            "tanh(z) - tanh(z - 10)", 20.0,
            "1/(1 + exp(-z)) - 1/(1 + exp(10 - z))", 10.0);
    var random = new SplittableRandom(11);
    for (String shape : areas.keySet().stream().sorted().toList()) {
      double width = Math.pow(10, random.nextDouble(-3, -1));
      String pulse = CLOCK + shape + "|let z = (s - " + random.nextDouble(100, 9000) + ")/" + width;
      check(pulse, 1e4, 1 + width * areas.get(shape));
    }
  }

  @Test
  void periodic() {
    check(CLOCK + "if(sin(s) > 0.99999, 1, 0)", 200 * Math.PI, 1 + 200 * Math.acos(0.99999));
    check(CLOCK + "if(s - floor(s) < 0.001, 1, 0)", 100.5, 1.101);
    check(CLOCK + "exp(-((s - floor(s) - 0.5)/0.01)^2)", 10, 1 + 0.1 * ROOT_PI);
    check(CLOCK + "if(tan(s) > 100, 1, 0)", 10, 1 + 3 * Math.atan(0.01));
    // Wallis's integral, by its series in 1/n.
    check(CLOCK + "sin(s)^10000", 10 * Math.PI, 1 + 0.1 * Math.sqrt(2 * Math.PI) * (1 - 0.25e-4));
    String oscillator = "variable x = 1, u = 0, v = 1|u' = v|v' = -u|x' = ";
    assertRelative(
        20 * Math.acos(0.99999), firstAt(oscillator + "if(u > 0.99999, 1, 0)", 63) - 1, 1e-5);
    assertRelative(
        10 * Math.sqrt(2e-5 * Math.PI), firstAt(oscillator + "exp(1e5*(u - 1))", 63) - 1, 1e-5);
  }

  @Test
  void timedByAnyState() {
    double area = 1 + 0.01 * ROOT_PI;
    check("variable x = 1, s = 0|s' = 2*t|x' = 2*t*exp(-((s - 500)/0.01)^2)", 100, area);
    check("variable x = 1, s = 1000|s' = -3|x' = 3*exp(-(s/0.01)^2)", 1e4, area);
    check("variable x = 1, s = -500|s' = 100|x' = exp(s)*exp(-exp(s))", 1e4, 1.01);
    check(CLOCK + "exp(-((s(t - 100) - 400)/0.01)^2)", 1e4, area);
    check("population x = 1, N = 1|N' = N|x' = N*exp(-((N - 50)/0.01)^2)", 10, area);
    check("population x = 1, N = 1|N' = N|x' = if(N > 50 and N < 50.001, N, 0)", 10, 1.001);
    check(
        "population x = 1, s = 0|s' = 1|x' = 1/(1 + (s/501)^20000) - 1/(1 + (s/500)^20000)",
        510,
        2);
  }

  @Test
  void duringASlide() {
    check(
        "variable y = 0, x = 0, s = 0|s' = 1|x' = 3*exp(-((s - 500)/0.01)^2) - sign(x)|y' = sign(x)",
        1000,
        0.03 * ROOT_PI);
  }

  @Test
  void sweepsMeetPulsesAndThresholdsToo() {
    for (Sweep.Cell cell : sweep(CLOCK + "a*exp(-((s - 50)/0.01)^2)|parameter a = 1")) {
      assertRelative(
          1 + cell.values().getFirst() * 0.01 * ROOT_PI, (Double) cell.results().getFirst(), 1e-6);
    }
    for (Sweep.Cell cell :
        sweep("population N = 1|N' = N*(1 - N/10) - if(N > a, 3, 0)|parameter a = 1")) {
      assertEquals(cell.values().getFirst(), cell.results().getFirst());
    }
  }

  private static List<Sweep.Cell> sweep(String lines) {
    var cells = new ArrayList<Sweep.Cell>();
    Installed.SOLVER.sweep(
        model(lines),
        new Sweep(
            List.of(new Sweep.Axis("a", 2, 8, 7, false)),
            List.of(Sweep.Measure.FINAL),
            Settings.DEFAULT),
        LongStream.range(0, 7).iterator(),
        1,
        cells::add,
        Monitor.NONE);
    assertEquals(7, cells.size());
    return cells;
  }

  @Test
  void ordinaryResponsesStayInLanes() {
    for (String name : List.of("memory-collapse", "ivlev-n2", "prey-holling3", "rosenzweig")) {
      assertTrue(Abruptness.isAbsent(example(name).defined(), List.of()), name);
    }
    DefinedModel hill =
        model("parameter n = 2|population N = 1|N' = 3*N^n/(1 + N^n) - N").defined();
    assertTrue(Abruptness.isAbsent(hill, List.of("N")));
    assertFalse(Abruptness.isAbsent(hill, List.of("n")));
  }
}
