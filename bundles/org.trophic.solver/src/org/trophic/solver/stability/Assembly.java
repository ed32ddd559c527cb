package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.trophic.numerics.linear.Vectors;

/**
 * Lets a community assemble, with every species always at hand to invade, and so finds the faces
 * that matter among far too many to search. It takes implicit Euler steps of growing length in the
 * logarithms, which end as Newton's method (pseudo-transient continuation; Kelley and Keyes 1998).
 */
record Assembly(Face whole, SteadySystem system) {
  private static final int MOST_STEPS = 400;

  /** A loser waits this many e-folds below its peak, for a chance to come back. */
  private static final double WAITING = 36;

  /** Below this many, it has no say in the length of a step. */
  private static final double RARE = 9;

  /** Nearly an equilibrium that no absent species can invade, if one is reached from a start. */
  Optional<double[]> from(double[] start) {
    double[] u = start.clone();
    double[] peaks = start.clone();
    double length = Double.NaN;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      SteadySystem.Point slopes = system.at(u);
      length = steps == 0 ? 0.3 / Vectors.largest(slopes.rates) : length;
      double[] step = step(slopes, length, u, peaks);
      if (!Double.isFinite(Vectors.largest(step))) {
        break;
      }
      double common = 0;
      double unsettled = 0;
      for (int i = 0; i < u.length; i++) {
        common = Math.max(common, isBelow(RARE, i, u, peaks) ? 0 : Math.abs(step[i]));
        unsettled = Math.max(unsettled, Math.abs(step[i]));
      }
      if (unsettled < 1e-5 && steps > 30) {
        Arrays.setAll(u, i -> isBelow(WAITING - 1, i, u, peaks) ? Double.NEGATIVE_INFINITY : u[i]);
        return Optional.of(whole.state(u));
      }
      for (int i = 0; i < u.length && common < 2; i++) {
        u[i] += Math.clamp(step[i], -3, isBelow(RARE + 3, i, u, peaks) ? 3 : 1);
        peaks[i] = Math.max(peaks[i], u[i]);
      }
      length *= Math.clamp(0.7 / common, 0.3, 2);
    }
    return Optional.empty();
  }

  private boolean isBelow(double depth, int i, double[] u, double[] peaks) {
    return whole.isLogarithmic(i) && u[i] < peaks[i] - depth;
  }

  /** The step of all but the losers, which wait. */
  private double[] step(SteadySystem.Point slopes, double length, double[] u, double[] peaks) {
    IntPredicate moves = i -> !(isBelow(WAITING, i, u, peaks) && slopes.rates[i] <= 0);
    return Vectors.times(-1, slopes.step(moves, any -> 1 / length));
  }
}
