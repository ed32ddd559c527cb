package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trophic.model.Quantity;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;

/** The delays and memories of a model, gathered while its formulas are expanded. */
final class Past {
  final List<Definition.Delay> delays = new ArrayList<>();
  final List<Expression> memoryRates = new ArrayList<>();
  final List<Definition.State> hiddenStates = new ArrayList<>();
  final List<Definition.Check> checks = new ArrayList<>();

  private final Algebra algebra;
  private final List<Statement> declared;
  private final Map<Definition.Delay, Expression> delayedValues = new HashMap<>();
  private final Map<List<Expression>, Expression> averages = new HashMap<>();

  Past(Algebra algebra, List<Statement> declared) {
    this.algebra = algebra;
    this.declared = declared;
  }

  /** An expression at an earlier time, which must have the form t - lag. */
  Expression delayed(Expression value, Expression when, Formula.Call call) {
    String name = call.name().text();
    if (!when.uses(Operator.TIME)) {
      throw call.error(
          "write " + name + "*(...) for a product, or " + name + "(t - lag) for a delay");
    }
    if (when.dependsOnState()) {
      throw call.error(
          "this delay depends on the state; a lag must be made of parameters and numbers");
    }
    if (!new Calculus(algebra).byTime(when).is(1)
        || Expression.inOrder(List.of(when)).stream()
            .anyMatch(node -> node.operator().isStep() && !node.isFixed())) {
      throw call.error(
          "this delay changes with time; write %s(t - lag), with a lag made of parameters and numbers"
              .formatted(name));
    }
    Expression zero = algebra.constant(0);
    Expression lag =
        algebra.negate(algebra.substitute(when, leaf -> leaf == algebra.time() ? zero : leaf));
    Expression valid =
        algebra.and(algebra.apply(Operator.LESS_OR_EQUAL, zero, lag), algebra.belowInfinity(lag));
    checks.add(
        new Definition.Check(
            valid,
            true,
            call.span(),
            "a lag must be finite and not negative: the future is not known"));
    return algebra.substitute(
        value,
        leaf ->
            switch (leaf.operator()) {
              case TIME -> algebra.subtract(leaf, lag);
              case STATE -> delay(leaf.index(), lag, call);
              case DELAYED ->
                  delay(
                      delays.get(leaf.index()).state(),
                      algebra.add(delays.get(leaf.index()).lag(), lag),
                      call);
              default -> leaf;
            });
  }

  /**
   * The past of an expression under a gamma kernel: a chain of as many hidden states as the order,
   * each relaxing at the rate to the one before (the linear chain trick).
   */
  Expression memory(Expression value, Expression rate, Expression order, Formula.Call call) {
    if (!rate.isFixed()) {
      throw call.arguments().get(1).error("a memory's rate must be made of parameters and numbers");
    }
    if (order.operator() != Operator.CONSTANT
        || order.value() < 0
        || order.value() != Math.rint(order.value())) {
      throw call.arguments()
          .getLast()
          .error("a memory's order must be a whole number that depends on no parameter");
    }
    checks.add(
        new Definition.Check(
            algebra.apply(Operator.LESS, algebra.constant(0), rate),
            true,
            call.span(),
            "a memory's rate must be positive"));
    memoryRates.add(rate);
    Expression average = value;
    for (int link = 0; link < order.value(); link++) {
      Expression input = average;
      average =
          averages.computeIfAbsent(
              List.of(input, rate), key -> hiddenState(input, rate, call.span()));
    }
    return average;
  }

  private Expression delay(int state, Expression lag, Formula.Call call) {
    if (state >= declared.size()) {
      throw call.error(
          "a memory cannot be delayed; put the delay inside it, as in memory(N(t - lag), rate)");
    }
    if (lag.is(0)) {
      return algebra.leaf(Operator.STATE, state);
    }
    return delayedValues.computeIfAbsent(
        new Definition.Delay(state, lag, false),
        delay -> {
          delays.add(delay);
          return algebra.leaf(Operator.DELAYED, delays.size() - 1);
        });
  }

  private Expression hiddenState(Expression input, Expression rate, Span place) {
    int index = declared.size() + hiddenStates.size();
    if (index >= Limits.STATES) {
      throw place.error(Limits.TOO_MANY_STATES);
    }
    Expression state = algebra.leaf(Operator.STATE, index);
    Expression start =
        algebra.substitute(
            input,
            leaf ->
                leaf.operator() == Operator.DELAYED
                    ? algebra.leaf(Operator.STATE, delays.get(leaf.index()).state())
                    : leaf);
    Quantity quantity =
        Definition.added(
            "memory " + (hiddenStates.size() + 1),
            isPopulation(input) ? Quantity.Kind.POPULATION : Quantity.Kind.VARIABLE);
    hiddenStates.add(
        new Definition.State(
            quantity, start, state, algebra.multiply(rate, algebra.subtract(input, state)), place));
    return state;
  }

  private boolean isPopulation(Expression value) {
    int index = value.index();
    return value.operator() == Operator.STATE
        && (index < declared.size()
            ? declared.get(index).keyword() == Statement.Keyword.POPULATION
            : hiddenStates.get(index - declared.size()).isPopulation());
  }
}
