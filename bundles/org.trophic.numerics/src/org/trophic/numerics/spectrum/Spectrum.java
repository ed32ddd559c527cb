package org.trophic.numerics.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The rightmost characteristic roots of a linear system, with both members of each complex pair.
 *
 * @param complete whether the discretisation was fine enough to hold every unstable root
 */
public record Spectrum(List<Complex> roots, double noise, boolean complete) {
  /** Above this size, the roots of a sparse block with delays are counted and not collocated. */
  private static final int SMALL = 40;

  /** A block with more entries than this is too dense for that. */
  private static final int MOST_ENTRIES = 100_000;

  /**
   * All roots of a system without delay; otherwise all unstable ones and about {@code count} more.
   */
  public static Spectrum of(LinearSystem system, int count) {
    return of(SparseSystem.of(system), count);
  }

  /** The same. */
  public static Spectrum of(SparseSystem system, int count) {
    if (Arrays.stream(system.lags()).noneMatch(lag -> lag > 0)) {
      List<Complex> roots = Eigenvalues.of(system.undelayed());
      return new Spectrum(
          roots, noise(roots.stream().mapToDouble(Complex::norm).max().orElse(0)), true);
    }
    var roots = new ArrayList<Complex>();
    boolean complete = true;
    double noise = 0;
    double limit = Double.NEGATIVE_INFINITY;
    for (SparseSystem block : system.blocks()) {
      Spectrum part = ofBlock(block, count);
      roots.addAll(part.roots);
      complete &= part.complete;
      noise = Math.max(noise, part.noise);
      if (block.lags().length > 0 && part.roots.size() >= count) {
        limit = Math.max(limit, part.roots.getLast().getReal());
      }
    }
    double leftEdge = limit;
    roots.removeIf(root -> !(root.getReal() >= leftEdge));
    roots.sort(Eigenvalues.RIGHTMOST_FIRST);
    return new Spectrum(roots, noise, complete);
  }

  private static Spectrum ofBlock(SparseSystem block, int count) {
    int size = block.size();
    if (block.lags().length == 0) {
      SparseSystem plain = block.unlinked();
      double fastest =
          size == 1 ? plain.present().row(0).size() : Eigenvalues.bound(plain.magnitudes().dense());
      return new Spectrum(Eigenvalues.of(plain.present()), noise(fastest), true);
    }
    boolean sparse =
        size > SMALL
            && block.validity() == Validity.EVERYWHERE
            && block.magnitudes().count() < Math.min(MOST_ENTRIES, size * size / 4);
    return (sparse ? CountedRoots.of(block.balanced(), count) : Optional.<Spectrum>empty())
        .orElseGet(() -> DelayRoots.of(block, count));
  }

  /**
   * The roots that matter when some components are absent and cannot be negative. Those grow or
   * decay only as a whole, so each block of them gives just its rightmost growth rate.
   */
  public static Spectrum of(LinearSystem system, int count, IntPredicate isPresent) {
    int[] present = Vectors.where(system.size(), isPresent);
    Spectrum within =
        of(present.length == system.size() ? system : system.restrictedTo(present), count);
    var roots = new ArrayList<>(within.roots);
    Arrays.stream(invasionRates(system, isPresent)).forEach(rate -> roots.add(new Complex(rate)));
    roots.sort(Eigenvalues.RIGHTMOST_FIRST);
    return new Spectrum(
        roots, Math.max(within.noise, noise(system.fastestRate())), within.complete);
  }

  /** The growth rate of each block of absent components. */
  public static double[] invasionRates(LinearSystem system, IntPredicate isPresent) {
    LinearSystem absent = system.restrictedTo(Vectors.where(system.size(), isPresent.negate()));
    return absent.blocks().stream()
        .mapToDouble(block -> of(absent.restrictedTo(block), 1).abscissa())
        .toArray();
  }

  /**
   * Without some roots that are known to be 0. Two roots near 0 are each ill-conditioned, but their
   * sum is not, so the error of the one that goes is given to the one that stays.
   */
  public Spectrum withoutZeros(int count) {
    if (count == 0 || roots.isEmpty()) {
      return this;
    }
    var rest = new ArrayList<>(roots);
    rest.sort(Comparator.comparingDouble(Complex::norm));
    Complex zero = rest.removeFirst();
    if (!rest.isEmpty()
        && rest.getFirst().add(zero).isReal()
        && rest.getFirst().norm() < 1e10 * noise) {
      rest.set(0, rest.getFirst().add(zero));
    }
    rest.sort(Eigenvalues.RIGHTMOST_FIRST);
    return new Spectrum(rest, noise, complete).withoutZeros(count - 1);
  }

  static double noise(double fastestRate) {
    return 4e-15 * fastestRate;
  }

  /** A root's real part; 0 if rounding errors could account for it. */
  public double growth(Complex root) {
    return Math.abs(root.getReal()) <= noiseOf(root) ? 0 : root.getReal();
  }

  /** The largest real part; minus infinity if there are no roots. */
  public double abscissa() {
    return roots.isEmpty() ? Double.NEGATIVE_INFINITY : roots.getFirst().getReal();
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
