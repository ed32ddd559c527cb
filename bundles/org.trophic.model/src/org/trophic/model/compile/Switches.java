package org.trophic.model.compile;

import java.util.LinkedHashSet;
import java.util.List;
import org.trophic.model.compile.Program.Instruction;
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

  private final Program program;
  private final double[] state;
  private final double[] parameters;
  private final double[] lows;
  private final double[] highs;
  private int enclosures;

  /** Searches a program of {@link #indicators}; states keep the given values. */
  public Switches(Program program, double[] state, double[] parameters) {
    this.program = program;
    this.state = state;
    this.parameters = parameters;
    lows = new double[program.instructions.length];
    highs = new double[lows.length];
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
    return program.size() == 0 ? Double.POSITIVE_INFINITY : search(from, to);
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
    for (int i = 0; i < lows.length; i++) {
      Instruction instruction = program.instructions[i];
      double value = instruction.value();
      switch (instruction.operator()) {
        case CONSTANT -> span(i, value, value);
        case TIME -> span(i, from, to);
        case STATE -> span(i, state[(int) value], state[(int) value]);
        case PARAMETER -> span(i, parameters[(int) value], parameters[(int) value]);
        default ->
            enclose(i, instruction.operator(), instruction.a(), instruction.b(), instruction.c());
      }
    }
    for (int result : program.results) {
      if (lows[result] < highs[result]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Most operators are monotone in each operand, so the corners bound them; the rest widen that.
   */
  private void enclose(int target, Operator operator, int a, int b, int c) {
    if (operator == Operator.IF) {
      int first = lows[a] == 0 && highs[a] == 0 ? c : b;
      int second = lows[a] <= 0 && highs[a] >= 0 ? c : b;
      span(target, Math.min(lows[first], lows[second]), Math.max(highs[first], highs[second]));
      return;
    }
    span(target, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    for (int corner = 0; corner < 2 * operator.arity(); corner++) {
      double right = corner < 2 ? lows[b] : highs[b];
      include(target, operator.apply(corner % 2 == 0 ? lows[a] : highs[a], right, 0));
    }
    boolean crossesZero = lows[a] < 0 && highs[a] > 0;
    switch (operator) {
      case ABS, COSH, POW -> includeIf(crossesZero, target, operator.apply(0, lows[b], 0));
      case MULTIPLY -> lows[target] = a == b ? Math.max(0, lows[target]) : lows[target];
      case SIN, COS -> {
        double peak = operator == Operator.SIN ? Math.PI / 2 : 0;
        includeIf(passes(a, peak, 2 * Math.PI), target, 1);
        includeIf(passes(a, peak + Math.PI, 2 * Math.PI), target, -1);
      }
      case TAN -> unboundedIf(passes(a, Math.PI / 2, Math.PI), target);
      case DIVIDE -> unboundedIf(lows[b] < 0 && highs[b] > 0, target);
      case BESSELJ, BESSELY, BESSELI -> {
        // Their slopes are about 1 at most, away from 0.
        span(
            target,
            lows[target] - (highs[b] - lows[b]) / 2,
            highs[target] + (highs[b] - lows[b]) / 2);
      }
      case ATAN2 -> unboundedIf(crossesZero && lows[b] < 0, target);
      case EQUAL -> {
        boolean overlap = lows[a] <= highs[b] && lows[b] <= highs[a];
        includeIf(overlap, target, 1);
      }
      default -> {}
    }
    if (lows[target] > highs[target]) {
      span(target, 0, 0);
    }
  }

  private boolean passes(int position, double phase, double period) {
    return Math.floor((lows[position] - phase) / period)
        != Math.floor((highs[position] - phase) / period);
  }

  private void unboundedIf(boolean condition, int target) {
    includeIf(condition, target, Double.NEGATIVE_INFINITY);
    includeIf(condition, target, Double.POSITIVE_INFINITY);
  }

  private void includeIf(boolean condition, int target, double value) {
    if (condition) {
      include(target, value);
    }
  }

  private void include(int target, double value) {
    if (!Double.isNaN(value)) {
      span(target, Math.min(lows[target], value), Math.max(highs[target], value));
    }
  }

  private void span(int target, double low, double high) {
    lows[target] = low;
    highs[target] = high;
  }
}
