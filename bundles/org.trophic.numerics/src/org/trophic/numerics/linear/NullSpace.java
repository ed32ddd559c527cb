package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The vectors that some linear constraints leave, by Gauss's elimination. */
public final class NullSpace {
  /**
   * A constraint of which little is left waits for the others, and then counts only if it is more
   * than this.
   */
  private static final double[] PIVOTS = {1e-2, 1e-8};

  private NullSpace() {}

  /**
   * A basis, each member by a place at which it is 1 and the others are 0. It errs towards too
   * many, since it drops a constraint that is not finite or nearly follows from the others.
   *
   * @param constraints rows, which it takes over
   * @param spared places that must have a member
   */
  public static Map<Integer, double[]> of(double[][] constraints, Set<Integer> spared) {
    int size = constraints[0].length;
    var pivots = new LinkedHashMap<Integer, double[]>();
    var waiting = new ArrayList<double[]>();
    for (double[] row : constraints) {
      double largest = Vectors.largest(row);
      Arrays.setAll(row, i -> row[i] / largest);
      waiting.addAll(Double.isFinite(1 / largest + largest) ? List.of(row) : List.of());
    }
    for (double least : PIVOTS) {
      waiting.removeIf(row -> takesPivot(row, pivots, spared, least));
    }
    var basis = new TreeMap<Integer, double[]>();
    var sparse = new LinkedHashMap<Integer, SparseVector>();
    pivots.reversed().forEach((place, row) -> sparse.put(place, SparseVector.of(row)));
    for (int free : Vectors.where(size, i -> !pivots.containsKey(i))) {
      double[] vector = Vectors.unit(size, free);
      sparse.forEach((place, row) -> vector[place] = -row.dot(vector));
      basis.put(free, vector);
    }
    return basis;
  }

  private static boolean takesPivot(
      double[] row, Map<Integer, double[]> pivots, Set<Integer> spared, double least) {
    Cancellation.current().check();
    pivots.forEach(
        (place, earlier) -> {
          if (row[place] != 0) {
            Vectors.addMultiple(row, -row[place], earlier, 0, row.length);
          }
        });
    double[] sizes = Vectors.of(row.length, i -> -Math.abs(row[i]));
    spared.forEach(place -> sizes[place] = 0);
    int best = Vectors.indexOfLeast(sizes);
    double pivot = row[best];
    if (-sizes[best] > least) {
      Arrays.setAll(row, i -> row[i] / pivot);
      pivots.put(best, row);
    }
    return -sizes[best] > least;
  }
}
