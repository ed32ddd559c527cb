package org.trophic.numerics.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.trophic.numerics.linear.Eigenvalues;

class SpectrumTest {
  private final Random random = new Random(5);

  @Test
  void eigenvaluesIgnoreTheScalesOfTheVariables() {
    for (int trial = 0; trial < 200; trial++) {
      double[] scales = random.doubles(4, -4.5, 4.5).map(power -> Math.pow(10, power)).toArray();
      double[][] plain = new double[4][];
      double[][] scaled = new double[4][4];
      for (int i = 0; i < 4; i++) {
        plain[i] = random.doubles(4, -1, 1).toArray();
        for (int j = 0; j < 4; j++) {
          scaled[i][j] = plain[i][j] * scales[i] / scales[j];
        }
      }
      assertEquals(
          0,
          Eigenvalues.of(plain).getFirst().subtract(Eigenvalues.of(scaled).getFirst()).norm(),
          1e-12);
    }
  }

  @Test
  void soDoTheRootsOfDelayedSystems() {
    for (int trial = 0; trial < 40; trial++) {
      double[] scales = random.doubles(3, -7, 7).map(power -> Math.pow(10, power)).toArray();
      double[][] plain = new double[3][];
      Arrays.setAll(plain, row -> random.doubles(6, -1, 1).toArray());
      Complex expected = Spectrum.of(delayed(plain, new double[] {1, 1, 1}), 4).roots().getFirst();
      Spectrum scaled = Spectrum.of(delayed(plain, scales), 4);
      assertTrue(scaled.complete());
      assertEquals(0, scaled.roots().getFirst().subtract(expected).norm(), 1e-9);
    }
  }

  /** Each row holds the factors of three states now, and then of the same at their lags. */
  private static LinearSystem delayed(double[][] rows, double[] scales) {
    double[][][] parts = new double[2][3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 6; j++) {
        parts[j / 3][i][j % 3] = rows[i][j] * scales[i] / scales[j % 3];
      }
    }
    return new LinearSystem(parts[0], parts[1], new int[] {0, 1, 2}, new double[] {1, 2.5, 4});
  }

  /** Sparse matrices of small whole numbers are full of symmetries and repeated eigenvalues. */
  @Test
  void powersOfTheEigenvaluesSumToTheTraces() {
    for (int trial = 0; trial < 3000; trial++) {
      int size = 2 + trial % (trial < 2900 ? 7 : 60);
      double[][] matrix = new double[size][];
      Arrays.setAll(matrix, row -> random.doubles(size, -1, 1).map(x -> (int) (1.4 * x)).toArray());
      List<Complex> values = Eigenvalues.of(matrix);
      for (int power : new int[] {1, 2, 3, 4}) {
        assertEquals(
            MatrixUtils.createRealMatrix(matrix).power(power).getTrace(),
            values.stream().mapToDouble(value -> value.pow(power).getReal()).sum(),
            1e-13 * Math.pow(size, power));
      }
    }
  }

  @Test
  void aSlowRootKeepsItsDigitsBesideFastOnes() {
    double[][] matrix = {{-1e10, 1, 0}, {1, -1, 1e-17}, {0, 1e-17, 0}};
    assertEquals(1e-34 / (1 - 1e-10), Eigenvalues.of(matrix).getFirst().getReal(), 1e-46);
  }

  @Test
  void matricesThatTripHipparchus() {
    assertEquals(List.of(Complex.ZERO, Complex.ZERO), Eigenvalues.of(new double[2][2]));
    assertEquals(
        List.of(Complex.ONE, Complex.ONE, Complex.ONE),
        Eigenvalues.of(new double[][] {{1, 0, 0}, {-2, 1, 0}, {0, 1, 1}}));
    Eigenvalues.of(new double[][] {{0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}})
        .forEach(root -> assertEquals(1, root.norm(), 1e-13));
  }

  @Test
  void signStabilityHoldsWhateverTheMagnitudes() {
    int stablePatterns = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int size = 2 + trial % 5;
      double[][] signs = new double[size][size];
      for (int i = 0; i < size; i++) {
        int parent = random.nextInt(i + 1);
        signs[i][parent] = 1;
        signs[parent][i] = random.nextInt(12) == 0 ? 0 : -1;
        signs[i][i] = random.nextInt(3) == 0 ? -1 : 0;
      }
      double[][] matrix =
          Arrays.stream(signs)
              .map(
                  row -> Arrays.stream(row).map(sign -> sign * random.nextDouble(0.5, 2)).toArray())
              .toArray(double[][]::new);
      if (SignStability.holds(signs)) {
        stablePatterns++;
        assertTrue(
            Eigenvalues.of(matrix).getFirst().getReal() < -1e-13, Arrays.deepToString(signs));
      }
    }
    assertTrue(stablePatterns > 100, "only " + stablePatterns);
    // Jeffries's chain of five, damped only in the middle, meets the older conditions and can
    // oscillate.
    assertFalse(
        SignStability.holds(
            new double[][] {
              {0, 1, 0, 0, 0},
              {-1, 0, 1, 0, 0},
              {0, -1, -1, 1, 0},
              {0, 0, -1, 0, 1},
              {0, 0, 0, -1, 0}
            }));
  }
}
