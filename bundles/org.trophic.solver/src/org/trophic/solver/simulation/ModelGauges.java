package org.trophic.solver.simulation;

import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Watchlist;
import org.trophic.numerics.ode.Gauges;

/** Some of a model's expressions as the integrators watch them. */
final class ModelGauges implements Gauges {
  private final Watchlist watchlist;
  private final double[] parameters;
  private final Evaluator values;
  private final Evaluator rounding;
  private final Enclosure enclosure;

  ModelGauges(Watchlist watchlist, double[] parameters) {
    this.watchlist = watchlist;
    this.parameters = parameters;
    values = watchlist.values().compiled();
    rounding = watchlist.roundingErrors().compiled();
    enclosure = new Enclosure(watchlist.withSlopes());
  }

  @Override
  public int count() {
    return watchlist.values().size();
  }

  @Override
  public int[] components() {
    return watchlist.states();
  }

  @Override
  public int[] delays() {
    return watchlist.delays();
  }

  @Override
  public void values(double time, double[] state, double[] delayed, double[] results) {
    values.evaluate(time, state, delayed, parameters, results);
  }

  @Override
  public void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    rounding.evaluate(time, state, delayed, parameters, errors);
  }

  @Override
  public void bound(
      double from, double to, double[][] state, double[][] delayed, double[][] bounds) {
    enclosure.evaluate(from, to, state, delayed, parameters);
    for (int result = 0; result < bounds[0].length; result++) {
      bounds[0][result] = enclosure.low(result);
      bounds[1][result] = enclosure.high(result);
    }
  }
}
