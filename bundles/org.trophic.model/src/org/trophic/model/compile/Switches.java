package org.trophic.model.compile;

import java.util.LinkedHashSet;
import java.util.List;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * Finds the times at which a model's dependence on time jumps, bends or peaks, so that an
 * integrator stops there and no pulse is stepped over. Interval arithmetic shows that a span holds
 * none.
 */
public final class Switches {
  /** Where the enclosures stay too wide, the search gives up and stops the integrator early. */
  private static final int MOST_ENCLOSURES = 4_000;

  private final int size;
  private final Enclosure enclosure;
  private final double[][] state;
  private final double[] parameters;
  private int enclosures;

  /** Searches a program of {@link #indicators}; states keep the given values. */
  public Switches(Program program, double[] state, double[] parameters) {
    size = program.size();
    enclosure = new Enclosure(program);
    this.state = new double[][] {state, state};
    this.parameters = parameters;
  }

  /**
   * Step functions of time alone that change wherever one of the roots switches or its forcing
   * peaks.
   */
  public static List<Expression> indicators(Algebra algebra, List<Expression> roots) {
    var found = new LinkedHashSet<Expression>();
    var forcings = new LinkedHashSet<Expression>(roots);
    for (Expression node : Expression.inOrder(roots)) {
      if (node.dependsOnState()) {
        forcings.addAll(node.operands());
      } else if (node.operator().isStep()) {
        found.add(node);
      } else if (node.operator() == Operator.MIN || node.operator() == Operator.MAX) {
        found.add(algebra.apply(Operator.LESS, node.operand(0), node.operand(1)));
      } else if (node.operator() == Operator.ABS) {
        found.add(algebra.apply(Operator.LESS, node.operand(0), algebra.constant(0)));
      }
    }
    forcings.removeIf(node -> node.dependsOnState() || node.isFixed());
    for (Expression slope :
        new Calculus(algebra).derivatives(List.copyOf(forcings), algebra.time())) {
      found.add(algebra.apply(Operator.LESS, slope, algebra.constant(0)));
    }
    return found.stream().filter(node -> node.uses(Operator.TIME)).toList();
  }

  /** The first time in (from, to] at which an indicator has changed, or infinity. */
  public double next(double from, double to) {
    enclosures = 0;
    return size == 0 ? Double.POSITIVE_INFINITY : search(from, to);
  }

  private double search(double from, double to) {
    if (isConstant(from, to)) {
      return Double.POSITIVE_INFINITY;
    }
    double middle = from + (to - from) / 2;
    if (middle <= from || middle >= to || enclosures > MOST_ENCLOSURES) {
      return to;
    }
    double first = search(from, middle);
    return first < Double.POSITIVE_INFINITY ? first : search(middle, to);
  }

  private boolean isConstant(double from, double to) {
    enclosures++;
    enclosure.evaluate(from, to, state, state, parameters);
    for (int result = 0; result < size; result++) {
      if (enclosure.low(result) < enclosure.high(result)) {
        return false;
      }
    }
    return true;
  }
}
