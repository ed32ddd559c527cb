package org.trophic.numerics.ode;

/** The step in hand. It is reused for every step, so that stepping allocates nothing. */
final class Step {
  double time;
  double size;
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

  double value(int component, double fraction) {
    double sum = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      sum = sum * fraction + coefficients[power][component];
    }
    return sum;
  }

  /** Sets a component to the chord plus s (1 - s)(a + b s + c s^2), where s is the fraction. */
  void setQuartic(int component, double a, double b, double c) {
    coefficients[0][component] = start[component];
    coefficients[1][component] = end[component] - start[component] + a;
    coefficients[2][component] = b - a;
    coefficients[3][component] = c - b;
    coefficients[4][component] = -c;
    for (int power = 5; power < coefficients.length; power++) {
      coefficients[power][component] = 0;
    }
  }
}
