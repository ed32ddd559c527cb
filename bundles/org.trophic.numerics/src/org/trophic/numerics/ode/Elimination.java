package org.trophic.numerics.ode;

import org.trophic.numerics.linear.Vectors;

/**
 * Gaussian elimination for a small system that may be singular, without allocation. Unknowns that
 * the equations leave open are 0, and equations that cannot be met are passed over.
 */
final class Elimination {
  private static final double NEGLIGIBLE = 1e-10;

  private final double[][] rows;
  private final double[] scales;
  private final double[] work;

  /** The row that gives each unknown, or -1; and the unknown that each row gives, or the size. */
  private final int[] pivots;

  private final int[] unknowns;
  private boolean regular;

  Elimination(int size) {
    rows = new double[size][size];
    scales = new double[size];
    work = new double[size];
    pivots = new int[size];
    unknowns = new int[size];
  }

  boolean isRegular() {
    return regular;
  }

  void factor(double[][] matrix) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      scales[i] = Math.max(Double.MIN_NORMAL, Vectors.largest(matrix[i]));
      unknowns[i] = size;
      for (int j = 0; j < size; j++) {
        rows[i][j] = matrix[i][j] / scales[i];
      }
    }
    regular = true;
    for (int j = 0; j < size; j++) {
      pivots[j] = -1;
      double largest = NEGLIGIBLE;
      for (int i = 0; i < size; i++) {
        if (unknowns[i] == size && Math.abs(rows[i][j]) > largest) {
          largest = Math.abs(rows[i][j]);
          pivots[j] = i;
        }
      }
      regular &= pivots[j] >= 0;
      if (pivots[j] >= 0) {
        eliminate(pivots[j], j);
      }
    }
  }

  private void eliminate(int pivot, int column) {
    unknowns[pivot] = column;
    for (int i = 0; i < rows.length; i++) {
      if (unknowns[i] == rows.length && rows[i][column] != 0) {
        rows[i][column] /= rows[pivot][column];
        Vectors.addMultiple(rows[i], -rows[i][column], rows[pivot], column + 1, rows.length);
      }
    }
  }

  /** Replaces a right-hand side with the solution. */
  void solve(double[] vector) {
    for (int j = 0; j < rows.length; j++) {
      work[j] = pivots[j] < 0 ? 0 : vector[pivots[j]] / scales[pivots[j]];
      for (int before = 0; pivots[j] >= 0 && before < j; before++) {
        work[j] -= rows[pivots[j]][before] * work[before];
      }
    }
    for (int j = rows.length - 1; j >= 0; j--) {
      for (int after = j + 1; pivots[j] >= 0 && after < rows.length; after++) {
        work[j] -= rows[pivots[j]][after] * vector[after];
      }
      vector[j] = pivots[j] < 0 ? 0 : work[j] / rows[pivots[j]][j];
    }
  }
}
