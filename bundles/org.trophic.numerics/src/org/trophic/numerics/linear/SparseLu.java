package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * LU factors of matrices that share one sparse pattern, in minimum-degree order (George and Liu
 * 1989). There is no pivoting: the matrices of implicit steps become diagonally dominant as the
 * step shrinks, and fixed pivots make the result independent of the units of the unknowns.
 */
public final class SparseLu {
  private final int size;
  final int[] order;
  private final int[] rank;

  /** Rows of L and U in the new order, compressed. */
  final int[] rowStart;

  final int[] columns;
  final int[] diagonal;
  private final double[] values;
  private final double[] work;
  private double operations;

  /** Plans for matrices with a diagonal and entries at the given places. */
  public SparseLu(int size, int[] entryRows, int[] entryColumns) {
    this(Elimination.of(size, entryRows, entryColumns, false).order(), entryRows, entryColumns);
  }

  /** The same with the unknowns eliminated in a given order. */
  public SparseLu(int[] order, int[] entryRows, int[] entryColumns) {
    this.order = order;
    size = order.length;
    rank = new int[size];
    IntStream.range(0, size).forEach(step -> rank[order[step]] = step);
    int[][] lower = lowerRows(entryRows, entryColumns);
    int[] later = new int[size];
    Arrays.stream(lower).flatMapToInt(Arrays::stream).forEach(column -> later[column]++);
    rowStart = new int[size + 1];
    diagonal = new int[size];
    for (int row = 0; row < size; row++) {
      diagonal[row] = rowStart[row] + lower[row].length;
      rowStart[row + 1] = diagonal[row] + 1 + later[row];
      operations += (later[row] + 1.0) * (later[row] + 1.0);
    }
    columns = new int[rowStart[size]];
    int[] last = diagonal.clone();
    for (int row = 0; row < size; row++) {
      System.arraycopy(lower[row], 0, columns, rowStart[row], lower[row].length);
      columns[diagonal[row]] = row;
      for (int column : lower[row]) {
        columns[++last[column]] = row;
      }
    }
    values = new double[columns.length];
    work = new double[size];
  }

  /** Each row of L holds what its entries reach in the elimination tree (Liu 1990). */
  private int[][] lowerRows(int[] entryRows, int[] entryColumns) {
    long[] entries = new long[entryRows.length];
    Arrays.setAll(
        entries,
        k ->
            (long) Math.max(rank[entryRows[k]], rank[entryColumns[k]]) * size
                + Math.min(rank[entryRows[k]], rank[entryColumns[k]]));
    Arrays.sort(entries);
    int[][] lower = new int[size][];
    int[] parent = new int[size];
    int[] seenIn = new int[size];
    int[] found = new int[size];
    for (int row = 0, next = 0; row < size; row++) {
      int count = 0;
      seenIn[row] = row;
      for (; next < entries.length && entries[next] / size == row; next++) {
        for (int k = (int) (entries[next] % size); seenIn[k] != row; k = parent[k]) {
          found[count++] = k;
          seenIn[k] = row;
          parent[k] = parent[k] == 0 ? row : parent[k];
        }
      }
      lower[row] = Arrays.copyOf(found, count);
      Arrays.sort(lower[row]);
    }
    return lower;
  }

  /** About how many multiplications one factorisation takes. */
  public double operations() {
    return operations;
  }

  /** The matrix to factor next; {@link #factor} overwrites it. */
  public double[] values() {
    return values;
  }

  /** Where an entry of the pattern is kept among the {@link #values}. */
  public int place(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[rank[row]], rowStart[rank[row] + 1], rank[column]);
  }

  /** Factors in place. A zero pivot shows later, as a solution that is not finite. */
  public void factor() {
    for (int row = 0; row < size; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        work[columns[entry]] = values[entry];
      }
      for (int entry = rowStart[row]; entry < diagonal[row]; entry++) {
        int earlier = columns[entry];
        double multiplier = work[earlier] * values[diagonal[earlier]];
        work[earlier] = multiplier;
        for (int upper = diagonal[earlier] + 1; upper < rowStart[earlier + 1]; upper++) {
          work[columns[upper]] -= multiplier * values[upper];
        }
      }
      work[row] = 1 / work[row];
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        values[entry] = work[columns[entry]];
      }
    }
  }

  /** Replaces a right-hand side with the solution. */
  public void solve(double[] vector) {
    for (int row = 0; row < size; row++) {
      double sum = vector[order[row]];
      for (int entry = rowStart[row]; entry < diagonal[row]; entry++) {
        sum -= values[entry] * work[columns[entry]];
      }
      work[row] = sum;
    }
    for (int row = size - 1; row >= 0; row--) {
      double sum = work[row];
      for (int entry = diagonal[row] + 1; entry < rowStart[row + 1]; entry++) {
        sum -= values[entry] * work[columns[entry]];
      }
      work[row] = sum * values[diagonal[row]];
      vector[order[row]] = work[row];
    }
  }

  /** Of a symmetric matrix that has been factored, whether it is positive definite. */
  public boolean hasPositivePivots() {
    return Arrays.stream(diagonal)
        .allMatch(entry -> values[entry] > 0 && Double.isFinite(values[entry]));
  }
}
