package org.trophic.model.compile;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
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
  private final Program program;
  private final Corners corners;
  private @Nullable Evaluator values;
  private int enclosures;

  /** About how far off the last switches were, which is where the next is sought first. */
  private double gap = Double.POSITIVE_INFINITY;

  /** Searches a program of {@link #indicators}; states keep the given values. */
  public Switches(Program program, double[] state, double[] parameters) {
    this.program = program;
    size = program.size();
    enclosure = new Enclosure(program);
    this.state = new double[][] {state, state};
    this.parameters = parameters;
    corners = new Corners(program, this.state, parameters);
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
      } else if (node.operator() == Operator.LOOKUP) {
        found.add(algebra.apply(Operator.PIECE, node.operand(0), node.operand(1)));
      } else if (node.operator().isStep()) {
        found.add(node);
      } else if (node.operator() == Operator.MIN || node.operator() == Operator.MAX) {
        found.add(algebra.apply(Operator.LESS, node.operand(0), node.operand(1)));
      } else if (node.operator() == Operator.ABS) {
        found.add(algebra.apply(Operator.LESS, node.operand(0), algebra.constant(0)));
      }
    }
    // An input is monotone between its corners, so it peaks only there or with its argument.
    for (Expression node : List.copyOf(forcings)) {
      if (node.operator() == Operator.LOOKUP) {
        forcings.remove(node);
        forcings.add(node.operand(0));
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
    double corner = corners.after(from);
    double other =
        corners.count() == size
            ? Double.POSITIVE_INFINITY
            : sought(from, Math.min(to, Math.nextDown(corner)));
    return Math.min(other, corner <= to ? corner : Double.POSITIVE_INFINITY);
  }

  private double sought(double from, double to) {
    enclosures = 0;
    double reached = from;
    for (double width = 2 * gap; size > 0 && reached < to; width *= 16) {
      double next = Math.min(to, Math.max(Math.nextUp(reached), reached + width));
      double found = enclosures > MOST_ENCLOSURES ? reached : search(reached, next);
      if (found < Double.POSITIVE_INFINITY) {
        gap = Math.max(found - from, Double.isFinite(gap) ? gap / 2 : Double.MIN_NORMAL);
        return found;
      }
      reached = next;
    }
    return Double.POSITIVE_INFINITY;
  }

  private double search(double from, double to) {
    if (isConstant(from, to)) {
      return Double.POSITIVE_INFINITY;
    }
    double middle = from + (to - from) / 2;
    if (middle <= from || middle >= to || enclosures > MOST_ENCLOSURES) {
      return to;
    }
    double before = beforeChange(from, to);
    if (before < to) {
      return Math.min(Math.nextUp(before), approach(from, before));
    }
    double first = search(from, middle);
    return first < Double.POSITIVE_INFINITY ? first : search(middle, to);
  }

  /** The moment before some change, if the ends differ. Values cost far less than enclosures. */
  private double beforeChange(double from, double to) {
    Evaluator evaluator = values;
    if (evaluator == null) {
      evaluator = program.compiled();
      values = evaluator;
    }
    double[] first = new double[size];
    double[] other = new double[size];
    evaluator.evaluate(from, state[0], state[0], parameters, first);
    double early = from;
    double late = to;
    double time = to;
    do {
      evaluator.evaluate(time, state[0], state[0], parameters, other);
      if (Arrays.equals(first, other)) {
        early = time;
      } else {
        late = time;
      }
      time = early + (late - early) / 2;
    } while (early < time && time < late);
    return early;
  }

  /** Searches up to the moment before a change, beside which only short spans can be cleared. */
  private double approach(double from, double to) {
    double reached = from;
    while (reached < to && !isConstant(reached, to)) {
      double next = Math.max(Math.nextUp(reached), to - (to - reached) / 64);
      double found = search(reached, next);
      if (found < Double.POSITIVE_INFINITY) {
        return found;
      }
      reached = next;
    }
    return Double.POSITIVE_INFINITY;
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
