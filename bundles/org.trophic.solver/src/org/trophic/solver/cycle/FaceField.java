package org.trophic.solver.cycle;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.stability.Face;

/**
 * A model on a face, as collocation sees it.
 *
 * @param parameters all parameters, for a value of the free one
 * @param index the parameter that varies, or -1 if none does
 * @param slope that parameter's derivative by the free one
 */
public record FaceField(
    Face face, DoubleFunction<double[]> parameters, int index, DoubleUnaryOperator slope)
    implements VectorField {
  @Override
  public int dimension() {
    return face.dimension();
  }

  @Override
  public int[] delayedComponents() {
    return face.delayedComponents();
  }

  @Override
  public double[] lags(double parameter) {
    return face.lags(parameters.apply(parameter));
  }

  @Override
  public Slopes evaluate(double[] state, double[] delayed, double parameter) {
    Slopes slopes = face.slopes(state, delayed, parameters.apply(parameter), index);
    return new Slopes(
        slopes.rates(),
        slopes.byState(),
        slopes.byDelayed(),
        Vectors.times(slope.applyAsDouble(parameter), slopes.byParameter()));
  }

  @Override
  public double[] thresholds(double[] state, double[] delayed, double parameter) {
    return face.thresholds(state, delayed, parameters.apply(parameter));
  }
}
