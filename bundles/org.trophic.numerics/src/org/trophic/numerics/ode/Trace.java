package org.trophic.numerics.ode;

/** Gauges along the polynomial of the step in hand. */
final class Trace implements ExitSearch.Watched {
  private final Gauges gauges;
  private final Field field;
  private final Step step;
  private final int[] components;
  private final int[] delays;
  private final double[] state;
  private final double[][] stateBounds;
  private final double[][] delayedBounds;
  private final Polynomial polynomial = new Polynomial();

  /**
   * Polynomials through the delayed values without a fixed lag, and the attempt that they are of.
   */
  private final double[][] fitted;

  private long fittedAt = -1;

  Trace(Gauges gauges, Field field, Step step) {
    this.gauges = gauges;
    this.field = field;
    this.step = step;
    components = gauges.components();
    delays = gauges.delays();
    state = new double[step.start.length];
    stateBounds = new double[2][2 * state.length];
    delayedBounds = new double[2][2 * field.lags.length];
    fitted = new double[Polynomial.DEGREE + 1][field.recall.isEmpty() ? 0 : field.lags.length];
  }

  @Override
  public void values(double fraction, double[] values) {
    double[] at = fraction == 0 ? step.start : fraction == 1 ? step.end : state;
    if (at == state) {
      field.stateWithin(step, fraction, state);
    }
    double time = timeAt(fraction);
    gauges.values(time, at, field.delayed(time, at), values);
  }

  @Override
  public void bound(double from, double to, double[][] bounds) {
    for (int i : components) {
      boundComponent(i, from, to, stateBounds, i);
    }
    for (int delay : delays) {
      double lag = field.lags[delay];
      if (lag == 0) {
        boundComponent(field.components[delay], from, to, delayedBounds, delay);
      } else if (Double.isNaN(lag)) {
        fit();
        Polynomial.clear(delayedBounds, delay);
        polynomial
            .load(fitted, Polynomial.DEGREE, delay)
            .widen(from, to, step.size, delayedBounds, delay);
      } else {
        field.history.bound(delay, timeAt(from) - lag, timeAt(to) - lag, delayedBounds);
      }
    }
    gauges.bound(timeAt(from), timeAt(to), stateBounds, delayedBounds, bounds);
    for (int slope = bounds[0].length / 2; slope < bounds[0].length; slope++) {
      bounds[0][slope] *= step.size;
      bounds[1][slope] *= step.size;
    }
  }

  private void fit() {
    if (fittedAt != field.evaluations) {
      fittedAt = field.evaluations;
      for (int k = 0; k < fitted.length; k++) {
        field.stateWithin(step, Polynomial.NODES[k], state);
        field.read(timeAt(Polynomial.NODES[k]), state, fitted[k]);
      }
      Polynomial.interpolate(fitted);
    }
  }

  private void boundComponent(int component, double from, double to, double[][] bounds, int index) {
    Polynomial.clear(bounds, index);
    polynomial
        .load(step.coefficients, step.degree, component)
        .widen(from, to, step.size, bounds, index);
    if (bounds[0][index] < 0 && field.dynamics.isNonNegative(component)) {
      bounds[0][index] = 0;
      bounds[1][index] = Math.max(0, bounds[1][index]);
    }
  }

  private double timeAt(double fraction) {
    return field.confined(step.time + fraction * step.size);
  }
}
