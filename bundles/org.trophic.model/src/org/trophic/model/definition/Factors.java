package org.trophic.model.definition;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/** Splits an integrand into terms that each have a weight of their own. */
final class Factors {
  /** A part with more terms than this is left whole. */
  private static final int MOST_TERMS = 64;

  /** The product of what is the same for every s, a formula of s and parameters, and the rest. */
  record Term(Expression outside, Expression weight, Expression value) {}

  private final Algebra algebra;
  private final Predicate<Expression> isInner;
  private final boolean endless;
  private final Expression one;
  private final Set<Expression> readingThePast = new HashSet<>();
  private final Map<Expression, List<Term>> terms = new HashMap<>();

  /**
   * In an endless integral, the weight that makes it converge is sought within exponentials too.
   */
  Factors(Algebra algebra, Predicate<Expression> isInner, boolean endless) {
    this.algebra = algebra;
    this.isInner = isInner;
    this.endless = endless;
    one = algebra.constant(1);
  }

  List<Term> of(Expression integrand) {
    for (Expression node : Expression.inOrder(List.of(integrand))) {
      if (isInner.test(node) || node.operands().stream().anyMatch(readingThePast::contains)) {
        readingThePast.add(node);
      }
      if (!terms.containsKey(node)) {
        List<Term> found =
            isSplit(node) ? split(node, node.operand(0), node.operands().getLast()) : List.of();
        terms.put(
            node, found.isEmpty() || found.size() > MOST_TERMS ? List.of(whole(node)) : found);
      }
    }
    return known(integrand);
  }

  private List<Term> known(Expression node) {
    return Objects.requireNonNull(terms.get(node));
  }

  private static boolean isWeight(Expression node) {
    return !node.uses(Operator.STATE) && !node.uses(Operator.DELAYED) && !node.uses(Operator.TIME);
  }

  private boolean isSplit(Expression node) {
    return !node.operands().isEmpty()
        && !isWeight(node)
        && (node.uses(Operator.PLACE) || readingThePast.contains(node));
  }

  private Term whole(Expression node) {
    if (!node.uses(Operator.PLACE) && !readingThePast.contains(node)) {
      return new Term(node, one, one);
    }
    return isWeight(node) ? new Term(one, node, one) : new Term(one, one, node);
  }

  private List<Term> split(Expression node, Expression a, Expression b) {
    return switch (node.operator()) {
      case MULTIPLY -> combined(Operator.MULTIPLY, known(a), known(b));
      case DIVIDE ->
          combined(Operator.DIVIDE, known(a), known(b).size() == 1 ? known(b) : List.of(whole(b)));
      case NEGATE -> negated(known(a));
      case ADD, SUBTRACT ->
          node.uses(Operator.PLACE)
              ? joined(known(a), node.operator() == Operator.ADD ? known(b) : negated(known(b)))
              : List.of();
      case IF ->
          isWeight(a) && a.uses(Operator.PLACE)
              ? joined(arm(a, node.operand(1), true), arm(a, b, false))
              : List.of();
      case EXP -> endless && a.uses(Operator.PLACE) ? exponential(a) : List.of();
      default -> List.of();
    };
  }

  private List<Term> combined(Operator operator, List<Term> left, List<Term> right) {
    return left.stream()
        .flatMap(
            a ->
                right.stream()
                    .map(
                        b ->
                            new Term(
                                algebra.apply(operator, a.outside, b.outside),
                                algebra.apply(operator, a.weight, b.weight),
                                algebra.apply(operator, a.value, b.value))))
        .toList();
  }

  private List<Term> negated(List<Term> some) {
    return some.stream()
        .map(term -> new Term(algebra.negate(term.outside), term.weight, term.value))
        .toList();
  }

  private static List<Term> joined(List<Term> some, List<Term> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private List<Term> arm(Expression condition, Expression arm, boolean taken) {
    Expression zero = algebra.constant(0);
    return known(arm).stream()
        .filter(term -> arm != zero)
        .map(
            term ->
                new Term(
                    term.outside,
                    algebra.apply(
                        Operator.IF,
                        condition,
                        taken ? term.weight : zero,
                        taken ? zero : term.weight),
                    term.value))
        .toList();
  }

  private List<Term> exponential(Expression exponent) {
    Expression[] parts = {algebra.constant(0), algebra.constant(0)};
    for (Term term : known(exponent)) {
      Expression product =
          algebra.multiply(algebra.multiply(term.outside, term.weight), term.value);
      int part = isWeight(product) ? 0 : 1;
      parts[part] = algebra.add(parts[part], product);
    }
    return List.of(
        new Term(
            one, algebra.apply(Operator.EXP, parts[0]), algebra.apply(Operator.EXP, parts[1])));
  }
}
