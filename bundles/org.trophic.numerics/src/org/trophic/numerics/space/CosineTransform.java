package org.trophic.numerics.space;

import java.util.Arrays;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;

/**
 * The cosine transform of type 1 across lines, which makes their second difference diagonal. It is
 * a product of matrices, halved by symmetry: that takes any number of lines, and as SIMD code it
 * beats elimination on every mesh that is allowed. Applied twice, it multiplies by half the
 * intervals.
 */
final class CosineTransform {
  /** About the nanoseconds of a multiplication and an addition. */
  static final double PRODUCT = 0.08;

  private final int intervals;
  private final double[][] weights;

  /** The sums of the lines that mirror each other, and their differences. */
  private final double[][][] folded;

  private final double[] zeros;

  CosineTransform(int lines, int length) {
    intervals = lines - 1;
    folded =
        new double[][][] {new double[intervals / 2 + 1][length], new double[lines / 2][length]};
    zeros = new double[length];
    double[] cosines = Vectors.of(2 * intervals, m -> Math.cos(Math.PI * m / intervals));
    weights = new double[lines][];
    Arrays.setAll(
        weights,
        k ->
            Vectors.of(
                folded[k % 2].length,
                j -> cosines[j * k % cosines.length] * (j == 0 || 2 * j == intervals ? 0.5 : 1)));
  }

  /** The second difference's eigenvalue for a mode, negated. */
  double eigenvalue(int mode) {
    return 4 * Math.pow(Math.sin(Math.PI * mode / (2 * intervals)), 2);
  }

  void apply(double[][] lines) {
    for (int j = 0; j < folded[0].length; j++) {
      double[] near = lines[j];
      double[] far = lines[intervals - j];
      double[] sum = folded[0][j];
      double[] difference = j < folded[1].length ? folded[1][j] : near;
      for (int i = 0; i < zeros.length; i++) {
        double one = near[i];
        double other = far[i];
        sum[i] = one + other;
        difference[i] = one - other;
      }
    }
    Parallel.ranges(
        lines.length,
        PRODUCT * zeros.length * intervals / 2,
        (from, to) -> {
          for (int parity = 0; parity < 2; parity++) {
            for (int k = from + parity; k < to; k += 2) {
              Loops.combine(lines[k], zeros, weights[k], folded[k % 2], 0, zeros.length);
            }
          }
        });
  }
}
