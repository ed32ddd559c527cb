package org.trophic.numerics.spectrum;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;

/** Real polynomials, highest power first. */
public final class Polynomials {
  private Polynomials() {}

  /** The positive roots, ascending, as eigenvalues of the companion matrix. */
  public static double[] positiveRoots(double[] polynomial) {
    double[] trimmed =
        Arrays.stream(polynomial).dropWhile(coefficient -> coefficient == 0).toArray();
    int degree = Math.max(0, trimmed.length - 1);
    double[][] companion = new double[degree][degree];
    for (int i = 0; i < degree; i++) {
      companion[0][i] = -trimmed[i + 1] / trimmed[0];
      if (i > 0) {
        companion[i][i - 1] = 1;
      }
    }
    return Eigenvalues.of(companion).stream()
        .filter(root -> root.getImaginary() == 0 && root.getReal() > 0)
        .mapToDouble(Complex::getReal)
        .sorted()
        .toArray();
  }
}
