package org.trophic.numerics.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.trophic.numerics.linear.ComplexLu;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Lagrange;
import org.trophic.numerics.linear.Vectors;

/**
 * The rightmost roots of a system with delays: eigenvalues of its generator, collocated at
 * Chebyshev points (Breda, Maset and Vermiglio 2005), each refined by Newton's method on the
 * determinant.
 */
final class DelayRoots {
  private static final int FEWEST_NODES = 12;
  private static final int MOST_UNKNOWNS = 480;

  /** With more components than this, its dense matrices are too large. */
  private static final int LARGEST = 400;

  private List<Complex> roots = List.of();
  private boolean complete;

  private final LinearSystem system;
  private final int[] tracked;
  private final double longest;
  private final double fastest;

  /** All unstable roots of an irreducible system, and about {@code count} more. */
  static Spectrum of(SparseSystem block, int count) {
    if (block.states() > LARGEST) {
      throw new ArithmeticException(
          "over "
              + LARGEST
              + " states with a delay act on one another too densely, or too fast beside the lag");
    }
    LinearSystem dense = block.dense();
    var search = new DelayRoots(dense.balanced(), count);
    return new Spectrum(search.roots, Spectrum.noise(dense.fastestRate()), search.complete);
  }

  private DelayRoots(LinearSystem system, int count) {
    this.system = system;
    tracked = Arrays.stream(system.components()).sorted().distinct().toArray();
    longest = Vectors.largest(system.lags());
    fastest = system.fastestRate();
    int most = Math.max(FEWEST_NODES / 2, MOST_UNKNOWNS / tracked.length);
    int unstableNodes = nodesFor(0);
    complete = unstableNodes <= most;
    if (system.validity() != Validity.EVERYWHERE
        && !(complete && frequency(0) <= system.validity().frequency())) {
      throw new Validity.Exceeded();
    }
    int nodes = Math.min(most, Math.max(unstableNodes, FEWEST_NODES + 2 * count));
    roots = search(nodes, count);
    // Stable roots are listed too, and a fast one must not be missing from among them.
    if (!roots.isEmpty()) {
      double farthest =
          Math.max(
              Math.min(roots.getFirst().getReal(), 0) - 2 / longest, system.validity().leftmost());
      int needed = Math.min(most, nodesFor(Math.max(roots.getLast().getReal(), farthest)));
      if (needed > nodes) {
        roots = search(Math.min(needed, 4 * nodes), count);
      }
    }
  }

  /** Enough nodes for every root to the right of a line. */
  private int nodesFor(double line) {
    return (int) Math.min(1e6, FEWEST_NODES + 0.6 * Math.hypot(frequency(line), line) * longest);
  }

  /** The highest on a line at which the delayed feedback has a gain near 1. */
  private double frequency(double line) {
    double amplification = Math.exp(Math.min(30, -line * longest));
    var undelayed = new LinearSystem(system.present(), system.delayed(), new int[0], new double[0]);
    double resonance =
        Eigenvalues.of(system.present()).stream()
            .filter(root -> root.getReal() > line - 1 / longest)
            .mapToDouble(Complex::getImaginary)
            .max()
            .orElse(0);
    double frequency = fastest * Math.max(1, amplification);
    while (frequency * longest > 2
        && frequency > resonance
        && amplification * gain(undelayed.characteristic(new Complex(line, frequency / 1.3)))
            < 0.7) {
      frequency /= 1.3;
    }
    return frequency;
  }

  private double gain(ComplexLu resolvent) {
    double[][] loop = new double[tracked.length][tracked.length];
    for (int j = 0; j < system.lags().length; j++) {
      int delay = j;
      Complex[] response =
          resolvent.solve(
              ComplexUtils.convertToComplex(
                  Vectors.of(system.size(), row -> system.delayed()[row][delay])));
      for (int i = 0; i < tracked.length; i++) {
        loop[i][Arrays.binarySearch(tracked, system.components()[j])] +=
            response[tracked[i]].norm();
      }
    }
    return Eigenvalues.bound(loop);
  }

  private List<Complex> search(int nodes, int count) {
    // So short a lag only nudges the undelayed roots; the others lie far to the left.
    List<Complex> guesses =
        Eigenvalues.of(fastest * longest < 1e-5 ? system.undelayed() : generator(nodes));
    var found = new ArrayList<Complex>();

    int stable = 0;
    for (Complex guess : guesses) {
      if (guess.getReal() < system.validity().leftmost()) {
        // All that is known of the rest is that they decay faster than this.
        found.addAll(stable == 0 ? List.of(new Complex(system.validity().leftmost())) : List.of());
        break;
      }
      if (guess.getImaginary() >= 0
          && guess.getImaginary() < Math.min(2 * nodes / longest, system.validity().frequency())
          && stable < count) {
        Optional<Complex> refined = refine(guess);
        // A slow guess is well resolved, so it is no artefact, and a root has been lost.
        complete &= refined.isPresent() || guess.norm() * longest > nodes / 4.0;
        for (Complex root : refined.stream().toList()) {
          found.addAll(guess.getImaginary() == 0 ? List.of(root) : List.of(root, root.conjugate()));
          stable += root.getReal() >= 0 ? 0 : guess.getImaginary() == 0 ? 1 : 2;
        }
      }
    }
    found.sort(Eigenvalues.RIGHTMOST_FIRST);
    return found;
  }

  /**
   * Its unknowns are the present state, then each tracked component at the nodes of its own past.
   */
  private double[][] generator(int nodes) {
    var basis = new Lagrange(Lagrange.chebyshevPoints(nodes));
    double[][] slopes = basis.differentiation();
    int size = system.size();
    double[][] matrix = new double[size + nodes * tracked.length][size + nodes * tracked.length];
    IntStream.range(0, size)
        .forEach(row -> System.arraycopy(system.present()[row], 0, matrix[row], 0, size));
    for (int slot = 0; slot < tracked.length; slot++) {
      int component = tracked[slot];
      int[] delays = Vectors.where(system.lags().length, j -> system.components()[j] == component);
      double reach = Vectors.largest(Vectors.pick(system.lags(), delays));
      int[] places =
          IntStream.concat(
                  IntStream.of(component),
                  IntStream.range(size + slot * nodes, size + (slot + 1) * nodes))
              .toArray();
      for (int node = 1; node <= nodes; node++) {
        for (int other = 0; other <= nodes; other++) {
          matrix[places[node]][places[other]] = -slopes[node][other] / reach;
        }
      }
      for (int delay : delays) {
        double[] weights = basis.values(system.lags()[delay] / reach);
        for (int row = 0; row < size; row++) {
          for (int node = 0; node <= nodes; node++) {
            matrix[row][places[node]] += system.delayed()[row][delay] * weights[node];
          }
        }
      }
    }
    return matrix;
  }

  /** The true root beside a guess; a guess with none is an artefact of the discretisation. */
  private Optional<Complex> refine(Complex guess) {
    Complex z = guess;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < 20; iteration++) {
      ComplexLu matrix = system.characteristic(z);
      Complex trace = Complex.ZERO;
      for (int i = 0; i < system.size(); i++) {
        Complex[] unit = ComplexUtils.convertToComplex(Vectors.unit(system.size(), i));
        trace = trace.add(matrix.solve(system.slopeTimes(z, unit))[i]);
      }
      Complex step = trace.reciprocal();
      if (iteration == 0 && !(step.norm() < 1e-3 * guess.norm() + 1e-6 * fastest)) {
        return Optional.empty();
      }
      if (!(step.norm() < previous)) {
        break;
      }
      z = z.subtract(step);
      previous = step.norm() < 1e-13 * z.norm() ? 0 : step.norm();
    }
    return Optional.of(guess.getImaginary() == 0 ? new Complex(z.getReal()) : z);
  }
}
