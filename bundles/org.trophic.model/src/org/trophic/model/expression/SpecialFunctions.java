package org.trophic.model.expression;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The error function, and Bessel functions of whole order, for which an order is cut to its whole
 * part.
 */
public final class SpecialFunctions {
  private static final double LARGEST_ARGUMENT = 1e5;

  private SpecialFunctions() {}

  public static double erf(double x) {
    return Double.isNaN(x) ? x : Erf.erf(x);
  }

  public static double erfc(double x) {
    return Double.isNaN(x) ? x : Erf.erfc(x);
  }

  /** Bessel's integral is periodic, so the midpoint rule converges geometrically. */
  public static double besselj(double order, double x) {
    return overHalfTurn(order, x, angle -> Math.cos((int) order * angle - x * Math.sin(angle)));
  }

  public static double besseli(double order, double x) {
    return overHalfTurn(
        order, x, angle -> Math.exp(x * Math.cos(angle)) * Math.cos((int) order * angle));
  }

  /**
   * Schläfli's integral (DLMF 10.9.7), by a change of variable that makes both of its parts decay
   * at their ends.
   */
  public static double bessely(double order, double x) {
    int n = (int) order;
    if (!(x > 0 && x + Math.abs(n) < LARGEST_ARGUMENT)) {
      return Double.NaN;
    }
    double end = Math.log(2 + (100 + 40.0 * Math.abs(n)) / x);
    double step = 1 / (32 + 2 * (x + Math.abs(n)));
    double sum = 0;
    for (double u = -3.5; u < 3.5; u += step) {
      double share = 1 / (1 + Math.exp(-Math.PI * Math.sinh(u)));
      double t = end * share;
      double tail =
          Math.exp(n * t - x * Math.sinh(t))
              + (n % 2 == 0 ? 1 : -1) * Math.exp(-n * t - x * Math.sinh(t));
      sum +=
          step
              * Math.cosh(u)
              * share
              * (1 - share)
              * (Math.PI * Math.sin(x * Math.sin(Math.PI * share) - n * Math.PI * share)
                  - end * tail);
    }
    return sum;
  }

  private static double overHalfTurn(double order, double x, DoubleUnaryOperator integrand) {
    double size = Math.abs(x) + Math.abs(order);
    int points = (int) size + 24;
    return size < LARGEST_ARGUMENT
        ? IntStream.range(0, points)
                .mapToDouble(i -> integrand.applyAsDouble(Math.PI * (i + 0.5) / points))
                .sum()
            / points
        : Double.NaN;
  }
}
