package org.trophic.numerics.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;

/**
 * The rightmost characteristic roots of a linear system, with both members of each complex pair.
 *
 * @param complete whether the discretisation was fine enough to hold every unstable root
 */
public record Spectrum(List<Complex> roots, double noise, boolean complete) {
  /**
   * All roots of a system without delay; otherwise all unstable ones and about {@code count} more.
   */
  public static Spectrum of(LinearSystem system, int count) {
    if (Arrays.stream(system.lags()).noneMatch(lag -> lag > 0)) {
      List<Complex> roots = Eigenvalues.of(system.undelayed());
      return new Spectrum(
          roots, noise(roots.stream().mapToDouble(Complex::norm).max().orElse(0)), true);
    }
    var roots = new ArrayList<Complex>();
    boolean complete = true;
    double limit = Double.NEGATIVE_INFINITY;
    for (int[] block : Eigenvalues.blocks(system.magnitudes())) {
      LinearSystem part = system.restrictedTo(block);
      if (part.lags().length == 0) {
        roots.addAll(Eigenvalues.of(part.present()));
      } else {
        var search = new DelayRoots(part, count);
        roots.addAll(search.roots);
        complete &= search.complete;
        limit =
            Math.max(limit, search.roots.size() < count ? limit : search.roots.getLast().getReal());
      }
    }
    double leftEdge = limit;
    return new Spectrum(
        roots.stream()
            .filter(root -> root.getReal() >= leftEdge)
            .sorted(Eigenvalues.RIGHTMOST_FIRST)
            .toList(),
        noise(system.fastestRate()),
        complete);
  }

  private static double noise(double fastestRate) {
    return 4e-15 * fastestRate;
  }

  /** A root's real part; 0 if rounding errors could account for it. */
  public double growth(Complex root) {
    return Math.abs(root.getReal()) <= noiseOf(root) ? 0 : root.getReal();
  }

  /** The real parts, largest first. */
  public double[] growthRates() {
    return roots.stream().mapToDouble(Complex::getReal).toArray();
  }

  /** How large a real part rounding errors could give a root that is on the imaginary axis. */
  public double growthNoise() {
    return roots.stream()
        .min(Comparator.comparingDouble(root -> Math.abs(root.getReal())))
        .map(this::noiseOf)
        .orElse(noise);
  }

  private double noiseOf(Complex root) {
    return noise + 1e-12 * root.norm();
  }

  public boolean isStable() {
    return roots.stream().allMatch(root -> growth(root) < 0);
  }
}
