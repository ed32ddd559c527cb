package org.trophic.solver.simulation;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.Abruptness;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Programs;
import org.trophic.numerics.ode.Dynamics;

/** The rates of a model or of its branches, and what is derived from them. */
abstract class CompiledDynamics implements Dynamics {
  final DefinedModel model;
  final double[] parameters;

  private final Programs programs;
  private final Evaluator rates;
  private @Nullable Evaluator rounding;
  private @Nullable Evaluator outputs;

  CompiledDynamics(DefinedModel model, Programs programs, double[] parameters) {
    this.model = model;
    this.programs = programs;
    this.parameters = parameters;
    rates = programs.rates().compiled();
  }

  @Override
  public int dimension() {
    return model.definition().states().size();
  }

  @Override
  public void rates(double time, double[] state, double[] delayed, double[] results) {
    rates.evaluate(time, state, delayed, parameters, results);
  }

  @Override
  public void outputs(double time, double[] state, double[] delayed, double[] results) {
    Evaluator evaluator = outputs;
    if (evaluator == null) {
      evaluator =
          programs.outputs().size() == 0
              ? programs.outputs().interpreted()
              : programs.outputs().compiled();
      outputs = evaluator;
    }
    evaluator.evaluate(time, state, delayed, parameters, results);
  }

  @Override
  public void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    Evaluator evaluator = rounding;
    if (evaluator == null) {
      evaluator = programs.roundingErrors().compiled();
      rounding = evaluator;
    }
    evaluator.evaluate(time, state, delayed, parameters, errors);
  }

  @Override
  public Optional<Jacobian> jacobian() {
    return programs
        .jacobian()
        .map(own -> new Jacobian(own.rows(), own.columns(), bind(own.entries().compiled())));
  }

  /** If the model has branches, only they have the parameters that these need. */
  @Override
  public Optional<Pulses> pulses() {
    var pulses = Abruptness.of(model).pulses();
    if (!pulses.arePossible(parameters)) {
      return Optional.empty();
    }
    var gauges = new ModelGauges(pulses.watchlist(), parameters);
    return Optional.of(new Pulses(gauges, pulses.fronts(), pulses.peaks()));
  }

  Function bind(Evaluator evaluator) {
    return (time, state, delayed, results) ->
        evaluator.evaluate(time, state, delayed, parameters, results);
  }
}
