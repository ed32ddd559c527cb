package org.trophic.numerics.ode;

/**
 * The arithmetic of an {@link Ensemble}'s step. Each loop is small and free of branches, so that
 * the JIT vectorises it.
 */
final class LaneLoops {
  private LaneLoops() {}

  /** A stage of component i, from as many of the rates as there are weights: five at most. */
  static void combine(
      int lanes, double[] out, double[] x, double[] h, double[] weights, double[][][] k, int i) {
    int last = weights.length - 1;
    double a = weights[0];
    double b = last < 1 ? 0 : weights[1];
    double[] p = k[0][i];
    double[] q = k[Math.min(1, last)][i];
    if (last < 2) {
      for (int j = 0; j < lanes; j++) {
        out[j] = x[j] + h[j] * (a * p[j] + b * q[j]);
      }
      return;
    }
    double c = weights[2];
    double[] r = k[2][i];
    if (last == 2) {
      for (int j = 0; j < lanes; j++) {
        out[j] = x[j] + h[j] * (a * p[j] + b * q[j] + c * r[j]);
      }
      return;
    }
    double d = weights[3];
    double e = last < 4 ? 0 : weights[4];
    double[] s = k[3][i];
    double[] t = k[last][i];
    for (int j = 0; j < lanes; j++) {
      out[j] = x[j] + h[j] * (a * p[j] + b * q[j] + c * r[j] + d * s[j] + e * t[j]);
    }
  }

  /** The error of component i per unit of time. */
  static void estimate(int lanes, double[] out, double[][][] k, int i) {
    double[] k1 = k[0][i];
    double[] k3 = k[2][i];
    double[] k4 = k[3][i];
    double[] k5 = k[4][i];
    double[] k6 = k[5][i];
    double[] k7 = k[6][i];
    double[] weights = DormandPrince.ERROR;
    double a = weights[0];
    double c = weights[2];
    double d = weights[3];
    double e = weights[4];
    double f = weights[5];
    double g = weights[6];
    for (int j = 0; j < lanes; j++) {
      out[j] = a * k1[j] + c * k3[j] + d * k4[j] + e * k5[j] + f * k6[j] + g * k7[j];
    }
  }

  /** One over a component's size during the step; also adds that size to a total. */
  static void weigh(int lanes, double[] out, double[] total, double[] before, double[] after) {
    for (int j = 0; j < lanes; j++) {
      double size = Math.abs(before[j]) + Math.abs(after[j]) + 1e-300;
      total[j] += size;
      out[j] = 2 / size;
    }
  }

  /** Lowers each lane's least value to a component's, or to its size if it has either sign. */
  static void lower(int lanes, double[] least, double[] values, boolean keepsSign) {
    if (keepsSign) {
      for (int j = 0; j < lanes; j++) {
        least[j] = Math.min(least[j], values[j]);
      }
    } else {
      for (int j = 0; j < lanes; j++) {
        least[j] = Math.min(least[j], Math.abs(values[j]));
      }
    }
  }

  /** Adds to two sums at once, since starting a loop costs about as much as running it. */
  static void addSquares(
      int lanes,
      double[] weight,
      double[] sum,
      double[] values,
      double[] otherSum,
      double[] others) {
    for (int j = 0; j < lanes; j++) {
      double scaled = weight[j] * values[j];
      double other = weight[j] * others[j];
      sum[j] += scaled * scaled;
      otherSum[j] += other * other;
    }
  }

  static void addSquaredGaps(int lanes, double[] sum, double[] weight, double[] a, double[] b) {
    for (int j = 0; j < lanes; j++) {
      double scaled = weight[j] * (a[j] - b[j]);
      sum[j] += scaled * scaled;
    }
  }

  /**
   * Turns the sums of squares into errors over the tolerance, and gives the factors for the steps.
   * Square roots make the power -3/16.
   */
  static void control(int lanes, double[] factor, double[] error, double[] h, double tolerance) {
    for (int j = 0; j < lanes; j++) {
      error[j] = Math.sqrt(error[j]) * h[j] * (1 / tolerance);
    }
    for (int j = 0; j < lanes; j++) {
      double eighth = Math.sqrt(Math.sqrt(Math.sqrt(error[j])));
      factor[j] = 0.9 / (eighth * Math.sqrt(eighth));
    }
  }

  /**
   * Replaces the gaps between two states with the longest stable step that they imply (Hairer and
   * Wanner, IV.2).
   */
  static void stableSizes(int lanes, double[] stateGap, double[] rateGap, double limit) {
    for (int j = 0; j < lanes; j++) {
      stateGap[j] = limit * Math.sqrt(stateGap[j] / rateGap[j]);
    }
  }
}
