package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.trophic.model.Range;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Watchlist;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * The parts of smooth rates that could make a pulse far shorter than the time in which the states
 * change. Sums, products and quotients of populations cannot, so most models have none.
 */
public final class Pulses {
  /** Powers up to this one are too broad to hide in a step. */
  private static final double GENTLE_POWER = 8;

  private final Definition definition;
  private final Algebra algebra;

  /** Products, quotients and powers of populations, which never pass through 0. */
  private final Set<Expression> monomials = new HashSet<>();

  /** Sums of such and of states, in which nothing cancels. */
  private final Set<Expression> plain = new HashSet<>();

  private final Set<Expression> withPowers = new HashSet<>();
  private final Set<Expression> fronts = new LinkedHashSet<>();
  private final Set<Expression> peaks = new LinkedHashSet<>();
  private final Set<Expression> troughs = new LinkedHashSet<>();
  private final Set<Expression> powers = new LinkedHashSet<>();
  private final Watchlist watchlist;
  private final Program exponents;
  private boolean steepAnyway;

  Pulses(Definition definition) {
    this.definition = definition;
    algebra = new Algebra(definition.algebra());
    for (Expression node : Expression.inOrder(definition.rates())) {
      classify(node);
      if (node.dependsOnState() && !node.operands().isEmpty()) {
        examine(node, node.operand(0), node.operands().getLast());
      }
    }
    var all = new ArrayList<>(fronts);
    all.addAll(peaks);
    all.addAll(troughs);
    watchlist = Watchlist.of(algebra, all, definition.states().size(), definition.delays().size());
    exponents = new Program(List.copyOf(powers));
  }

  /** Whether there can be a pulse with these parameters; NaN stands for any value. */
  public boolean arePossible(double[] parameters) {
    return steepAnyway
        || fronts.size() + peaks.size() > 0
            && Arrays.stream(exponents.values(0, parameters, parameters))
                .anyMatch(exponent -> !(Math.abs(exponent) <= GENTLE_POWER));
  }

  /** The fronts, then the peaks, then denominators. */
  public Watchlist watchlist() {
    return watchlist;
  }

  /** How many functions are arguments of something that changes within a few units of 0. */
  public int fronts() {
    return fronts.size();
  }

  /** How many are logarithms of a factor. */
  public int peaks() {
    return peaks.size();
  }

  private void classify(Expression node) {
    List<Expression> operands =
        node.operator() == Operator.IF ? node.operands().subList(1, 3) : node.operands();
    boolean monomial =
        switch (node.operator()) {
          case STATE, DELAYED ->
              definition.stateOf(node) >= 0
                  && definition.states().get(definition.stateOf(node)).isPopulation();
          case NEGATE, MULTIPLY, DIVIDE, SQRT, POW, EXPM1, IF -> monomials.containsAll(operands);
          // The exponential of a state itself is a population, followed by its logarithm.
          case EXP -> monomials.containsAll(operands) || node.operand(0).operands().isEmpty();
          default -> false;
        };
    if (monomial || !node.dependsOnState()) {
      monomials.add(node);
    }
    boolean sum =
        switch (node.operator()) {
          case STATE, DELAYED, ADD, DIVIDE, MIN, MAX, IF -> plain.containsAll(operands);
          case MULTIPLY -> plain.containsAll(operands) && node.operand(0) != node.operand(1);
          default -> false;
        };
    if (sum || monomials.contains(node)) {
      plain.add(node);
    }
    if (node.operator() == Operator.POW && node.dependsOnState()
        || operands.stream().anyMatch(withPowers::contains)) {
      withPowers.add(node);
    }
  }

  private void examine(Expression node, Expression a, Expression b) {
    switch (node.operator()) {
      case EXP, EXPM1, SINH, COSH, TANH, ATAN, ERF, ERFC -> {
        if (!monomials.contains(a)) {
          steepAnyway = true;
          fronts.add(a);
          if (node.operator() == Operator.EXP) {
            peaks.add(a);
          }
        }
      }
      case POW -> {
        steepAnyway |= !b.isFixed() && !monomials.contains(node);
        powers.add(b.isFixed() ? b : algebra.constant(0));
        if (!monomials.contains(node)) {
          (b.isFixed() ? peaks : fronts).add(algebra.multiply(b, logarithm(a)));
          if (!(b.operator() == Operator.CONSTANT && b.value() > 0)) {
            divideBy(a);
          }
        }
      }
      case DIVIDE -> divideBy(b);
      case LOOKUP -> {
        if (node.curve().turns()) {
          // A spike of the table stands out from its least or from its greatest value.
          Range range = node.curve().bounds();
          double margin = 1e-6 * (range.high() - range.low());
          steepAnyway = true;
          peaks.add(logarithm(algebra.subtract(node, algebra.constant(range.low() - margin))));
          peaks.add(logarithm(algebra.subtract(node, algebra.constant(range.high() + margin))));
        }
      }
      default -> {}
    }
  }

  private void divideBy(Expression denominator) {
    if (!plain.contains(denominator)) {
      steepAnyway = true;
      troughs.add(denominator);
    }
    // Hill's function turns over where the terms of its denominator are equal.
    if (denominator.operator() == Operator.ADD && withPowers.contains(denominator)) {
      fronts.add(logarithm(algebra.divide(denominator.operand(0), denominator.operand(1))));
    }
  }

  private Expression logarithm(Expression value) {
    return algebra.apply(Operator.LOG, algebra.apply(Operator.ABS, value));
  }
}
