package org.trophic.family.ratio;

/**
 * What one predator adds to the Jacobian at coexistence.
 *
 * @param ratio u, its size over the prey's
 * @param harm e, how its growth lowers the prey's rate
 * @param gain g, how the prey's growth raises its rate
 * @param limitation b, how it limits itself
 * @param leastSaturation the a above which b^2 exceeds e g
 */
record Predator(
    double death,
    double saturation,
    double ratio,
    double harm,
    double gain,
    double limitation,
    double leastSaturation) {
  static Predator holling(double m, double d, double a) {
    return new Predator(
        d, a, (m - d) / (a * d), d * d / m, (m - d) * (m - d) / (a * m), d * (m - d) / m, 1);
  }

  static Predator ivlev(double m, double d, double a) {
    double logarithm = -Math.log1p(-d / m);
    return new Predator(
        d,
        a,
        1 / (a * logarithm),
        d - (m - d) * logarithm,
        (m - d) / a,
        (m - d) * logarithm,
        (d / (m - d) - logarithm) / (logarithm * logarithm));
  }

  /** The strength c = e g of its feedback with the prey. */
  double coupling() {
    return harm * gain;
  }

  /** The quotient c/b^2. */
  double feedback() {
    return coupling() / (limitation * limitation);
  }
}
