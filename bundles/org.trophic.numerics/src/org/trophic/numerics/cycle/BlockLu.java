package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The plan for LU factors of sparse matrices whose entries are blocks of 5 by 5: one for each pair
 * of components that are linked, at the nodes of an interval. Components go in the order of least
 * degree (George and Liu 1989), and pivots are chosen only within a component's own block.
 *
 * <p>Vectors hold all components at the first node, then all at the second, and so on.
 */
final class BlockLu {
  private static final int SIDE = Mesh.DEGREE;
  private static final int AREA = SIDE * SIDE;

  /** Rows are exchanged only for a pivot that is this much larger. */
  private static final double RELUCTANCE = 8;

  private final int size;
  private final int[] order;

  /** For each step, the components still left that its pivot is linked with. */
  private final int[][] later;

  /** Where each block begins. A step keeps its pivot, then its row, then its column. */
  private final int[][] places;

  private final int length;

  /** Takes over the links, which must go both ways. */
  BlockLu(BitSet[] links) {
    size = links.length;
    order = new int[size];
    later = new int[size][];
    places = new int[size][size];
    int[] degrees = new int[size];
    Arrays.setAll(degrees, i -> links[i].cardinality());
    int blocks = 0;
    for (int step = 0; step < size; step++) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = degrees[i] < degrees[pivot] ? i : pivot;
      }
      order[step] = pivot;
      degrees[pivot] = Integer.MAX_VALUE;
      links[pivot].clear(pivot);
      later[step] = links[pivot].stream().toArray();
      places[pivot][pivot] = AREA * blocks++;
      for (int other : later[step]) {
        places[other][pivot] = AREA * (blocks + later[step].length);
        places[pivot][other] = AREA * blocks++;
        links[other].or(links[pivot]);
        links[other].clear(pivot);
        degrees[other] = links[other].cardinality();
      }
      blocks += later[step].length;
    }
    length = AREA * blocks;
  }

  /** How many numbers a matrix has, which is also the multiplications of one solution. */
  int length() {
    return length;
  }

  /** The multiplications of one factorisation. */
  long operations() {
    long products = 0;
    for (int[] others : later) {
      products += 1 + others.length * (others.length + 1L);
    }
    return products * SIDE * AREA;
  }

  /** Where a matrix keeps an entry: the row's component and node, then the column's. */
  int place(int row, int rowNode, int column, int columnNode) {
    return places[row][column] + SIDE * rowNode + columnNode;
  }

  /** Factors in place. A singular pivot shows later, as a solution that is not finite. */
  void factor(double[] matrix) {
    double[] block = new double[AREA];
    for (int step = 0; step < size; step++) {
      int pivot = order[step];
      int diagonal = places[pivot][pivot];
      invert(matrix, diagonal);
      for (int column : later[step]) {
        int upper = places[pivot][column];
        for (int k = 0; k < AREA; k++) {
          block[k] = -matrix[upper + k];
          matrix[upper + k] = 0;
        }
        subtractProduct(matrix, upper, diagonal, block, 0);
        for (int row : later[step]) {
          subtractProduct(matrix, places[row][column], places[row][pivot], matrix, upper);
        }
      }
    }
  }

  private static void subtractProduct(
      double[] matrix, int target, int left, double[] b, int right) {
    for (int column = 0; column < SIDE; column++) {
      subtractImage(matrix, left, b, right + column, matrix, target + column, SIDE);
    }
  }

  /** Takes a block times five entries of a vector from five of another; all are a stride apart. */
  private static void subtractImage(
      double[] matrix, int block, double[] source, int from, double[] target, int to, int stride) {
    double a = source[from];
    double b = source[from + stride];
    double c = source[from + 2 * stride];
    double d = source[from + 3 * stride];
    double e = source[from + 4 * stride];
    for (int row = 0, at = block; row < SIDE; row++, at += SIDE) {
      target[to + row * stride] -=
          matrix[at] * a
              + matrix[at + 1] * b
              + (matrix[at + 2] * c + matrix[at + 3] * d)
              + matrix[at + 4] * e;
    }
  }

  /** By Gauss and Jordan's elimination in place, with exchanges of rows. */
  private static void invert(double[] matrix, int block) {
    int[] exchanged = new int[SIDE];
    for (int step = 0; step < SIDE; step++) {
      int best = step;
      for (int row = step + 1; row < SIDE; row++) {
        if (Math.abs(matrix[block + SIDE * row + step])
            > RELUCTANCE * Math.abs(matrix[block + SIDE * best + step])) {
          best = row;
        }
      }
      exchanged[step] = best;
      int pivot = block + SIDE * step;
      exchange(matrix, pivot, block + SIDE * best, 1);
      double inverse = 1 / matrix[pivot + step];
      matrix[pivot + step] = 1;
      for (int k = 0; k < SIDE; k++) {
        matrix[pivot + k] *= inverse;
      }
      for (int row = block; row < block + AREA; row += SIDE) {
        if (row != pivot) {
          double factor = matrix[row + step];
          matrix[row + step] = 0;
          for (int k = 0; k < SIDE; k++) {
            matrix[row + k] -= factor * matrix[pivot + k];
          }
        }
      }
    }
    for (int step = SIDE - 1; step >= 0; step--) {
      exchange(matrix, block + step, block + exchanged[step], SIDE);
    }
  }

  private static void exchange(double[] matrix, int first, int second, int stride) {
    for (int k = 0; first != second && k < SIDE * stride; k += stride) {
      double kept = matrix[first + k];
      matrix[first + k] = matrix[second + k];
      matrix[second + k] = kept;
    }
  }

  /** The solution for a right-hand side, which is used up. */
  double[] solve(double[] factors, double[] vector) {
    double[] solution = new double[vector.length];
    for (int step = 0; step < size; step++) {
      int pivot = order[step];
      int diagonal = places[pivot][pivot];
      subtractImage(factors, diagonal, vector, pivot, solution, pivot, size);
      for (int k = pivot; k < vector.length; k += size) {
        solution[k] = -solution[k];
      }
      int lower = diagonal + AREA * later[step].length;
      for (int row : later[step]) {
        lower += AREA;
        subtractImage(factors, lower, solution, pivot, vector, row, size);
      }
    }
    for (int step = size - 1; step >= 0; step--) {
      int pivot = order[step];
      int upper = places[pivot][pivot];
      for (int column : later[step]) {
        upper += AREA;
        subtractImage(factors, upper, solution, column, solution, pivot, size);
      }
    }
    return solution;
  }
}
