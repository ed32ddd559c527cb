package org.trophic.solver.exchange;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Curve;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.solver.simulation.Memories;

/**
 * Writes into a model's formulas what other programs would not do by themselves: read the history,
 * keep a population at 0, and interpolate.
 */
final class Lowering {
  final Algebra algebra;
  private final DefinedModel model;
  private final Definition definition;
  private final Dialect dialect;
  private final Map<Expression, Expression> images = new HashMap<>();
  private final Map<Integer, Expression> starts = new HashMap<>();
  private final double[] given;
  private final double[] remembered;

  /** The definition is the model's own, perhaps with more outputs. */
  Lowering(DefinedModel model, Definition definition, Dialect dialect) {
    this.model = model;
    this.definition = definition;
    this.dialect = dialect;
    algebra = new Algebra(definition.algebra());
    given = model.givenStarts();
    remembered = Memories.starts(model, model.centre());
    double[] plain = model.startValues();
    IntStream.range(definition.declared(), given.length)
        .filter(i -> remembered[i] != plain[i])
        .forEach(i -> given[i] = remembered[i]);
  }

  double value(Expression fixed) {
    return new Program(List.of(fixed)).values(0, remembered, model.parameterValues())[0];
  }

  /** A state's start, in parameters and numbers. */
  Expression start(int state) {
    if (!starts.containsKey(state)) {
      starts.put(
          state,
          Double.isNaN(given[state])
              ? before(definition.states().get(state).start(), definition.from())
              : algebra.constant(given[state]));
    }
    return starts.get(state);
  }

  private Expression before(Expression formula, Expression time) {
    return algebra.substitute(
        formula,
        leaf ->
            switch (leaf.operator()) {
              case STATE -> start(leaf.index());
              case TIME -> time;
              default -> leaf;
            });
  }

  Expression of(Expression formula) {
    for (Expression node :
        images.containsKey(formula)
            ? List.<Expression>of()
            : Expression.inOrder(List.of(formula))) {
      if (!images.containsKey(node)) {
        images.put(
            node,
            switch (node.operator()) {
              case DELAYED -> delayed(node);
              case LOOKUP ->
                  dialect.mostKnots() == 0
                      ? algebra.rebuilt(node, images)
                      : pieces(node.curve(), of(node.operand(0)));
              default -> algebra.rebuilt(node, images);
            });
      }
    }
    return images.get(formula);
  }

  /** The leaf itself is read only from the start on, and only at a positive lag. */
  private Expression delayed(Expression leaf) {
    Definition.Delay delay = definition.delays().get(leaf.index());
    Expression lag = of(delay.lag());
    Expression when = algebra.subtract(algebra.time(), lag);
    Expression history =
        of(
            before(
                definition.states().get(delay.state()).history(),
                algebra.subtract(algebra.time(), delay.lag())));
    Expression past =
        algebra.apply(
            Operator.IF, algebra.apply(Operator.LESS, when, definition.from()), history, leaf);
    return lag.isFixed() && value(lag) == 0
        ? algebra.apply(
            Operator.IF,
            algebra.apply(Operator.EQUAL, lag, algebra.constant(0)),
            algebra.leaf(Operator.STATE, delay.state()),
            past)
        : past;
  }

  private Expression pieces(Curve curve, Expression argument) {
    double[] knots = curve.knots();
    if (knots.length > dialect.mostKnots()) {
      throw dialect.refusal(
          model,
          definition.reading().statements().get(curve.name()).name().span(),
          "an input of more than " + dialect.mostKnots() + " points");
    }
    Expression first = algebra.constant(knots[0]);
    Expression span = algebra.constant(curve.span());
    if (curve.beyond() == Curve.Beyond.REPEATED) {
      Expression turns =
          algebra.apply(Operator.FLOOR, algebra.divide(algebra.subtract(argument, first), span));
      return pieces(
          curve,
          knots,
          algebra.subtract(argument, algebra.multiply(span, turns)),
          0,
          knots.length - 1);
    }
    return pieces(curve, knots, argument, -1, knots.length);
  }

  /** A search by halves among the pieces from one up to another. */
  private Expression pieces(Curve curve, double[] knots, Expression argument, int from, int to) {
    if (to - from > 1) {
      int middle = Math.floorDiv(from + to, 2);
      return algebra.apply(
          Operator.IF,
          algebra.apply(Operator.LESS, argument, algebra.constant(knots[middle])),
          pieces(curve, knots, argument, from, middle),
          pieces(curve, knots, argument, middle, to));
    }
    Expression offset = algebra.subtract(argument, algebra.constant(knots[Math.max(0, from)]));
    double[] terms = curve.terms(from);
    Expression sum = algebra.constant(0);
    for (int power = terms.length - 1; power >= 0; power--) {
      sum = algebra.add(algebra.constant(terms[power]), algebra.multiply(offset, sum));
    }
    return sum;
  }

  /** A population's rate, or next value, that stops it at 0. */
  Expression stopped(int state, Expression change) {
    Expression zero = algebra.constant(0);
    Expression gain = algebra.apply(Operator.MAX, zero, change);
    return definition.isDiscrete()
        ? gain
        : algebra.apply(
            Operator.IF,
            algebra.apply(Operator.LESS, zero, algebra.leaf(Operator.STATE, state)),
            change,
            gain);
  }

  /**
   * A function that is positive where a condition holds, relative to the level that it compares
   * with; none for an equality.
   */
  Optional<Expression> margin(Expression condition) {
    List<Expression> parts = condition.operands();
    if (condition.operator() == Operator.LESS || condition.operator() == Operator.LESS_OR_EQUAL) {
      Expression level =
          parts.stream()
              .filter(side -> side.isFixed() && value(side) != 0)
              .findFirst()
              .orElse(algebra.constant(1));
      return Optional.of(
          algebra.divide(
              algebra.subtract(parts.getLast(), parts.getFirst()),
              algebra.apply(Operator.ABS, level)));
    }
    if (condition.operator() != Operator.IF || !Listing.isCondition(condition)) {
      return Optional.empty();
    }
    boolean needsBoth = parts.getLast().is(0);
    return margin(parts.getFirst())
        .flatMap(
            first ->
                margin(parts.get(needsBoth ? 1 : 2))
                    .map(
                        second ->
                            algebra.apply(needsBoth ? Operator.MIN : Operator.MAX, first, second)));
  }
}
