package org.trophic.solver.stability;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import org.trophic.numerics.linear.SparseVector;

/**
 * A row of a Jacobian that keeps only what is not 0, since a large model has hundreds of
 * equilibria.
 */
final class SparseRow extends AbstractList<Double> implements RandomAccess {
  private static final Double ZERO = 0.0;

  private final SparseVector entries;
  private final int size;

  SparseRow(SparseVector entries, int size) {
    this.entries = entries;
    this.size = size;
  }

  @Override
  public Double get(int column) {
    return entries.get(Objects.checkIndex(column, size));
  }

  @Override
  public int size() {
    return size;
  }

  /** This is many times quicker than to seek each entry. */
  @Override
  public Object[] toArray() {
    var all = new Object[size];
    Arrays.fill(all, ZERO);
    for (int k = 0; k < entries.count(); k++) {
      all[entries.places()[k]] = entries.values()[k];
    }
    return all;
  }
}
