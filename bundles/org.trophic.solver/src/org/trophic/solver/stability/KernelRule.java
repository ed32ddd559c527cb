package org.trophic.solver.stability;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.definition.Integral;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.kernel.GaussRule;
import org.trophic.numerics.kernel.Weight;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.Validity;
import org.trophic.solver.simulation.Lookups;

/**
 * A model with each kernel replaced by a sum over so many lags, at Gauss's nodes, for the analyses
 * that need no run. The range and the weights of each are further parameters. One thread uses it.
 */
final class KernelRule {
  /** Each finer rule has twice as many lags. The finest serves to check the one before. */
  private static final int FEWEST = 12;

  static final int MOST = 768;

  /** Where the variable is in more than the weight, even an equilibrium depends on the rule. */
  private static final int FEWEST_IF_INEXACT = 96;

  private static final int VALUES_KEPT = 8;

  /** With no kernel it is the original. */
  final DefinedModel model;

  final int points;

  /** The parameters on which the ranges and the weights depend. */
  final int[] shaping;

  private final DefinedModel original;
  private final int[] kernels;
  private final Map<DoubleBuffer, Valued> recent = new HashMap<>();

  /**
   * The added parameters, the longest range or NaN if one moves, and the longest that was cut short
   * or else 0.
   */
  private record Valued(double[] parameters, double span, double horizon) {}

  KernelRule(DefinedModel original) {
    this(original, isExact(original.definition()) ? FEWEST : FEWEST_IF_INEXACT);
  }

  private KernelRule(DefinedModel original, int points) {
    this.original = original;
    this.points = points;
    List<Definition.Delay> delays = original.definition().delays();
    kernels = Vectors.where(delays.size(), j -> delays.get(j).integral().isPresent());
    List<Expression> shapes =
        delays.stream()
            .flatMap(
                delay ->
                    delay.integral().stream()
                        .flatMap(each -> Stream.of(each.from(), each.weight(), delay.lag())))
            .toList();
    shaping =
        Expression.indices(shapes, Operator.PARAMETER).stream().mapToInt(index -> index).toArray();
    double[] own = original.parameterValues();
    model =
        isEmpty()
            ? original
            : original.derived(
                List.of("lags for kernels", points),
                this::write,
                Vectors.append(own, value(own).parameters),
                original.startValues());
  }

  /** Whether any rule gives the right integrals over a constant past. */
  static boolean isExact(Definition definition) {
    return definition.delays().stream()
        .allMatch(
            delay ->
                delay.integral().stream()
                    .allMatch(
                        each -> hasFixedEnds(delay, each) && !each.value().uses(Operator.PLACE)));
  }

  private static boolean hasFixedEnds(Definition.Delay delay, Integral integral) {
    return delay.lag().isFixed() && integral.from().isFixed();
  }

  boolean isEmpty() {
    return kernels.length == 0;
  }

  Optional<KernelRule> finer() {
    return isEmpty() || points >= MOST
        ? Optional.empty()
        : Optional.of(new KernelRule(original, 2 * points));
  }

  /**
   * All its parameters, for the original's. Those of a weight that cannot be integrated are NaN.
   */
  double[] parameters(double[] values) {
    return isEmpty()
        ? values
        : Vectors.append(
            Arrays.copyOf(values, original.definition().parameters().size()),
            valued(values).parameters);
  }

  /**
   * It takes a polynomial of a degree above omega L/2 to follow exp(i omega s) over a range L. A
   * decaying root magnifies a tail that was cut off, and may do so until half the digits are lost.
   *
   * @param longest the longest lag, which bounds the range between ends that move
   */
  Validity validity(double[] values, double longest) {
    Valued valued = valued(values);
    return new Validity(
        1.8 * Math.max(1, points - 16) / (Double.isNaN(valued.span) ? longest : valued.span),
        Math.log(Weight.NEGLIGIBLE) / 2 / valued.horizon);
  }

  private Valued valued(double[] values) {
    if (recent.size() > VALUES_KEPT) {
      recent.clear();
    }
    return recent.computeIfAbsent(
        DoubleBuffer.wrap(Vectors.pick(values, shaping)),
        key -> {
          try {
            return value(values);
          } catch (ModelException beyondWhatIsValid) {
            return new Valued(Vectors.of(kernels.length * (2 + points), i -> Double.NaN), 0, 0);
          }
        });
  }

  private Valued value(double[] values) {
    var all = new Valued(new double[0], 0, 0);
    for (int kernel : kernels) {
      Definition.Delay delay = original.definition().delays().get(kernel);
      Weight weight = new Lookups(original, values).weight(kernel);
      boolean fixed = hasFixedEnds(delay, delay.integral().orElseThrow());
      double[] weights = fixed ? weight.at(GaussRule.of(points)) : GaussRule.of(points).weights();
      double span = fixed ? weight.to() - weight.from() : Double.NaN;
      all =
          new Valued(
              Vectors.append(Vectors.append(all.parameters, weight.from(), weight.to()), weights),
              Math.max(all.span, span),
              Math.max(all.horizon, weight.truncated() ? weight.to() - weight.from() : 0));
    }
    return all;
  }

  private void write(Draft draft) {
    Definition definition = original.definition();
    var sums = new HashMap<Expression, Expression>();
    for (int kernel : kernels) {
      sums.put(
          draft.algebra.leaf(Operator.DELAYED, kernel),
          sum(draft, definition.delays().get(kernel), sums));
    }
    for (int i = 0; i < definition.states().size(); i++) {
      Definition.State state = definition.states().get(i);
      draft.state(i, state.history(), draft.moved(state.rate(), place -> place, sums));
    }
    definition
        .outputValues()
        .forEach(output -> draft.output(draft.moved(output, place -> place, sums)));
  }

  /** Between ends that move, the rule is Gauss's own, and the weight is a formula. */
  private Expression sum(Draft draft, Definition.Delay delay, Map<Expression, Expression> earlier) {
    Algebra algebra = draft.algebra;
    Integral integral = delay.integral().orElseThrow();
    Expression low = draft.parameter();
    Expression high = draft.parameter();
    Expression from =
        integral.from().isFixed() ? low : draft.moved(integral.from(), place -> place, earlier);
    Expression width =
        algebra.subtract(
            delay.lag().isFixed() ? high : draft.moved(delay.lag(), place -> place, earlier), from);
    Expression sum = algebra.constant(0);
    for (double node : GaussRule.of(points).nodes()) {
      Expression lag = algebra.add(from, algebra.multiply(algebra.constant(node), width));
      var known = new HashMap<>(earlier);
      known.put(Integral.variable(algebra), lag);
      Expression weight =
          hasFixedEnds(delay, integral)
              ? draft.parameter()
              : algebra.multiply(
                  algebra.multiply(draft.parameter(), width),
                  Integral.at(algebra, integral.weight(), lag));
      sum =
          algebra.add(
              sum, algebra.multiply(weight, draft.moved(integral.value(), place -> place, known)));
    }
    return sum;
  }
}
