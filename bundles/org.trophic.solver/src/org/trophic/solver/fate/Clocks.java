package org.trophic.solver.fate;

import java.util.HashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.definition.Event;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;

/** States that only count the time, such as s' = 1. They never settle or return. */
public final class Clocks {
  private Clocks() {}

  /** The model with the time in place of each clock, so that nothing reads the clock any more. */
  public static DefinedModel asTime(DefinedModel model) {
    List<Definition.State> states = model.definition().states();
    List<Integer> clocks =
        IntStream.range(0, states.size()).filter(i -> isClock(model, i)).boxed().toList();
    if (clocks.isEmpty() || clocks.size() == states.size()) {
      return model;
    }
    double[] starts = model.startValues();
    double[] readings = clocks.stream().mapToDouble(i -> starts[i]).toArray();
    double[] parameters = Vectors.append(model.parameterValues(), readings);
    Consumer<Draft> writer = draft -> write(draft, model.definition(), clocks);
    return model.derived(List.of("clocks", clocks), writer, parameters, starts);
  }

  private static void write(Draft draft, Definition definition, List<Integer> clocks) {
    Algebra algebra = draft.algebra;
    Expression elapsed = algebra.subtract(algebra.time(), definition.from());
    List<Definition.State> states = definition.states();
    var readings = new HashMap<Expression, Expression>();
    for (int i : clocks) {
      readings.put(
          algebra.leaf(Operator.STATE, i),
          algebra.add(draft.parameter(), algebra.multiply(states.get(i).rate(), elapsed)));
    }
    for (int i = 0; i < states.size(); i++) {
      Expression rate = draft.moved(states.get(i).rate(), place -> place);
      rate = algebra.substitute(rate, leaf -> readings.getOrDefault(leaf, leaf));
      draft.state(i, states.get(i).history(), rate);
    }
    UnaryOperator<Expression> timed =
        formula -> algebra.substitute(formula, leaf -> readings.getOrDefault(leaf, leaf));
    definition
        .events()
        .forEach(event -> draft.event(event.moved(timed, place -> place), place -> place));
  }

  private static boolean isClock(DefinedModel model, int i) {
    Definition.State state = model.definition().states().get(i);
    if (!state.rate().isFixed() || Event.changed(model.definition().events()).get(i)) {
      return false;
    }
    double rate =
        new Program(List.of(state.rate())).values(0, new double[0], model.parameterValues())[0];
    return state.isPopulation() ? rate > 0 : rate != 0;
  }
}
