package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * LU factors of matrices that share one sparse pattern, in minimum-degree order (George and Liu
 * 1989). There is no pivoting: the matrices of implicit steps become diagonally dominant as the
 * step shrinks, and fixed pivots make the result independent of the units of the unknowns.
 */
public final class SparseLu {
  private final int size;
  private final int[] order;
  private final int[] rank;

  /** Rows of L and U in the new order, compressed. */
  private final int[] rowStart;

  private final int[] columns;
  private final int[] diagonal;
  private final double[] values;
  private final double[] work;
  private double operations;

  /** Plans for matrices with a diagonal and entries at the given places. */
  public SparseLu(int size, int[] entryRows, int[] entryColumns) {
    this.size = size;
    order = new int[size];
    rank = new int[size];
    BitSet[] neighbours = eliminate(entryRows, entryColumns);
    BitSet[] rows = IntStream.range(0, size).mapToObj(row -> new BitSet()).toArray(BitSet[]::new);
    for (int row = 0; row < size; row++) {
      rows[row].set(row);
      for (int later : neighbours[order[row]].stream().toArray()) {
        rows[row].set(rank[later]);
        rows[rank[later]].set(row);
      }
    }
    rowStart = new int[size + 1];
    for (int row = 0; row < size; row++) {
      rowStart[row + 1] = rowStart[row] + rows[row].cardinality();
    }
    columns = Arrays.stream(rows).flatMapToInt(BitSet::stream).toArray();
    diagonal = IntStream.range(0, size).map(row -> place(order[row], order[row])).toArray();
    values = new double[columns.length];
    work = new double[size];
  }

  /** Orders the unknowns, and leaves each with its neighbours at the time of its elimination. */
  private BitSet[] eliminate(int[] entryRows, int[] entryColumns) {
    BitSet[] neighbours =
        IntStream.range(0, size).mapToObj(row -> new BitSet()).toArray(BitSet[]::new);
    for (int entry = 0; entry < entryRows.length; entry++) {
      if (entryRows[entry] != entryColumns[entry]) {
        neighbours[entryRows[entry]].set(entryColumns[entry]);
        neighbours[entryColumns[entry]].set(entryRows[entry]);
      }
    }
    int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    for (int step = 0; step < size; step++) {
      int pivot = 0;
      for (int candidate = 1; candidate < size; candidate++) {
        pivot = degrees[candidate] < degrees[pivot] ? candidate : pivot;
      }
      order[step] = pivot;
      rank[pivot] = step;
      operations += (degrees[pivot] + 1.0) * (degrees[pivot] + 1.0);
      degrees[pivot] = Integer.MAX_VALUE;
      for (int other : neighbours[pivot].stream().toArray()) {
        neighbours[other].or(neighbours[pivot]);
        neighbours[other].clear(other);
        neighbours[other].clear(pivot);
        degrees[other] = neighbours[other].cardinality();
      }
    }
    return neighbours;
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
}
