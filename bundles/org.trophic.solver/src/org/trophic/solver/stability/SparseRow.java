package org.trophic.solver.stability;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/**
 * A row of a Jacobian that keeps only what is not 0, since a large model has hundreds of
 * equilibria.
 */
final class SparseRow extends AbstractList<Double> implements RandomAccess {
  private final int size;
  private final int[] columns;
  private final double[] values;

  private SparseRow(double[] row) {
    size = row.length;
    columns = IntStream.range(0, row.length).filter(column -> row[column] != 0).toArray();
    values = Vectors.pick(row, columns);
  }

  static List<Double> of(double[] row) {
    return new SparseRow(row);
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
