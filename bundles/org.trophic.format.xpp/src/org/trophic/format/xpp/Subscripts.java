package org.trophic.format.xpp;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.trophic.format.xpp.Entry.Declaration;
import org.trophic.format.xpp.Entry.Kind;
import org.trophic.model.syntax.Formula;
import org.trophic.model.syntax.Limits;

/** Works out the limits of sums and the offsets of shifts, which the translation writes out. */
final class Subscripts {
  private static final int MOST_STEPS = 5_000_000;

  private final Names names;
  private final Map<String, Declaration> frozen = new LinkedHashMap<>();
  private int steps;

  Subscripts(Names names) {
    this.names = names;
  }

  /** The parameters whose values went into a subscript, and so may no longer change. */
  Collection<Declaration> frozen() {
    return frozen.values();
  }

  /**
   * The whole part of a formula's value.
   *
   * @param local the values of the index and the arguments; those of the arguments are NaN
   */
  int whole(Formula formula, Map<String, Double> local) {
    double value = value(formula, local, 0);
    if (!Double.isFinite(value)) {
      throw formula.error(
          "'sum' and 'shift' are not supported with limits or offsets that are not finite constants");
    }
    return (int) value;
  }

  private double value(Formula formula, Map<String, Double> local, int depth) {
    if (depth > Limits.NESTING) {
      throw formula.error(Limits.TOO_DEEP);
    }
    if (++steps > MOST_STEPS) {
      throw formula.error(
          "the sums and shifts take more than 5 million operations, which is the limit");
    }
    ToDoubleFunction<Formula> inner = part -> value(part, local, depth + 1);
    return switch (formula) {
      case Formula.Literal literal -> literal.value();
      case Formula.Group group -> inner.applyAsDouble(group.inner());
      case Formula.Negation negation -> -inner.applyAsDouble(negation.operand());
      case Formula.Name name ->
          local.containsKey(Cursor.key(name.name()))
              ? local.get(Cursor.key(name.name()))
              : global(name, depth);
      case Formula.Call call ->
          apply(
              Cursor.key(call.name().text()),
              call.arguments().stream().mapToDouble(inner).toArray());
      case Formula.Chain chain -> {
        double[] operands = chain.operands().stream().mapToDouble(inner).toArray();
        double result = operands[0];
        for (int i = 1; i < operands.length; i++) {
          result = apply(chain.operators().get(i - 1), result, operands[i]);
        }
        yield result;
      }
      default -> throw new IllegalStateException("XPPAUT has no such formula");
    };
  }

  private double global(Formula.Name name, int depth) {
    Optional<Declaration> found = names.find(name.name());
    if (found.isEmpty()
        || found.get().kind().varies() && found.get().kind() != Kind.FIXED
        || found.get().kind() == Kind.INPUT
        || found.get().kind() == Kind.FUNCTION) {
      return Double.NaN;
    }
    if (found.get().kind() == Kind.PARAMETER) {
      frozen.put(found.get().key(), found.get());
    }
    return value(found.get().value(), Map.of(), depth + 1);
  }

  private static double apply(String operator, double... operands) {
    double a = operands[0];
    double b = operands[operands.length - 1];
    return switch (operator + operands.length) {
      case "+2" -> a + b;
      case "-2" -> a - b;
      case "*2" -> a * b;
      case "/2" -> a / b;
      case "^2" -> Math.pow(a, b);
      case "mod2" -> a % b < 0 ? a % b + b : a % b;
      case "min2" -> Math.min(a, b);
      case "max2" -> Math.max(a, b);
      case "abs1" -> Math.abs(a);
      case "flr1" -> Math.floor(a);
      default -> Double.NaN;
    };
  }
}
