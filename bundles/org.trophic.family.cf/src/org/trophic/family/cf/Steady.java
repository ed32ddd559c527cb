package org.trophic.family.cf;

import java.util.Arrays;
import java.util.List;
import org.trophic.model.family.Evidence;

/**
 * An interior equilibrium and its Jacobian. Its characteristic equation is z^2 + A z + B + C exp(-z
 * tau) = 0.
 */
record Steady(double prey, double predators, double j11, double j22, double c) {
  /** All of them, by ascending prey. */
  static List<Steady> all(Evidence evidence) {
    double capacity = evidence.value("K");
    double beta = evidence.value("beta");
    double gamma = evidence.value("gamma");
    double delta = evidence.value("delta");
    double eta = evidence.value("epsilon") / (capacity * beta);
    // eta (K - N)(beta + N)((delta - beta) N + beta delta) = (beta - gamma) N - beta gamma
    double[] roots =
        evidence.positiveRoots(
            -eta * (delta - beta),
            eta * ((capacity - beta) * (delta - beta) - beta * delta),
            eta * beta * ((capacity - beta) * delta + capacity * (delta - beta)) - (beta - gamma),
            eta * capacity * beta * beta * delta + beta * gamma);
    return Arrays.stream(roots)
        .filter(n -> n < capacity)
        .mapToObj(
            n -> {
              double p = eta * (capacity - n) * (beta + n);
              double uptake = beta * n / (beta + n);
              return new Steady(
                  n,
                  p,
                  eta * (capacity - beta - 2 * n) * uptake,
                  -(delta - gamma) * p / ((1 + p) * (1 + p)),
                  uptake * beta * beta * p / ((beta + n) * (beta + n)));
            })
        .toList();
  }

  /**
   * The same for a mode of the habitat: diffusion damps the prey by lambda, and the predators by d
   * lambda.
   */
  Steady mode(double lambda, double d) {
    return new Steady(prey, predators, j11 - lambda, j22 - d * lambda, c);
  }

  double a() {
    return -(j11 + j22);
  }

  double b() {
    return j11 * j22;
  }

  boolean isStableWithoutDelay() {
    return a() > 0 && b() + c > 0;
  }

  /** The real part of the rightmost root of z^2 + A z + B + C. */
  double growthWithoutDelay() {
    double discriminant = a() * a() / 4 - b() - c;
    return discriminant <= 0 ? -a() / 2 : -(b() + c) / (a() / 2 + Math.sqrt(discriminant));
  }

  /** The frequency psi0 at which roots cross; NaN if no delay changes the stability. */
  double frequency() {
    double a = a();
    return isStableWithoutDelay() && b() < c
        ? Math.sqrt((2 * b() - a * a + Math.sqrt(a * a * (a * a - 4 * b()) + 4 * c * c)) / 2)
        : Double.NaN;
  }

  /** The first critical delay, tau0. */
  double criticalDelay() {
    double psi = frequency();
    return Math.atan2(a() * psi, psi * psi - b()) / psi;
  }

  /** The real part of dz/dtau = z C/((2z + A) exp(z tau) - tau C), at the first crossing. */
  double crossingSpeed() {
    double psi = frequency();
    double angle = psi * criticalDelay();
    double real = a() * Math.cos(angle) - 2 * psi * Math.sin(angle) - criticalDelay() * c;
    double imaginary = a() * Math.sin(angle) + 2 * psi * Math.cos(angle);
    return psi * c * imaginary / (real * real + imaginary * imaginary);
  }
}
