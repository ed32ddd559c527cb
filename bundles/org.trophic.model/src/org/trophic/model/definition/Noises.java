package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;
import org.trophic.model.syntax.Statement;

/**
 * The noises of a model, which stand in formulas as states beyond any that it can have, until they
 * are taken out.
 */
final class Noises {

  private static final int FIRST = 1 << 30;

  private final Algebra algebra;
  private final List<Statement> declared;
  private final List<List<Change>> effects;

  Noises(Algebra algebra, Collection<Statement> statements, Map<String, Expression> leaves) {
    this.algebra = algebra;
    declared =
        statements.stream()
            .filter(statement -> statement.keyword() == Statement.Keyword.NOISE)
            .toList();
    effects = Stream.<List<Change>>generate(ArrayList::new).limit(declared.size()).toList();
    for (int k = 0; k < declared.size(); k++) {
      leaves.put(declared.get(k).key(), algebra.leaf(Operator.STATE, FIRST + k));
    }
  }

  List<Chance.Noise> all() {
    return IntStream.range(0, declared.size())
        .mapToObj(
            k ->
                new Chance.Noise(
                    declared.get(k).key(),
                    List.copyOf(effects.get(k)),
                    declared.get(k).name().span()))
        .toList();
  }

  /** Refuses a formula that has noise. */
  Expression quiet(Expression value, Span place) {
    if (!declared.isEmpty()
        && Expression.inOrder(List.of(value)).stream().anyMatch(Noises::isNoise)) {
      throw place.error("noise may stand only in an equation, and has no past");
    }
    return value;
  }

  /** Notes a state's coefficient of each noise. */
  void gather(int state, Expression rate, Span place) {
    var noisy = new HashSet<Expression>();
    for (Expression node :
        declared.isEmpty() ? List.<Expression>of() : Expression.inOrder(List.of(rate))) {
      int[] slots =
          IntStream.range(0, node.operands().size())
              .filter(slot -> noisy.contains(node.operand(slot)))
              .toArray();
      if (slots.length > 0 && !isLinear(node.operator(), slots)) {
        throw place.error("a rate must be linear in its noise, as in r*N + sigma*N*w");
      }
      if (slots.length > 0 || isNoise(node)) {
        noisy.add(node);
      }
    }
    if (!noisy.isEmpty()) {
      new Calculus(algebra)
          .gradient(rate)
          .forEach(
              (leaf, coefficient) -> {
                if (isNoise(leaf)) {
                  effects.get(leaf.index() - FIRST).add(new Change(state, coefficient));
                }
              });
    }
  }

  Expression dropped(Expression value) {
    return replaced(value, noise -> algebra.constant(0));
  }

  /** With each noise as a parameter, counted from the given one. */
  Expression asParameters(Expression value, int first) {
    return replaced(value, noise -> algebra.leaf(Operator.PARAMETER, first + noise));
  }

  private Expression replaced(Expression value, IntFunction<Expression> image) {
    return declared.isEmpty()
        ? value
        : algebra.substitute(
            value, leaf -> isNoise(leaf) ? image.apply(leaf.index() - FIRST) : leaf);
  }

  private static boolean isLinear(Operator operator, int[] noisySlots) {
    return switch (operator) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> noisySlots.length == 1;
      case DIVIDE -> noisySlots.length == 1 && noisySlots[0] == 0;
      case IF -> noisySlots[0] > 0;
      default -> false;
    };
  }

  private static boolean isNoise(Expression node) {
    return node.operator() == Operator.STATE && node.index() >= FIRST;
  }
}
