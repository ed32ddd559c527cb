package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The ways in which the rates take some functions, from the shortest Euler step that shows it. */
final class Bearings {
  private static final int MOST_TRIES = 12;
  private static final double WIDENING = 16;

  private final Gauges gauges;
  private final Field field;
  private final DoubleUnaryOperator margin;
  private final double[] rates;
  private final double[] ahead;
  private final double[] values;

  /** The margin gives the shortest duration that counts at a time. */
  Bearings(Gauges gauges, Field field, DoubleUnaryOperator margin) {
    this.margin = margin;
    this.gauges = gauges;
    this.field = field;
    rates = new double[field.dynamics.dimension()];
    ahead = new double[rates.length];
    values = new double[gauges.count()];
  }

  /**
   * Up as 1, down as -1, or 0 if the function moves by no more than a slack.
   *
   * @param twice whether the rates that it then meets must agree, as they do not in a slide
   */
  double of(int k, Point point, double slack, boolean twice) {
    point.evaluate(field.dynamics::rates, rates);
    double start = value(k, point);
    double time = point.time();
    double duration = margin.applyAsDouble(time);
    for (int tries = 0; tries < MOST_TRIES; tries++, duration *= WIDENING) {
      double change = value(k, moved(point, duration)) - start;
      if (Math.abs(change) > slack) {
        var next = new Point(field, time + duration, ahead);
        next.evaluate(field.dynamics::rates, rates);
        boolean goesOn =
            !twice
                || Math.signum(value(k, moved(next, duration)) - start - change)
                    == Math.signum(change);
        return goesOn ? Math.signum(change) : 0;
      }
    }
    return 0;
  }

  private Point moved(Point point, double duration) {
    Arrays.setAll(ahead, i -> point.state()[i] + duration * rates[i]);
    for (int i : field.nonNegative) {
      ahead[i] = Math.max(0, ahead[i]);
    }
    return new Point(field, point.time() + duration, ahead);
  }

  private double value(int k, Point point) {
    point.evaluate(gauges::values, values);
    return values[k];
  }
}
