package org.trophic.model.definition;

import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Formula;

/**
 * Gives {@code integral(s = a..b, ...)} its meaning. The variable is turned into the lag, the
 * integrand is split into weights and values, and an endless exponential weight becomes memories.
 */
final class Integrals {
  private final Algebra algebra;
  private final Past past;
  private final Delays delays;
  private final Formula.Call call;
  private final Expression lag;
  private final Expression zero;

  Integrals(Algebra algebra, Past past, Formula.Call call) {
    this.algebra = algebra;
    this.past = past;
    this.call = call;
    delays = past.delays;
    lag = Integral.variable(algebra);
    zero = algebra.constant(0);
  }

  /** The integral over a variable, which is a leaf of the kind PLACE. */
  Expression of(Expression variable, Expression from, Expression to, Expression integrand) {
    List<Definition.Delay> inner = inner(integrand);
    List<Expression> formulas =
        Stream.concat(Stream.of(from, to, integrand), inner.stream().map(Definition.Delay::lag))
            .toList();
    for (int place : Expression.indices(formulas, Operator.PLACE)) {
      if (place != variable.index()) {
        throw call.error(
            place >= 0
                ? "an integral cannot use X, Y, noise or mode"
                : "this integral uses the variable of another around it; for a sum over the last s, add a variable M with M' = ... and write M - M(t - s)");
      }
    }
    if (!inner(from).isEmpty() || !inner(to).isEmpty()) {
      throw call.error("the ends of this integral use the variable of another around it");
    }
    // N(t + s) and N(s) read a past that draws nearer as s grows.
    Expression first = inner.isEmpty() ? variable : inner.getFirst().lag();
    boolean reflected =
        new Calculus(algebra).derivatives(List.of(first), variable).getFirst().is(-1);
    Expression mirror = first.uses(Operator.TIME) ? algebra.time() : zero;
    UnaryOperator<Expression> turned =
        end -> reflected ? timeless(algebra.subtract(mirror, end)) : end;
    Expression own = turned.apply(lag);
    Expression body =
        timeless(
            algebra.substitute(
                integrand,
                leaf ->
                    leaf == variable ? own : isInner(leaf) ? reading(delays.of(leaf), own) : leaf));
    return over(
        endless(turned.apply(reflected ? to : from)),
        endless(turned.apply(reflected ? from : to)),
        body);
  }

  /** t + infinity is infinity. */
  private Expression endless(Expression end) {
    Expression atZero = algebra.substitute(end, leaf -> leaf == algebra.time() ? zero : leaf);
    return atZero.operator() == Operator.CONSTANT
            && Double.isInfinite(atZero.value())
            && Expression.inOrder(List.of(end)).stream()
                .anyMatch(node -> Double.isInfinite(node.value()))
        ? atZero
        : end;
  }

  private boolean isInner(Expression node) {
    return node.operator() == Operator.DELAYED && delays.of(node).isInner();
  }

  private List<Definition.Delay> inner(Expression formula) {
    List<Definition.Delay> read =
        Expression.inOrder(List.of(formula)).stream()
            .filter(node -> node.operator() == Operator.DELAYED)
            .map(delays::of)
            .toList();
    if (read.stream()
        .anyMatch(
            delay -> Expression.inOrder(List.of(delay.lag())).stream().anyMatch(this::isInner))) {
      throw unevenLag();
    }
    return read.stream().filter(Definition.Delay::isInner).toList();
  }

  private Expression reading(Definition.Delay delay, Expression variable) {
    Expression whole = timeless(Integral.at(algebra, delay.lag(), variable));
    Expression offset = Integral.at(algebra, whole, zero);
    if (!offset.isFixed()
        || !new Calculus(algebra).derivatives(List.of(whole), lag).getFirst().is(1)
        || Past.jumps(whole)) {
      throw unevenLag();
    }
    return delays.point(delay.state(), algebra.add(lag, offset), Optional.of(call.span()));
  }

  private ModelException unevenLag() {
    return call.error(
        "within an integral over s, the past must be read as N(t - s) or N(t - s - lag), with a lag made of parameters and numbers; or throughout as N(t + s) or N(s)");
  }

  /** A formula without the t that cancels in its parts, as in t - (t - s). */
  private Expression timeless(Expression formula) {
    List<Expression> nodes = Expression.inOrder(List.of(formula));
    List<Expression> slopes = new Calculus(algebra).derivatives(nodes, algebra.time());
    var images = new HashMap<Expression, Expression>();
    for (int i = 0; i < nodes.size(); i++) {
      Expression node = nodes.get(i);
      Expression image = algebra.rebuilt(node, images);
      boolean cancels = image.uses(Operator.TIME) && slopes.get(i).is(0) && !Past.jumps(image);
      images.put(
          node,
          cancels
              ? algebra.substitute(image, leaf -> leaf == algebra.time() ? zero : leaf)
              : image);
    }
    return images.getOrDefault(formula, formula);
  }

  private Expression over(Expression from, Expression to, Expression body) {
    if (from.isFixed()) {
      for (Definition.Delay delay : inner(body)) {
        require(
            algebra.apply(Operator.LESS_OR_EQUAL, zero, Integral.at(algebra, delay.lag(), from)),
            "this integral reaches into the future, which is not known");
      }
      require(
          algebra.belowInfinity(algebra.apply(Operator.ABS, from)),
          "only the end of an integral that lies further in the past may be infinite");
    }
    if (from.isFixed() && to.isFixed()) {
      require(
          algebra.apply(Operator.LESS_OR_EQUAL, from, to), "an integral must go from low to high");
    }
    boolean endless = to.is(Double.POSITIVE_INFINITY);
    Expression sum = zero;
    for (Factors.Term term : new Factors(algebra, this::isInner, endless).of(body)) {
      Expression integral =
          Optional.of(term)
              .filter(each -> endless)
              .flatMap(each -> asMemories(from, each))
              .orElseGet(
                  () ->
                      delays.integral(
                          new Integral(from, term.weight(), term.value()),
                          to,
                          Optional.of(call.span())));
      sum = algebra.add(sum, algebra.multiply(term.outside(), integral));
    }
    return sum;
  }

  /** The weight s^k exp(-a s) is k!/a^(k + 1) times that of a memory of order k + 1. */
  private Optional<Expression> asMemories(Expression from, Factors.Term term) {
    boolean ofThePast =
        Expression.inOrder(List.of(term.value())).stream()
            .allMatch(node -> !node.operands().isEmpty() || node.isFixed() || isInner(node));
    if (!ofThePast || !from.isFixed()) {
      return Optional.empty();
    }
    return new Exponentials(algebra)
        .of(Integral.at(algebra, term.weight(), algebra.add(lag, from)))
        .map(
            parts -> {
              Expression input =
                  algebra.substitute(
                      term.value(),
                      leaf ->
                          isInner(leaf)
                              ? past.delay(
                                  delays.of(leaf).state(),
                                  Integral.at(algebra, delays.of(leaf).lag(), from),
                                  call)
                              : leaf);
              Expression sum = zero;
              for (Exponentials.Part part : parts) {
                require(
                    algebra.apply(Operator.LESS, zero, part.rate()),
                    "the weight of an integral to infinity must decay");
                Expression mass = algebra.divide(part.factor(), part.rate());
                for (int k = 1; k <= part.power(); k++) {
                  mass = algebra.multiply(mass, algebra.divide(algebra.constant(k), part.rate()));
                }
                sum =
                    algebra.add(
                        sum,
                        algebra.multiply(
                            mass,
                            input.isFixed()
                                ? input
                                : past.chain(input, part.rate(), part.power() + 1, call)));
              }
              return sum;
            });
  }

  private void require(Expression condition, String message) {
    past.checks.add(new Definition.Check(condition, true, call.span(), message));
  }
}
