package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/** Computes starting values, which may be formulas in the parameters and in one another. */
final class Starts {
  private final List<Program> programs;
  private final List<Integer> order = new ArrayList<>();

  Starts(Definition definition) {
    List<Definition.State> states = definition.states();
    programs = states.stream().map(state -> new Program(List.of(state.start()))).toList();
    List<List<Integer>> needs =
        states.stream()
            .map(state -> Expression.indices(List.of(state.start()), Operator.STATE))
            .toList();
    var done = new LinkedHashSet<Integer>();
    while (done.size() < states.size()) {
      int before = done.size();
      IntStream.range(0, states.size())
          .filter(i -> !done.contains(i) && done.containsAll(needs.get(i)))
          .forEach(done::add);
      if (done.size() == before) {
        int stuck =
            IntStream.range(0, states.size()).filter(i -> !done.contains(i)).min().orElseThrow();
        String name = states.get(stuck).name();
        throw definition
            .reading()
            .placeOf(name)
            .error("the starting value of " + name + " depends on itself");
      }
    }
    order.addAll(done);
  }

  /** The starts; one that is a number in {@code given} keeps that value. */
  double[] values(double time, double[] parameters, double[] given, double[] place) {
    double[] starts = new double[given.length];
    new Evaluation().run(time, parameters, given, place, starts);
    return starts;
  }

  /** Computes starts again and again, without allocating. */
  final class Evaluation {
    private final Evaluator[] evaluators =
        programs.stream().map(Program::interpreted).toArray(Evaluator[]::new);
    private final double[] value = new double[1];

    void run(double time, double[] parameters, double[] given, double[] place, double[] starts) {
      for (int i = 0; i < starts.length; i++) {
        int state = order.get(i);
        value[0] = given[state];
        if (Double.isNaN(value[0])) {
          evaluators[state].evaluate(time, starts, place, parameters, value);
        }
        starts[state] = value[0] + 0.0;
      }
    }
  }
}
