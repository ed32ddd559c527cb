package org.trophic.solver.simulation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.Change;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.expression.Calculus;
import org.trophic.numerics.ode.Events;

/** What one event does to a state. One thread uses it. */
public final class Changes {
  /** A population's new value is 0 if it is this small beside its terms, or this little below 0. */
  private static final double CANCELLED = 8 * Math.ulp(1.0);

  private static final double OVERDRAWN = 1e-9;

  /** Gives the new values, and then the sizes of their terms. */
  public final Program program;

  /** The states that are changed. */
  public final int[] states;

  private final boolean[] populations;
  private final double[] parameters;
  private final Evaluator evaluator;
  private final double[] results;

  /** Takes the number of one of the model's events. */
  public Changes(DefinedModel model, int number) {
    Event event = model.definition().events().get(number);
    program =
        model
            .programs()
            .derive(
                List.of("changes", number),
                algebra ->
                    Stream.concat(
                            event.values().stream(),
                            new Calculus(algebra).roundingErrors(event.values()).stream())
                        .toList());
    states = event.changes().stream().mapToInt(Change::state).toArray();
    populations = new boolean[states.length];
    IntStream.range(0, states.length)
        .forEach(k -> populations[k] = model.definition().states().get(states[k]).isPopulation());
    parameters = model.parameterValues();
    evaluator = program.interpreted();
    results = new double[program.size()];
  }

  /** Makes all the changes, or if there is a fault none. */
  public Optional<Events.Fault> apply(double time, double[] state, double[] delayed) {
    evaluator.evaluate(time, state, delayed, parameters, results);
    Optional<Events.Fault> fault = check(results);
    for (int k = 0; fault.isEmpty() && k < states.length; k++) {
      state[states[k]] = results[k];
    }
    return fault;
  }

  /** Checks the results of the program, and clears what is left of a population by errors alone. */
  public Optional<Events.Fault> check(double[] values) {
    for (int k = 0; k < states.length; k++) {
      double terms = Double.isFinite(values[states.length + k]) ? values[states.length + k] : 0;
      if (populations[k] && values[k] <= CANCELLED * terms && values[k] >= -OVERDRAWN * terms) {
        values[k] = 0;
      }
      if (!Double.isFinite(values[k]) || populations[k] && values[k] < 0) {
        return Optional.of(new Events.Fault(states[k], Double.isFinite(values[k])));
      }
    }
    return Optional.empty();
  }
}
