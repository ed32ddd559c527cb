package org.trophic.solver.fit;

/**
 * Gathers the rows of a trial. Very many are folded by Givens rotations into a triangle, which has
 * the same least squares and takes no more memory for more data.
 */
final class Tableau {
  private static final int MOST_KEPT = 20_000;

  private final double[] values;
  private final boolean folds;
  private final double[] residuals;
  private final double[][] jacobian;
  private int count;

  Tableau(double[] values, int data) {
    this.values = values;
    folds = data > MOST_KEPT;
    residuals = new double[rows(data, values.length)];
    jacobian = new double[residuals.length][values.length];
  }

  /** How many rows a trial has. */
  static int rows(int data, int unknowns) {
    return data > MOST_KEPT ? unknowns + 1 : data;
  }

  /** Adds a residual and its derivatives, which it takes over. */
  void add(double residual, double[] slopes) {
    if (folds) {
      fold(residual, slopes);
    } else {
      residuals[count] = residual;
      jacobian[count] = slopes;
    }
    count++;
  }

  private void fold(double residual, double[] slopes) {
    double rest = residual;
    for (int k = 0; k < slopes.length; k++) {
      double[] row = jacobian[k];
      double length = Math.sqrt(row[k] * row[k] + slopes[k] * slopes[k]);
      if (length != 0) {
        double cosine = row[k] / length;
        double sine = slopes[k] / length;
        for (int j = k; j < slopes.length; j++) {
          double above = row[j];
          row[j] = cosine * above + sine * slopes[j];
          slopes[j] = cosine * slopes[j] - sine * above;
        }
        double above = residuals[k];
        residuals[k] = cosine * above + sine * rest;
        rest = cosine * rest - sine * above;
      }
    }
    double unexplained = residuals[slopes.length];
    residuals[slopes.length] = Math.sqrt(unexplained * unexplained + rest * rest);
  }

  Trial trial() {
    return new Trial(values, residuals, jacobian, count);
  }
}
