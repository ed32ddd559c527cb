package org.trophic.solver.fate;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.trophic.model.expression.Curve;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * How a formula depends on the time: as a slope times t, plus a part that is made of functions with
 * these periods. The slope is NaN if it has no such form.
 */
record Rhythm(double slope, Set<Double> periods) {
  /** Numbers that agree to this share differ only by rounding. */
  static final double ROUNDING = 1e-12;

  /** The rhythm of a node whose parameters are numbers, from those of its operands. */
  static Rhythm of(Expression node, List<Rhythm> operands) {
    var periods = new TreeSet<Double>();
    operands.forEach(operand -> periods.addAll(operand.periods));
    if (operands.stream().allMatch(Rhythm::isLevel)) {
      return new Rhythm(node.operator() == Operator.TIME ? 1 : 0, periods);
    }
    double first = operands.getFirst().slope;
    double last = operands.getLast().slope;
    double turn =
        switch (node.operator()) {
          case SIN, COS -> 2 * Math.PI;
          case TAN -> Math.PI;
          case FLOOR -> 1;
          case LOOKUP ->
              node.curve().beyond() == Curve.Beyond.REPEATED ? node.curve().span() : Double.NaN;
          default -> Double.NaN;
        };
    if (Double.isFinite(turn / first)) {
      periods.add(Math.abs(turn / first));
    }
    double slope =
        switch (node.operator()) {
          case NEGATE -> -first;
          case ADD -> sum(first, last);
          case SUBTRACT -> sum(first, -last);
          case MULTIPLY -> first == 0 ? number(node, 0) * last : first * number(node, 1);
          case DIVIDE -> first / number(node, 1);
          case SIN, COS, TAN -> 0 * first;
          case LOOKUP -> 0 * turn * first;
          case FLOOR -> first;
          case LESS, LESS_OR_EQUAL, EQUAL -> sum(first, -last) == 0 ? 0 : Double.NaN;
          case MIN, MAX -> sum(first, -last) == 0 ? first : Double.NaN;
          case IF -> first == 0 && sum(operands.get(1).slope, -last) == 0 ? last : Double.NaN;
          default -> Double.NaN;
        };
    return new Rhythm(slope, periods);
  }

  /** Whether the time enters only through periodic functions, if at all. */
  boolean isLevel() {
    return slope == 0;
  }

  private static double sum(double first, double second) {
    return Math.abs(first + second) < ROUNDING * Math.abs(first) ? 0 : first + second;
  }

  private static double number(Expression node, int slot) {
    Expression operand = node.operand(slot);
    return operand.operator() == Operator.CONSTANT ? operand.value() : Double.NaN;
  }
}
