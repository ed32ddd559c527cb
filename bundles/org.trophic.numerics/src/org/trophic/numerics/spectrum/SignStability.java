package org.trophic.numerics.spectrum;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * Whether every matrix with the signs of a given one is stable, by the theorem of Jeffries, Klee
 * and van den Driessche (Can. J. Math. 29, 1977).
 */
public final class SignStability {
  private SignStability() {}

  public static boolean holds(double[][] matrix) {
    return Eigenvalues.blocks(matrix).stream()
        .allMatch(block -> holdsForIrreducible(Vectors.pick(matrix, block)));
  }

  /**
   * The links must be pairs of opposite signs that form a tree, with no positive diagonal entry.
   */
  private static boolean holdsForIrreducible(double[][] matrix) {
    int size = matrix.length;
    int links = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.signum(matrix[i][j]) != -Math.signum(matrix[j][i])
            && (matrix[i][j] != 0 || matrix[j][i] != 0)) {
          return false;
        }
        links += matrix[i][j] != 0 ? 1 : 0;
      }
      if (matrix[i][i] > 0) {
        return false;
      }
    }
    return links == size - 1 && !canOscillate(matrix) && isRegular(matrix);
  }

  /**
   * The colour test: can some undamped components keep oscillating while all the others are at
   * rest?
   */
  private static boolean canOscillate(double[][] matrix) {
    var moving = new BitSet();
    IntStream.range(0, matrix.length).filter(i -> matrix[i][i] == 0).forEach(moving::set);
    for (int before = -1; before != moving.cardinality(); ) {
      before = moving.cardinality();
      for (int i = 0; i < matrix.length; i++) {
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
  private static boolean isRegular(double[][] matrix) {
    var left = new BitSet();
    left.set(0, matrix.length);
    while (!left.isEmpty()) {
      int leaf =
          left.stream()
              .filter(i -> neighbours(matrix, i, left).length <= 1)
              .findFirst()
              .orElseThrow();
      int[] partner = neighbours(matrix, leaf, left);
      left.clear(leaf);
      if (matrix[leaf][leaf] == 0) {
        if (partner.length == 0) {
          return false;
        }
        left.clear(partner[0]);
      }
    }
    return true;
  }

  private static int[] neighbours(double[][] matrix, int i, BitSet among) {
    return among.stream().filter(j -> j != i && matrix[i][j] != 0).toArray();
  }
}
