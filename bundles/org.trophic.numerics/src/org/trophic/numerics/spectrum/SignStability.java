package org.trophic.numerics.spectrum;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.SparseMatrix;
import org.trophic.numerics.linear.Vectors;

/**
 * Whether every matrix with the signs of a given one is stable, by the theorem of Jeffries, Klee
 * and van den Driessche (Can. J. Math. 29, 1977).
 */
public final class SignStability {
  private SignStability() {}

  public static boolean holds(double[][] matrix) {
    return holds(SparseMatrix.of(matrix));
  }

  public static boolean holds(SparseMatrix matrix) {
    return Vectors.all(matrix.size(), i -> !(matrix.get(i, i) > 0))
        && matrix.blocks().stream().allMatch(block -> holdsForIrreducible(matrix.pick(block)));
  }

  /** The links must be pairs of opposite signs that form a tree. */
  private static boolean holdsForIrreducible(SparseMatrix matrix) {
    int ends = 0;
    for (int i = 0; i < matrix.size(); i++) {
      for (int j : matrix.row(i).places()) {
        if (j != i && Math.signum(matrix.get(i, j)) != -Math.signum(matrix.get(j, i))) {
          return false;
        }
        ends += j != i ? 1 : 0;
      }
    }
    return ends == 2 * (matrix.size() - 1) && !canOscillate(matrix) && isRegular(matrix);
  }

  /**
   * The colour test: can some undamped components keep oscillating while all the others are at
   * rest?
   */
  private static boolean canOscillate(SparseMatrix matrix) {
    var moving = new BitSet();
    IntStream.range(0, matrix.size()).filter(i -> matrix.get(i, i) == 0).forEach(moving::set);
    for (int before = -1; before != moving.cardinality(); ) {
      before = moving.cardinality();
      for (int i = 0; i < matrix.size(); i++) {
        int[] neighbours = neighbours(matrix, i, moving);
        if (moving.get(i) && neighbours.length == 0) {
          moving.clear(i);
        } else if (!moving.get(i) && neighbours.length == 1) {
          moving.clear(neighbours[0]);
        }
      }
    }
    return !moving.isEmpty();
  }

  /** Every undamped component needs a partner of its own. On a tree, the leaves decide. */
  private static boolean isRegular(SparseMatrix matrix) {
    var left = new BitSet();
    left.set(0, matrix.size());
    while (!left.isEmpty()) {
      int leaf =
          left.stream()
              .filter(i -> neighbours(matrix, i, left).length <= 1)
              .findFirst()
              .orElseThrow();
      int[] partner = neighbours(matrix, leaf, left);
      left.clear(leaf);
      if (matrix.get(leaf, leaf) == 0) {
        if (partner.length == 0) {
          return false;
        }
        left.clear(partner[0]);
      }
    }
    return true;
  }

  private static int[] neighbours(SparseMatrix matrix, int i, BitSet among) {
    return Arrays.stream(matrix.row(i).places()).filter(j -> j != i && among.get(j)).toArray();
  }
}
