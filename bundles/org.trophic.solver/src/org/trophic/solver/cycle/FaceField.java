package org.trophic.solver.cycle;

import java.util.Optional;
import java.util.function.DoubleFunction;
import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.solver.stability.Face;

/**
 * A model on a face, as collocation sees it.
 *
 * @param parameters all parameters, for a value of the free one
 * @param index the parameter that varies, or -1 if none does
 * @param freedom brings in the free parameter
 */
public record FaceField(Face face, DoubleFunction<double[]> parameters, int index, Freedom freedom)
    implements VectorField {
  /** Turns the model's slopes at a state into those for a value of the free parameter. */
  public interface Freedom {
    Derivatives apply(Derivatives slopes, double[] state, double free);
  }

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
  public Derivatives evaluate(double[] state, double[] delayed, double parameter) {
    return freedom.apply(
        face.derivatives(state, delayed, parameters.apply(parameter), index), state, parameter);
  }

  @Override
  public double[] thresholds(double[] state, double[] delayed, double parameter) {
    return face.thresholds(state, delayed, parameters.apply(parameter));
  }

  @Override
  public Optional<VectorField> finer() {
    return face.finer().map(fine -> new FaceField(fine, parameters, index, freedom));
  }
}
