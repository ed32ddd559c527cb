package org.trophic.solver.cycle;

import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.linear.Vectors;

/**
 * An artificial push away from a centre, of strength rate times the free parameter. Some push makes
 * any loop a cycle, and the true cycles are where it is 0. That finds unstable cycles, and picks
 * one from a conservative model's family, with no parameter of the model to choose.
 */
record Unfolding(double[] centre, double rate) implements FaceField.Freedom {
  @Override
  public Derivatives apply(Derivatives slopes, double[] state, double parameter) {
    double[] push = Vectors.times(rate, Vectors.minus(state, centre));
    return slopes
        .shifted(parameter * rate)
        .withRates(Vectors.plus(slopes.rates(), parameter, push))
        .withByParameter(push);
  }
}
