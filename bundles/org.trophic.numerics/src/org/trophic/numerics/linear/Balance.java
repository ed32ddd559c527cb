package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The units in which a sparse irreducible matrix is nearest to normal: those with the least sum of
 * squares of its entries (Osborne 1960), by Newton's method. Balancing one row at a time cannot
 * find them for a long chain with a drift, such as a river, where each row is already as large as
 * its column. Rounding errors would there move the eigenvalues by a good part of their size.
 */
public final class Balance {
  private static final int ITERATIONS = 30;

  private final int size;

  /** Both ends of each entry off the diagonal, and the logarithm of its magnitude. */
  private final int[] from;

  private final int[] to;
  private final double[] logarithms;

  /** The places of a Laplacian on those links: each in both directions, and then the diagonal. */
  private final int[] rows;

  private final int[] columns;
  private final Elimination plan;

  private Balance(SparseMatrix links) {
    size = links.size();
    from = links.entryRows();
    to = links.entryColumns();
    logarithms =
        Arrays.stream(links.entryValues()).map(value -> Math.log(Math.abs(value))).toArray();
    int[] all = IntStream.range(0, size).toArray();
    rows = Stream.of(from, to, all).flatMapToInt(Arrays::stream).toArray();
    columns = Stream.of(to, from, all).flatMapToInt(Arrays::stream).toArray();
    plan = Elimination.of(size, from, to);
  }

  /** The logarithms of the units, for {@link SparseMatrix#scaled}. */
  public static double[] levels(SparseMatrix matrix) {
    return new Balance(matrix.plusDiagonal(i -> -matrix.get(i, i))).levels();
  }

  private double[] levels() {
    // To make the logarithms small is a linear problem, and right already for a chain or a loop.
    double[] levels = fitted(Vectors.of(from.length, any -> 1), logarithms);
    levels = cost(levels) < cost(new double[size]) ? levels : new double[size];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double before = cost(levels);
      double[] weights =
          Arrays.stream(scaled(levels)).map(each -> Math.exp(2 * each - before)).toArray();
      double[] step = fitted(weights, Vectors.times(0.5, weights));
      double length = 1;
      while (cost(Vectors.plus(levels, 2 * length, step))
          < cost(Vectors.plus(levels, length, step)) - 1e-9) {
        length *= 2;
      }
      while (length > 1e-3 && !(cost(Vectors.plus(levels, length, step)) < before + 1e-12)) {
        length /= 2;
      }
      if (!(cost(Vectors.plus(levels, length, step)) < before - 1e-9)) {
        break;
      }
      levels = Vectors.plus(levels, length, step);
    }
    return levels;
  }

  private double[] scaled(double[] levels) {
    return Vectors.of(from.length, k -> logarithms[k] + (levels[to[k]] - levels[from[k]]));
  }

  /** The logarithm of the sum of squares. */
  private double cost(double[] levels) {
    double[] scaled = scaled(levels);
    double top = Arrays.stream(scaled).max().orElse(0);
    return 2 * top + Math.log(Arrays.stream(scaled).map(each -> Math.exp(2 * (each - top))).sum());
  }

  /**
   * The levels that minimise the sum of weight x^2 / 2 + slope x, where x is the rise along a link.
   */
  private double[] fitted(double[] weights, double[] slopes) {
    int links = from.length;
    double[] values = new double[rows.length];
    double[] forces = new double[size];
    Arrays.fill(values, 2 * links, values.length, 1e-100);
    for (int k = 0; k < links; k++) {
      values[k] = -weights[k];
      values[links + k] = -weights[k];
      // A common level is free, and this small excess fixes it.
      values[2 * links + from[k]] += weights[k] * (1 + 1e-12);
      values[2 * links + to[k]] += weights[k] * (1 + 1e-12);
      forces[from[k]] += slopes[k];
      forces[to[k]] -= slopes[k];
    }
    return new OrderedLu(plan, size, rows, columns, values).solve(forces);
  }
}
