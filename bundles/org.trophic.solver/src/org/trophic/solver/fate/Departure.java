package org.trophic.solver.fate;

import java.util.Optional;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * Where a long run begins.
 *
 * @param past if empty, the model's own history holds
 */
public record Departure(double time, double[] state, Optional<ModelDynamics.Earlier> past) {
  /** From a state, with the model's own history. */
  public static Departure of(double time, double[] state) {
    return new Departure(time, state, Optional.empty());
  }

  /** From a state that has always been as it is. */
  public static Departure atRest(double time, double[] state) {
    return new Departure(time, state, Optional.of((i, when) -> state[i]));
  }

  /** The same for a run with a twin. */
  Departure twice() {
    return new Departure(
        time,
        Vectors.append(state, state),
        past.<ModelDynamics.Earlier>map(own -> (i, when) -> own.at(i % state.length, when)));
  }

  /**
   * The same at another time, with each state and its past moved by a share of the way to a target.
   */
  public Departure moved(double later, double[] target, double[] shares) {
    return new Departure(
        later,
        Vectors.of(state.length, i -> state[i] + shares[i] * (target[i] - state[i])),
        past.<ModelDynamics.Earlier>map(
            own ->
                (i, when) ->
                    (1 - shares[i]) * own.at(i, when - later + time) + shares[i] * target[i]));
  }
}
