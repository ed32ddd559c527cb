package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.firstAt;
import static org.trophic.tests.Models.model;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.solver.Method;
import org.trophic.solver.Settings;

/** Runs with integrals over the past, against closed forms. */
class KernelTest {
  /**
   * With the history exp(-t/4), the solution goes on so if the rate is divided by the integral of w
   * exp(s/4).
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0..2; 1; 2.5948850828005128",
        "1..3; 1 - abs(s - 2); 1.6573262704025469",
        "0..infinity; exp(-(s - 3)^2/0.02); 0.5308190649451582",
        "0..infinity; s^1.5*exp(-2*s); 0.3281263276852304",
        "0..infinity; s^-0.7*exp(-2*s); 2.5292258263877443",
        "0..infinity; s^2*exp(-2*s); 0.37317784256559766",
        "1..infinity; exp(-s) - exp(-3*s); 0.6065755753370956",
        "0..infinity; if(s < 1, 2, if(s < 2, 1, 0)); 3.7309867495514783",
        "0..1; 1/sqrt(s); 2.1799484167344887",
        "0..1; -log(s); 1.066141726225776"
      })
  void anyWeightKeepsAnExponential(String range, String weight, double transform) {
    String text =
        "variable x = 1|history x = exp(-t/4)|x' = -integral(s = %s, (%s)*x(t - s))/%s"
            .formatted(range, weight, 4 * transform);
    assertRelative(Math.exp(-2), firstAt(text, 8), 2e-9);
  }

  /** The window of a state that jumps at the start: x'' = x on [0, 1]. */
  @ParameterizedTest
  @EnumSource(Method.class)
  void aJumpAtTheStartCostsNoAccuracy(Method method) {
    Model window = model("variable x = 1|history x = 0|x' = integral(s = 0..1, x(t - s))");
    Model lagged = model("variable x = 1, y = 0|history x = 0|x' = y|y' = x - x(t - 1)");
    for (double tolerance : new double[] {1e-6, 1e-9, 1e-12}) {
      Settings settings = Settings.DEFAULT.withMethod(method).withTolerance(tolerance);
      assertRelative(Math.cosh(0.9), Models.at(window, settings, 0.9)[1], 2 * tolerance);
      assertRelative(
          Models.at(lagged, Settings.DEFAULT.withTolerance(1e-13), 4)[1],
          Models.at(window, settings, 4)[1],
          10 * tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s = 0..t, exp(-s)*u(t - s)^2",
        "s = 0..t, exp(-(t - s))*u(s)^2",
        "s = -t..0, exp(s)*u(t + s)^2"
      })
  void volterrasFormMayBeWrittenEitherWay(String integral) {
    assertRelative(
        Math.exp(-4),
        firstAt("variable u = 1|u' = -2*u + exp(-2*t) + integral(" + integral + ")", 4),
        2e-9);
  }

  @Test
  void aVolterraWeightMayBeSingularOrGrow() {
    // The transform of u is 1/(z + z^-0.5 sqrt(pi)), that of Mittag-Leffler's E(-sqrt(pi) t^1.5) of
    // order 1.5.
    double[] terms = {1, -Math.sqrt(8) / 0.75};
    double series = 0;
    for (int k = 0; k < 60; k++) {
      series += terms[k % 2];
      terms[k % 2] *= 8 * Math.PI / ((1.5 * k + 1) * (1.5 * k + 2) * (1.5 * k + 3));
    }
    assertRelative(
        series, firstAt("variable u = 1|u' = -integral(s = 0..t, u(s)/sqrt(t - s))", 2), 1e-8);
    assertRelative(
        (Math.exp(3) + 2 * Math.exp(-1.5) * Math.cos(1.5 * Math.sqrt(3))) / 3,
        firstAt("variable u = 1|u' = integral(s = 0..t, s*u(t - s))", 3),
        1e-9);
  }

  @Test
  void anIntegrandMayMixThePresentThePastAndTheTime() {
    // With x = exp(-t), the ratio is exp(s), and the power exp(-s).
    String text = "variable x = 1|history x = exp(-t)|x' = -x*integral(s = 0..1, %s)";
    assertRelative(Math.exp(-3), firstAt(text.formatted("2*log(x(t - s)/x)"), 3), 1e-8);
    assertRelative(Math.exp(-3), firstAt(text.formatted("exp(t - s)*x(t - s)"), 3), 1e-8);
  }

  @Test
  void anIntegrandMayJump() {
    // The time spent above 1/2 within the last period of a sine is a third of it.
    assertEquals(
        7.0 / 3,
        firstAt(
            "variable y = 0, x = 0|history x = sin(2*pi*t)|x' = 2*pi*cos(2*pi*t)|y' = integral(s = 0..1, if(x(t - s) > 0.5, 1, 0))",
            7),
        1e-8);
  }

  @Test
  void anEndMayMoveWithTheState() {
    // With x = t, the integral is 3 t^2/8.
    assertRelative(
        5,
        firstAt(
            "variable x = 1|history x = t|from 1|x' = 8*integral(s = 0..x/2, x(t - s))/(3*t^2)", 5),
        1e-9);
  }

  @Test
  void aStiffModelTakesLongSteps() {
    Models.Result result =
        Models.curve(
            model(
                "variable x = 0|history x = sin(t)|x' = cos(t) - 1e6*(x + integral(s = 0..pi, x(t - s))/4 - sin(t) + cos(t)/2)|until 10"));
    assertEquals(Math.sin(10), result.last()[1], 1e-8);
    assertTrue(result.run().effort().steps() < 5_000, result.run().effort().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "s = 0..infinity, x(t - s); does not decay",
        "s = 0..infinity, x(t - s)/(1 + s); does not decay",
        "s = 0..infinity, exp(s)*x(t - s); must decay",
        "s = 0..1, x(t - s)/s; too singular",
        "s = 0..2, sqrt(s - 1)*x(t - s); not a finite number",
        "s = -1..1, x(t - s); into the future",
        "s = 2..1, x(t - s); from low to high",
        "s = 0..1, x(t - 2*s); must be read as",
        "s = 0..1, x(t - s - x); must be read as",
        "s = 0..1, integral(u = 0..s, x(t - u)); variable of another",
        "s = 0..1, memory(x(t - s), 1); a memory cannot hold",
        "t = 0..1, x; reserved"
      })
  void whatHasNoMeaningIsRefusedWithItsLine(String integral, String cause) {
    String message =
        assertThrows(
                ModelException.class,
                () -> Models.curve(model("variable x = 1|x' = -integral(" + integral + ")")))
            .getMessage();
    assertTrue(message.startsWith("test:2:") && message.contains(cause), message);
  }

  @Test
  void neitherWordIsReserved() {
    assertRelative(
        Math.exp(-2),
        firstAt(
            "parameter infinity = 2|variable integral = 1|integral' = -integral*integral(s = 0..infinity, 1)",
            1),
        1e-9);
  }

  /** A window is also a state that gains what enters it and loses what leaves. */
  @Test
  void eventsAndThresholdsSeeAKernel() {
    String text =
        "population N = 1|N' = N*(1 - mean) - if(mean > 0.8, 0.3, 0)*N|every 3: N = N/2|when mean < 0.7: N = N + 0.1|";
    assertRelative(
        firstAt(text + "variable mean = 1|mean' = (N - N(t - 2))/2", 11),
        firstAt(text + "let mean = integral(s = 0..2, N(t - s))/2", 11),
        1e-8);
  }

  @Test
  void aBareStateIsAPopulationOnlyIfItsIntegrandIsNotNegative() {
    Model bare =
        model(
            "x(0) = 1|y(0) = 1|x' = integral(s = 0..1, cos(9*s)*y(t - s))|y' = integral(s = 0..1, s*y(t - s)) - y");
    assertEquals(
        List.of(Quantity.Kind.VARIABLE, Quantity.Kind.POPULATION),
        bare.states().stream().map(Quantity::kind).toList());
  }
}
