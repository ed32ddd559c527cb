package org.trophic.solver.stability;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.stability.HigherDerivatives.Direction;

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
    HigherDerivatives derivatives = equations.higherDerivatives(state, parameters);
    var q = new Direction(root, system.withPast(root, right));
    Direction second = response(system, overtone, derivatives.along(q, q));
    Direction mean = response(system, Complex.ZERO, derivatives.along(q, q.conjugate()));
    List<Complex> terms =
        List.of(
            LinearSystem.product(left, derivatives.along(q, q, q.conjugate())),
            LinearSystem.product(left, derivatives.along(q.conjugate(), second)),
            LinearSystem.product(left, derivatives.along(q, mean)).multiply(2));
    Complex turn = timing == Timing.DISCRETE ? root.add(1) : Complex.ONE;
    double sum = terms.stream().mapToDouble(term -> term.divide(turn).getReal()).sum();
    return Math.abs(sum) <= 1e-11 * terms.stream().mapToDouble(Complex::norm).sum()
        ? 0
        : sum / 2 / (timing == Timing.DISCRETE ? 1 : omega);
  }

  /** The solution of the linear system under the force exp(z t) times a vector. */
  private static Direction response(LinearSystem system, Complex z, Complex[] force) {
    return new Direction(z, system.withPast(z, system.characteristic(z).solve(force)));
  }
}
