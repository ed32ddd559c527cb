package org.trophic.solver.forced;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.solver.cycle.Multipliers;

/**
 * The multipliers of a cycle that was found by shooting.
 *
 * @param within those of disturbances on its face, largest first
 */
public record Verdict(List<Complex> within, List<Multipliers.Invader> invaders) {
  /** Multipliers this near the unit circle cannot be told from it. */
  public static final double NOISE = 2e-6;

  /** The logarithms of the sizes of the multipliers on the face. */
  public double[] growths() {
    return within.stream().mapToDouble(z -> Math.log(Math.max(1e-300, z.norm()))).toArray();
  }

  /** The largest of those. */
  public double growthWithin() {
    return within.isEmpty() ? Double.NEGATIVE_INFINITY : growths()[0];
  }

  /** The largest growth of any disturbance in a period. */
  public double growth() {
    return invaders.stream()
        .mapToDouble(Multipliers.Invader::growth)
        .reduce(growthWithin(), Math::max);
  }

  /** It changes sign where a multiplier passes 1, or for a side of -1 that. */
  public static double determinant(List<Complex> multipliers, int side) {
    return multipliers.stream()
        .map(z -> Complex.ONE.subtract(z.multiply(side)))
        .reduce(Complex.ONE, Complex::multiply)
        .getReal();
  }
}
