package org.trophic.numerics.ode;

import org.trophic.numerics.linear.Lagrange;

/** A polynomial in the fraction of a step, as working storage for fitting and bounding. */
final class Polynomial {
  static final int DEGREE = 7;

  static final double[] NODES = Lagrange.chebyshevPoints(DEGREE);

  final double[] coefficients = new double[DEGREE + 1];

  /**
   * Replaces values at the nodes, in each column, by coefficients: Newton's form, multiplied out.
   */
  static void interpolate(double[][] c) {
    for (int i = 0; i < c[0].length; i++) {
      for (int level = 1; level <= DEGREE; level++) {
        for (int k = DEGREE; k >= level; k--) {
          c[k][i] = (c[k][i] - c[k - 1][i]) / (NODES[k] - NODES[k - level]);
        }
      }
      for (int level = DEGREE - 1; level >= 0; level--) {
        for (int k = level; k < DEGREE; k++) {
          c[k][i] -= NODES[level] * c[k + 1][i];
        }
      }
    }
  }

  /** The size of a column's two highest Chebyshev terms, which estimates the error of a fit. */
  static double tail(double[][] c, int column) {
    return Math.abs(c[7][column]) / 8192 + Math.abs(c[6][column] + 3.5 * c[7][column]) / 2048;
  }

  /** Makes a quantity's bounds empty. They are laid out as for {@link Gauges#bound}. */
  static void clear(double[][] bounds, int index) {
    for (int place = index; place < bounds[0].length; place += bounds[0].length / 2) {
      bounds[0][place] = Double.POSITIVE_INFINITY;
      bounds[1][place] = Double.NEGATIVE_INFINITY;
    }
  }

  static void include(double[][] bounds, int place, double centre, double radius) {
    bounds[0][place] = Math.min(bounds[0][place], centre - radius);
    bounds[1][place] = Math.max(bounds[1][place], centre + radius);
  }

  Polynomial load(double[][] columns, int degree, int column) {
    for (int power = 0; power <= DEGREE; power++) {
      coefficients[power] = power > degree ? 0 : columns[power][column];
    }
    return this;
  }

  /**
   * Widens a quantity's bounds to hold the values between two fractions, and the rates of change in
   * a step of the given size. It spoils the coefficients.
   */
  void widen(double from, double to, double size, double[][] bounds, int index) {
    double[] c = coefficients;
    double first = value(from);
    double last = value(to);
    double radius = (to - from) / 2;
    double middle = from + radius;
    for (int done = 0; done < DEGREE; done++) {
      for (int power = DEGREE - 1; power >= done; power--) {
        c[power] += middle * c[power + 1];
      }
    }
    double spread = 0;
    double slopeSpread = 0;
    for (int power = DEGREE; power > 1; power--) {
      spread = (spread + Math.abs(c[power])) * radius;
      slopeSpread = (slopeSpread + power * Math.abs(c[power])) * radius;
    }
    include(bounds, index + bounds[0].length / 2, c[1] / size, slopeSpread / size);
    include(bounds, index, first, 0);
    include(bounds, index, last, 0);
    if (slopeSpread > Math.abs(c[1])) {
      include(bounds, index, c[0], (Math.abs(c[1]) + spread) * radius);
    }
  }

  private double value(double fraction) {
    double sum = 0;
    for (int power = DEGREE; power >= 0; power--) {
      sum = sum * fraction + coefficients[power];
    }
    return sum;
  }
}
