package org.trophic.numerics.ode;

import java.util.Arrays;
import org.trophic.numerics.linear.Vectors;

/**
 * Many autonomous problems of one form, integrated side by side by Dormand and Prince's method with
 * a step for each. Every loop runs over the lanes, so the JIT makes it SIMD code. A lane's result
 * does not depend on the others. A lane that meets anything hard is handed back where it stands.
 */
public final class Ensemble {
  public static final int WIDTH = 128;

  private static final int MOST_STEPS = 100_000;

  /**
   * Steps stay this far within the stability limit of 3.3, so that a settling lane settles to the
   * last digit.
   */
  private static final double STABLE = 2.9;

  /** A lane that stability has held back this often, with many steps ahead, is stiff. */
  private static final int STIFF_STEPS = 400;

  private static final double AT_REST = 1e-26;

  /** The weights of the result, which has no use for the second stage. */
  private static final double[] RESULT =
      Vectors.pick(DormandPrince.WEIGHTS[5], new int[] {0, 2, 3, 4, 5});

  /** The rates of all lanes; each array holds a row for each quantity. */
  public interface Rates {
    void evaluate(int lanes, double[][] state, double[][] parameters, double[][] rates);
  }

  /** The problems, numbered from 0. */
  public interface Problems {
    /** Fills in a problem's parameters and start, or says that it is to be skipped. */
    boolean load(int problem, double[] parameters, double[] state);

    /**
     * Takes a problem's state at the end; or at an earlier time, from which another solver must go
     * on.
     */
    void finish(int problem, double time, double[] state, boolean atRest);

    boolean isCancelled();
  }

  private final Rates rates;
  private final boolean[] nonNegative;
  private final double smallest;
  private final double tolerance;
  private final double[][] parameters;
  private final double[][] x;
  private final double[][] stage;
  private final double[][] next;
  private final double[][][] k;
  private final double[][][] inResult;
  private final double[] time = new double[WIDTH];
  private final double[] size = new double[WIDTH];
  private final double[] weight = new double[WIDTH];
  private final double[] estimate = new double[WIDTH];
  private final double[] error = new double[WIDTH];
  private final double[] rateGap = new double[WIDTH];
  private final double[] stateGap = new double[WIDTH];
  private final double[] motion = new double[WIDTH];
  private final double[] factor = new double[WIDTH];

  /** The least size in each lane, and a bound on the greatest; a population keeps its sign. */
  private final double[] least = new double[WIDTH];

  private final double[] greatest = new double[WIDTH];
  private final int[] problem = new int[WIDTH];
  private final int[] steps = new int[WIDTH];
  private final int[] held = new int[WIDTH];
  private final int[] doubtful = new int[WIDTH];
  private final double[] oneState;
  private final double[] oneParameters;
  private int lanes;

  /** A lane is handed back once a component is smaller than {@code smallest}, but not 0. */
  public Ensemble(
      Rates rates, boolean[] nonNegative, int parameterCount, double smallest, double tolerance) {
    this.rates = rates;
    this.nonNegative = nonNegative;
    this.smallest = Math.max(1e-280, smallest);
    this.tolerance = tolerance;
    parameters = new double[parameterCount][WIDTH];
    x = new double[nonNegative.length][WIDTH];
    stage = new double[nonNegative.length][WIDTH];
    next = new double[nonNegative.length][WIDTH];
    k = new double[7][nonNegative.length][WIDTH];
    inResult = new double[][][] {k[0], k[2], k[3], k[4], k[5]};
    oneState = new double[nonNegative.length];
    oneParameters = new double[parameterCount];
  }

  public void run(int count, double from, double until, Problems problems) {
    lanes = 0;
    for (int waiting = 0; (waiting < count || lanes > 0) && !problems.isCancelled(); ) {
      // New problems come in groups, since they cost every lane an evaluation.
      if (waiting < count && lanes <= WIDTH - WIDTH / 8) {
        for (; waiting < count && lanes < WIDTH; waiting++) {
          if (problems.load(waiting, oneParameters, oneState)) {
            admit(waiting, from, until);
          }
        }
        rates.evaluate(lanes, x, parameters, k[0]);
      }
      attempt();
      // Most steps are accepted, so all are taken here, and the others are undone.
      for (int i = 0; i < x.length; i++) {
        swap(x, next, i);
        swap(k[0], k[6], i);
      }
      for (int doubt = passPlain(until - from, until) - 1; doubt >= 0; doubt--) {
        judge(doubtful[doubt], until - from, until, problems);
      }
    }
  }

  private static void swap(double[][] one, double[][] other, int i) {
    double[] row = one[i];
    one[i] = other[i];
    other[i] = row;
  }

  private void admit(int number, double from, double until) {
    for (int i = 0; i < x.length; i++) {
      x[i][lanes] = oneState[i];
    }
    for (int i = 0; i < parameters.length; i++) {
      parameters[i][lanes] = oneParameters[i];
    }
    problem[lanes] = number;
    time[lanes] = from;
    size[lanes] = 1e-4 * (until - from);
    steps[lanes] = 0;
    held[lanes++] = 0;
  }

  private void attempt() {
    for (int s = 1; s <= 5; s++) {
      for (int i = 0; i < x.length; i++) {
        LaneLoops.combine(lanes, stage[i], x[i], size, DormandPrince.WEIGHTS[s - 1], k, i);
      }
      rates.evaluate(lanes, stage, parameters, k[s]);
    }
    for (int i = 0; i < x.length; i++) {
      LaneLoops.combine(lanes, next[i], x[i], size, RESULT, inResult, i);
    }
    rates.evaluate(lanes, next, parameters, k[6]);
    for (double[] sum : new double[][] {error, rateGap, stateGap, motion, greatest}) {
      Arrays.fill(sum, 0, lanes, 0);
    }
    Arrays.fill(least, 0, lanes, 1);
    for (int i = 0; i < x.length; i++) {
      LaneLoops.weigh(lanes, weight, greatest, x[i], next[i]);
      LaneLoops.lower(lanes, least, next[i], nonNegative[i]);
      LaneLoops.estimate(lanes, estimate, k, i);
      LaneLoops.addSquares(lanes, weight, error, estimate, motion, k[6][i]);
      LaneLoops.addSquaredGaps(lanes, rateGap, weight, k[6][i], k[5][i]);
      LaneLoops.addSquaredGaps(lanes, stateGap, weight, next[i], stage[i]);
    }
    LaneLoops.control(lanes, factor, error, size, tolerance);
    LaneLoops.stableSizes(lanes, stateGap, rateGap, STABLE);
  }

  /**
   * Does what {@link #judge} would for the lanes that simply go on, in a loop with few branches.
   * Lists the others, and counts them.
   */
  private int passPlain(double span, double until) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      double h = size[lane];
      double then = time[lane] + h;
      double free = h * Math.min(factor[lane], 5);
      double stable = stateGap[lane];
      boolean isHeld = stable < free & stable > 0.2 * h;
      double proposal = isHeld ? stable : free;
      if (error[lane] <= 1
          & least[lane] > smallest
          & greatest[lane] < 1e280
          & motion[lane] * h * h >= AT_REST
          & steps[lane] < MOST_STEPS
          & held[lane] < STIFF_STEPS
          & proposal < until - then
          & proposal >= 1e-11 * span) {
        steps[lane]++;
        held[lane] += isHeld ? 1 : 0;
        time[lane] = then;
        size[lane] = proposal;
      } else {
        doubtful[count++] = lane;
      }
    }
    return count;
  }

  /**
   * The step has been taken; the state and the rates from before it are in the place of its end.
   */
  private void judge(int lane, double span, double until, Problems problems) {
    double h = size[lane];
    boolean accepted = error[lane] <= 1;
    boolean hard = ++steps[lane] > MOST_STEPS;
    boolean isOrdinary = least[lane] > smallest && greatest[lane] < 1e280;
    for (int i = 0; !isOrdinary && accepted && i < x.length; i++) {
      double value = x[i][lane];
      if (!(value > smallest && value < 1e280)) {
        accepted = value >= 0 || !nonNegative[i];
        hard |=
            accepted && value != 0 && !(-value > smallest && -value < 1e280)
                || value == 0 && next[i][lane] != 0;
      }
    }
    double proposal =
        h
            * (accepted
                ? factor[lane] < 5 ? factor[lane] : 5
                : factor[lane] > 0.2 && factor[lane] < 1 ? factor[lane] : 0.2);
    if (!accepted || hard) {
      for (int i = 0; i < x.length; i++) {
        x[i][lane] = next[i][lane];
        k[0][i][lane] = k[6][i][lane];
      }
    } else {
      time[lane] = h == until - time[lane] ? until : time[lane] + h;
      if (stateGap[lane] < proposal && stateGap[lane] > 0.2 * h) {
        proposal = stateGap[lane];
        hard = ++held[lane] > STIFF_STEPS && until - time[lane] > 2 * STIFF_STEPS * h;
      }
    }
    // At rest, a step as long as stability allows moves no component by more than a few roundings.
    boolean atRest =
        accepted && !hard && held[lane] > 0 && motion[lane] * h * h < AT_REST
            || accepted && motion[lane] == 0;
    size[lane] = proposal < until - time[lane] ? proposal : until - time[lane];
    if (hard || atRest || time[lane] == until || proposal < 1e-11 * span) {
      for (int i = 0; i < x.length; i++) {
        oneState[i] = x[i][lane];
      }
      problems.finish(problem[lane], atRest ? until : time[lane], oneState, atRest);
      vacate(lane);
    }
  }

  /** Moves the last lane into a finished one's place. */
  private void vacate(int lane) {
    lanes--;
    for (double[][] rows : new double[][][] {x, k[0], parameters, {time, size}}) {
      for (double[] row : rows) {
        row[lane] = row[lanes];
      }
    }
    for (int[] row : new int[][] {problem, steps, held}) {
      row[lane] = row[lanes];
    }
  }
}
