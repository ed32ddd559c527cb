package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An order in which to eliminate the unknowns of a sparse system, by least degree (George and Liu
 * 1989).
 *
 * @param sparse how many come before the rest, which are so entangled that they are best taken as a
 *     dense matrix
 */
public record Elimination(int[] order, int sparse) {
  /** So few unknowns are always dense. */
  private static final int FEW = 24;

  /** A step in a dense row is about so many times quicker than one in a sparse row. */
  private static final int DENSE_SPEED = 5;

  /** The order for a diagonal and entries at the given places. */
  public static Elimination of(int size, int[] rows, int[] columns) {
    return size <= FEW
        ? new Elimination(IntStream.range(0, size).toArray(), 0)
        : of(size, rows, columns, true);
  }

  /** The same with or without a dense rest. */
  static Elimination of(int size, int[] rows, int[] columns, boolean withRest) {
    int[] order = new int[size];
    BitSet[] neighbours =
        IntStream.range(0, size).mapToObj(row -> new BitSet()).toArray(BitSet[]::new);
    for (int entry = 0; entry < rows.length; entry++) {
      if (rows[entry] != columns[entry]) {
        neighbours[rows[entry]].set(columns[entry]);
        neighbours[columns[entry]].set(rows[entry]);
      }
    }
    int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    for (int step = 0; step < size; step++) {
      int pivot = 0;
      for (int candidate = 1; candidate < size; candidate++) {
        pivot = degrees[candidate] < degrees[pivot] ? candidate : pivot;
      }
      if (withRest && DENSE_SPEED * (degrees[pivot] + 1) > size - step) {
        System.arraycopy(Vectors.where(size, i -> degrees[i] < size), 0, order, step, size - step);
        return new Elimination(order, step);
      }
      order[step] = pivot;
      degrees[pivot] = Integer.MAX_VALUE;
      for (int other : neighbours[pivot].stream().toArray()) {
        neighbours[other].or(neighbours[pivot]);
        neighbours[other].clear(other);
        neighbours[other].clear(pivot);
        degrees[other] = neighbours[other].cardinality();
      }
    }
    return new Elimination(order, size);
  }

  /** The order of some of the unknowns alone. */
  public Elimination among(IntPredicate kept) {
    return new Elimination(
        Arrays.stream(order).filter(kept).toArray(),
        (int) Arrays.stream(order, 0, sparse).filter(kept).count());
  }

  /** About how many multiplications the dense rest takes. */
  public double denseOperations() {
    return Math.pow(order.length - sparse, 3) / 3;
  }
}
