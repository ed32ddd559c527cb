package org.trophic.solver.fate;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Threshold;
import org.trophic.numerics.linear.Vectors;

/**
 * The thresholds of the events that go on for ever. A run that closes in on a limit, or a
 * population that fades, may yet be turned back by one that lies in its way.
 */
final class Barriers {
  private final Program functions;
  private final int states;
  private final int[] delayed;
  private final double[] parameters;

  Barriers(DefinedModel model) {
    List<Expression> formulas =
        model.definition().events().stream()
            .filter(Event::recurs)
            .flatMap(event -> event.formulas().stream())
            .toList();
    functions =
        formulas.isEmpty()
            ? new Program(formulas)
            : model
                .programs()
                .derive(
                    "barriers",
                    algebra ->
                        Threshold.within(algebra, formulas).stream()
                            .map(threshold -> threshold.changingSign(algebra))
                            .toList());
    states = model.definition().states().size();
    delayed = model.definition().delayedStates();
    parameters = model.parameterValues();
  }

  /** Whether none passes through a box of states, which goes for any twin too. */
  boolean avoid(double time, int size, IntToDoubleFunction least, IntToDoubleFunction greatest) {
    if (functions.size() == 0) {
      return true;
    }
    double[] low = Vectors.of(states, i -> least.applyAsDouble(i % size));
    double[] high = Vectors.of(states, i -> greatest.applyAsDouble(i % size));
    var enclosure = new Enclosure(functions);
    enclosure.evaluate(
        time,
        time,
        new double[][] {low, high},
        new double[][] {Vectors.pick(low, delayed), Vectors.pick(high, delayed)},
        parameters);
    return Vectors.all(functions.size(), k -> enclosure.low(k) >= 0 || enclosure.high(k) <= 0);
  }
}
