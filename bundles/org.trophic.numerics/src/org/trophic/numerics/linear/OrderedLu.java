package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * LU factors of a matrix of any density, with pivoting. The first unknowns of an {@link
 * Elimination} go by sparse rows, and what they leave is factored as a dense matrix.
 */
public final class OrderedLu {
  /** A pivot leaves the diagonal, and so the order, only for an entry this much larger. */
  private static final double LOYALTY = 10;

  private final int[] order;
  private final int size;
  private final Optional<RowLu> first;
  private final DenseLu rest;
  private final double smallestPivot;

  /**
   * Factors a matrix of a size, whose entries at one place add up. Rows and columns that the order
   * lacks are left out.
   */
  public OrderedLu(Elimination plan, int size, int[] rows, int[] columns, double[] values) {
    this.size = size;
    order = plan.order();
    int[] rank = new int[size];
    Arrays.fill(rank, -1);
    for (int step = 0; step < order.length; step++) {
      rank[order[step]] = step;
    }
    if (plan.sparse() == 0) {
      double[][] dense = new double[order.length][order.length];
      for (int k = 0; k < values.length; k++) {
        if (rank[rows[k]] >= 0 && rank[columns[k]] >= 0) {
          dense[rank[rows[k]]][rank[columns[k]]] += values[k];
        }
      }
      first = Optional.empty();
      rest = new DenseLu(dense);
      smallestPivot = rest.smallestPivot();
      return;
    }
    List<RowLu.Row> sparse = Stream.generate(RowLu.Row::new).limit(order.length).toList();
    double[] largest = new double[order.length];
    for (int k = 0; k < values.length; k++) {
      int row = rank[rows[k]];
      if (row >= 0 && rank[columns[k]] >= 0) {
        sparse.get(row).add(rank[columns[k]], values[k]);
        largest[row] = Math.max(largest[row], Math.abs(values[k]));
      }
    }
    var factors = new RowLu(sparse, 0, plan.sparse(), LOYALTY);
    first = Optional.of(factors);
    rest = new DenseLu(factors.rest(), Arrays.copyOfRange(largest, plan.sparse(), order.length));
    smallestPivot = Math.min(rest.smallestPivot(), factors.smallestPivot(largest));
  }

  /** The smallest pivot relative to its row: near 0 if the matrix is nearly singular. */
  public double smallestPivot() {
    return smallestPivot;
  }

  /** The unknowns that were left out are 0. */
  public double[] solve(double[] vector) {
    double[] ordered = Vectors.pick(vector, order);
    double[] solved =
        first.isEmpty() ? rest.solve(ordered) : first.get().solve(ordered, rest::solve);
    double[] solution = new double[size];
    for (int step = 0; step < order.length; step++) {
      solution[order[step]] = solved[step];
    }
    return solution;
  }
}
