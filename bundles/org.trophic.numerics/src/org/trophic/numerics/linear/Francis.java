package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Eigenvalues by the QR iteration with Francis's double shift (Golub and Van Loan, section 7.5).
 * Hipparchus's own gives up after 100 sweeps, which a system with several delays often needs, and
 * takes small entries for 0 whatever the size of the matrix.
 */
final class Francis {
  private static final double PRECISION = Math.ulp(1.0);

  /** After so many sweeps in vain, another shift breaks any symmetry. */
  private static final int PATIENCE = 10;

  /** So many rows stay in the processor's cache while a sweep's reflections pass along them. */
  private static final int BAND = 16;

  private final double[][] h;

  /** The reflection at each place of the present sweep: its weight, and its vector after a 1. */
  private final double[] weights;

  private final double[] seconds;
  private final double[] thirds;

  /** Takes over a matrix, whose largest entry must be about 1. */
  Francis(double[][] matrix) {
    h = matrix;
    weights = new double[h.length];
    seconds = new double[h.length];
    thirds = new double[h.length];
    for (int column = 0; column < h.length - 2; column++) {
      Cancellation.current().check();
      clearBelow(column);
    }
  }

  /**
   * A step towards Hessenberg's form, by Householder's reflection. All its loops run along rows.
   */
  private void clearBelow(int column) {
    int size = h.length;
    int top = column + 1;
    double[] below = Vectors.of(size, row -> row > top ? h[row][column] : 0);
    if (Vectors.largest(below) == 0) {
      return;
    }
    below[top] = h[top][column];
    double scale = Math.scalb(1.0, Math.getExponent(Vectors.largest(below)));
    double[] vector = Vectors.times(1 / scale, below);
    double length = Math.copySign(Vectors.length(vector), vector[top]);
    vector[top] += length;
    double weight = 1 / (length * vector[top]);
    double[] sums = new double[size];
    for (int row = top; row < size; row++) {
      add(sums, vector[row], h[row], top);
      h[row][column] = row == top ? -length * scale : 0;
    }
    for (int row = 0; row < size; row++) {
      add(h[row], -weight * vector[row], sums, top);
      add(h[row], -weight * Vectors.dot(h[row], vector, top, size), vector, top);
    }
  }

  private static void add(double[] sum, double factor, double[] other, int from) {
    if (factor != 0) {
      Vectors.addMultiple(sum, factor, other, from, sum.length);
    }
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
    // The rows above the bulge have no say in its way, and so could wait.
    for (int row = first; row + BAND < last; row += BAND) {
      for (int at = row + BAND; at < last; at++) {
        reflectColumns(at, last, row, row + BAND);
      }
    }
  }

  /**
   * Applies Householder's reflection of three places that annuls y and z, to their rows and to
   * their columns in the band of the bulge.
   */
  private void reflect(int at, int first, int last, double x, double y, double z) {
    double squares = x * x + y * y + z * z;
    double length =
        Math.copySign(squares > 1e-280 ? Math.sqrt(squares) : Math.hypot(x, Math.hypot(y, z)), x);
    weights[at] = length == 0 ? 0 : (x + length) / length;
    seconds[at] = length == 0 ? 0 : y / (x + length);
    thirds[at] = length == 0 ? 0 : z / (x + length);
    reflectRows(at, Math.max(first, at - 1), last);
    reflectColumns(at, last, at - (at - first) % BAND, Math.min(at + 3, last) + 1);
  }

  private void reflectRows(int at, int from, int last) {
    double weight = weights[at];
    double second = seconds[at];
    double third = thirds[at];
    double[] upper = h[at];
    double[] middle = h[at + 1];
    // At the end of the block z is 0, so any place serves as the third.
    double[] lower = h[Math.min(at + 2, last)];
    for (int column = from; column < last + 1; column++) {
      double a = upper[column];
      double b = middle[column];
      double c = lower[column];
      double sum = weight * (a + second * b + third * c);
      lower[column] = c - sum * third;
      middle[column] = b - sum * second;
      upper[column] = a - sum;
    }
  }

  private void reflectColumns(int at, int last, int fromRow, int toRow) {
    double weight = weights[at];
    double second = seconds[at];
    double third = thirds[at];
    int end = Math.min(at + 2, last);
    for (int i = fromRow; i < toRow; i++) {
      double[] row = h[i];
      double a = row[at];
      double b = row[at + 1];
      double c = row[end];
      double sum = weight * (a + second * b + third * c);
      row[end] = c - sum * third;
      row[at + 1] = b - sum * second;
      row[at] = a - sum;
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
