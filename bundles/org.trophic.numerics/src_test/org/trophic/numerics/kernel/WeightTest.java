package org.trophic.numerics.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trophic.numerics.linear.Vectors;

/** Rules for a weight, against its Fourier transform. */
class WeightTest {
  private static double error(Weight weight, int points, double omega, double exact) {
    GaussRule rule = GaussRule.of(points);
    double[] wave =
        Vectors.of(
            points,
            j ->
                Math.cos(
                    omega * (weight.from() + rule.nodes()[j] * (weight.to() - weight.from()))));
    return Math.abs(Vectors.dot(weight.at(rule), wave) / exact - 1);
  }

  /** The error falls faster than any power, until the cut of the tail is all that is left. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, 1, 1.3, 2.5, 7.7})
  void aGammaWeightOfAnyOrderInAnyUnit(double order) {
    for (double rate : new double[] {1e-6, 1, 1e5}) {
      Weight gamma =
          Weight.of(
              s -> Math.pow(s, order - 1) * Math.exp(-rate * s),
              new double[0],
              0,
              Double.POSITIVE_INFINITY);
      double exact = new Complex(rate, rate).pow(-order).getReal() * Gamma.gamma(order);
      assertTrue(gamma.truncated() && gamma.edges().length < 24, Arrays.toString(gamma.edges()));
      assertTrue(error(gamma, 24, rate, exact) < 1e-3 * error(gamma, 6, rate, exact));
      assertEquals(0, error(gamma, 48, rate, exact), 1e-10);
    }
  }

  @Test
  void aKinkAndANarrowPeakCostNoLags() {
    Weight triangle =
        Weight.of(
            s -> Math.max(0, 1 - Math.abs(s - 2)),
            new double[] {1, 2, 3},
            0,
            Double.POSITIVE_INFINITY);
    assertFalse(triangle.truncated());
    assertEquals(0, error(triangle, 24, 2, Math.cos(4) * Math.sin(1) * Math.sin(1)), 1e-12);
    Weight peak = Weight.of(s -> Math.exp(-1e10 * (s - 3) * (s - 3)), new double[] {3}, 0, 10);
    assertEquals(
        0, error(peak, 24, 1, Math.cos(3) * Math.sqrt(Math.PI / 1e10) * Math.exp(-0.25e-10)), 1e-9);
  }

  @Test
  void theFinestRuleIsAsGoodAsItsDegree() {
    assertEquals(
        0,
        error(Weight.of(s -> 1, new double[0], 0, 1), 768, 1_000, Math.sin(1_000) / 1_000),
        1e-9);
  }
}
