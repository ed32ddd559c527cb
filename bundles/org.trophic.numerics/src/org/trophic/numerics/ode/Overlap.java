package org.trophic.numerics.ode;

import org.trophic.numerics.linear.Vectors;

/** Repeats a step that is longer than a lag on its own polynomial, until that settles. */
final class Overlap {
  private static final int MOST_ITERATIONS = 10;

  private final Step step;
  private final History history;
  private final Tolerance tolerance;
  private final double[] change;

  Overlap(Step step, History history, Tolerance tolerance) {
    this.step = step;
    this.history = history;
    this.tolerance = tolerance;
    change = new double[step.end.length];
  }

  /** Takes a step that has been attempted once, and gives its error over the tolerance. */
  double iterate(Stepper method) {
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      System.arraycopy(step.end, 0, change, 0, change.length);
      method.interpolate(step);
      history.propose(step);
      double error = method.attempt(step);
      Vectors.addMultiple(change, -1, step.end, 0, change.length);
      double moved = tolerance.norm(change, step);
      if (moved < 0.03) {
        return error;
      }
      if (!(moved < previous)) {
        break;
      }
      previous = moved;
    }
    return 32;
  }
}
