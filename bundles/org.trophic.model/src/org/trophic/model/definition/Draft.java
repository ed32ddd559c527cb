package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.trophic.model.Quantity;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;

/**
 * The equations of a model that is derived from another, while they are put together. It keeps the
 * other's parameters, in their places, and its starts are always given as numbers.
 */
public final class Draft {
  public final Algebra algebra;

  private final Definition original;
  private final List<Quantity> parameters;
  private final List<Definition.State> states = new ArrayList<>();
  private final Delays delays;
  private final List<Definition.Output> outputs = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private int declared;

  Draft(Definition original) {
    this.original = original;
    algebra = new Algebra(original.algebra());
    delays = new Delays(algebra);
    parameters = new ArrayList<>(original.parameters());
  }

  /** Adds a parameter after the others. */
  public Expression parameter() {
    int index = parameters.size();
    parameters.add(Definition.added("parameter " + index, Quantity.Kind.PARAMETER));
    return algebra.leaf(Operator.PARAMETER, index);
  }

  /** The value that a state of the draft had some time ago. */
  public Expression delayed(int state, Expression lag) {
    return delays.point(state, lag, Optional.empty());
  }

  /** An integral of the draft's own formulas, up to an end. */
  public Expression integral(Integral integral, Expression to, Optional<Span> place) {
    return delays.integral(integral, to, place);
  }

  /** An expression of the original, with each of its states at another place. */
  public Expression moved(Expression expression, IntUnaryOperator place) {
    return moved(expression, place, Map.of());
  }

  /** The same with expressions of the draft for some leaves, also within lags and integrals. */
  public Expression moved(
      Expression expression, IntUnaryOperator place, Map<Expression, Expression> replaced) {
    return algebra.substitute(
        expression,
        leaf ->
            replaced.containsKey(leaf)
                ? replaced.getOrDefault(leaf, leaf)
                : switch (leaf.operator()) {
                  case STATE -> algebra.leaf(Operator.STATE, place.applyAsInt(leaf.index()));
                  case DELAYED ->
                      delays.rewritten(
                          original.delays().get(leaf.index()),
                          formula -> moved(formula, place, replaced),
                          place);
                  default -> leaf;
                });
  }

  /** Adds a state that is named like one of the original's. */
  public void state(int like, Expression history, Expression rate) {
    Definition.State old = original.states().get(like);
    states.add(
        new Definition.State(old.quantity(), algebra.constant(0), history, rate, old.place()));
    declared = like < original.declared() ? states.size() : declared;
  }

  /** Adds a hidden state of the kind of one of the original's, with a suffix to its name. */
  void hidden(int like, String suffix, Expression rate) {
    Definition.State old = original.states().get(like);
    states.add(
        new Definition.State(
            Definition.added(old.name() + suffix, old.quantity().kind()),
            algebra.constant(0),
            algebra.leaf(Operator.STATE, states.size()),
            rate,
            old.place()));
  }

  /** Adds one of the original's events, less its changes of states whose places are negative. */
  public void event(Event event, IntUnaryOperator place) {
    events.add(event.moved(formula -> moved(formula, place), place));
  }

  public void output(Expression value) {
    outputs.add(new Definition.Output("output " + outputs.size(), value));
  }

  Definition finish() {
    return new Definition(
        original.source(),
        original.statements(),
        original.reading(),
        Optional.empty(),
        List.copyOf(parameters),
        List.copyOf(states),
        declared,
        List.copyOf(delays.all),
        original.memoryRates(),
        Generations.updates(original, algebra, states),
        List.copyOf(events),
        Chance.NONE,
        List.copyOf(outputs),
        List.of(),
        original.constants(),
        original.space(),
        original.from(),
        original.until(),
        algebra);
  }
}
