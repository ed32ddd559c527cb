package org.trophic.model.compile;

import org.trophic.model.compile.Program.Instruction;
import org.trophic.model.expression.Operator;

/** Finds how small states may be before plain doubles lose a program's results. */
final class Underflow {
  private Underflow() {}

  /**
   * A product of k states underflows at the k-th root of the smallest double. That matters only if
   * a division, root or logarithm then brings it back into range, as in x^2/(x^2 + y^2).
   *
   * @return the size below which a state needs the careful evaluator; 0 if there is none
   */
  static double smallestSafeState(Program program) {
    Instruction[] instructions = program.instructions;
    double[] degree = new double[instructions.length];
    double worst = 0;
    for (int i = 0; i < degree.length; i++) {
      Instruction instruction = instructions[i];
      double a = degree[instruction.a()];
      double b = degree[instruction.b()];
      degree[i] =
          switch (instruction.operator()) {
            case STATE, DELAYED -> 1;
            case MULTIPLY -> a + b;
            case ADD, SUBTRACT, MAX -> Math.min(a, b);
            case MIN -> Math.max(a, b);
            case IF -> Math.max(b, degree[instruction.c()]);
            case LOOKUP, DIVIDE, NEGATE, ABS, SQRT, EXPM1, LOG1P, SIN, TAN, TANH, ATAN -> a;
            case POW -> a * exponentBound(instructions[instruction.b()]);
            default -> 0;
          };
      worst =
          Math.max(
              worst,
              switch (instruction.operator()) {
                case DIVIDE -> b > 0 ? Math.max(a, b) : 0;
                case SQRT, LOG, LOG10, POW -> a;
                default -> 0;
              });
    }
    return worst > 1 ? Math.pow(1e-280, 1 / worst) : 0;
  }

  /** An exponent that is a parameter is taken to be as large as Hill exponents get. */
  private static double exponentBound(Instruction exponent) {
    return exponent.operator() == Operator.CONSTANT ? Math.abs(exponent.value()) : 8;
  }
}
