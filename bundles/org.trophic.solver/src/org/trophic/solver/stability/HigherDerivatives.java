package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;

/**
 * The second and third derivatives of the rates at an equilibrium, along solutions exp(z t) v.
 *
 * <p>A lag that varies adds terms of its own. With d its departure from the equilibrium's lag, x(t
 * - lag) is x - x' d + x'' d^2/2 at that fixed lag, but for terms of fourth order (Calleja,
 * Humphries and Krauskopf 2017). The slopes x' and x'' are further variables, which are 0 at rest.
 */
record HigherDerivatives(
    DefinedModel model, double time, double[] state, double[] parameters, double[] lags) {
  /** The values of a solution with the exponent z: the states, then the delayed values. */
  record Direction(Complex exponent, Complex[] values) {
    Direction conjugate() {
      return new Direction(
          exponent.conjugate(),
          Arrays.stream(values).map(Complex::conjugate).toArray(Complex[]::new));
    }

    /** The values, then their slopes and their curvatures. */
    private Complex[] withSlopes() {
      return Stream.of(Complex.ONE, exponent, exponent.square())
          .flatMap(factor -> Arrays.stream(values).map(factor::multiply))
          .toArray(Complex[]::new);
    }
  }

  /** A derivative along complex directions, from those along their real and imaginary parts. */
  Complex[] along(Direction... directions) {
    Program program =
        model
            .programs()
            .derive(
                List.of("along", directions.length),
                algebra -> derivatives(algebra, directions.length));
    double[] delayed = Vectors.pick(state, model.definition().delayedStates());
    double[] atRest =
        Vectors.append(
            Vectors.append(Arrays.copyOf(parameters, firstAdded()), lags),
            new double[2 * lags.length]);
    Complex[] sum = new Complex[state.length];
    Arrays.fill(sum, Complex.ZERO);
    for (int choice = 0; choice < 1 << directions.length; choice++) {
      double[] all = atRest;
      Complex factor = Complex.ONE;
      for (int k = 0; k < directions.length; k++) {
        boolean imaginary = (choice >> k & 1) == 1;
        all =
            Vectors.append(
                all,
                Arrays.stream(directions[k].withSlopes())
                    .mapToDouble(entry -> imaginary ? entry.getImaginary() : entry.getReal())
                    .toArray());
        factor = imaginary ? factor.multiplyPlusI() : factor;
      }
      double[] values = program.values(time, state, delayed, all);
      for (int i = 0; i < sum.length; i++) {
        sum[i] = sum[i].add(factor.multiply(values[i]));
      }
    }
    return sum;
  }

  private int firstAdded() {
    return model.definition().parameters().size();
  }

  /**
   * The added parameters are the lags at rest, their slopes, their curvatures, and the directions.
   */
  private List<Expression> derivatives(Algebra algebra, int count) {
    Definition definition = model.definition();
    int width = state.length + lags.length;
    IntFunction<Expression> added = index -> algebra.leaf(Operator.PARAMETER, firstAdded() + index);
    var expanded = new HashMap<Expression, Expression>();
    UnaryOperator<Expression> expansion = leaf -> expanded.getOrDefault(leaf, leaf);
    var columns = new HashMap<Expression, Integer>();
    IntStream.range(0, state.length).forEach(i -> columns.put(algebra.leaf(Operator.STATE, i), i));
    for (int j = 0; j < lags.length; j++) {
      Expression value = algebra.leaf(Operator.DELAYED, j);
      columns.put(value, state.length + j);
      if (definition.delays().get(j).varies()) {
        Expression departure =
            algebra.subtract(
                algebra.substitute(definition.delays().get(j).lag(), expansion), added.apply(j));
        Expression slope = added.apply(lags.length + j);
        Expression curvature = added.apply(2 * lags.length + j);
        columns.put(slope, width + state.length + j);
        columns.put(curvature, 2 * width + state.length + j);
        Expression bend =
            algebra.multiply(algebra.multiply(algebra.constant(0.5), curvature), departure);
        expanded.put(
            value, algebra.add(value, algebra.multiply(algebra.subtract(bend, slope), departure)));
      }
    }
    List<Expression> derivatives = algebra.substitute(definition.rates(), expansion);
    for (int order = 0; order < count; order++) {
      int first = 3 * lags.length + 3 * order * width;
      derivatives =
          new Calculus(algebra)
              .along(
                  derivatives,
                  leaf ->
                      columns.containsKey(leaf)
                          ? added.apply(first + columns.getOrDefault(leaf, 0))
                          : algebra.constant(0));
    }
    return derivatives;
  }
}
