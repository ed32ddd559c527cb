package org.trophic.numerics.ode;

import static org.trophic.numerics.ode.EighthOrderTableau.DENSE;
import static org.trophic.numerics.ode.EighthOrderTableau.END;
import static org.trophic.numerics.ode.EighthOrderTableau.FIFTH_ORDER_ERROR;
import static org.trophic.numerics.ode.EighthOrderTableau.STAGES;
import static org.trophic.numerics.ode.EighthOrderTableau.THIRD_ORDER_ERROR;
import static org.trophic.numerics.ode.EighthOrderTableau.TIMES;
import static org.trophic.numerics.ode.EighthOrderTableau.WEIGHTS;

import java.util.Arrays;

/**
 * Dormand and Prince's method of order 8, for smooth models at tight tolerances. It is the method
 * of {@link Dop853} without the allocation, which there costs more than the arithmetic.
 */
final class EighthOrder implements Stepper {
  /** The estimate is bolder than that of order 5; this makes a tolerance mean about the same. */
  private static final double CAUTION = 4;

  /** A step times the fastest rate; the method is stable up to 6.4. */
  private static final double LONG = 2.5;

  /**
   * While the dense output's error would stay below this, so many steps go without measuring it.
   */
  private static final double SAFE = 0.3;

  private static final int MOST_UNMEASURED = 3;

  /** With zeros for the later stages: a sum of fixed length is quicker than a short loop. */
  private static final double[][] PADDED =
      Arrays.stream(WEIGHTS).map(row -> Arrays.copyOf(row, STAGES)).toArray(double[][]::new);

  private final Field field;
  private final Tolerance tolerance;
  private final DenseError defects;

  /** The rates of each component at each stage. */
  private final double[][] stages;

  private final double[] state;
  private final double[] rates;
  private final double[] slopes;

  /** Whether a stage may hold what is no number, which a weight of 0 would not hide. */
  private boolean spoilt;

  private boolean interpolated;
  private double measuredError = Double.NaN;
  private double measuredSize;
  private int unmeasured;
  private int attempts;
  private int heldSteps;

  EighthOrder(Field field, Tolerance tolerance) {
    this.field = field;
    this.tolerance = tolerance;
    defects = new DenseError(field, tolerance);
    stages = new double[field.dynamics.dimension()][STAGES];
    state = new double[stages.length];
    rates = new double[stages.length];
    slopes = new double[stages.length];
  }

  @Override
  public int order() {
    return 8;
  }

  @Override
  public double response(int component, double size) {
    return DenseError.AMPLIFICATION * size;
  }

  @Override
  public double attempt(Step step) {
    if (spoilt) {
      Arrays.stream(stages).forEach(component -> Arrays.fill(component, 0));
    }
    for (int stage = 1; stage < END; stage++) {
      evaluate(step, stage, stage == 1 ? step.startRates : rates, state, rates);
    }
    evaluate(step, END, rates, step.end, step.endRates);
    if (++attempts % 4 == 0) {
      watchStability(step);
    }
    for (int i = 0; i < stages.length; i++) {
      // The rates at the end have no weight, but must be numbers.
      state[i] = step.size * sum(FIFTH_ORDER_ERROR, stages[i]) + 0 * step.endRates[i];
      rates[i] = step.size * sum(THIRD_ORDER_ERROR, stages[i]);
    }
    double fifth = tolerance.norm(state, step);
    spoilt = !Double.isFinite(fifth);
    double ratio = tolerance.norm(rates, step) / fifth;
    double error =
        fifth == 0 ? 0 : CAUTION * fifth / Math.sqrt(1 + 0.01 * Math.min(ratio * ratio, 1e12));
    interpolated = false;
    return error <= 1 ? Math.max(error, denseError(step)) : error;
  }

  /** It costs a third of a step, so it is measured less often while it is safely small. */
  private double denseError(Step step) {
    double ratio = step.size / measuredSize;
    double fourth = ratio * ratio * (ratio * ratio);
    if (measuredError * fourth * fourth < SAFE && ++unmeasured <= MOST_UNMEASURED) {
      return 0;
    }
    interpolate(step);
    step.valuesAndSlopes(DenseError.LATE, state, slopes);
    measuredError = defects.of(step, DenseError.LATE, state, slopes, rates);
    measuredSize = step.size;
    unmeasured = 0;
    return measuredError;
  }

  /**
   * Whether the steps are long beside a fast decay. Then order 5 goes as far for its work, and this
   * method's dense output is poor.
   */
  boolean isHeldBack() {
    return heldSteps >= 2;
  }

  /**
   * The last stage and the end are at one time, so they give the fastest rate (Hairer and Wanner,
   * IV.2).
   */
  private void watchStability(Step step) {
    for (int i = 0; i < state.length; i++) {
      state[i] -= step.end[i];
      rates[i] -= step.endRates[i];
    }
    heldSteps =
        step.size * tolerance.norm(rates, step) > LONG * tolerance.norm(state, step)
            ? heldSteps + 1
            : 0;
  }

  /** Takes in the rates of the stage before, and evaluates this one. */
  private void evaluate(Step step, int stage, double[] before, double[] at, double[] result) {
    double[] weights = PADDED[stage];
    for (int i = 0; i < stages.length; i++) {
      double[] k = stages[i];
      k[stage - 1] = before[i];
      at[i] = step.start[i] + step.size * (stage > END ? denseSum(weights, k) : sum(weights, k));
    }
    field.rates(step.time + TIMES[stage] * step.size, at, result);
  }

  /** Over the stages of the step, in groups that the processor can add at the same time. */
  private static double sum(double[] w, double[] k) {
    return (w[11] * k[11] + w[10] * k[10] + w[9] * k[9] + (w[8] * k[8] + w[7] * k[7] + w[6] * k[6]))
        + (w[5] * k[5] + w[4] * k[4] + w[3] * k[3] + (w[2] * k[2] + w[1] * k[1] + w[0] * k[0]));
  }

  private static double denseSum(double[] w, double[] k) {
    return w[15] * k[15] + w[14] * k[14] + (w[13] * k[13] + w[12] * k[12]) + sum(w, k);
  }

  @Override
  public void interpolate(Step step) {
    if (interpolated) {
      return;
    }
    interpolated = true;
    for (int stage = END + 1; stage < STAGES; stage++) {
      evaluate(step, stage, stage == END + 1 ? step.endRates : rates, state, rates);
    }
    double h = step.size;
    double[][] power = step.coefficients;
    step.degree = power.length - 1;
    for (int i = 0; i < stages.length; i++) {
      double[] k = stages[i];
      k[STAGES - 1] = rates[i];
      double chord = step.end[i] - step.start[i];
      double first = h * k[0] - chord;
      double second = chord - h * k[END] - first;
      double a = h * denseSum(DENSE[0], k);
      double b = h * denseSum(DENSE[1], k);
      double c = h * denseSum(DENSE[2], k);
      double d = h * denseSum(DENSE[3], k);
      // start + s (chord + r (first + s (second + r (a + s (b + r (c + s d)))))), with r = 1 - s.
      power[0][i] = step.start[i];
      power[1][i] = h * k[0];
      power[2][i] = second - first + a;
      power[3][i] = b + c - second - 2 * a;
      power[4][i] = a - 2 * b - 3 * c + d;
      power[5][i] = b + 3 * c - 3 * d;
      power[6][i] = 3 * d - c;
      power[7][i] = -d;
      spoilt |= !Double.isFinite(d);
    }
  }
}
