package org.trophic.model.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rewrites a population's rate as the population times its growth per head. Then it stays exactly 0
 * once it is 0, and a product of two rare populations, as in x y/(x + y), cannot underflow.
 */
public final class PerCapita {
  /** The rewriting is only a gain in speed, so a huge model goes without it. */
  private static final int MOST_VISITS = 500_000;

  private final Algebra algebra;
  private int visits;

  public PerCapita(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The rate divided by the population, if that is a factor of every term. */
  public Optional<Expression> growth(Expression rate, Expression population) {
    if (visits > MOST_VISITS) {
      return Optional.empty();
    }
    Expression zero = algebra.constant(0);
    var quotients =
        new HashMap<Expression, Expression>(Map.of(population, algebra.constant(1), zero, zero));
    for (Expression node : Expression.inOrder(List.of(rate))) {
      visits++;
      int[] slots = slotsToDivide(node, quotients);
      Expression[] operands = node.operands().toArray(Expression[]::new);
      if (slots.length > 0
          && Arrays.stream(slots).allMatch(slot -> quotients.containsKey(operands[slot]))) {
        Arrays.stream(slots).forEach(slot -> operands[slot] = quotients.get(operands[slot]));
        quotients.put(node, algebra.apply(node.operator(), operands));
      }
    }
    return Optional.ofNullable(quotients.get(rate));
  }

  private static int[] slotsToDivide(Expression node, Map<Expression, Expression> quotients) {
    return switch (node.operator()) {
      case ADD, SUBTRACT -> new int[] {0, 1};
      case NEGATE, DIVIDE -> new int[] {0};
      case MULTIPLY -> new int[] {quotients.containsKey(node.operand(0)) ? 0 : 1};
      case IF -> new int[] {1, 2};
      default -> new int[0];
    };
  }
}
