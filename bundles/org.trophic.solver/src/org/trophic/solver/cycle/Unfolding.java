package org.trophic.solver.cycle;

import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.Vectors;

/**
 * A field with an artificial push away from a centre, of strength rate times the free parameter.
 * Some push makes any loop a cycle, and the true cycles are where it is 0. That finds unstable
 * cycles, and picks one from a conservative model's family, with no parameter of the model to
 * choose.
 */
record Unfolding(VectorField field, double[] centre, double rate) implements VectorField {
  @Override
  public int dimension() {
    return field.dimension();
  }

  @Override
  public int[] delayedComponents() {
    return field.delayedComponents();
  }

  @Override
  public double[] lags(double parameter) {
    return field.lags(parameter);
  }

  @Override
  public Slopes evaluate(double[] state, double[] delayed, double parameter) {
    Slopes slopes = field.evaluate(state, delayed, parameter);
    double[] push = Vectors.times(rate, Vectors.minus(state, centre));
    for (int i = 0; i < state.length; i++) {
      slopes.byState()[i][i] += parameter * rate;
    }
    return new Slopes(
        Vectors.plus(slopes.rates(), parameter, push), slopes.byState(), slopes.byDelayed(), push);
  }

  @Override
  public double[] thresholds(double[] state, double[] delayed, double parameter) {
    return field.thresholds(state, delayed, parameter);
  }
}
