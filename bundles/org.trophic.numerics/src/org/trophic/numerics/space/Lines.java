package org.trophic.numerics.space;

import java.util.Arrays;

/**
 * A field on a rectangle, copied into one array for each line of nodes along a direction. The
 * second difference D on a line reflects at its ends.
 */
final class Lines {
  /**
   * The elimination of own - coupling D on each line.
   *
   * @param inverses of the pivots
   */
  record Factors(double[] couplings, double[][] inverses) {}

  /**
   * A direction of a rectangle: its nodes, their distance, and how far apart they lie in a field.
   */
  record Axis(int nodes, double step, int stride) {}

  final Axis along;
  final Axis across;
  final double[][] values;

  Lines(Axis along, Axis across) {
    this.along = along;
    this.across = across;
    values = new double[across.nodes][along.nodes];
  }

  /** Takes the field that starts at an offset, less a level. */
  void load(double[] field, int offset, double level) {
    int stride = along.stride;
    for (int j = 0; j < values.length; j++) {
      double[] line = values[j];
      int first = offset + j * across.stride;
      if (stride == 1) {
        System.arraycopy(field, first, line, 0, line.length);
      } else {
        for (int i = 0; i < line.length; i++) {
          line[i] = field[first + i * stride];
        }
      }
      shift(line, -level);
    }
  }

  /** The reverse of {@link #load}, which spoils the lines. */
  void store(double[] field, int offset, double level) {
    int stride = along.stride;
    for (int j = 0; j < values.length; j++) {
      double[] line = values[j];
      int first = offset + j * across.stride;
      shift(line, level);
      if (stride == 1) {
        System.arraycopy(line, 0, field, first, line.length);
      } else {
        for (int i = 0; i < line.length; i++) {
          field[first + i * stride] = line[i];
        }
      }
    }
  }

  private static void shift(double[] line, double amount) {
    for (int i = 0; i < line.length; i++) {
      line[i] += amount;
    }
  }

  void addTo(double[] field, int offset) {
    int stride = along.stride;
    for (int j = 0; j < values.length; j++) {
      double[] line = values[j];
      int first = offset + j * across.stride;
      for (int i = 0; i < line.length; i++) {
        field[first + i * stride] += line[i];
      }
    }
  }

  /** Applies own + share D. */
  void bend(double own, double share) {
    for (double[] line : values) {
      int last = line.length - 1;
      double before = line[1];
      double beforeLast = line[last - 1];
      for (int i = 0; i < last; i++) {
        double value = line[i];
        line[i] = own * value + share * (before - value + (line[i + 1] - value));
        before = value;
      }
      line[last] = own * line[last] + share * 2 * (beforeLast - line[last]);
    }
  }

  /**
   * The inverse pivots of own - coupling D, with its first and last rows halved. Each comes from
   * the row's sum, as in {@link Dissection}, so mass is conserved however large the coupling.
   */
  double[] inverses(double own, double coupling) {
    double[] inverses = new double[along.nodes];
    int last = inverses.length - 1;
    double sum = own / 2;
    double passed = 0;
    for (int i = 0; i < last; i++) {
      inverses[i] = 1 / (sum + coupling);
      passed = sum * (coupling * inverses[i]);
      if (own + passed == sum) {
        Arrays.fill(inverses, i, last, inverses[i]);
        break;
      }
      sum = own + passed;
    }
    inverses[last] = 1 / (own / 2 + passed);
    return inverses;
  }

  /** Replaces each line with the solution for it. */
  void solve(Factors factors) {
    for (double[] line : values) {
      line[0] /= 2;
      line[line.length - 1] /= 2;
    }
    int last = values.length - 1;
    for (int j = 0; j <= last; j += 3) {
      solve(factors, j, Math.min(last, j + 1), Math.min(last, j + 2));
    }
  }

  /** Each node waits for the one before, so three lines go side by side. They may be the same. */
  private void solve(Factors factors, int first, int second, int third) {
    double[] u = values[first];
    double[] v = values[second];
    double[] w = values[third];
    double[] p = factors.inverses[first];
    double[] q = factors.inverses[second];
    double[] r = factors.inverses[third];
    double a = factors.couplings[first];
    double b = factors.couplings[second];
    double c = factors.couplings[third];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0; i < u.length; i++) {
      x = p[i] * u[i] + a * p[i] * x;
      y = q[i] * v[i] + b * q[i] * y;
      z = r[i] * w[i] + c * r[i] * z;
      u[i] = x;
      v[i] = y;
      w[i] = z;
    }
    for (int i = u.length - 2; i >= 0; i--) {
      x = u[i] + a * p[i] * x;
      y = v[i] + b * q[i] * y;
      z = w[i] + c * r[i] * z;
      u[i] = x;
      v[i] = y;
      w[i] = z;
    }
  }
}
