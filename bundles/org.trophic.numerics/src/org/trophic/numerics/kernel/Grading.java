package org.trophic.numerics.kernel;

import java.util.function.DoubleUnaryOperator;

/**
 * The change of variable s = origin + v^power, which makes a weight smooth that behaves as a broken
 * power of s - origin. It is applied to the panels near the origin.
 */
public record Grading(double origin, double power) {
  /** Below this exponent, most of the weight lies nearer to its end than doubles can tell. */
  private static final double STEEPEST = -0.96;

  /**
   * The grading for a weight's lower end.
   *
   * @throws ArithmeticException if the weight is too singular there
   */
  static Grading of(DoubleUnaryOperator weight, double from) {
    double near = from + (from == 0 ? 1e-40 : Math.scalb(Math.abs(from), -36));
    double far = from + 16 * (near - from);
    double exponent =
        Math.log(weight.applyAsDouble(far) / weight.applyAsDouble(near))
            / Math.log((far - from) / (near - from));
    if (exponent < STEEPEST && Double.isFinite(exponent)) {
      throw new ArithmeticException(
          "is too singular at its lower end; it may grow there no faster than s^-0.95");
    }
    boolean broken = exponent < 4 && Math.abs(exponent - Math.rint(exponent)) > 1e-3;
    // The leading term of w ds becomes a whole power of v.
    return new Grading(from, broken ? Math.ceil(2 * (exponent + 1) - 1e-3) / (exponent + 1) : 1);
  }

  boolean bends(double low, double high) {
    return power != 1 && low >= origin && 2 * (low - origin) < high - origin;
  }

  /** The points at some shares of a panel, and at each the derivative of the point by the share. */
  void place(double low, double high, double[] shares, double[] points, double[] stretches) {
    boolean bent = bends(low, high);
    double first = bent ? root(low) : low;
    double width = (bent ? root(high) : high) - first;
    for (int j = 0; j < shares.length; j++) {
      double v = first + shares[j] * width;
      double distance = bent ? Math.pow(v, power) : 0;
      points[j] = bent ? origin + distance : v;
      stretches[j] = bent ? width * power * distance / v : width;
    }
  }

  double stretch(double low, double high, double point) {
    return bends(low, high)
        ? (root(high) - root(low)) * power * (point - origin) / root(point)
        : high - low;
  }

  double middle(double low, double high) {
    return bends(low, high)
        ? origin + Math.pow((root(low) + root(high)) / 2, power)
        : low + (high - low) / 2;
  }

  private double root(double point) {
    return Math.pow(point - origin, 1 / power);
  }
}
