package org.trophic.solver.stability;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Root;

/**
 * How the roots of a model's rates are read. In discrete time a rate is the change in one step, so
 * the root z stands for the multiplier 1 + z.
 */
public enum Timing {
  CONTINUOUS,
  DISCRETE;

  public static Timing of(Definition definition) {
    return definition.isDiscrete() ? DISCRETE : CONTINUOUS;
  }

  /**
   * Each root as a growth, which is negative if it is stable, and a frequency. For a multiplier
   * those are its modulus less 1, and its argument.
   */
  public Spectrum growths(Spectrum roots) {
    return this == CONTINUOUS
        ? roots
        : new Spectrum(
            roots.roots().stream().map(Timing::polar).sorted(Eigenvalues.RIGHTMOST_FIRST).toList(),
            Math.max(4e-15, roots.noise()),
            roots.complete());
  }

  private static Complex polar(Complex root) {
    Complex multiplier = root.add(1);
    return new Complex(
        multiplier.norm() - 1, Math.atan2(multiplier.getImaginary() + 0.0, multiplier.getReal()));
  }

  /** The roots as a user reads them: rightmost first, or as multipliers with the largest first. */
  public List<Root> reported(Spectrum spectrum) {
    Stream<Complex> roots = spectrum.roots().stream();
    return this == CONTINUOUS
        ? roots.map(root -> new Root(spectrum.growth(root), root.getImaginary() + 0.0)).toList()
        : roots
            .map(root -> root.add(1))
            .sorted(Eigenvalues.LARGEST_FIRST)
            .map(root -> new Root(root.getReal(), root.getImaginary() + 0.0))
            .toList();
  }

  /** The root on the edge of stability that has a frequency. */
  public Complex neutral(double omega) {
    return this == CONTINUOUS
        ? new Complex(0, omega)
        : new Complex(
            -2 * Math.pow(Math.sin(omega / 2), 2), omega == Math.PI ? 0 : Math.sin(omega));
  }

  /** Whether a frequency is that of a complex pair. A negative multiplier only alternates. */
  public boolean turns(double omega) {
    return omega != 0 && (this == CONTINUOUS || Math.abs(omega) != Math.PI);
  }

  /** The bifurcation at which an oscillation of this frequency begins to grow. */
  public Bifurcation.Type onset(double omega) {
    return this == CONTINUOUS
        ? Bifurcation.Type.HOPF
        : turns(omega) ? Bifurcation.Type.TORUS : Bifurcation.Type.PERIOD_DOUBLING;
  }
}
