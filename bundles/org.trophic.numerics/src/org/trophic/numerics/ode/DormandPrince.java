package org.trophic.numerics.ode;

/**
 * The explicit pair of orders 5 and 4 of Dormand and Prince (1980), with Shampine's quartic dense
 * output, which keeps order 5 with delays. Six evaluations a step.
 */
final class DormandPrince implements Stepper {
  private final Field field;
  private final Tolerance tolerance;
  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  private final double[] k5;
  private final double[] k6;
  private final double[] work;

  DormandPrince(Field field, Tolerance tolerance) {
    this.field = field;
    this.tolerance = tolerance;
    int dimension = field.dynamics.dimension();
    k2 = new double[dimension];
    k3 = new double[dimension];
    k4 = new double[dimension];
    k5 = new double[dimension];
    k6 = new double[dimension];
    work = new double[dimension];
  }

  @Override
  public int order() {
    return 5;
  }

  @Override
  public double attempt(Step step) {
    double t = step.time;
    double h = step.size;
    double[] x = step.start;
    double[] k1 = step.startRates;
    double[] k7 = step.endRates;
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h / 5 * k1[i];
    }
    field.rates(t + h / 5, work, k2);
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (3.0 / 40 * k1[i] + 9.0 / 40 * k2[i]);
    }
    field.rates(t + 0.3 * h, work, k3);
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i]);
    }
    field.rates(t + 0.8 * h, work, k4);
    for (int i = 0; i < x.length; i++) {
      double sum = early(k1, i, 19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729);
      work[i] = x[i] + h * sum;
    }
    field.rates(t + 8.0 / 9 * h, work, k5);
    for (int i = 0; i < x.length; i++) {
      double sum = early(k1, i, 9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176);
      work[i] = x[i] + h * (sum - 5103.0 / 18656 * k5[i]);
    }
    field.rates(t + h, work, k6);
    for (int i = 0; i < x.length; i++) {
      double sum = late(k1, i, 35.0 / 384, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784);
      step.end[i] = x[i] + h * (sum + 11.0 / 84 * k6[i]);
    }
    field.rates(t + h, step.end, k7);
    for (int i = 0; i < x.length; i++) {
      double sum = late(k1, i, 71.0 / 57600, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200);
      work[i] = h * (sum + 22.0 / 525 * k6[i] - 1.0 / 40 * k7[i]);
    }
    return tolerance.norm(work, step);
  }

  private double early(double[] k1, int i, double w1, double w2, double w3, double w4) {
    return w1 * k1[i] + w2 * k2[i] + w3 * k3[i] + w4 * k4[i];
  }

  /** The result and its error have no use for the second stage. */
  private double late(double[] k1, int i, double w1, double w3, double w4, double w5) {
    return w1 * k1[i] + w3 * k3[i] + w4 * k4[i] + w5 * k5[i];
  }

  @Override
  public void interpolate(Step step) {
    double h = step.size;
    double[] k1 = step.startRates;
    double[] k7 = step.endRates;
    for (int i = 0; i < k1.length; i++) {
      double chord = step.end[i] - step.start[i];
      double first = h * k1[i] - chord;
      double bulge =
          h
              * (-12715105075.0 / 11282082432.0 * k1[i]
                  + 87487479700.0 / 32700410799.0 * k3[i]
                  - 10690763975.0 / 1880347072.0 * k4[i]
                  + 701980252875.0 / 199316789632.0 * k5[i]
                  - 1453857185.0 / 822651844.0 * k6[i]
                  + 69997945.0 / 29380423.0 * k7[i]);
      step.setQuartic(i, first, chord - h * k7[i] - first + bulge, -bulge);
    }
  }
}
