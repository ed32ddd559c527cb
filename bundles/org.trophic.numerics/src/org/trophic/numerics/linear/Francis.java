package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.HessenbergTransformer;

/**
 * Eigenvalues by the QR iteration with Francis's double shift (Golub and Van Loan, section 7.5).
 * Hipparchus's own gives up after 100 sweeps, which a system with several delays often needs, and
 * takes small entries for 0 whatever the size of the matrix.
 */
final class Francis {
  private static final double PRECISION = Math.ulp(1.0);

  /** After so many sweeps in vain, another shift breaks any symmetry. */
  private static final int PATIENCE = 10;

  private final double[][] h;

  /** The largest entry must be about 1. */
  Francis(double[][] matrix) {
    h =
        matrix.length < 3
            ? matrix
            : new HessenbergTransformer(new Array2DRowRealMatrix(matrix, false)).getH().getData();
  }

  List<Complex> eigenvalues() {
    var values = new ArrayList<Complex>();
    int sweeps = 0;
    while (values.size() < h.length) {
      int last = h.length - 1 - values.size();
      int first = last;
      while (first > 0 && !splits(first, sweeps > 3 * PATIENCE)) {
        first--;
      }
      if (last - first < 2) {
        values.addAll(first == last ? List.of(new Complex(h[last][last])) : pair(first));
        sweeps = 0;
      } else if (++sweeps > 30 * Math.max(PATIENCE, h.length)) {
        throw new ArithmeticException("the eigenvalues did not converge");
      } else {
        Cancellation.current().check();
        sweep(first, last, shift(last, sweeps % PATIENCE == 0));
      }
    }
    return values;
  }

  /**
   * Drops an entry below the diagonal that is mere rounding error beside the whole, or else beside
   * its neighbours, so that a slow root keeps its digits among fast ones (Ahues and Tisseur 1997).
   */
  private boolean splits(int row, boolean besideTheWhole) {
    double entry = Math.abs(h[row][row - 1]);
    double upper = h[row - 1][row - 1];
    double lower = h[row][row];
    double size = Math.abs(upper) + Math.abs(lower);
    if (besideTheWhole
        ? entry <= PRECISION * Math.max(1, size)
        : entry <= PRECISION * size
            && entry * Math.abs(h[row - 1][row]) <= PRECISION * Math.abs(lower * (upper - lower))) {
      h[row][row - 1] = 0;
    }
    return h[row][row - 1] == 0;
  }

  private Complex shift(int last, boolean exceptional) {
    double size = Math.abs(h[last][last - 1]) + Math.abs(h[last - 1][last - 2]);
    return exceptional
        ? new Complex(h[last][last] + 0.75 * size, 0.66 * size)
        : pair(last - 1).stream()
            .min(Comparator.comparingDouble(z -> Math.abs(z.getReal() - h[last][last])))
            .orElseThrow();
  }

  /** Chases the bulge that a shift and its conjugate make down a block. */
  private void sweep(int first, int last, Complex shift) {
    double offset = h[first][first] - shift.getReal();
    double below = h[first + 1][first];
    double x = offset * offset + Math.pow(shift.getImaginary(), 2) + below * h[first][first + 1];
    double y = below * (offset + h[first + 1][first + 1] - shift.getReal());
    reflect(first, first, last, x, y, below * h[first + 2][first + 1]);
    for (int at = first + 1; at < last; at++) {
      int third = Math.min(at + 2, last);
      reflect(
          at, first, last, h[at][at - 1], h[at + 1][at - 1], at + 2 > last ? 0 : h[third][at - 1]);
      h[at + 1][at - 1] = 0;
      h[third][at - 1] = 0;
    }
  }

  /** Applies to both sides Householder's reflection of three places that annuls y and z. */
  private void reflect(int at, int first, int last, double x, double y, double z) {
    double length = Math.copySign(Math.hypot(x, Math.hypot(y, z)), x);
    if (length == 0) {
      return;
    }
    double weight = (x + length) / length;
    double second = y / (x + length);
    double third = z / (x + length);
    // At the end of the block z is 0, so any place serves as the third.
    int end = Math.min(at + 2, last);
    for (int column = Math.max(first, at - 1); column <= last; column++) {
      double sum = weight * (h[at][column] + second * h[at + 1][column] + third * h[end][column]);
      h[at][column] -= sum;
      h[at + 1][column] -= sum * second;
      h[end][column] -= sum * third;
    }
    for (int i = first; i <= Math.min(at + 3, last); i++) {
      double[] row = h[i];
      double sum = weight * (row[at] + second * row[at + 1] + third * row[end]);
      row[at] -= sum;
      row[at + 1] -= sum * second;
      row[end] -= sum * third;
    }
  }

  /** The eigenvalues of the 2 by 2 block at a place on the diagonal, without cancellation. */
  private List<Complex> pair(int at) {
    double a = h[at][at];
    double d = h[at + 1][at + 1];
    double coupling = h[at][at + 1] * h[at + 1][at];
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + coupling;
    if (discriminant < 0) {
      return List.of(
          new Complex(mean, Math.sqrt(-discriminant)),
          new Complex(mean, -Math.sqrt(-discriminant)));
    }
    double gap = (a - d) / 2 + Math.copySign(Math.sqrt(discriminant), a - d);
    double push = gap == 0 ? 0 : coupling / gap;
    return List.of(new Complex(a + push), new Complex(d - push));
  }
}
