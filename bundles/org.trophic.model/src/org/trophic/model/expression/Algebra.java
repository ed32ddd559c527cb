package org.trophic.model.expression;

import static org.trophic.model.expression.Operator.ADD;
import static org.trophic.model.expression.Operator.CONSTANT;
import static org.trophic.model.expression.Operator.DIVIDE;
import static org.trophic.model.expression.Operator.EXP;
import static org.trophic.model.expression.Operator.EXPM1;
import static org.trophic.model.expression.Operator.LOG1P;
import static org.trophic.model.expression.Operator.MULTIPLY;
import static org.trophic.model.expression.Operator.NEGATE;
import static org.trophic.model.expression.Operator.SQRT;
import static org.trophic.model.expression.Operator.SUBTRACT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;

/** Makes expressions, simplified and each only once. One thread at a time may use it. */
public final class Algebra {
  static final int MOST_NODES = 2_000_000;

  private record Key(
      Operator operator, List<Expression> operands, double value, @Nullable Tabulated table) {}

  private final List<Map<Key, Expression>> inherited;
  private final Map<Key, Expression> nodes = new HashMap<>();

  public Algebra() {
    inherited = List.of();
  }

  /** Builds on the expressions of a finished algebra, and leaves that one as it is. */
  public Algebra(Algebra finished) {
    inherited = Stream.concat(finished.inherited.stream(), Stream.of(finished.nodes)).toList();
  }

  public Expression constant(double value) {
    return node(CONSTANT, List.of(), value + 0.0);
  }

  /** A curve's value at an argument. */
  public Expression lookUp(Curve curve, Expression argument) {
    return apply(Operator.LOOKUP, argument, node(new Key(CONSTANT, List.of(), Double.NaN, curve)));
  }

  /** A raster's value at the place. */
  public Expression map(Raster raster) {
    Expression holder = node(new Key(CONSTANT, List.of(), Double.NaN, raster));
    return apply(Operator.MAP, leaf(Operator.PLACE, 0), leaf(Operator.PLACE, 1), holder);
  }

  public Expression time() {
    return leaf(Operator.TIME, 0);
  }

  public Expression leaf(Operator kind, int index) {
    return node(kind, List.of(), index);
  }

  public Expression add(Expression a, Expression b) {
    return apply(ADD, a, b);
  }

  public Expression subtract(Expression a, Expression b) {
    return apply(SUBTRACT, a, b);
  }

  public Expression multiply(Expression a, Expression b) {
    return apply(MULTIPLY, a, b);
  }

  public Expression divide(Expression a, Expression b) {
    return apply(DIVIDE, a, b);
  }

  public Expression negate(Expression a) {
    return apply(NEGATE, a);
  }

  /** Both conditions. */
  public Expression and(Expression a, Expression b) {
    return apply(Operator.IF, a, b, constant(0));
  }

  /** The condition that a value is a number below infinity. */
  public Expression belowInfinity(Expression a) {
    return apply(Operator.LESS, a, constant(Double.POSITIVE_INFINITY));
  }

  public Expression apply(Operator operator, Expression... operands) {
    Expression a = operands[0];
    Expression b = operands[Math.min(1, operands.length - 1)];
    Expression c = operands[operands.length - 1];
    if (operator.readsCurve()) {
      // A value that is unknown stays a lookup, so that its input can be named.
      return a.operator() == CONSTANT && !b.curve().isUnknownAt(a.value())
          ? constant(operator.apply(a.value(), b.curve()))
          : node(operator, List.of(operands), 0);
    }
    if (a.operator() == CONSTANT && b.operator() == CONSTANT && c.operator() == CONSTANT) {
      return constant(
          operator == Operator.MAP
              ? ((Raster) c.table()).at(a.value(), b.value())
              : operator.apply(a.value(), b.value(), c.value()));
    }
    Expression simpler = simplify(operator, a, b, c);
    return simpler != null ? simpler : node(operator, List.of(operands), 0);
  }

  /** The roots with each leaf replaced. */
  public List<Expression> substitute(
      List<Expression> roots, UnaryOperator<Expression> replacement) {
    var images = new HashMap<Expression, Expression>();
    for (Expression node : Expression.inOrder(roots)) {
      images.put(node, node.operands().isEmpty() ? replacement.apply(node) : rebuilt(node, images));
    }
    return roots.stream().map(images::get).toList();
  }

  public Expression substitute(Expression root, UnaryOperator<Expression> replacement) {
    return substitute(List.of(root), replacement).getFirst();
  }

  /** A node on the images of its operands; a leaf stays as it is. */
  public Expression rebuilt(Expression node, Map<Expression, Expression> images) {
    return node.operands().isEmpty()
        ? node
        : apply(
            node.operator(), node.operands().stream().map(images::get).toArray(Expression[]::new));
  }

  private @Nullable Expression simplify(
      Operator operator, Expression a, Expression b, Expression c) {
    return switch (operator) {
      case NEGATE -> a.operator() == NEGATE ? a.operand(0) : null;
      case ADD -> a.is(0) ? b : b.is(0) ? a : null;
      case SUBTRACT -> difference(a, b);
      case MULTIPLY -> a.is(0) || b.is(1) ? a : b.is(0) || a.is(1) ? b : null;
      case DIVIDE -> a.is(0) || b.is(1) ? a : null;
      case POW -> power(a, b);
      case LOG -> logarithm(a);
      case IF -> a.is(0) ? c : a.operator() == CONSTANT || b == c ? b : null;
      default -> null;
    };
  }

  /** Ivlev's 1 - exp(-x) loses every digit for a rare prey, unless it is written with expm1. */
  private @Nullable Expression difference(Expression a, Expression b) {
    if (a.is(1) && b.operator() == EXP) {
      return negate(apply(EXPM1, b.operand(0)));
    }
    if (b.is(1) && a.operator() == EXP) {
      return apply(EXPM1, a.operand(0));
    }
    return a == b ? constant(0) : b.is(0) ? a : a.is(0) ? negate(b) : null;
  }

  private @Nullable Expression logarithm(Expression a) {
    if (a.operator() != ADD) {
      return null;
    }
    return a.operand(0).is(1)
        ? apply(LOG1P, a.operand(1))
        : a.operand(1).is(1) ? apply(LOG1P, a.operand(0)) : null;
  }

  private @Nullable Expression power(Expression base, Expression exponent) {
    if (exponent.is(0)) {
      return constant(1);
    }
    if (exponent.is(1) || exponent.is(2) || exponent.is(3) || exponent.is(4)) {
      return multiply(base, apply(Operator.POW, base, constant(exponent.value() - 1)));
    }
    return exponent.is(0.5) ? apply(SQRT, base) : null;
  }

  private Expression node(Operator operator, List<Expression> operands, double value) {
    return node(new Key(operator, operands, value, null));
  }

  private Expression node(Key key) {
    for (Map<Key, Expression> earlier : inherited) {
      Expression known = earlier.get(key);
      if (known != null) {
        return known;
      }
    }
    if (nodes.size() >= MOST_NODES) {
      throw new TooLargeException();
    }
    return nodes.computeIfAbsent(
        key, absent -> new Expression(key.operator, key.operands, key.value, key.table));
  }
}
