package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * LU factors of a sparse matrix that is given row by row, with column pivoting. It suits
 * collocation matrices, which are nearly block triangular but for a few dense last rows and
 * columns.
 */
public final class RowLu {
  /** A dense column becomes a pivot early only if it is this much larger than the others. */
  private static final double RELUCTANCE = 1e-6;

  private static final double NO_PIVOT = 1e-30;

  /** A sparse row; entries in one column add up. */
  public static final class Row {
    private int[] columns;
    private double[] values;
    private int size;

    public Row() {
      this(16);
    }

    private Row(int room) {
      columns = new int[room];
      values = new double[room];
    }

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
  private final long operations;

  /** Factors a square matrix whose last {@code denseColumns} columns are full. */
  public RowLu(List<Row> rows, int denseColumns) {
    this(rows, denseColumns, rows.size(), 1);
  }

  /**
   * Takes only so many pivots, and leaves a {@link #rest}. An entry on the diagonal counts some
   * times its size.
   */
  RowLu(List<Row> rows, int denseColumns, int steps, double loyalty) {
    int size = rows.size();
    lower = new Row[size];
    upper = new Row[size];
    pivotColumns = new int[size];
    pivots = new double[steps];
    var work = new Work(size);
    Cancellation cancellation = Cancellation.current();
    for (int step = 0; step < size; step++) {
      cancellation.check();
      lower[step] = new Row(16 + (step < 2 ? 0 : Math.min(256, lower[step - 1].size)));
      work.subtract(rows.get(step), -1);
      for (int earlier = work.nextPending(); earlier >= 0; earlier = work.nextPending()) {
        double multiplier = work.take(pivotColumns[earlier]) / pivots[earlier];
        lower[step].add(earlier, multiplier);
        work.subtract(upper[earlier], multiplier);
      }
      if (step < steps) {
        pivotColumns[step] = work.choosePivot(step, size - denseColumns, loyalty);
        double pivot = work.take(pivotColumns[step]);
        pivots[step] = pivot == 0 ? NO_PIVOT : pivot;
      }
      upper[step] = work.takeRest();
    }
    int[] left = Vectors.where(size, column -> work.stepOfColumn[column] < 0);
    System.arraycopy(left, 0, pivotColumns, steps, left.length);
    operations = work.operations;
  }

  /** What is left of the rows and columns that have no pivot. */
  double[][] rest() {
    int[] places = new int[upper.length];
    double[][] rest = new double[upper.length - pivots.length][upper.length - pivots.length];
    IntStream.range(0, rest.length).forEach(i -> places[pivotColumns[pivots.length + i]] = i);
    for (int i = 0; i < rest.length; i++) {
      Row row = upper[pivots.length + i];
      for (int entry = 0; entry < row.size; entry++) {
        rest[i][places[row.columns[entry]]] = row.values[entry];
      }
    }
    return rest;
  }

  /** The smallest pivot relative to a size for its row. */
  double smallestPivot(double[] sizes) {
    double smallest = 1;
    for (int step = 0; step < pivots.length; step++) {
      smallest =
          Math.min(smallest, pivots[step] == NO_PIVOT ? 0 : Math.abs(pivots[step]) / sizes[step]);
    }
    return smallest;
  }

  /** How many multiplications the factors took. */
  public long operations() {
    return operations;
  }

  /** The row that is being reduced. Nothing here takes time in proportion to the matrix's size. */
  private static final class Work {
    private final double[] values;
    private final boolean[] touched;
    private final int[] stepOfColumn;

    /** A bit for each earlier step whose pivot's column it has, all within a range of words. */
    private final long[] pending;

    private int firstWord = Integer.MAX_VALUE;
    private int lastWord = -1;

    /** Its columns that have no pivot yet. */
    private final int[] free;

    private int freeCount;
    private long operations;

    Work(int size) {
      values = new double[size];
      touched = new boolean[size];
      stepOfColumn = new int[size];
      Arrays.fill(stepOfColumn, -1);
      pending = new long[size / Long.SIZE + 1];
      free = new int[size];
    }

    void subtract(Row row, double multiplier) {
      for (int i = 0; multiplier != 0 && i < row.size; i++) {
        int column = row.columns[i];
        if (!touched[column]) {
          touch(column);
        }
        values[column] -= multiplier * row.values[i];
      }
      operations += row.size;
    }

    private void touch(int column) {
      touched[column] = true;
      int step = stepOfColumn[column];
      if (step < 0) {
        free[freeCount++] = column;
      } else {
        pending[step / Long.SIZE] |= 1L << step;
        firstWord = Math.min(firstWord, step / Long.SIZE);
        lastWord = Math.max(lastWord, step / Long.SIZE);
      }
    }

    /** Removes the earliest pending step and gives it; or -1. */
    int nextPending() {
      for (; firstWord <= lastWord; firstWord++) {
        long bits = pending[firstWord];
        if (bits != 0) {
          pending[firstWord] = bits & bits - 1;
          return firstWord * Long.SIZE + Long.numberOfTrailingZeros(bits);
        }
      }
      firstWord = Integer.MAX_VALUE;
      lastWord = -1;
      return -1;
    }

    double take(int column) {
      double value = values[column];
      values[column] = 0;
      touched[column] = false;
      return value;
    }

    int choosePivot(int step, int firstDense, double loyalty) {
      int best = -1;
      double largest = 0;
      for (int i = 0; i < freeCount; i++) {
        double weight = free[i] >= firstDense ? RELUCTANCE : free[i] == step ? loyalty : 1;
        double size = Math.abs(values[free[i]]) * weight;
        if (size > largest) {
          best = free[i];
          largest = size;
        }
      }
      for (int column = 0; best < 0; column++) {
        best = stepOfColumn[column] < 0 ? column : -1;
      }
      stepOfColumn[best] = step;
      return best;
    }

    Row takeRest() {
      var rest = new Row(freeCount);
      for (int i = 0; i < freeCount; i++) {
        rest.add(free[i], take(free[i]));
      }
      freeCount = 0;
      return rest;
    }
  }

  public double[] solve(double[] vector) {
    return solve(vector, UnaryOperator.identity());
  }

  /** The same, given how to solve with the {@link #rest}. */
  double[] solve(double[] vector, UnaryOperator<double[]> withRest) {
    double[] forward = vector.clone();
    for (int step = 0; step < forward.length; step++) {
      forward[step] -= lower[step].dot(forward);
    }
    double[] solution = new double[forward.length];
    double[] last = withRest.apply(Arrays.copyOfRange(forward, pivots.length, forward.length));
    for (int i = 0; i < last.length; i++) {
      solution[pivotColumns[pivots.length + i]] = last[i];
    }
    for (int step = pivots.length - 1; step >= 0; step--) {
      solution[pivotColumns[step]] = (forward[step] - upper[step].dot(solution)) / pivots[step];
    }
    return solution;
  }
}
