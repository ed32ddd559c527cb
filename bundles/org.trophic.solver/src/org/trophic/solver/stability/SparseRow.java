package org.trophic.solver.stability;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.trophic.numerics.linear.Vectors;

/**
 * A row of a Jacobian that keeps only what is not 0, since a large model has hundreds of
 * equilibria.
 */
final class SparseRow extends AbstractList<Double> implements RandomAccess {
  private final int size;
  private final int[] columns;
  private final double[] values;

  SparseRow(double[] row) {
    size = row.length;
    columns = Vectors.where(row.length, column -> row[column] != 0);
    values = Vectors.pick(row, columns);
  }

  @Override
  public Double get(int column) {
    int place = Arrays.binarySearch(columns, Objects.checkIndex(column, size));
    return place < 0 ? 0 : values[place];
  }

  @Override
  public int size() {
    return size;
  }
}
