package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;

/**
 * The delayed values of a model that is being put together. Each is numbered after those that it
 * reads.
 */
final class Delays {
  /** Each varying lag and each kernel is followed by itself, at every step. */
  private static final int MOST_WITHOUT_FIXED_LAG = 2_000;

  final List<Definition.Delay> all = new ArrayList<>();

  private final Algebra algebra;
  private final Map<Definition.Delay, Expression> leaves = new HashMap<>();
  private int unfixed;

  Delays(Algebra algebra) {
    this.algebra = algebra;
  }

  Definition.Delay of(Expression leaf) {
    return all.get(leaf.index());
  }

  /** A state's value some time ago. */
  Expression point(int state, Expression lag, Optional<Span> place) {
    return leaf(
        new Definition.Delay(
            state, lag, false, Optional.empty(), lag.isFixed() ? Optional.empty() : place));
  }

  /** An integral up to an end. An end that moves is a varying lag too, and is watched as one. */
  Expression integral(Integral integral, Expression to, Optional<Span> place) {
    for (int inner : integral.inner(all)) {
      Definition.Delay delay = all.get(inner);
      for (Expression end : List.of(integral.from(), to)) {
        if (!end.isFixed()) {
          point(delay.state(), Integral.at(algebra, delay.lag(), end), place);
        }
      }
    }
    return leaf(new Definition.Delay(0, to, false, Optional.of(integral), place));
  }

  /**
   * A delay of this or another model, with each of its formulas rewritten and its state at another
   * place.
   */
  Expression rewritten(
      Definition.Delay delay, UnaryOperator<Expression> formulas, IntUnaryOperator place) {
    Expression lag = formulas.apply(delay.lag());
    return delay
        .integral()
        .map(
            old ->
                integral(
                    new Integral(
                        formulas.apply(old.from()), old.weight(), formulas.apply(old.value())),
                    lag,
                    delay.place()))
        .orElseGet(() -> point(place.applyAsInt(delay.state()), lag, delay.place()));
  }

  private Expression leaf(Definition.Delay delay) {
    var anywhere =
        new Definition.Delay(delay.state(), delay.lag(), false, delay.integral(), Optional.empty());
    return leaves.computeIfAbsent(
        anywhere,
        absent -> {
          if ((delay.varies() || delay.integral().isPresent())
              && ++unfixed > MOST_WITHOUT_FIXED_LAG) {
            throw delay
                .place()
                .orElseThrow()
                .error(
                    "a model may have at most %s varying lags and kernels"
                        .formatted(MOST_WITHOUT_FIXED_LAG));
          }
          all.add(delay);
          return algebra.leaf(Operator.DELAYED, all.size() - 1);
        });
  }
}
