package org.trophic.solver.attractor;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.solver.fate.Stay;
import org.trophic.solver.stability.Core;

/** An output of a model, read along a run of its core. One thread uses it. */
final class SectionHeight implements Stay.Height {
  private final Evaluator formula;
  private final double[] parameters;
  private final double[] lags;
  private final int[] delays;
  private final int[] delayedStates;

  /** The model's state at each place of the core. */
  private final List<Integer> kept;

  private final double[] state;
  private final double[] delayed;
  private final double[] result = new double[1];

  SectionHeight(DefinedModel model, Core core, String output) {
    Definition definition = model.definition();
    if (definition.isDiscrete()) {
      throw new ModelException(
          model.source(),
          "a model in discrete time steps over a section; without one, every step is taken");
    }
    List<Expression> value =
        definition.outputs().stream()
            .filter(each -> each.name().equals(output))
            .map(Definition.Output::value)
            .toList();
    if (value.isEmpty() || value.getFirst().isFixed()) {
      throw new ModelException(model.source(), "the section must depend on a state or on t");
    }
    formula = model.programs().derive(List.of("section", output), algebra -> value).compiled();
    parameters = model.parameterValues();
    lags = model.lags();
    delayedStates = definition.delayedStates();
    state = new double[definition.states().size()];
    kept =
        Arrays.stream(core.pick(Vectors.of(state.length, i -> i))).mapToObj(i -> (int) i).toList();
    delays =
        Expression.indices(value, Operator.DELAYED).stream().mapToInt(Integer::intValue).toArray();

    delayed = new double[lags.length];
    Expression.indices(value, Operator.STATE)
        .forEach(i -> Visitor.place(model, core, definition.states().get(i).name()));
    Set<Integer> remembered = Stay.statesWithAPast(core.model.definition());
    if (!Arrays.stream(delays)
        .allMatch(
            j ->
                definition.delays().get(j).isFixed()
                    && remembered.contains(kept.indexOf(delayedStates[j])))) {
      throw new ModelException(
          model.source(),
          "a section can read the past only at a fixed lag, and of a state whose past the equations read too");
    }
  }

  /** The furthest that it reads into the past. */
  double lag() {
    return Vectors.largest(Vectors.pick(lags, delays));
  }

  @Override
  public double at(Integration run, double time, double[] now) {
    for (int place = 0; place < kept.size(); place++) {
      state[kept.get(place)] = now[place];
    }
    for (int j : delays) {
      delayed[j] =
          lags[j] == 0
              ? state[delayedStates[j]]
              : run.pastAt(time - lags[j], kept.indexOf(delayedStates[j]));
    }
    formula.evaluate(time, state, delayed, parameters, result);
    return result[0];
  }
}
