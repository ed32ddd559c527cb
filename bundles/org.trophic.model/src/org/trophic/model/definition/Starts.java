package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;

/** Computes starting values, which may be formulas in the parameters and in one another. */
final class Starts {
  private final List<Program> programs;
  private final List<Integer> order = new ArrayList<>();

  Starts(Definition definition) {
    List<Definition.State> states = definition.states();
    programs = states.stream().map(state -> new Program(List.of(state.start()))).toList();
    List<List<Integer>> needs =
        states.stream()
            .map(
                state ->
                    Expression.inOrder(List.of(state.start())).stream()
                        .filter(node -> node.operator() == Operator.STATE)
                        .map(Expression::index)
                        .toList())
            .toList();
    var done = new LinkedHashSet<Integer>();
    while (done.size() < states.size()) {
      int before = done.size();
      IntStream.range(0, states.size())
          .filter(i -> !done.contains(i) && done.containsAll(needs.get(i)))
          .forEach(done::add);
      if (done.size() == before) {
        String name =
            states
                .get(
                    IntStream.range(0, states.size())
                        .filter(i -> !done.contains(i))
                        .findFirst()
                        .orElseThrow())
                .name();
        throw placeOf(definition, name)
            .error("the starting value of " + name + " depends on itself");
      }
    }
    order.addAll(done);
  }

  /** Where a quantity is declared. */
  static Span placeOf(Definition definition, String name) {
    return definition.statements().stream()
        .filter(statement -> statement.key().equals(name))
        .findFirst()
        .orElseThrow()
        .value()
        .span();
  }

  /** The starts; one that is a number in {@code given} keeps that value. */
  double[] values(double time, double[] parameters, double[] given, double[] place) {
    double[] starts = given.clone();
    for (int state : order) {
      if (Double.isNaN(given[state])) {
        starts[state] = programs.get(state).values(time, starts, place, parameters)[0] + 0.0;
      }
    }
    return starts;
  }
}
