package org.trophic.model.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * A function g of the state, present or past, where some expressions jump or bend as g passes 0. N
 * > 5, N <= 5 and sign(N - 5) share one; 2 N > 10 has another, though it lies in the same place.
 *
 * @param nodes the comparisons, signs, floors, minima, maxima and absolute values that it governs
 */
public record Threshold(Expression function, Kind kind, List<Expression> nodes) {
  /** What happens at a threshold. */
  public enum Kind {
    /** Only the slope jumps: min, max and abs. */
    KINK,
    /** The value jumps: comparisons and sign. */
    JUMP,
    /** The value jumps at every whole g: floor. */
    STAIRS
  }

  private record Key(Expression function, boolean stairs) {}

  /** The thresholds within some roots, each after those that its own function contains. */
  public static List<Threshold> within(Algebra algebra, List<Expression> roots) {
    var found = new LinkedHashMap<Key, List<Expression>>();
    for (Expression node : Expression.inOrder(roots)) {
      if (switches(node.operator()) && argument(algebra, node).dependsOnState()) {
        Expression function = argument(algebra, node);
        boolean stairs = node.operator() == Operator.FLOOR;
        var mirrored = new Key(opposite(algebra, function), false);
        Key key = !stairs && found.containsKey(mirrored) ? mirrored : new Key(function, stairs);
        found.computeIfAbsent(key, absent -> new ArrayList<>()).add(node);
      }
    }
    var thresholds = new ArrayList<Threshold>();
    found.forEach(
        (key, nodes) -> {
          boolean jumps = nodes.stream().anyMatch(node -> node.operator().isStep());
          Kind kind = key.stairs() ? Kind.STAIRS : jumps ? Kind.JUMP : Kind.KINK;
          thresholds.add(new Threshold(key.function(), kind, List.copyOf(nodes)));
        });
    return List.copyOf(thresholds);
  }

  /** The roots with x/abs(x) and abs(x)/x written as sign(x), since those jump and do not bend. */
  public static List<Expression> withSigns(Algebra algebra, List<Expression> roots) {
    List<Expression> nodes = Expression.inOrder(roots);
    var absolutes = new HashMap<Expression, Expression>();
    nodes.stream()
        .filter(node -> node.operator() == Operator.ABS && node.dependsOnState())
        .forEach(node -> absolutes.put(node.operand(0), node));
    if (absolutes.isEmpty()) {
      return roots;
    }
    var images = new HashMap<Expression, Expression>();
    for (Expression node : nodes) {
      images.put(node, algebra.rebuilt(node, images));
      Expression last = node.operands().isEmpty() ? node : node.operands().getLast();
      Expression x = last.operator() == Operator.ABS ? last.operand(0) : last;
      if (node.operator() == Operator.DIVIDE && absolutes.containsKey(x)) {
        Expression factor = images.get(last == x ? absolutes.get(x) : x);
        Optional<Expression> rest =
            factor == null
                ? Optional.empty()
                : new PerCapita(algebra).growth(images.get(node.operand(0)), factor);
        rest.ifPresent(
            quotient ->
                images.put(
                    node,
                    algebra.multiply(quotient, algebra.apply(Operator.SIGNUM, images.get(x)))));
      }
    }
    return roots.stream().map(images::get).toList();
  }

  /** One of the nodes, on the given operands, as it is wherever g has the given value. */
  public Expression branch(
      Algebra algebra, Expression node, List<Expression> operands, Expression value) {
    // Where an input within g is unknown, so is the branch: g < g is then no number, and else 0.
    Expression known =
        Expression.inOrder(List.of(function)).stream().anyMatch(Expression::mayBeUnknown)
            ? algebra.add(value, algebra.apply(Operator.LESS, function, function))
            : value;
    Expression own = argument(algebra, node) == function ? known : algebra.negate(known);
    Expression zero = algebra.constant(0);
    Expression below = algebra.apply(Operator.LESS, own, zero);
    Expression a = operands.getFirst();
    Expression b = operands.getLast();
    return switch (node.operator()) {
      case MIN -> algebra.apply(Operator.IF, below, a, b);
      case MAX -> algebra.apply(Operator.IF, below, b, a);
      case ABS -> algebra.apply(Operator.IF, below, algebra.negate(a), a);
      case SIGNUM, FLOOR -> algebra.apply(node.operator(), own);
      default -> algebra.apply(node.operator(), own, zero);
    };
  }

  /** A function that changes sign at it, and for a floor at every stair. */
  public Expression changingSign(Algebra algebra) {
    return kind == Kind.STAIRS
        ? algebra.apply(Operator.SIN, algebra.multiply(algebra.constant(Math.PI), function))
        : function;
  }

  private static boolean switches(Operator operator) {
    return operator.isStep()
        || operator == Operator.MIN
        || operator == Operator.MAX
        || operator == Operator.ABS;
  }

  private static Expression argument(Algebra algebra, Expression node) {
    if (node.operands().size() == 1) {
      return node.operand(0);
    }
    return node.operand(0).is(0)
        ? opposite(algebra, node.operand(1))
        : algebra.subtract(node.operand(0), node.operand(1));
  }

  private static Expression opposite(Algebra algebra, Expression function) {
    return function.operator() == Operator.SUBTRACT
        ? algebra.subtract(function.operand(1), function.operand(0))
        : algebra.negate(function);
  }
}
