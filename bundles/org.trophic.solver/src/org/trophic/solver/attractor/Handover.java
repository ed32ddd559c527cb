package org.trophic.solver.attractor;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.expression.Expression;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.fate.Departure;
import org.trophic.solver.stability.Core;

/**
 * The end of one run, as the start of the next.
 *
 * @param states the names of the core's states, which may differ at other values
 * @param lost the populations that were dying out
 */
record Handover(List<String> states, Departure departure, BitSet lost) {
  private static final double NUDGE = 1e-3;

  static List<String> names(Core core) {
    return core.model.definition().states().stream().map(Definition.State::name).toList();
  }

  /**
   * The start of a run of a core, if this can be one. It lies a little towards the model's own
   * start. That brings back the populations that were lost, leaves an equilibrium or a symmetry
   * that has become unstable, and keeps every total that the two share.
   */
  Optional<Departure> into(Core core, double time) {
    if (!states.equals(names(core))) {
      return Optional.empty();
    }
    List<Definition.State> all = core.model.definition().states();
    double[] start = core.start();
    double[] state = departure.state();
    // A population in a deep trough must not be lifted out of it.
    double share =
        NUDGE
            * IntStream.range(0, state.length)
                .filter(
                    i ->
                        all.get(i).isPopulation()
                            && !lost.get(i)
                            && state[i] > 0
                            && state[i] < start[i])
                .mapToDouble(i -> state[i] / start[i])
                .min()
                .orElse(1);
    // A state that only events change, such as a switch, has no values in between.
    double[] shares = Vectors.of(state.length, i -> all.get(i).rate().isFixed() ? 0 : share);
    Departure moved = departure.moved(time, start, shares);
    return Optional.of(moved).filter(each -> !skipsAnEvent(core.model, each, start));
  }

  /**
   * An event runs as its condition turns true, so it would never run if its threshold had moved
   * past the state.
   */
  private static boolean skipsAnEvent(DefinedModel model, Departure moved, double[] start) {
    List<Expression> conditions =
        model.definition().events().stream().flatMap(event -> event.condition().stream()).toList();
    if (conditions.isEmpty()) {
      return false;
    }
    Program program = model.programs().derive("event conditions", algebra -> conditions);
    int[] delayed = model.definition().delayedStates();
    Function<double[], double[]> truths =
        state ->
            program.values(
                moved.time(), state, Vectors.pick(state, delayed), model.parameterValues());
    double[] now = truths.apply(moved.state());
    double[] usual = truths.apply(start);
    return Vectors.any(now.length, k -> now[k] != 0 && usual[k] == 0);
  }
}
