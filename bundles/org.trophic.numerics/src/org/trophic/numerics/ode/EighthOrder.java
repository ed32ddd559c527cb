package org.trophic.numerics.ode;

import static org.trophic.numerics.ode.EighthOrderTableau.DENSE;
import static org.trophic.numerics.ode.EighthOrderTableau.END;
import static org.trophic.numerics.ode.EighthOrderTableau.FIFTH_ORDER_ERROR;
import static org.trophic.numerics.ode.EighthOrderTableau.STAGES;
import static org.trophic.numerics.ode.EighthOrderTableau.THIRD_ORDER_ERROR;
import static org.trophic.numerics.ode.EighthOrderTableau.TIMES;
import static org.trophic.numerics.ode.EighthOrderTableau.WEIGHTS;

import java.util.Arrays;
import org.trophic.numerics.linear.Vectors;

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

  /**
   * Without the latest stage, and with zeros for the later ones: a sum of fixed length is quicker
   * than a short loop.
   */
  private static final double[][] PADDED =
      Vectors.rows(
          STAGES, s -> Arrays.copyOf(Arrays.copyOf(WEIGHTS[s], Math.max(0, s - 1)), STAGES));

  private static final Stages OF_STEP =
      part(1, END + 1, WEIGHTS[END], WEIGHTS[END - 1], FIFTH_ORDER_ERROR, THIRD_ORDER_ERROR);
  private static final Stages OF_DENSE = part(END + 1, STAGES, DENSE);

  private final Field field;
  private final Tolerance tolerance;
  private final DenseError defects;
  private final Shortcut shortcut;
  private final Shortcut denseShortcut;
  private boolean tookShortcut;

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
    shortcut = new Shortcut(field, OF_STEP);
    denseShortcut = new Shortcut(field, OF_DENSE);
    stages = new double[field.dynamics.dimension()][STAGES];
    state = new double[stages.length];
    rates = new double[stages.length];
    slopes = new double[stages.length];
  }

  private static Stages part(int from, int to, double[]... sums) {
    return new Stages(
        from, Arrays.copyOfRange(TIMES, from, to), Arrays.copyOfRange(WEIGHTS, from, to), sums);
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
    tookShortcut = shortcut.run(step);
    if (tookShortcut) {
      for (int i = 0; i < state.length; i++) {
        step.end[i] = step.start[i] + shortcut.sum(0, i);
        step.endRates[i] = shortcut.rate(END, i);
        state[i] = step.start[i] + shortcut.sum(1, i);
        rates[i] = shortcut.rate(END - 1, i);
      }
    } else {
      for (int stage = 1; stage < END; stage++) {
        evaluate(step, stage, stage == 1 ? step.startRates : rates, state, rates);
      }
      evaluate(step, END, rates, step.end, step.endRates);
    }
    if (++attempts % 4 == 0) {
      watchStability(step);
    }
    for (int i = 0; i < stages.length; i++) {
      // The rates at the end have no weight, but must be numbers.
      state[i] =
          tookShortcut
              ? shortcut.sum(2, i)
              : step.size * sum(FIFTH_ORDER_ERROR, stages[i]) + 0 * step.endRates[i];
      rates[i] = tookShortcut ? shortcut.sum(3, i) : step.size * sum(THIRD_ORDER_ERROR, stages[i]);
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
    step.values(DenseError.LATE, state);
    step.slopes(DenseError.LATE, slopes);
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
    double latest = WEIGHTS[stage][stage - 1];
    for (int i = 0; i < stages.length; i++) {
      double[] k = stages[i];
      double older = stage > END ? denseSum(weights, k) : sum(weights, k);
      k[stage - 1] = before[i];
      at[i] = step.start[i] + step.size * (older + latest * before[i]);
    }
    field.rates(step.time + TIMES[stage] * step.size, at, result);
  }

  /** Over the stages of the step, in the order that {@link Stages} asks for. */
  private static double sum(double[] w, double[] k) {
    double early =
        w[0] * k[0] + w[1] * k[1] + w[2] * k[2] + w[3] * k[3] + w[4] * k[4] + w[5] * k[5];
    return early
        + w[6] * k[6]
        + w[7] * k[7]
        + w[8] * k[8]
        + w[9] * k[9]
        + w[10] * k[10]
        + w[11] * k[11];
  }

  private static double denseSum(double[] w, double[] k) {
    return sum(w, k) + w[12] * k[12] + w[13] * k[13] + w[14] * k[14] + w[15] * k[15];
  }

  /** Takes the stages of the dense output one by one. */
  private void takeDenseStages(Step step) {
    for (int i = 0; i < stages.length && tookShortcut; i++) {
      for (int stage = 0; stage < END; stage++) {
        stages[i][stage] = stage == 0 ? step.startRates[i] : shortcut.rate(stage, i);
      }
    }
    for (int stage = END + 1; stage < STAGES; stage++) {
      evaluate(step, stage, stage == END + 1 ? step.endRates : rates, state, rates);
    }
    for (int i = 0; i < stages.length; i++) {
      stages[i][STAGES - 1] = rates[i];
    }
  }

  @Override
  public void interpolate(Step step) {
    if (interpolated) {
      return;
    }
    interpolated = true;
    boolean isKnown = tookShortcut && denseShortcut.follow(shortcut, step);
    if (!isKnown) {
      takeDenseStages(step);
    }
    double h = step.size;
    double[][] power = step.coefficients;
    step.degree = power.length - 1;
    for (int i = 0; i < stages.length; i++) {
      double[] k = stages[i];
      double chord = step.end[i] - step.start[i];
      double first = h * step.startRates[i] - chord;
      double second = chord - h * step.endRates[i] - first;
      double a = isKnown ? denseShortcut.sum(0, i) : h * denseSum(DENSE[0], k);
      double b = isKnown ? denseShortcut.sum(1, i) : h * denseSum(DENSE[1], k);
      double c = isKnown ? denseShortcut.sum(2, i) : h * denseSum(DENSE[2], k);
      double d = isKnown ? denseShortcut.sum(3, i) : h * denseSum(DENSE[3], k);
      // start + s (chord + r (first + s (second + r (a + s (b + r (c + s d)))))), with r = 1 - s.
      power[0][i] = step.start[i];
      power[1][i] = h * step.startRates[i];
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
