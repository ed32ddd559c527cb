package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * Error control that is relative in every component, so that it depends on no unit and a rare
 * component is as accurate as a common one. Only where that is impossible is it eased: at the level
 * of rounding errors, and for an instant as a component leaves zero.
 */
final class Tolerance {
  /** A few hundred of the smallest subnormal numbers. */
  private static final double LEAST = 1e-320;

  private static final double ROUNDING = 4 * Math.ulp(1.0);

  final double relative;
  private final double[] absolute;
  private final double[] rounding;
  private final double[] atEnd;
  private final double[] excusedUntil;
  private double lastExcuse = Double.NEGATIVE_INFINITY;
  private boolean nearRounding;
  private boolean eased;

  Tolerance(int dimension, double relative) {
    this.relative = relative;
    absolute = new double[dimension];
    rounding = new double[dimension];
    atEnd = new double[dimension];
    excusedUntil = new double[dimension];
    Arrays.fill(absolute, LEAST);
    Arrays.fill(excusedUntil, Double.NEGATIVE_INFINITY);
  }

  /** The largest error over what its component is allowed. */
  double norm(double[] errors, Step step) {
    double[] start = step.start;
    double[] end = step.end;
    double largest = 0;
    double sum = 0;
    for (int i = 0; i < errors.length; i++) {
      double before = Math.abs(start[i]);
      double after = Math.abs(end[i]);
      double ratio = Math.abs(errors[i]) / (absolute[i] + relative * Math.max(before, after));
      largest = Math.max(largest, ratio);
      sum += errors[i] * 0 + after * 0;
    }
    return largest + sum;
  }

  /** What each component is allowed besides its share; valid after {@link #prepare}. */
  double[] absolute() {
    return absolute;
  }

  /** Sets the absolute allowances for a step that is about to be attempted. */
  void prepare(Step step, Stepper stepper) {
    boolean needed = nearRounding || step.time < lastExcuse;
    if (needed || eased) {
      for (int i = 0; i < absolute.length; i++) {
        absolute[i] =
            isExcused(i, step)
                ? Double.MAX_VALUE
                : LEAST + (nearRounding ? rounding[i] * stepper.response(i, step.size) : 0);
      }
    }
    eased = needed;
  }

  /** Whether rounding errors were, when last measured, a noticeable part of the tolerance. */
  boolean isNearRounding() {
    return nearRounding;
  }

  void measureRounding(Field field, Step step, Stepper stepper) {
    field.roundingErrors(step.time, step.start, rounding);
    nearRounding = false;
    for (int i = 0; i < rounding.length; i++) {
      rounding[i] = Double.isFinite(rounding[i]) ? ROUNDING * rounding[i] : 0;
      nearRounding |=
          rounding[i] * stepper.response(i, step.size) > 0.1 * relative * Math.abs(step.start[i]);
    }
  }

  /**
   * After a failed attempt, allows no more than the rounding errors at its end. A step may start on
   * a threshold at which a slope is infinite, and the errors there are not those of the whole step.
   */
  void limitRounding(Field field, Step step) {
    field.roundingErrors(step.time + step.size, step.end, atEnd);
    for (int i = 0; i < rounding.length; i++) {
      rounding[i] = ROUNDING * atEnd[i] < rounding[i] ? ROUNDING * atEnd[i] : rounding[i];
    }
  }

  /**
   * No step is short enough to follow t^k from 0 with a small relative error. So components that
   * the shortest step more than doubles go unchecked for a while.
   *
   * @return whether any was newly excused
   */
  boolean excuseEmerging(Step step, double until) {
    boolean any = false;
    for (int i = 0; i < absolute.length; i++) {
      double change =
          Math.max(Math.abs(step.end[i] - step.start[i]), step.size * Math.abs(step.endRates[i]));
      if (!isExcused(i, step) && Double.isFinite(change) && change > Math.abs(step.start[i])) {
        excusedUntil[i] = until;
        lastExcuse = until;
        any = true;
      }
    }
    return any;
  }

  /**
   * For how many of the shortest steps that lasts. The rounding of the time makes an integral over
   * the past a staircase, which no bound on rounding errors knows; so it lasts until that is within
   * the tolerance.
   */
  double excusedSteps(Field field) {
    return Math.max(4_096, field.recall.isEmpty() ? 0 : 4 / Math.sqrt(relative));
  }

  private boolean isExcused(int component, Step step) {
    return step.time + step.size <= excusedUntil[component];
  }
}
