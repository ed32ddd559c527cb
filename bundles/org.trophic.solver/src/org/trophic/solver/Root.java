package org.trophic.solver;

/** A complex number: a characteristic root or a Floquet multiplier. */
public record Root(double real, double imaginary) {
  public double modulus() {
    return Math.hypot(real, imaginary);
  }
}
