package org.trophic.model.definition;

import java.util.List;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * The integral of a weight times a value over s, from a lower end to the lag of its {@link
 * Definition.Delay}.
 *
 * @param weight a formula of s and parameters
 * @param value any formula. The inner delays that it reads have the lag s plus a fixed offset
 */
public record Integral(Expression from, Expression weight, Expression value) {
  /** The variable s. No place in a habitat has its index. */
  public static Expression variable(Algebra algebra) {
    return algebra.leaf(Operator.PLACE, -1);
  }

  /** A formula with another in the place of s. */
  public static Expression at(Algebra algebra, Expression formula, Expression lag) {
    return algebra.substitute(formula, leaf -> leaf.operator() == Operator.PLACE ? lag : leaf);
  }

  /** The numbers of its inner delays, among all of its model. */
  public int[] inner(List<Definition.Delay> delays) {
    return Expression.indices(List.of(value), Operator.DELAYED).stream()
        .filter(index -> delays.get(index).isInner())
        .mapToInt(index -> index)
        .toArray();
  }
}
