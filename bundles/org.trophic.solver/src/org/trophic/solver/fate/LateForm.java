package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * Formulas as they are once their passing changes are over: each step, ramp, single pulse or fading
 * term is replaced by its limit. Their parameters must be numbers.
 */
final class LateForm {
  /** Those that were taken. */
  final List<Limit> limits = new ArrayList<>();

  private final Algebra algebra;
  private final double from;
  private final Map<Expression, Expression> images = new HashMap<>();
  private final Map<Expression, Rhythm> rhythms = new HashMap<>();
  private final Map<Expression, Factors> products = new HashMap<>();

  /** A product, as the late form of what depends on states, times a formula of the time. */
  private record Factors(Expression ofStates, Expression ofTime) {}

  LateForm(Algebra algebra, List<Expression> roots, double from) {
    this.algebra = algebra;
    this.from = from;
    for (Expression node : Expression.inOrder(roots)) {
      if (node.dependsOnState() && isProduct(node)) {
        Factors left = factors(node.operand(0));
        Factors right = factors(node.operand(1));
        products.put(
            node,
            new Factors(
                algebra.apply(node.operator(), left.ofStates, right.ofStates),
                algebra.apply(node.operator(), left.ofTime, right.ofTime)));
      }
      images.put(node, Double.isNaN(rhythm(node).slope()) ? rewritten(node) : node);
    }
  }

  /** How one of the formulas depends on the time in the end. */
  Rhythm lateRhythm(Expression root) {
    return rhythm(image(root));
  }

  private Expression rewritten(Expression node) {
    Expression[] operands = node.operands().stream().map(this::image).toArray(Expression[]::new);
    Expression plain = algebra.apply(node.operator(), operands);
    // A factor that fades need not outweigh one that grows.
    boolean doubtful = isProduct(node) && node.operands().stream().anyMatch(this::isUnbounded);
    if (!doubtful && rhythm(plain).isLevel() && !plain.isFixed()) {
      return plain;
    }
    Factors factors = node.dependsOnState() ? products.get(node) : factors(node);
    Optional<Expression> limit =
        factors == null || !rhythm(factors.ofStates).isLevel()
            ? Optional.empty()
            : limit(factors.ofTime).map(value -> algebra.multiply(factors.ofStates, value));
    return limit
        .or(() -> branch(node, operands))
        .orElse(doubtful && !plain.uses(Operator.TIME) ? node : plain);
  }

  /** The side that a minimum or a maximum ends on, as in max(0, t - 100). */
  private Optional<Expression> branch(Expression node, Expression[] operands) {
    boolean least = node.operator() == Operator.MIN;
    return node.dependsOnState() || !least && node.operator() != Operator.MAX
        ? Optional.empty()
        : limit(algebra.apply(Operator.LESS, node.operand(0), node.operand(1)))
            .map(less -> operands[less.is(1) == least ? 0 : 1]);
  }

  private Optional<Expression> limit(Expression formula) {
    Optional<Limit> limit = Limit.of(formula, from);
    limit.ifPresent(limits::add);
    return limit.map(found -> algebra.constant(found.value()));
  }

  private boolean isUnbounded(Expression node) {
    return !lateRhythm(node).isLevel();
  }

  private static boolean isProduct(Expression node) {
    return node.operator() == Operator.MULTIPLY || node.operator() == Operator.DIVIDE;
  }

  /** What ends up periodic goes with the states, since it has no limit. */
  private Factors factors(Expression node) {
    Expression one = algebra.constant(1);
    Expression image = images.get(node);
    boolean periodic = image != null && rhythm(image).isLevel() && !image.isFixed();
    return node.dependsOnState() || periodic
        ? products.getOrDefault(node, new Factors(image(node), one))
        : new Factors(one, node);
  }

  /** What one of the formulas is in the end. */
  Expression image(Expression node) {
    return Objects.requireNonNull(images.get(node));
  }

  private Rhythm rhythm(Expression root) {
    boolean ready = root.operands().stream().allMatch(rhythms::containsKey);
    for (Expression node : ready ? List.of(root) : Expression.inOrder(List.of(root))) {
      if (!rhythms.containsKey(node)) {
        rhythms.put(node, Rhythm.of(node, node.operands().stream().map(rhythms::get).toList()));
      }
    }
    return Objects.requireNonNull(rhythms.get(root));
  }
}
