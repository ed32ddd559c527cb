package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
import org.trophic.solver.simulation.Lookups;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * The kernels through which a part of a total may be in transit: integrals I of w(s) g(x(t - s))
 * between fixed ends. What one holds, the integral of w(s) times that of g over the last s, grows
 * at the rate m g(x) - I, where m is the integral of w.
 */
record KernelTransit(DefinedModel model, int delay) {
  private static final int LAGS = 48;
  private static final int HISTORY_POINTS = 64;

  /** Those with no past among them, which are constants. */
  static List<KernelTransit> of(DefinedModel model) {
    List<Definition.Delay> delays = model.definition().delays();
    Predicate<Expression> isPlain =
        node ->
            !node.operands().isEmpty()
                || node.isFixed()
                || node.operator() == Operator.DELAYED
                    && delays.get(node.index()).lag().operator() == Operator.PLACE;
    return IntStream.range(0, delays.size())
        .filter(
            j ->
                delays.get(j).lag().isFixed()
                    && delays
                        .get(j)
                        .integral()
                        .filter(
                            each ->
                                each.from().isFixed()
                                    && Expression.inOrder(List.of(each.value())).stream()
                                        .allMatch(isPlain))
                        .isPresent())
        .mapToObj(j -> new KernelTransit(model, j))
        .toList();
  }

  private Integral integral() {
    return model.definition().delays().get(delay).integral().orElseThrow();
  }

  boolean isConstant() {
    return integral().value().isFixed();
  }

  /** The integral of the weight; 0 at values for which there is none. */
  double mass(double[] parameters) {
    return weight(parameters)
        .map(weight -> Arrays.stream(weight.at(GaussRule.of(2))).sum())
        .orElse(0.0);
  }

  private Optional<Weight> weight(double[] parameters) {
    try {
      return Optional.of(new Lookups(model, parameters).weight(delay));
    } catch (ModelException beyondWhatIsValid) {
      return Optional.empty();
    }
  }

  /** The value g, for the delayed values of a moment. */
  double value(double[] delayed, double[] parameters) {
    return model
        .programs()
        .derive(List.of("in transit", delay), algebra -> List.of(integral().value()))
        .values(0, delayed, parameters)[0];
  }

  /** What it holds at the start of a model with other values. */
  double held(DefinedModel valued) {
    var past = new ModelDynamics(valued);
    double[] parameters = valued.parameterValues();
    Weight weight = weight(parameters).orElseThrow();
    double[] nodes = GaussRule.of(LAGS).nodes();
    return Vectors.dot(
        weight.at(GaussRule.of(LAGS)),
        Vectors.of(
            LAGS,
            node -> {
              double lag = weight.from() + nodes[node] * (weight.to() - weight.from());
              return lag
                  * IntStream.range(0, HISTORY_POINTS)
                      .mapToDouble(point -> valued.from() - lag * (point + 0.5) / HISTORY_POINTS)
                      .map(
                          time ->
                              value(
                                  Vectors.of(past.delays().size(), j -> past.history(j, time)),
                                  parameters))
                      .average()
                      .orElseThrow();
            }));
  }

  /**
   * What it holds, in a draft. For each Gauss point u of the inner integral, u s is the variable of
   * a kernel.
   */
  Expression held(Draft draft, IntUnaryOperator place, GaussRule rule) {
    Algebra algebra = draft.algebra;
    Definition.Delay original = model.definition().delays().get(delay);
    Expression sum = algebra.constant(0);
    for (int point = 0; point < rule.nodes().length; point++) {
      Expression share = algebra.constant(rule.nodes()[point]);
      Expression whole = algebra.divide(Integral.variable(algebra), share);
      Expression weight = algebra.multiply(whole, Integral.at(algebra, integral().weight(), whole));
      var scaled =
          new Integral(
              algebra.multiply(share, integral().from()),
              weight,
              draft.moved(integral().value(), place));
      sum =
          algebra.add(
              sum,
              algebra.multiply(
                  algebra.constant(rule.weights()[point] / rule.nodes()[point]),
                  draft.integral(
                      scaled, algebra.multiply(share, original.lag()), original.place())));
    }
    return sum;
  }
}
