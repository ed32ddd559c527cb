package org.trophic.numerics.linear;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The eigenvalues of a symmetric matrix, such as that of one species moving between patches, by
 * Householder's reduction and the QR iteration with Wilkinson's shift (Golub and Van Loan, section
 * 8.3). That takes a tenth of the time of a general matrix's. Hipparchus's own always computes the
 * vectors too.
 */
final class Symmetric {
  private final double[] diagonal;

  /** Each entry lies between two of the diagonal. */
  private final double[] beside;

  /** Takes over a matrix, whose largest entry must be about 1. */
  Symmetric(double[][] matrix) {
    int size = matrix.length;
    beside = new double[size - 1];
    for (int row = 0; row < size - 1; row++) {
      Cancellation.current().check();
      beside[row] = clearAfter(matrix, row);
    }
    diagonal = Vectors.of(size, i -> matrix[i][i]);
  }

  static boolean holds(SparseMatrix matrix) {
    return Vectors.all(
        matrix.size(),
        i ->
            Arrays.stream(matrix.row(i).places())
                .allMatch(j -> matrix.get(i, j) == matrix.get(j, i)));
  }

  /**
   * Reflects the later rows and columns so that a row has one entry after the diagonal, and gives
   * that.
   */
  private static double clearAfter(double[][] matrix, int row) {
    int size = matrix.length;
    int top = row + 1;
    double[] vector = matrix[row];
    double others = Vectors.dot(vector, vector, top + 1, size);
    if (others < 1e-280) {
      return vector[top];
    }
    double length = Math.copySign(Math.sqrt(vector[top] * vector[top] + others), vector[top]);
    vector[top] += length;
    double weight = 1 / (length * vector[top]);
    double[] image = new double[size];
    for (int i = top; i < size; i++) {
      Vectors.addMultiple(image, weight * vector[i], matrix[i], top, vector[i] == 0 ? top : size);
    }
    Vectors.addMultiple(
        image, -weight / 2 * Vectors.dot(vector, image, top, size), vector, top, size);
    for (int i = top; i < size; i++) {
      Vectors.addMultiple(matrix[i], -vector[i], image, top, vector[i] == 0 ? top : size);
      Vectors.addMultiple(matrix[i], -image[i], vector, top, image[i] == 0 ? top : size);
    }
    return -length;
  }

  List<Complex> eigenvalues() {
    for (int last = beside.length, sweeps = 0; last > 0; ) {
      int first = last;
      while (first > 0
          && Math.abs(beside[first - 1])
              > Math.ulp(Math.abs(diagonal[first - 1]) + Math.abs(diagonal[first])) / 2 + 1e-100) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (++sweeps > 30 * diagonal.length) {
        throw new ArithmeticException("the eigenvalues did not converge");
      } else {
        sweep(first, last);
      }
    }
    return Arrays.stream(diagonal).mapToObj(Complex::new).toList();
  }

  /** Chases a bulge down a block, by Givens's rotations. */
  private void sweep(int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double end = beside[last - 1];
    double shift = diagonal[last] - end * end / (half + Math.copySign(Math.hypot(half, end), half));
    double x = diagonal[first] - shift;
    double bulge = beside[first];
    for (int at = first; at < last; at++) {
      double length = Math.hypot(x, bulge);
      double cosine = length == 0 ? 1 : x / length;
      double sine = length == 0 ? 0 : bulge / length;
      if (at > first) {
        beside[at - 1] = length;
      }
      double mixed = (diagonal[at + 1] - diagonal[at]) * sine + 2 * cosine * beside[at];
      diagonal[at] += sine * mixed;
      diagonal[at + 1] -= sine * mixed;
      beside[at] = cosine * mixed - beside[at];
      x = beside[at];
      if (at + 1 < last) {
        bulge = sine * beside[at + 1];
        beside[at + 1] *= cosine;
      }
    }
  }
}
