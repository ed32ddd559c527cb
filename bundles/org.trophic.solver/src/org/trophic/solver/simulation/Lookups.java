package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Switches;
import org.trophic.model.definition.Coverage;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Integral;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.kernel.Weight;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Lookup;

/** A model's varying lags and kernels, as the integrators read them. */
public final class Lookups {
  /** The later corners of a weight that has more are left to the quadrature. */
  private static final int MOST_CORNERS = 200;

  private final DefinedModel model;
  private final Definition definition;
  private final double[] parameters;

  public Lookups(DefinedModel model, double[] parameters) {
    this.model = model;
    this.parameters = parameters;
    definition = model.definition();
  }

  /** In the order of their delays. */
  List<Lookup> all() {
    var lookups = new ArrayList<Lookup>();
    for (int index = 0; index < definition.delays().size(); index++) {
      Definition.Delay delay = definition.delays().get(index);
      if (delay.varies()) {
        boolean readsAnIntegral =
            Expression.indices(delay.formulas(), Operator.DELAYED).stream()
                .anyMatch(each -> definition.delays().get(each).integral().isPresent());
        lookups.add(
            new Lookup.Moving(
                index,
                present(delay),
                function("lag", index, algebra -> delay.formulas()),
                readsAnIntegral));
      } else if (delay.integral().isPresent()) {
        lookups.add(integral(index, delay, delay.integral().get()));
      }
    }
    return List.copyOf(lookups);
  }

  /** A delayed value that it reads may lie in the step in hand, so its state counts as present. */
  private int[] present(Definition.Delay delay) {
    return Expression.inOrder(definition.withPast(delay.formulas())).stream()
        .filter(
            node ->
                node.operator() == Operator.STATE
                    || node.operator() == Operator.DELAYED
                        && !definition.delays().get(node.index()).isInner())
        .mapToInt(node -> Math.max(0, definition.stateOf(node)))
        .distinct()
        .toArray();
  }

  private Lookup integral(int index, Definition.Delay delay, Integral integral) {
    int[] inner = integral.inner(definition.delays());
    double[] offsets =
        program(
                "offsets",
                index,
                algebra ->
                    Arrays.stream(inner)
                        .mapToObj(
                            each ->
                                Integral.at(
                                    algebra,
                                    definition.delays().get(each).lag(),
                                    algebra.constant(0)))
                        .toList())
            .values(0, parameters, parameters);
    Function<Algebra, Expression> value =
        algebra -> Integral.at(algebra, integral.value(), algebra.leaf(Operator.DELAYED, index));

    Weight weight = weight(index);
    double[] corners =
        DoubleStream.concat(
                DoubleStream.of(
                    integral.from().isFixed() ? weight.from() : 0,
                    delay.lag().isFixed() && !weight.truncated() ? weight.to() : 0),
                Arrays.stream(cuts(index, false, weight.from(), weight.to())))
            .filter(Double::isFinite)
            .toArray();
    return new Lookup.Integral(
        index,
        present(delay),
        function("ends", index, algebra -> List.of(integral.from(), delay.lag())),
        weight,
        corners,
        new Lookup.Integrand(
            inner,
            offsets,
            function("value", index, algebra -> List.of(value.apply(algebra))),
            function(
                "sensitivity",
                index,
                algebra -> List.of(sensitivity(algebra, value.apply(algebra), inner))),
            isAbrupt(delay)));
  }

  /**
   * Whether a lag or an integrand jumps or bends at some state, which only error control can find.
   */
  static boolean isAbrupt(Definition.Delay delay) {
    Expression formula = delay.integral().map(Integral::value).orElse(delay.lag());
    return !delay.isFixed()
        && Expression.inOrder(List.of(formula)).stream()
            .anyMatch(node -> isCorner(node) && node.dependsOnState());
  }

  private static Expression sensitivity(Algebra algebra, Expression value, int[] inner) {
    Map<Expression, Expression> slopes = new Calculus(algebra).gradient(value);
    Expression zero = algebra.constant(0);
    return Arrays.stream(inner)
        .mapToObj(index -> algebra.leaf(Operator.DELAYED, index))
        .map(
            leaf ->
                algebra.apply(
                    Operator.ABS, algebra.multiply(leaf, slopes.getOrDefault(leaf, zero))))
        .reduce(zero, algebra::add);
  }

  /**
   * The weight of the delay with an index, which must be an integral.
   *
   * @throws ModelException if it cannot be integrated
   */
  public Weight weight(int index) {
    Definition.Delay delay = definition.delays().get(index);
    Integral integral = delay.integral().orElseThrow();
    Evaluator formula =
        program(
                "weight",
                index,
                algebra -> List.of(Integral.at(algebra, integral.weight(), algebra.time())))
            .compiled();
    double[] none = {};
    double[] result = new double[1];
    DoubleUnaryOperator function =
        lag -> {
          formula.evaluate(lag, none, none, parameters, result);
          return result[0];
        };
    double[] ends =
        program(
                "range",
                index,
                algebra ->
                    List.of(
                        integral.from().isFixed() ? integral.from() : algebra.constant(0),
                        delay.lag().isFixed()
                            ? delay.lag()
                            : algebra.constant(Double.POSITIVE_INFINITY)))
            .values(0, none, parameters);
    double[] cuts = cuts(index, true, ends[0], ends[1]);
    try {
      if (delay.lag().isFixed()) {
        return Weight.of(function, cuts, ends[0], ends[1]);
      }
      return integral.from().isFixed()
          ? decaying(function, cuts, ends[0])
          : Weight.unbounded(function, cuts, 0);
    } catch (ArithmeticException e) {
      String hint =
          integral.weight().isFixed()
              ? "; the weight is the factors that are made of the variable and parameters alone"
              : "";
      throw new ModelException(
          model.located(
              delay.place().orElseThrow(),
              "the weight of this integral " + e.getMessage() + hint + Coverage.suspect(model)));
    }
  }

  /** Under an upper end that moves, a weight need not decay; if it does, the far past is spared. */
  private static Weight decaying(DoubleUnaryOperator function, double[] cuts, double from) {
    try {
      return Weight.of(function, cuts, from, Double.POSITIVE_INFINITY);
    } catch (ArithmeticException lasting) {
      return Weight.unbounded(function, cuts, from);
    }
  }

  /** Where a weight jumps or bends, and if asked where an exponent or a denominator in it turns. */
  private double[] cuts(int index, boolean withPeaks, double from, double to) {
    Program indicators =
        program(
            withPeaks ? "peaks" : "corners",
            index,
            algebra -> {
              Expression weight =
                  Integral.at(
                      algebra,
                      definition.delays().get(index).integral().orElseThrow().weight(),
                      algebra.time());
              var parts = new ArrayList<Expression>();
              for (Expression node : Expression.inOrder(List.of(weight))) {
                if (isCorner(node)) {
                  parts.add(node);
                } else if (withPeaks
                    && Set.of(Operator.EXP, Operator.DIVIDE).contains(node.operator())) {
                  parts.add(node.operands().getLast());
                }
              }
              return Switches.indicators(algebra, parts);
            });
    var switches = new Switches(indicators, parameters, parameters);
    double end = Math.min(to, Weight.FARTHEST);
    DoubleUnaryOperator next =
        lag -> switches.next(lag + 1e-14 * Math.max(Math.abs(lag), 1e-6), end);
    return DoubleStream.iterate(next.applyAsDouble(from), lag -> lag < end, next)
        .limit(MOST_CORNERS)
        .toArray();
  }

  private static boolean isCorner(Expression node) {
    return node.operator().isStep()
        || Set.of(Operator.MIN, Operator.MAX, Operator.ABS, Operator.LOOKUP)
            .contains(node.operator());
  }

  private Program program(String name, int index, Function<Algebra, List<Expression>> formulas) {
    return model.programs().derive(List.of("lookup", name, index), formulas);
  }

  private Dynamics.Function function(
      String name, int index, Function<Algebra, List<Expression>> formulas) {
    Evaluator evaluator = program(name, index, formulas).compiled();
    return (time, state, delayed, results) ->
        evaluator.evaluate(time, state, delayed, parameters, results);
  }
}
