package org.trophic.numerics.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.trophic.numerics.linear.Vectors;

/**
 * The Routh-Hurwitz conditions: a matrix is stable exactly if all its Hurwitz determinants are
 * positive.
 */
public final class Hurwitz {
  private Hurwitz() {}

  /** The monic polynomial with these roots, highest power first. */
  public static double[] polynomial(List<Complex> roots) {
    Complex[] coefficients = new Complex[roots.size() + 1];
    Arrays.fill(coefficients, Complex.ZERO);
    coefficients[0] = Complex.ONE;
    for (Complex root : roots) {
      for (int k = roots.size(); k > 0; k--) {
        coefficients[k] = coefficients[k].subtract(root.multiply(coefficients[k - 1]));
      }
    }
    return Vectors.realParts(coefficients);
  }

  /** The leading minors of the polynomial's Hurwitz matrix. */
  public static double[] determinants(double[] polynomial) {
    int degree = polynomial.length - 1;
    double[][] matrix = new double[degree][degree];
    for (int row = 0; row < degree; row++) {
      for (int column = 0; column < degree; column++) {
        int index = 2 * column - row + 1;
        matrix[row][column] = index >= 0 && index <= degree ? polynomial[index] : 0;
      }
    }
    return IntStream.rangeClosed(1, degree)
        .mapToObj(order -> Vectors.pick(matrix, IntStream.range(0, order).toArray()))
        .map(Array2DRowRealMatrix::new)
        .mapToDouble(minor -> new LUDecomposition(minor, Double.MIN_NORMAL).getDeterminant())
        .toArray();
  }
}
