package org.trophic.model.definition;

import java.util.List;
import org.trophic.model.compile.Evaluator;

/**
 * Gives a model's parameters and starts for ever new values of some of them, without making a model
 * each time. One thread uses it.
 */
public final class Revaluer {
  public final double[] parameters;
  public final double[] starts;

  private final DefinedModel model;
  private final int[] indices;
  private final double[] given;
  private final double[] centre;
  private final Starts.Evaluation evaluation;
  private final Evaluator checks;
  private final double[] holds;

  public Revaluer(DefinedModel model, List<String> names) {
    this.model = model;
    indices = names.stream().mapToInt(model::indexOf).toArray();
    parameters = model.parameterValues();
    starts = model.startValues();
    given = model.givenStarts();
    centre = model.centre();
    evaluation = model.programs().starts().new Evaluation();
    checks = model.programs().checks().interpreted();
    holds = new double[model.definition().checks().size()];
  }

  /** Sets the values, and says whether the model allows them. */
  public boolean set(double[] values) {
    for (int i = 0; i < indices.length; i++) {
      if (indices[i] < parameters.length) {
        parameters[indices[i]] = values[i];
      } else {
        given[indices[i] - parameters.length] = values[i];
      }
    }
    evaluation.run(model.from(), parameters, given, centre, starts);
    checks.evaluate(model.from(), starts, centre, parameters, holds);
    Definition definition = model.definition();
    boolean valid = true;
    for (int i = 0; i < holds.length; i++) {
      valid &= holds[i] != 0 || !definition.checks().get(i).required();
    }
    for (int i = 0; i < definition.declared(); i++) {
      valid &=
          Double.isFinite(starts[i])
              && (starts[i] >= 0 || !definition.states().get(i).isPopulation());
    }
    return valid;
  }
}
