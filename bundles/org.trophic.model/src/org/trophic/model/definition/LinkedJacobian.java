package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * A Jacobian in which each long formula that many rates share, such as a sum over all patches, is a
 * link: an unknown of its own. So the entries stay few, though every rate may depend on every
 * state. The links have the rows after the states' and the columns after the time's. Their entries
 * come first, and each link reads only earlier ones.
 */
public record LinkedJacobian(int links, Programs.Jacobian jacobian) {
  /** A link reads at least so many states or other links. */
  private static final int WIDE = 40;

  /** It is reached from the rates in at least so many ways. */
  private static final int POPULAR = 8;

  /** The links of a model, each after those that it reads. */
  static List<Expression> links(Definition definition) {
    if (definition.states().size() < WIDE) {
      return List.of();
    }
    List<Expression> nodes = Expression.inOrder(definition.rates());
    var ways = new HashMap<Expression, Integer>();
    var shared = new HashSet<Expression>();
    definition.rates().forEach(rate -> ways.merge(rate, 1, Integer::sum));
    for (Expression node : nodes.reversed()) {
      for (Expression operand : node.dependsOnState() ? node.operands() : List.<Expression>of()) {
        if (ways.containsKey(operand)) {
          shared.add(operand);
        }
        ways.merge(operand, ways.get(node), (a, b) -> Math.min(POPULAR, a + b));
      }
    }
    var widths = new HashMap<Expression, Integer>();
    var links = new ArrayList<Expression>();
    for (Expression node : nodes) {
      if (node.dependsOnState()) {
        int width = node.operands().isEmpty() ? 1 : 0;
        for (Expression operand : node.operands()) {
          width += widths.getOrDefault(operand, 0);
        }
        boolean isLink = width >= WIDE && shared.contains(node) && ways.get(node) >= POPULAR;
        widths.put(node, isLink ? 1 : Math.min(WIDE, width));
        links.addAll(isLink ? List.of(node) : List.of());
      }
    }
    return links;
  }

  /** Each link stands in as a further state while the formulas are differentiated. */
  static Optional<LinkedJacobian> of(Definition definition, List<Expression> links) {
    var algebra = new Algebra(definition.algebra());
    int size = definition.states().size();
    int first = size + definition.delays().size() + 1;
    var images = new HashMap<Expression, Expression>();
    links.forEach(link -> images.put(link, algebra.leaf(Operator.STATE, first + images.size())));
    var formulas = new ArrayList<Expression>();
    for (Expression node : Expression.inOrder(definition.rates())) {
      Expression image = algebra.rebuilt(node, images);
      if (images.putIfAbsent(node, image) != null) {
        formulas.add(image);
      }
    }
    definition.rates().forEach(rate -> formulas.add(images.get(rate)));
    UnaryOperator<Expression> restored =
        leaf ->
            leaf.operator() == Operator.STATE && leaf.index() >= first
                ? links.get(leaf.index() - first)
                : leaf;
    return Programs.differentiate(
            definition, algebra, formulas, entries -> algebra.substitute(entries, restored))
        .map(jacobian -> new LinkedJacobian(links.size(), jacobian));
  }
}
