package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/** Tells by interval arithmetic whether the equations keep states from falling below 0. */
public final class Signs {
  private Signs() {}

  /** The declared populations that their rates, or their next values, might take below 0. */
  public static BitSet mayPassZero(DefinedModel model) {
    Definition definition = model.definition();
    List<Definition.State> states = definition.states();
    var enclosure = new Enclosure(new Program(leastChanges(definition)));
    double[] lows =
        states.stream()
            .mapToDouble(state -> state.isPopulation() ? 0 : Double.NEGATIVE_INFINITY)
            .toArray();
    enclose(enclosure, model, lows, model.until());
    var passing = new BitSet();
    IntStream.range(0, definition.declared())
        .filter(i -> lows[i] == 0 && !(enclosure.low(i) >= 0))
        .forEach(passing::set);
    return passing;
  }

  /** Encloses over all states from their lows upwards, and over the times up to an end. */
  static void enclose(Enclosure enclosure, DefinedModel model, double[] lows, double until) {
    double[] pastLows =
        model.definition().delays().stream()
            .mapToDouble(delay -> delay.integral().isPresent() ? 0 : lows[delay.state()])
            .toArray();
    enclosure.evaluate(
        model.from(),
        until,
        upwards(lows),
        upwards(Arrays.copyOf(pastLows, pastLows.length + model.centre().length)),
        model.parameterValues());
  }

  static double[][] upwards(double[] lows) {
    return new double[][] {
      lows, Arrays.stream(lows).map(low -> Double.POSITIVE_INFINITY).toArray()
    };
  }

  /**
   * For each state, what must not be negative: its next value, or its rate at 0 less any noise
   * there.
   */
  static List<Expression> leastChanges(Definition definition) {
    var algebra = new Algebra(definition.algebra());
    var changes =
        new ArrayList<>(
            algebra.substitute(definition.rates(), leaf -> signOf(leaf, definition, algebra)));
    definition.chance().noises().stream()
        .flatMap(noise -> noise.effects().stream())
        .forEach(
            effect ->
                changes.set(
                    effect.state(),
                    algebra.subtract(
                        changes.get(effect.state()),
                        algebra.multiply(
                            algebra.constant(1e100),
                            algebra.apply(Operator.ABS, effect.value())))));
    return IntStream.range(0, changes.size())
        .mapToObj(
            i ->
                i < definition.updates().size()
                    ? definition.updates().get(i)
                    : algebra.substitute(
                        changes.get(i),
                        leaf ->
                            leaf.operator() == Operator.STATE && leaf.index() == i
                                ? algebra.constant(0)
                                : leaf))
        .toList();
  }

  /** An integral has the sign of its integrand. Its own leaf stands for any size, and any s. */
  private static Expression signOf(Expression leaf, Definition definition, Algebra algebra) {
    if (leaf.operator() != Operator.DELAYED || definition.stateOf(leaf) >= 0) {
      return leaf;
    }
    Definition.Delay delay = definition.delays().get(leaf.index());
    Integral integral = delay.integral().orElseThrow();
    Expression integrand =
        Integral.at(
            algebra,
            algebra.multiply(integral.weight(), integral.value()),
            algebra.add(integral.from(), leaf));
    Expression size =
        algebra.multiply(
            leaf, algebra.apply(Operator.SIGNUM, algebra.subtract(delay.lag(), integral.from())));
    return algebra.substitute(
        algebra.multiply(size, integrand),
        inner -> inner == leaf ? inner : signOf(inner, definition, algebra));
  }
}
