package org.trophic.numerics.ode;

import org.trophic.numerics.linear.Vectors;

/** The step in hand. It is reused for every step, so that stepping allocates nothing. */
final class Step {
  private static final double LARGEST_STATE = 1e300;

  double time;
  double size;

  /** The coefficients of higher powers are stale. */
  int degree;

  double[] start;
  double[] startRates;
  double[] end;
  double[] endRates;

  /** The solution within the step: coefficients[k][i] goes with the k-th power of the fraction. */
  final double[][] coefficients;

  Step(int dimension, int degree) {
    start = new double[dimension];
    startRates = new double[dimension];
    end = new double[dimension];
    endRates = new double[dimension];
    coefficients = new double[degree + 1][dimension];
    this.degree = degree;
  }

  /** Makes the end the start of the next step. */
  void turnOver() {
    double[] state = start;
    start = end;
    end = state;
    double[] rates = startRates;
    startRates = endRates;
    endRates = rates;
  }

  /** Keeps the given share of the polynomial; the end is the caller's to move. */
  void shorten(double share) {
    size *= share;
    double factor = 1;
    for (int power = 1; power <= degree; power++) {
      factor *= share;
      for (int i = 0; i < start.length; i++) {
        coefficients[power][i] *= factor;
      }
    }
  }

  /** The shortest time, up to a limit, in which a component would change by its own size. */
  double timeScale(double limit) {
    double scale = limit;
    for (int i = 0; i < start.length; i++) {
      double own = Math.abs(start[i] / startRates[i]);
      scale = own > 0 && own < scale ? own : scale;
    }
    return scale;
  }

  boolean overflows() {
    boolean any = false;
    for (double value : end) {
      any |= Math.abs(value) > LARGEST_STATE;
    }
    return any;
  }

  boolean underflows() {
    boolean any = false;
    for (int i = 0; i < end.length; i++) {
      any |= Math.abs(end[i]) < Double.MIN_NORMAL && start[i] != 0;
    }
    return any;
  }

  /** Why even this step, the shortest, has failed with such an error. */
  Status failure(double error) {
    return isExploding() ? Status.BLOW_UP : Double.isNaN(error) ? Status.UNDEFINED : Status.STALLED;
  }

  /** Whether a component grows so fast that even this step changes it. */
  private boolean isExploding() {
    return Vectors.any(start.length, i -> start[i] != 0 && size * startRates[i] / start[i] > 1e-6);
  }

  /** The derivative by the fraction. */
  double slope(int component, double fraction) {
    double sum = 0;
    for (int power = degree; power > 0; power--) {
      sum = sum * fraction + power * coefficients[power][component];
    }
    return sum;
  }

  double value(int component, double fraction) {
    double sum = 0;
    for (int power = degree; power >= 0; power--) {
      sum = sum * fraction + coefficients[power][component];
    }
    return sum;
  }

  /**
   * All components at once; the degree is 4 or 7, and is written out since loops this short are
   * slow.
   */
  void values(double fraction, double[] state) {
    double[] c0 = coefficients[0];
    double[] c1 = coefficients[1];
    double[] c2 = coefficients[2];
    double[] c3 = coefficients[3];
    double[] c4 = coefficients[4];

    if (degree > 4) {
      double[] c5 = coefficients[5];
      double[] c6 = coefficients[6];
      double[] c7 = coefficients[7];
      double square = fraction * fraction;
      for (int i = 0; i < c0.length; i++) {
        double low = c0[i] + fraction * c1[i] + square * (c2[i] + fraction * c3[i]);
        double high = c4[i] + fraction * c5[i] + square * (c6[i] + fraction * c7[i]);
        state[i] = low + square * square * high;
      }
      return;
    }
    for (int i = 0; i < c0.length; i++) {
      state[i] =
          (((c4[i] * fraction + c3[i]) * fraction + c2[i]) * fraction + c1[i]) * fraction + c0[i];
    }
  }

  /** The derivatives of all components by the fraction, at degree 7. */
  void slopes(double fraction, double[] slopes) {
    double[][] c = coefficients;
    double square = fraction * fraction;
    for (int i = 0; i < slopes.length; i++) {
      double low =
          c[1][i] + 2 * fraction * c[2][i] + square * (3 * c[3][i] + 4 * fraction * c[4][i]);
      double high = 5 * c[5][i] + 6 * fraction * c[6][i] + 7 * square * c[7][i];
      slopes[i] = low + square * square * high;
    }
  }

  /** Sets a component to the chord plus s (1 - s)(a + b s + c s^2), where s is the fraction. */
  void setQuartic(int component, double a, double b, double c) {
    coefficients[0][component] = start[component];
    coefficients[1][component] = end[component] - start[component] + a;
    coefficients[2][component] = b - a;
    coefficients[3][component] = c - b;
    coefficients[4][component] = -c;
    degree = 4;
  }
}
