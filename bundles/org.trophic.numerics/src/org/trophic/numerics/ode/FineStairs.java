package org.trophic.numerics.ode;

import java.util.BitSet;

/**
 * Floors whose stairs are too fine to matter singly, as when a billion animals are rounded. For a
 * while they are not held, and error control takes many stairs in one step.
 */
final class FineStairs {
  /** After this many steps they are held again, since the stairs may have grown. */
  private static final int WHILE = 1_000;

  final BitSet thresholds = new BitSet();

  private final Sides sides;
  private final double tolerance;
  private final boolean mayTimePulses;
  private int stepsLeft;

  FineStairs(Sides sides, double tolerance) {
    this.sides = sides;
    this.tolerance = tolerance;
    mayTimePulses = sides.switching.pulses().isPresent();
  }

  /** Adds a threshold that has just been reached, if one stair moves no state by the tolerance. */
  void consider(int threshold, Point point) {
    if (!sides.switching.recurs(threshold) || sides.around(threshold).length > 0 || mayTimePulses) {
      return;
    }
    double[] rates = new double[point.state().length];
    double[] next = new double[rates.length];
    double side = sides.held(threshold);
    sides.hold(threshold, side + 1);
    point.evaluate(sides::rates, next);
    sides.hold(threshold, side);
    point.evaluate(sides::rates, rates);
    Normal normal = point.on(sides.normal(threshold, 0));
    double speed = Math.abs(normal.along(rates) + normal.drift);
    for (int i = 0; i < rates.length; i++) {
      if (!(Math.abs(next[i] - rates[i]) <= tolerance * Math.abs(point.state()[i]) * speed)) {
        return;
      }
    }
    thresholds.set(threshold);
    stepsLeft = WHILE;
  }

  /** Counts a step, and says whether it is time to hold them again. */
  boolean expire() {
    if (stepsLeft == 0 || --stepsLeft > 0) {
      return false;
    }
    thresholds.clear();
    return true;
  }
}
