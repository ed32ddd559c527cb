package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * LU factors of a sparse matrix that is given row by row, with column pivoting. It suits
 * collocation matrices, which are nearly block triangular but for a few dense last rows and
 * columns.
 */
public final class RowLu {
  /** A dense column becomes a pivot early only if it is this much larger than the others. */
  private static final double RELUCTANCE = 1e-6;

  /** A sparse row; entries in one column add up. */
  public static final class Row {
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int size;

    public void add(int column, double value) {
      if (value != 0) {
        if (size == columns.length) {
          columns = Arrays.copyOf(columns, 2 * size);
          values = Arrays.copyOf(values, 2 * size);
        }
        columns[size] = column;
        values[size++] = value;
      }
    }

    public static Row of(double[] dense) {
      var row = new Row();
      for (int column = 0; column < dense.length; column++) {
        row.add(column, dense[column]);
      }
      return row;
    }

    public double dot(double[] vector) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        sum += values[i] * vector[columns[i]];
      }
      return sum;
    }
  }

  private final Row[] lower;
  private final Row[] upper;
  private final int[] pivotColumns;
  private final double[] pivots;

  /** Factors a square matrix whose last {@code denseColumns} columns are full. */
  public RowLu(List<Row> rows, int denseColumns) {
    int size = rows.size();
    lower = new Row[size];
    upper = new Row[size];
    pivotColumns = new int[size];
    pivots = new double[size];
    int[] stepOfColumn = new int[size];
    Arrays.fill(stepOfColumn, -1);
    double[] work = new double[size];
    var pending = new BitSet(size);
    var free = new BitSet(size);
    for (int step = 0; step < size; step++) {
      lower[step] = new Row();
      subtract(rows.get(step), -1, work, stepOfColumn, pending, free);
      for (int earlier = pending.nextSetBit(0);
          earlier >= 0;
          earlier = pending.nextSetBit(earlier + 1)) {
        double multiplier = work[pivotColumns[earlier]] / pivots[earlier];
        work[pivotColumns[earlier]] = 0;
        lower[step].add(earlier, multiplier);
        subtract(upper[earlier], multiplier, work, stepOfColumn, pending, free);
      }
      pending.clear();
      choosePivot(step, work, free, stepOfColumn, size - denseColumns);
    }
  }

  private static void subtract(
      Row row, double multiplier, double[] work, int[] stepOfColumn, BitSet pending, BitSet free) {
    for (int i = 0; multiplier != 0 && i < row.size; i++) {
      int column = row.columns[i];
      if (work[column] == 0) {
        if (stepOfColumn[column] >= 0) {
          pending.set(stepOfColumn[column]);
        } else {
          free.set(column);
        }
      }
      work[column] -= multiplier * row.values[i];
    }
  }

  private void choosePivot(
      int step, double[] work, BitSet free, int[] stepOfColumn, int firstDense) {
    int best = -1;
    double largest = 0;
    for (int column = free.nextSetBit(0); column >= 0; column = free.nextSetBit(column + 1)) {
      double size = Math.abs(work[column]) * (column >= firstDense ? RELUCTANCE : 1);
      if (size > largest) {
        best = column;
        largest = size;
      }
    }
    if (best < 0) {
      best =
          IntStream.range(0, work.length)
              .filter(column -> stepOfColumn[column] < 0)
              .findFirst()
              .orElseThrow();
    }
    stepOfColumn[best] = step;
    pivotColumns[step] = best;
    pivots[step] = work[best] == 0 ? 1e-30 : work[best];
    work[best] = 0;
    upper[step] = new Row();
    for (int column = free.nextSetBit(0); column >= 0; column = free.nextSetBit(column + 1)) {
      upper[step].add(column, work[column]);
      work[column] = 0;
    }
    free.clear();
  }

  public double[] solve(double[] vector) {
    double[] forward = vector.clone();
    for (int step = 0; step < forward.length; step++) {
      forward[step] -= lower[step].dot(forward);
    }
    double[] solution = new double[forward.length];
    for (int step = forward.length - 1; step >= 0; step--) {
      solution[pivotColumns[step]] = (forward[step] - upper[step].dot(solution)) / pivots[step];
    }
    return solution;
  }
}
