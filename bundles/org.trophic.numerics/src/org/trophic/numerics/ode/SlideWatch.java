package org.trophic.numerics.ode;

import java.util.Arrays;

/**
 * Finds where in a step a slide ends: a weight reaches 0 or 1, a surface ceases to attract, or no
 * weight can stop the motion across one. The states may stand still while the weights vary, so a
 * step must be short enough for those too.
 */
final class SlideWatch implements ExitSearch.Watched {
  /**
   * A pull is followed this far past 0, as a share of its first value, so that its sign is sure.
   */
  private static final double REVERSED = -1e-9;

  /** A fit may err by these shares of its distance from the limits, and of its size. */
  private static final double OF_MARGIN = 1e-2;

  private static final double OF_SIZE = 1e-6;

  /** Its functions are the weights, then the pulls, then the speeds that are left. */
  final ExitSearch search;

  private final Slide slide;
  private final Field field;
  private final Step step;
  private final double[] firstPulls;
  private final double[] state;
  private final double[] errors;
  private final double[][] samples;
  private final double[][] fit;
  private final Polynomial polynomial = new Polynomial();

  /** Watches a slide that has been solved for its first point. */
  SlideWatch(Slide slide, Field field, Step step) {
    this.slide = slide;
    this.field = field;
    this.step = step;
    firstPulls = new double[slide.size];
    Arrays.setAll(firstPulls, slide::pull);
    state = new double[step.start.length];
    errors = new double[state.length];
    samples = new double[Polynomial.DEGREE + 1][3 * slide.size];
    fit = new double[samples.length][3 * slide.size];
    search = new ExitSearch(3 * slide.size, this);
    Arrays.fill(search.slack, 0, slide.size, Slide.NOISE);
  }

  /** Fits polynomials over the step in hand, and says whether they can be trusted. */
  boolean fit(double tolerance) {
    search.begin();
    for (int node = 0; node < samples.length; node++) {
      if (node == 0 || node == Polynomial.DEGREE) {
        System.arraycopy(node == 0 ? search.start : search.end, 0, samples[node], 0, fit[0].length);
      } else {
        values(Polynomial.NODES[node], samples[node]);
      }
      System.arraycopy(samples[node], 0, fit[node], 0, fit[0].length);
    }
    Polynomial.interpolate(fit);
    double time = field.confined(step.time);
    slide.sideErrors(time, step.start, field.delayed(time, step.start), errors);
    boolean trusted = true;
    for (int j = 0; j < slide.size; j++) {
      // The states are right only to the tolerance, and so are the speeds that they give.
      double noise = tolerance * slide.surfaces.get(j).normal().reach(errors);
      search.lower[j] = 0;
      search.upper[j] = 1;
      trusted &= isTrusted(j, noise / Math.max(slide.grip(j), Double.MIN_NORMAL));
      if (firstPulls[j] > 0) {
        search.lower[slide.size + j] = REVERSED * firstPulls[j];
        trusted &= isTrusted(slide.size + j, noise);
      }
      if (!slide.factors.isRegular()) {
        search.upper[2 * slide.size + j] = 4 * slide.negligibleSpeed(j, errors);
        search.lower[2 * slide.size + j] = -search.upper[2 * slide.size + j];
        trusted &= isTrusted(2 * slide.size + j, noise);
      }
    }
    return trusted;
  }

  private boolean isTrusted(int k, double noise) {
    double margin = Double.POSITIVE_INFINITY;
    double size = 0;
    for (double[] sample : samples) {
      margin = Math.min(margin, Math.min(sample[k] - search.lower[k], search.upper[k] - sample[k]));
      size = Math.max(size, Math.abs(sample[k]));
    }
    return Polynomial.tail(fit, k) <= OF_MARGIN * Math.max(0, margin) + OF_SIZE * size + noise;
  }

  @Override
  public void values(double fraction, double[] values) {
    field.stateWithin(step, fraction, state);
    double time = field.confined(step.time + fraction * step.size);
    slide.solve(time, state, field.delayed(time, state));
    for (int j = 0; j < slide.size; j++) {
      values[j] = slide.weights[j];
      values[slide.size + j] = slide.pull(j);
      values[2 * slide.size + j] = slide.speed(j);
    }
  }

  @Override
  public void bound(double from, double to, double[][] bounds) {
    for (int k = 0; k < 3 * slide.size; k++) {
      Polynomial.clear(bounds, k);
      polynomial.load(fit, Polynomial.DEGREE, k).widen(from, to, 1, bounds, k);
    }
  }
}
