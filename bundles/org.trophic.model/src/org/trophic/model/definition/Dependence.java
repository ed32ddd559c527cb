package org.trophic.model.definition;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Threshold;

/** Which thresholds each expression jumps at, and which of them act on it together. */
final class Dependence {
  private static final BitSet NONE = new BitSet();

  private final Map<Expression, BitSet> jumps = new HashMap<>();
  private final BitSet[] partners;

  Dependence(List<Expression> roots, List<Threshold> thresholds) {
    partners = Stream.generate(BitSet::new).limit(thresholds.size()).toArray(BitSet[]::new);
    var owners = new HashMap<Expression, Integer>();
    for (int k = 0; k < partners.length; k++) {
      for (Expression node : thresholds.get(k).nodes()) {
        if (node.operator().isStep()) {
          owners.put(node, k);
        }
      }
    }
    for (Expression node : Expression.inOrder(roots)) {
      var all = new BitSet();
      node.operands().forEach(operand -> all.or(jumpsIn(operand)));
      if (owners.containsKey(node)) {
        all.set(owners.get(node));
      }
      if (!all.isEmpty()) {
        jumps.put(node, all);
        switch (node.operator()) {
          case ADD, SUBTRACT, NEGATE -> {}
          case MULTIPLY -> join(jumpsIn(node.operand(0)), jumpsIn(node.operand(1)));
          case DIVIDE -> join(jumpsIn(node.operand(1)), all);
          case IF -> join(jumpsIn(node.operand(0)), all);
          default -> join(all, all);
        }
      }
    }
  }

  /** Whether an expression under the roots jumps at a threshold. */
  boolean jumpsAt(Expression node, int threshold) {
    return jumpsIn(node).get(threshold);
  }

  /** Whether the effects of two thresholds may be more than their sum. */
  boolean interact(int first, int second) {
    return partners[first].get(second);
  }

  private BitSet jumpsIn(Expression node) {
    return jumps.getOrDefault(node, NONE);
  }

  private void join(BitSet some, BitSet others) {
    some.stream().forEach(k -> partners[k].or(others));
    others.stream().forEach(k -> partners[k].or(some));
  }
}
