package org.trophic.model.definition;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/** Recognises a weight that is a sum of terms c s^k exp(-a s), with whole powers k. */
final class Exponentials {
  private static final int MOST_PARTS = 16;
  private static final int HIGHEST_POWER = 100;

  /** The term factor s^power exp(-rate s). */
  record Part(Expression factor, int power, Expression rate) {}

  private final Algebra algebra;
  private final Expression zero;
  private final Expression one;
  private final Map<Expression, List<Part>> known = new HashMap<>();

  Exponentials(Algebra algebra) {
    this.algebra = algebra;
    zero = algebra.constant(0);
    one = algebra.constant(1);
  }

  /** Nothing, unless each term has an exponential. */
  Optional<List<Part>> of(Expression weight) {
    for (Expression node : Expression.inOrder(List.of(weight))) {
      Optional<List<Part>> parts =
          node.isFixed()
              ? Optional.of(List.of(new Part(node, 0, zero)))
              : node.operands().isEmpty()
                  ? Optional.of(List.of(new Part(one, 1, zero)))
                  : combine(node, parts(node.operand(0)), parts(node.operands().getLast()))
                      .map(this::merged);
      if (parts.isEmpty()
          || parts.get().size() > MOST_PARTS
          || parts.get().stream().anyMatch(part -> part.power > HIGHEST_POWER)) {
        return Optional.empty();
      }
      known.put(node, parts.get());
    }
    return Optional.of(parts(weight))
        .filter(parts -> parts.stream().noneMatch(part -> part.rate == zero));
  }

  private List<Part> parts(Expression node) {
    return Objects.requireNonNull(known.get(node));
  }

  private Optional<List<Part>> combine(Expression node, List<Part> a, List<Part> b) {
    Expression last = node.operands().getLast();
    List<Part> minusOne = List.of(new Part(algebra.constant(-1), 0, zero));
    return switch (node.operator()) {
      case ADD -> Optional.of(sum(a, b));
      case SUBTRACT -> Optional.of(sum(a, negated(b)));
      case NEGATE -> Optional.of(negated(a));
      case MULTIPLY -> Optional.of(product(a, b));
      case DIVIDE ->
          b.size() == 1 && b.getFirst().power == 0
              ? Optional.of(product(a, List.of(raised(b.getFirst(), -1))))
              : Optional.empty();
      case POW ->
          a.size() == 1
                  && last.operator() == Operator.CONSTANT
                  && last.value() == Math.rint(last.value())
                  && last.value() > 0
                  && last.value() <= HIGHEST_POWER
              ? Optional.of(List.of(raised(a.getFirst(), (int) last.value())))
              : Optional.empty();
      case EXP -> exponential(a);
      case EXPM1 -> exponential(a).map(parts -> sum(parts, minusOne));
      default -> Optional.empty();
    };
  }

  private static List<Part> sum(List<Part> a, List<Part> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  private List<Part> negated(List<Part> parts) {
    return parts.stream()
        .map(part -> new Part(algebra.negate(part.factor), part.power, part.rate))
        .toList();
  }

  private List<Part> product(List<Part> left, List<Part> right) {
    return left.stream()
        .flatMap(
            a ->
                right.stream()
                    .map(
                        b ->
                            new Part(
                                algebra.multiply(a.factor, b.factor),
                                a.power + b.power,
                                algebra.add(a.rate, b.rate))))
        .toList();
  }

  private Part raised(Part part, int exponent) {
    Expression power = algebra.constant(exponent);
    return new Part(
        exponent == -1
            ? algebra.divide(one, part.factor)
            : algebra.apply(Operator.POW, part.factor, power),
        part.power * exponent,
        algebra.multiply(power, part.rate));
  }

  private Optional<List<Part>> exponential(List<Part> exponent) {
    Expression[] coefficients = {zero, zero};
    for (Part part : exponent) {
      if (part.power > 1 || part.rate != zero) {
        return Optional.empty();
      }
      coefficients[part.power] = part.factor;
    }
    return Optional.of(
        List.of(
            new Part(
                algebra.apply(Operator.EXP, coefficients[0]), 0, algebra.negate(coefficients[1]))));
  }

  private List<Part> merged(List<Part> parts) {
    var factors = new LinkedHashMap<Part, Expression>();
    parts.forEach(
        part -> factors.merge(new Part(one, part.power, part.rate), part.factor, this::add));
    return factors.entrySet().stream()
        .filter(entry -> entry.getValue() != zero)
        .map(entry -> new Part(entry.getValue(), entry.getKey().power, entry.getKey().rate))
        .toList();
  }

  private Expression add(Expression a, Expression b) {
    return b.operator() == Operator.NEGATE ? algebra.subtract(a, b.operand(0)) : algebra.add(a, b);
  }
}
