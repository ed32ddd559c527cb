package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.solver.Bifurcation;

/**
 * The first Lyapunov coefficient of a Hopf point, for equations with or without delays (Kuznetsov,
 * Elements of Applied Bifurcation Theory, section 5.4; Bosschaert, Janssens and Kuznetsov 2020).
 */
public record Lyapunov(Equations equations, double[] state, double[] parameters) {

  /** The bifurcation at this equilibrium. The frequency is NaN where a root passes 0. */
  public Bifurcation point(Bifurcation.Type type, List<Double> values, double omega) {
    double coefficient = Double.isNaN(omega) ? omega : coefficient(omega);
    // At the multiplier -1 the three terms are those of the normal form -x - (c/3) x^3.
    return type == Bifurcation.Type.PERIOD_DOUBLING
        ? new Bifurcation(type, values, equations.named(state), Double.NaN, coefficient / 3, 1)
        : new Bifurcation(
            type, values, equations.named(state), omega, coefficient, 2 * Math.PI / omega);
  }

  /**
   * Re(c1)/omega for an eigenvector of unit length, or for a map Re(c1 exp(-i omega)); 0 where its
   * terms cancel to rounding errors.
   */
  private double coefficient(double omega) {
    LinearSystem system = equations.linearised(state, parameters);
    // Where a fold coincides with the Hopf point, the coefficient has a pole.
    if (Eigenvalues.of(system.undelayed()).stream()
        .anyMatch(other -> other.norm() < 1e-7 * omega && other.norm() > 0)) {
      return 0;
    }
    Timing timing = equations.timing();
    Complex root = timing.neutral(omega);
    Complex overtone = timing.neutral(2 * omega);
    Complex[] right = system.rightVector(root);
    Complex[] left = system.leftVector(root, right);
    Complex[] q = system.withPast(root, right);
    Complex[] conjugate = Arrays.stream(q).map(Complex::conjugate).toArray(Complex[]::new);
    Complex[] second =
        system.withPast(overtone, system.characteristic(overtone).solve(derivative(q, q)));
    Complex[] mean =
        system.withPast(
            Complex.ZERO, system.characteristic(Complex.ZERO).solve(derivative(q, conjugate)));
    List<Complex> terms =
        List.of(
            LinearSystem.product(left, derivative(q, q, conjugate)),
            LinearSystem.product(left, derivative(conjugate, second)),
            LinearSystem.product(left, derivative(q, mean)).multiply(2));
    Complex turn = timing == Timing.DISCRETE ? root.add(1) : Complex.ONE;
    double sum = terms.stream().mapToDouble(term -> term.divide(turn).getReal()).sum();
    return Math.abs(sum) <= 1e-11 * terms.stream().mapToDouble(Complex::norm).sum()
        ? 0
        : sum / 2 / (timing == Timing.DISCRETE ? 1 : omega);
  }

  /** A derivative along complex directions, from those along their real and imaginary parts. */
  private Complex[] derivative(Complex[]... directions) {
    Complex[] sum = new Complex[state.length];
    Arrays.fill(sum, Complex.ZERO);
    for (int choice = 0; choice < 1 << directions.length; choice++) {
      var parts = new ArrayList<double[]>();
      Complex factor = Complex.ONE;
      for (int k = 0; k < directions.length; k++) {
        boolean imaginary = (choice >> k & 1) == 1;
        parts.add(
            Arrays.stream(directions[k])
                .mapToDouble(entry -> imaginary ? entry.getImaginary() : entry.getReal())
                .toArray());
        factor = imaginary ? factor.multiplyPlusI() : factor;
      }
      double[] values = equations.along(state, parameters, parts);
      for (int i = 0; i < sum.length; i++) {
        sum[i] = sum[i].add(factor.multiply(values[i]));
      }
    }
    return sum;
  }
}
