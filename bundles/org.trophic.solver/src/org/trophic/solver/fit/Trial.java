package org.trophic.solver.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A model's misfit at some values of the unknowns.
 *
 * @param residuals model less data; for very many, their {@linkplain Tableau folded} form
 * @param jacobian a row for each residual, a column for each unknown
 * @param count the number of data
 */
record Trial(double[] values, double[] residuals, double[][] jacobian, int count) {
  double sumOfSquares() {
    return Arrays.stream(residuals).map(residual -> residual * residual).sum();
  }

  /** Half the derivative of the sum of squares. */
  double slope(int unknown) {
    return IntStream.range(0, residuals.length)
        .mapToDouble(i -> residuals[i] * jacobian[i][unknown])
        .sum();
  }

  /** The length of a column of the Jacobian. */
  double influence(int unknown) {
    return Math.sqrt(Arrays.stream(jacobian).mapToDouble(row -> row[unknown] * row[unknown]).sum());
  }
}
