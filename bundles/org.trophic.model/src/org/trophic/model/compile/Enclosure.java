package org.trophic.model.compile;

import org.trophic.model.Range;
import org.trophic.model.compile.Program.Instruction;
import org.trophic.model.expression.Curve;
import org.trophic.model.expression.Operator;

/**
 * Bounds a program's results over ranges of time and state, by interval arithmetic without outward
 * rounding. One thread uses it.
 */
public final class Enclosure {
  private final Program program;
  private final double[] lows;
  private final double[] highs;

  public Enclosure(Program program) {
    this.program = program;
    lows = new double[program.instructions.length];
    highs = new double[lows.length];
  }

  /**
   * The states and the delayed values, or the place, each come as a row of lows and a row of highs.
   */
  public void evaluate(
      double from, double to, double[][] state, double[][] delayed, double[] parameters) {
    for (int i = 0; i < lows.length; i++) {
      Instruction instruction = program.instructions[i];
      double value = instruction.value();
      switch (instruction.operator()) {
        case CONSTANT -> span(i, value, value);
        case TIME -> span(i, from, to);
        case STATE -> span(i, state[0][(int) value], state[1][(int) value]);
        case DELAYED, PLACE -> span(i, delayed[0][(int) value], delayed[1][(int) value]);
        case PARAMETER -> span(i, parameters[(int) value], parameters[(int) value]);
        case LOOKUP -> {
          Range range =
              program.curve(instruction).bounds(lows[instruction.a()], highs[instruction.a()]);
          span(i, range.low(), range.high());
        }
        case MAP -> {
          int x = instruction.a();
          int y = instruction.b();
          Range range = program.raster(instruction).bounds(lows[x], highs[x], lows[y], highs[y]);
          span(i, range.low(), range.high());
        }
        case PIECE -> {
          Curve curve = program.curve(instruction);
          span(i, curve.piece(lows[instruction.a()]), curve.piece(highs[instruction.a()]));
        }
        default ->
            enclose(i, instruction.operator(), instruction.a(), instruction.b(), instruction.c());
      }
    }
  }

  public double low(int result) {
    return lows[program.results[result]];
  }

  public double high(int result) {
    return highs[program.results[result]];
  }

  /** The value of an instruction, after an evaluation at one point. */
  double value(int position) {
    return lows[position];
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
    if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
      double low = lows[a] + (operator == Operator.ADD ? lows[b] : -highs[b]);
      double high = highs[a] + (operator == Operator.ADD ? highs[b] : -lows[b]);
      if (low <= high) {
        span(target, low, high);
        return;
      }
    }
    span(target, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    int corners = operator.arity() == 2 && lows[b] == highs[b] ? 2 : 2 * operator.arity();
    for (int corner = 0; corner < corners; corner += lows[a] == highs[a] ? 2 : 1) {
      double right = corner < 2 ? lows[b] : highs[b];
      include(target, operator.apply(corner % 2 == 0 ? lows[a] : highs[a], right, 0));
    }
    boolean crossesZero = lows[a] < 0 && highs[a] > 0;
    switch (operator) {
      case ABS, COSH, POW, SQRT, LOG, LOG10 ->
          includeIf(crossesZero, target, operator.apply(0, lows[b], 0));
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
