package org.trophic.model.compile;

import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * The programs with which an integrator follows some functions of the state through a step.
 *
 * @param withSlopes the values, then their rates of change. It reads the rates of the states after
 *     the states, and those of the delayed values after these
 * @param roundingErrors in units of the machine precision
 * @param states the states that the functions read
 * @param delays the delayed values that they read
 */
public record Watchlist(
    Program values, Program withSlopes, Program roundingErrors, int[] states, int[] delays) {

  public static Watchlist of(Algebra algebra, List<Expression> functions, int states, int delays) {
    var calculus = new Calculus(algebra);
    List<Expression> slopes =
        calculus.along(
            functions,
            leaf ->
                switch (leaf.operator()) {
                  case STATE -> algebra.leaf(Operator.STATE, states + leaf.index());
                  case DELAYED -> algebra.leaf(Operator.DELAYED, delays + leaf.index());
                  default -> algebra.constant(leaf.operator() == Operator.TIME ? 1 : 0);
                });
    return new Watchlist(
        new Program(functions),
        new Program(Stream.concat(functions.stream(), slopes.stream()).toList()),
        new Program(calculus.roundingErrors(functions)),
        leaves(functions, Operator.STATE),
        leaves(functions, Operator.DELAYED));
  }

  private static int[] leaves(List<Expression> functions, Operator kind) {
    return Expression.indices(functions, kind).stream().mapToInt(index -> index).toArray();
  }
}
