package org.trophic.numerics.linear;

/**
 * LU factors with scaled partial pivoting. Unlike Hipparchus's, its pivots do not depend on the
 * units of the equations, and it can go on past a singular matrix, as continuation must.
 */
public final class DenseLu {
  private static final double TINY_PIVOT = 1e-18;

  /** So many pivots act on the rest of a row in one pass, which spares the memory. */
  private static final int PANEL = 4;

  private final double[][] rows;
  private final int[] origins;
  private double smallestPivot = 1;

  /** Factors a square matrix, which it takes over. */
  public DenseLu(double[][] matrix) {
    this(matrix, Vectors.of(matrix.length, row -> Vectors.largest(matrix[row])));
  }

  /** The same with a size for each row, against which its pivot is measured. */
  DenseLu(double[][] matrix, double[] sizes) {
    Cancellation.current().check();
    rows = matrix;
    int size = rows.length;
    origins = new int[size];
    double[] scales = new double[size];
    for (int row = 0; row < size; row++) {
      origins[row] = row;
      scales[row] = sizes[row] > 0 ? 1 / sizes[row] : 1;
    }
    for (int step = 0; step < size; step++) {
      int best = step;
      for (int row = step + 1; row < size; row++) {
        best =
            Math.abs(rows[row][step]) * scales[origins[row]]
                    > Math.abs(rows[best][step]) * scales[origins[best]]
                ? row
                : best;
      }
      double[] pivot = rows[best];
      int origin = origins[best];
      rows[best] = rows[step];
      origins[best] = origins[step];
      rows[step] = pivot;
      origins[step] = origin;
      smallestPivot = Math.min(smallestPivot, Math.abs(pivot[step]) * scales[origin]);
      pivot[step] = pivot[step] == 0 ? TINY_PIVOT / scales[origin] : pivot[step];
      int end = Math.min(size, step - step % PANEL + PANEL);
      for (int row = step + 1; row < size; row++) {
        eliminate(rows[row], pivot, step, end);
      }
      for (int row = end - PANEL + 1; row < size && step + 1 == end && end < size; row++) {
        applyPanel(rows[row], end - PANEL, Math.min(row, end));
      }
    }
  }

  /** Within a panel that ends at a column. */
  private static void eliminate(double[] row, double[] pivot, int step, int end) {
    if (row[step] != 0) {
      row[step] /= pivot[step];
      Vectors.addMultiple(row, -row[step], pivot, step + 1, end);
    }
  }

  /** Takes the multiples of a panel's first rows, up to one, off the rest of a row. */
  private void applyPanel(double[] row, int first, int until) {
    double a = row[first];
    double b = row[first + 1];
    double c = row[first + 2];
    double d = row[first + 3];
    if (until < first + PANEL || a == 0 || b == 0 || c == 0 || d == 0) {
      for (int step = first; step < until; step++) {
        Vectors.addMultiple(
            row, -row[step], rows[step], first + PANEL, row[step] == 0 ? 0 : row.length);
      }
      return;
    }
    double[] one = rows[first];
    double[] two = rows[first + 1];
    double[] three = rows[first + 2];
    double[] four = rows[first + 3];
    for (int i = first + PANEL; i < row.length; i++) {
      row[i] = row[i] - a * one[i] - b * two[i] - c * three[i] - d * four[i];
    }
  }

  /** The smallest pivot relative to its row: near 0 if the matrix is nearly singular. */
  public double smallestPivot() {
    return smallestPivot;
  }

  public double[] solve(double[] vector) {
    double[] solution = Vectors.pick(vector, origins);
    for (int row = 0; row < solution.length; row++) {
      for (int column = 0; column < row; column++) {
        solution[row] -= rows[row][column] * solution[column];
      }
    }
    for (int row = solution.length - 1; row >= 0; row--) {
      for (int column = row + 1; column < solution.length; column++) {
        solution[row] -= rows[row][column] * solution[column];
      }
      solution[row] /= rows[row][row];
    }
    return solution;
  }
}
