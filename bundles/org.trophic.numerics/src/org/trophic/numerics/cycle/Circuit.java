package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Gmres;
import org.trophic.numerics.linear.Vectors;

/**
 * Solves for a periodic orbit by going round it. Given the state at its end, with the past that
 * delays read there, and the further unknowns, all else follows interval by interval. GMRES finds
 * those for which the orbit closes, in about as many rounds as there are multipliers far from 0.
 * Where disturbances grow so much on the way that the digits are lost, it condenses instead.
 */
final class Circuit {
  /** With no more values to guess than this, condensing is as quick. */
  private static final int FEW = 20;

  private static final int MOST_ROUNDS = 400;

  /** How well the orbit is made to close, as a share of the first gap, and how well it must. */
  private static final double AIM = 1e-11;

  private static final double ENOUGH = 1e-9;

  /** The rounding errors of a round, in the units of the unknowns. */
  private static final double NOISE = 1e-13;

  /** The most numbers that condensed factors may have. */
  private static final double ROOM = 3e7;

  private final Bordered system;
  private final LongAdder work;

  /** The unknowns that are guessed, with the further ones last. */
  private final int[] guessed;

  /** Of each further equation, the sum of the sizes of its entries. */
  private final double[] scales;

  private Optional<Condensation> direct = Optional.empty();

  /** Adds the multiplications that it takes to a count. */
  Circuit(Bordered system, LongAdder work) {
    this.system = system;
    this.work = work;
    int[] ahead = system.read(true);
    scales = new double[system.rows().size()];
    guessed = Arrays.copyOf(ahead, ahead.length + scales.length);
    for (int j = 0; j < scales.length; j++) {
      guessed[ahead.length + j] = system.inner() + j;
      for (double entry : system.rows().get(j)) {
        scales[j] += Math.abs(entry);
      }
    }
  }

  /** The solution, which is not finite if it cannot be had. */
  double[] solve(double[] right) {
    if (guessed.length - scales.length > FEW && direct.isEmpty()) {
      Optional<double[]> solution = iterate(right);
      if (solution.isPresent() || (double) system.read(false).length * guessed.length > ROOM) {
        return solution.orElseGet(() -> Vectors.times(Double.NaN, right));
      }
    }
    if (direct.isEmpty()) {
      direct = Optional.of(new Condensation(system));
      work.add(direct.get().operations());
    }
    return direct.orElseThrow().solve(right);
  }

  private Optional<double[]> iterate(double[] right) {
    double[] none = new double[right.length];
    double[] first = Vectors.times(-1, round(new double[guessed.length], right).gap);
    double[] guess =
        Gmres.solve(
            values -> round(values, none).gap,
            first,
            AIM * Vectors.length(first) + NOISE,
            Math.min(MOST_ROUNDS, guessed.length));
    Round last = round(guess, right);
    double allowed = ENOUGH * Vectors.largest(last.unknowns) + 10 * NOISE;
    return Optional.of(last.unknowns)
        .filter(found -> Vectors.largest(last.gap) <= allowed && Double.isFinite(allowed));
  }

  /** All unknowns after a round, and by how much it misses each guess and each further equation. */
  private record Round(double[] unknowns, double[] gap) {}

  private Round round(double[] guess, double[] right) {
    Cancellation.current().check();
    double[] unknowns = new double[right.length];
    for (int k = 0; k < guessed.length; k++) {
      unknowns[guessed[k]] = guess[k];
    }
    for (int number = 0; number < system.intervals().size(); number++) {
      double[] own = system.solve(number, right, unknowns);
      System.arraycopy(own, 0, unknowns, number * own.length, own.length);
      March.Interval interval = system.intervals().get(number);
      work.add(interval.factors().length + interval.places().length);
    }
    double[] gap = Vectors.minus(guess, Vectors.pick(unknowns, guessed));
    for (int j = 0; j < scales.length; j++) {
      gap[guessed.length - scales.length + j] =
          (Vectors.dot(system.rows().get(j), unknowns) - right[system.inner() + j]) / scales[j];
    }
    return new Round(unknowns, gap);
  }
}
