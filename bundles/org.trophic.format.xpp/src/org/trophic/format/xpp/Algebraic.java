package org.trophic.format.xpp;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Trait;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;

/**
 * Writes 0 = g(x, y, t) as an equation for y. It is g' = -g, which keeps g at 0 and leaves
 * equilibria isolated (Baumgarte 1972). The start comes from the guess by Newton's method.
 */
final class Algebraic {
  private static final int NEWTON_STEPS = 40;

  private Algebraic() {}

  static void write(
      Script script, Names names, String name, String guess, String residual, Span place) {
    Script draft = script.copy();
    String output = names.fresh("residual");
    draft.state(place, name, guess, "0");
    draft.line(place, "output " + output + " = " + residual);
    var probe = new Probe(draft);
    Definition definition = probe.definition;
    Algebra algebra = probe.algebra;
    Expression g = probe.output(output);
    Expression y = algebra.leaf(Operator.STATE, definition.declared() - 1);
    var calculus = new Calculus(algebra);
    Expression slope = calculus.derivatives(List.of(g), y).getFirst();
    Expression drift =
        calculus
            .along(
                List.of(g),
                leaf ->
                    leaf.operator() == Operator.STATE
                        ? definition.states().get(leaf.index()).rate()
                        : algebra.constant(leaf.operator() == Operator.TIME ? 1 : 0))
            .getFirst();
    Expression rate = algebra.negate(algebra.divide(algebra.add(drift, g), slope));
    if (slope.is(0)
        || !Probe.isPlain(rate)
        || Expression.inOrder(List.of(g)).stream().anyMatch(node -> node.jumps() && !node.isFixed())
        || Stream.of(Trait.EVENTS, Trait.NOISE, Trait.PROCESSES)
            .anyMatch(trait -> trait.placeIn(definition).isPresent())) {
      throw Unsupported.ALGEBRAIC.at(place, "0=");
    }
    String step = names.fresh(name + "_newton");
    String improved = probe.written(algebra.subtract(y, algebra.divide(g, slope)), place).number();
    script.line(place, "let %s(%s) = %s".formatted(step, name, improved));
    String start = (step + "(").repeat(NEWTON_STEPS) + guess + ")".repeat(NEWTON_STEPS);
    script.state(
        place, name, start, probe.written(rate, place).number(), "keeps " + residual + " at 0");
    script.line(
        place,
        "require abs(%1$s(%2$s) - %2$s) <= 1e-9*(1 + abs(%2$s))".formatted(step, name),
        "the start must solve the algebraic equation");
  }
}
