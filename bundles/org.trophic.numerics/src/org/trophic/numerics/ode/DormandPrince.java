package org.trophic.numerics.ode;

/**
 * The explicit pair of orders 5 and 4 of Dormand and Prince (1980), with Shampine's quartic dense
 * output, which keeps order 5 with delays. Six evaluations a step.
 */
final class DormandPrince implements Stepper {
  /** Of the stages from the second on. The last is the end of the step. */
  static final double[][] WEIGHTS = {
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
  };

  static final double[] ERROR = {
    71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
  };

  private static final double[] BULGE = {
    -12715105075.0 / 11282082432.0,
    0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0
  };

  private static final double[] TIMES = {0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
  private static final int END = 6;
  private static final Stages STAGES =
      new Stages(1, TIMES, WEIGHTS, new double[][] {WEIGHTS[END - 1], ERROR, BULGE});

  private final Field field;
  private final Tolerance tolerance;
  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  private final double[] k5;
  private final double[] k6;
  private final double[] work;
  private final Shortcut shortcut;
  private boolean tookShortcut;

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
    shortcut = new Shortcut(field, STAGES);
  }

  @Override
  public int order() {
    return 5;
  }

  @Override
  public double attempt(Step step) {
    tookShortcut = shortcut.run(step);
    if (tookShortcut) {
      for (int i = 0; i < work.length; i++) {
        step.end[i] = step.start[i] + shortcut.sum(0, i);
        step.endRates[i] = shortcut.rate(END, i);
        work[i] = shortcut.sum(1, i);
      }
    } else {
      takeStages(step);
    }
    return tolerance.norm(work, step);
  }

  /** Leaves the errors in the working array. */
  private void takeStages(Step step) {
    double t = step.time;
    double h = step.size;
    double[] x = step.start;
    double[] k1 = step.startRates;
    double[] w = WEIGHTS[0];
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (w[0] * k1[i]);
    }
    field.rates(t + TIMES[0] * h, work, k2);
    w = WEIGHTS[1];
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (w[0] * k1[i] + w[1] * k2[i]);
    }
    field.rates(t + TIMES[1] * h, work, k3);
    w = WEIGHTS[2];
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (w[0] * k1[i] + w[1] * k2[i] + w[2] * k3[i]);
    }
    field.rates(t + TIMES[2] * h, work, k4);
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * early(k1, i, WEIGHTS[3]);
    }
    field.rates(t + TIMES[3] * h, work, k5);
    w = WEIGHTS[4];
    for (int i = 0; i < x.length; i++) {
      work[i] = x[i] + h * (early(k1, i, w) + w[4] * k5[i]);
    }
    field.rates(t + h, work, k6);
    for (int i = 0; i < x.length; i++) {
      step.end[i] = x[i] + h * late(k1, i, WEIGHTS[END - 1]);
    }
    field.rates(t + h, step.end, step.endRates);
    for (int i = 0; i < x.length; i++) {
      work[i] = h * (late(k1, i, ERROR) + ERROR[END] * step.endRates[i]);
    }
  }

  private double early(double[] k1, int i, double[] w) {
    return w[0] * k1[i] + w[1] * k2[i] + w[2] * k3[i] + w[3] * k4[i];
  }

  /** The result and its error have no use for the second stage. */
  private double late(double[] k1, int i, double[] w) {
    return w[0] * k1[i] + w[2] * k3[i] + w[3] * k4[i] + w[4] * k5[i] + w[5] * k6[i];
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
          tookShortcut ? shortcut.sum(2, i) : h * (late(k1, i, BULGE) + BULGE[END] * k7[i]);
      step.setQuartic(i, first, chord - h * k7[i] - first + bulge, -bulge);
    }
  }
}
