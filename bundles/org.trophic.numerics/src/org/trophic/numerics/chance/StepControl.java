package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses the steps of a noisy path, and judges them. Before a step, the state limits it: no noise
 * may change a component by much of itself, and a noisy component may not relax far. After it, two
 * half steps are compared with the whole one on the same noise. Every limit is a pure number, so
 * none depends on units.
 */
final class StepControl {
  /**
   * The tolerance that the numbers below are for. Steps go with its root, as the weak order is 2.
   */
  static final double USUAL_TOLERANCE = 1e-3;

  /** The variance that a step may give a component, over the component's square. */
  private static final double KICK = 1.0 / 16;

  /** A step over the time in which a noisy component relaxes. */
  private static final double RELAXATION = 0.25;

  /** The same beside 0, where steps would else shrink without end. */
  private static final double LAYER = 0.01;

  /** The error of splitting that is allowed, over the deviation that the step's noise causes. */
  private static final double OF_NOISE = 0.02;

  /** The same, over the range that the component has covered. */
  private static final double OF_RANGE = 1e-3;

  private static final double OF_DRIFT = 1e-6;

  /** The component with the largest error. */
  int culprit;

  /** Its steps over those of the usual tolerance. */
  final double fineness;

  /** A step this short may start or end a component's life unchecked. */
  double brief;

  private final Noisy system;
  private final Splitting splitting;

  private final double driftTolerance;
  private final double rangeTolerance;
  private final double longest;

  private final int effects;
  private final boolean[] canEmpty;
  private final double[] survey;
  private final double[] haste = new double[1];
  private final double[] drift;
  private final double[] variances;
  private final double[] kicks;
  private final double[] emptying;
  private final double[] geometric;
  private final double[] least;
  private final double[] greatest;
  private final boolean[] low;
  private double wish;

  StepControl(Noisy system, Splitting splitting, double tolerance, double lag) {
    this.system = system;
    this.splitting = splitting;

    fineness = Math.min(2, Math.sqrt(tolerance / USUAL_TOLERANCE));
    driftTolerance =
        system.isAbrupt()
            ? 100 * OF_DRIFT * fineness
            : Math.max(1e-13, OF_DRIFT * Math.pow(fineness, 4));
    rangeTolerance = system.noises() == 0 ? driftTolerance : OF_RANGE * Math.pow(fineness, 1.5);
    longest = lag * fineness / 8;
    effects = system.effects().size();
    canEmpty = new boolean[effects];
    IntStream.range(0, effects).forEach(e -> canEmpty[e] = system.effects().get(e).canEmpty());
    int dimension = system.dimension();
    survey = new double[3 * effects];
    drift = new double[dimension + effects];
    variances = new double[dimension];
    kicks = new double[dimension];
    emptying = new double[dimension];
    geometric = new double[dimension];
    least = new double[dimension];
    greatest = new double[dimension];
    low = new boolean[dimension];
  }

  /** A brief step is a small share of the span, and of the time in which the start changes. */
  void begin(Point start, double span) {
    double[] state = start.state;
    System.arraycopy(state, 0, least, 0, state.length);
    System.arraycopy(state, 0, greatest, 0, state.length);
    brief = 0;
    double quickest = limit(start, Double.POSITIVE_INFINITY);
    for (int i = 0; i < state.length; i++) {
      double own = Math.abs(state[i] / drift[i]);
      quickest = own > 0 && own < quickest ? own : quickest;
    }
    brief = Math.clamp(0x1p-12 * quickest, 0x1p-60 * span, 0x1p-24 * span);
    wish = brief;
  }

  /** Looks at the start of a step, and gives the longest that it may be. */
  double limit(Point start, double sinceJump) {
    double[] state = start.state;
    brief = Math.max(brief, 64 * Math.ulp(start.time));
    splitting.evaluate(system.drift(), start.time, state, drift);
    for (int i = 0; i < state.length; i++) {
      splitting.absent[i] = splitting.nonNegative[i] && state[i] == 0 && drift[i] <= 0;
      least[i] = Math.min(least[i], state[i]);
      greatest[i] = Math.max(greatest[i], state[i]);
      variances[i] = 0;
      kicks[i] = 0;
      emptying[i] = 0;
      geometric[i] = 0;
    }
    if (effects > 0) {
      splitting.evaluate(system.survey(), start.time, state, survey);
    }
    for (int e = 0; e < effects; e++) {
      if (!splitting.absent[splitting.componentOf[e]]) {
        weigh(e, splitting.componentOf[e], state);
      }
    }
    double limit = Double.POSITIVE_INFINITY;
    for (int e = 0; e < effects; e++) {
      int i = splitting.componentOf[e];
      if (variances[i] > 0 || emptying[i] > 0) {
        double pace = Math.abs(survey[2 * effects + e]);
        double layer =
            Math.min(sinceJump / 128, Math.min(LAYER / pace, KICK / Math.max(0, geometric[i])));
        double own =
            Math.min(
                Math.min(RELAXATION / pace, KICK / kicks[i]), Math.max(KICK / emptying[i], layer));
        limit = own < limit ? own : limit;
      }
    }
    if (system.isAbrupt() && effects > 0) {
      splitting.evaluate(system.haste(), start.time, state, haste);
      limit = haste[0] * limit > 1 ? 1 / haste[0] : limit;
    }
    return Math.min(longest, Math.max(brief, fineness * limit));
  }

  private void weigh(int effect, int i, double[] state) {
    double coefficient = survey[effect];
    double relative = Math.abs(coefficient / state[i]);
    variances[i] += Math.abs(coefficient) < 1e-150 ? 0 : coefficient * coefficient;
    if (canEmpty[effect]) {
      emptying[i] += state[i] == 0 ? Double.POSITIVE_INFINITY : relative * relative;
      // Of a variance a x^2 + b x, this is a.
      geometric[i] +=
          state[i] == 0
              ? 0
              : coefficient / state[i] * (2 * survey[effects + effect] - coefficient / state[i]);
    } else if (coefficient != 0 && state[i] != 0) {
      // A component that may be negative is limited only by a noise that grows with it.
      double growth =
          splitting.nonNegative[i]
              ? relative
              : Math.min(relative, Math.abs(drift[state.length + effect] / coefficient));
      kicks[i] += growth * growth;
      variances[i] = Math.max(variances[i], Double.MIN_NORMAL);
    }
  }

  /** The step that the errors so far suggest. */
  double wish() {
    return wish;
  }

  /** Marks the noises that could empty a component in a step, and says whether there are any. */
  boolean prepare(double size) {
    Arrays.fill(splitting.wild, false);
    Arrays.fill(splitting.driftErrors, 0);
    boolean any = false;
    for (int i = 0; i < low.length; i++) {
      low[i] = emptying[i] * size > 1.01 * KICK * fineness;
      any |= low[i];
    }
    for (int e = 0; any && e < effects; e++) {
      splitting.wild[splitting.noiseOf[e]] |= canEmpty[e] && low[splitting.componentOf[e]];
    }
    return any;
  }

  /** Whether a step stands, given its start and its end by one step and by two. */
  boolean approves(double size, double[] start, double[] coarse, double[] fine) {
    double split = 0;
    double drifted = 0;
    double worst = -1;
    for (int i = 0; i < start.length; i++) {
      double extent = Math.max(Math.abs(start[i]), Math.abs(fine[i]));
      double range = Math.max(greatest[i], fine[i]) - Math.min(least[i], fine[i]);
      double scale = splitting.nonNegative[i] ? extent : Math.max(extent, range);
      double spread = OF_NOISE * fineness * Math.sqrt(variances[i] * size);
      double tight = driftTolerance * scale + 1e3 * Double.MIN_NORMAL;
      double own =
          Math.abs(coarse[i] - fine[i])
              / (spread + rangeTolerance * Math.min(range, scale) + tight);
      double ownDrift = splitting.driftErrors[i] / (system.isAbrupt() ? tight + spread : tight);
      if (!Double.isFinite(own + ownDrift + fine[i])) {
        culprit = i;
        wish = size / 4;
        return false;
      }
      // Beside 0 no relative error can be met, and being held there hides an overshoot.
      boolean vanishes = splitting.nonNegative[i] && fine[i] == 0 && start[i] > 1e-300;
      boolean wasZero = start[i] == 0 && (splitting.nonNegative[i] || least[i] == greatest[i]);
      if (low[i]
          || wasZero && fine[i] == 0 && coarse[i] == 0
          || size <= brief && (vanishes || wasZero)) {
        continue;
      }
      ownDrift = vanishes ? Double.MAX_VALUE : ownDrift;
      culprit = own + ownDrift > worst ? i : culprit;
      worst = Math.max(worst, own + ownDrift);
      split = Math.max(split, own);
      drifted = Math.max(drifted, ownDrift);
    }
    return learn(size, split, drifted);
  }

  /** The error of splitting is random, so it is averaged over steps, and seldom rejects one. */
  private boolean learn(double size, double split, double drifted) {
    if (split > 5 || drifted > 2) {
      wish = size / 2;
      return false;
    }
    // A step that was cut short says little about the next.
    if (size > wish / 4) {
      double suggested = size / Math.max(split, 1.0 / 8);
      wish =
          Math.min(
              wish * Math.sqrt(Math.sqrt(suggested / wish)),
              size * Math.max(1, 1 / Math.sqrt(Math.sqrt(drifted))));
    }
    return true;
  }

  /** Whether the culprit moves away from 0, by much of itself in a moment. */
  boolean isExploding(double[] state, double moment) {
    return Math.abs(state[culprit]) > 1e250
        || Math.abs(state[culprit]) >= Math.max(greatest[culprit], -least[culprit])
            && drift[culprit] / state[culprit] * moment > 1e-6;
  }
}
