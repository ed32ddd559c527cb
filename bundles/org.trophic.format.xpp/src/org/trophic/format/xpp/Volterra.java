package org.trophic.format.xpp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Rank;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;

/**
 * Writes integrals over the whole run as further states. The integral z of g(t') exp(c s) at the
 * age s = t - t' obeys z' = g + c z, and each power of s adds a link to that chain. Other kernels
 * are left to the language's own integral.
 */
final class Volterra {
  private static final int MOST_TERMS = 100;
  private static final int HIGHEST_POWER = 20;

  /** The rates that make up a singular kernel are exp(k SPACING), from 1e-9 to 1e8. */
  private static final double SPACING = 0.6;

  private static final int SLOWEST = -35;
  private static final int FASTEST = 31;

  /**
   * An integral, whose formulas are in the earlier time t and the age.
   *
   * @param order of the singularity s^-order
   * @param kernel 1 unless it is a convolution
   */
  record Integral(String name, double order, String kernel, String integrand, Span place) {}

  /** s^power exp(rate s). */
  private record Shape(Expression rate, int power) {}

  private final Script script;
  private final Names names;
  private final Probe probe;
  private final Algebra algebra;
  private final Expression age;
  private final Shape flat;

  /** In the draft, the last states stand for the integrals. */
  private final int firstIntegral;

  private Volterra(Script script, Names names, Probe probe, int integrals) {
    this.script = script;
    this.names = names;
    this.probe = probe;
    algebra = probe.algebra;
    age = algebra.leaf(Operator.PARAMETER, probe.definition.parameters().size() - 1);
    firstIntegral = probe.definition.declared() - integrals;
    flat = new Shape(algebra.constant(0), 0);
  }

  static void write(Script script, Names names, String age, List<Integral> integrals) {
    Script draft = script.copy();
    draft.line(integrals.getFirst().place, "parameter " + age + " = 1");
    var outputs = new ArrayList<String>();
    for (Integral integral : integrals) {
      draft.state(integral.place, integral.name, "0", "0");
      for (String formula : List.of(integral.kernel, integral.integrand)) {
        outputs.add(names.fresh("probe" + outputs.size()));
        draft.line(integral.place, "output " + outputs.getLast() + " = " + formula);
      }
    }
    var probe = new Probe(draft);
    var writer = new Volterra(script, names, probe, integrals.size());
    for (int i = 0; i < integrals.size(); i++) {
      writer.write(
          integrals.get(i), probe.output(outputs.get(2 * i)), probe.output(outputs.get(2 * i + 1)));
    }
  }

  private void write(Integral integral, Expression kernel, Expression integrand) {
    Span place = integral.place;
    Expression whole = algebra.multiply(kernel, integrand);
    if (!Probe.isPlain(whole) || !kernel.isFixed()) {
      throw Unsupported.VOLTERRA.at(place, "int");
    }
    if (!(integral.order >= 0 && integral.order < 1)) {
      throw place.error("the order of a singular kernel must lie between 0 and 1");
    }
    String value =
        terms(whole)
            .map(terms -> chains(integral, terms))
            .orElseGet(() -> quadrature(integral, whole));
    script.line(place, "let " + integral.name + " = " + value, "the integral from the start");
  }

  /** The language keeps the past of states, but not that of another integral. */
  private String quadrature(Integral integral, Expression whole) {
    if (Expression.indices(List.of(whole), Operator.STATE).stream()
        .anyMatch(state -> state >= firstIntegral)) {
      throw Unsupported.KERNEL.at(integral.place, "int");
    }
    Span place = integral.place;
    String lag = probe.written(age, place).text();
    Expression elapsed = algebra.subtract(algebra.time(), probe.definition.from());
    Expression singular = algebra.apply(Operator.POW, age, algebra.constant(-integral.order));
    return "integral(%s = 0..%s, %s)"
        .formatted(
            lag,
            probe.written(elapsed, place).number(),
            probe.written(algebra.multiply(singular, whole), place, lag).number());
  }

  /** Writes the states, and gives their sum. */
  private String chains(Integral integral, Map<Shape, Expression> terms) {
    Span place = integral.place;
    var sum = new StringJoiner(" + ").setEmptyValue("0");
    int links = 0;
    for (Map.Entry<Shape, Expression> term : terms.entrySet()) {
      String source = names.fresh(integral.name + "_of" + (links == 0 ? "" : links + 1));
      script.line(place, "let " + source + " = " + probe.written(term.getValue(), place).number());
      for (Map.Entry<Double, Double> mode : modes(integral).entrySet()) {
        Expression decay = algebra.subtract(algebra.constant(mode.getKey()), term.getKey().rate);
        String loss = " - " + probe.written(decay, place).number(Rank.PRODUCT) + "*";
        String state = source;
        for (int power = 0; power <= term.getKey().power; power++) {
          String gain = (power > 1 ? power + "*" : "") + state;
          state = names.fresh(integral.name + "_" + ++links);
          script.state(place, state, "0", gain + (decay.is(0) ? "" : loss + state));
        }
        sum.add((mode.getValue() == 1 ? "" : Numbers.exact(mode.getValue()) + "*") + state);
      }
    }
    return sum.toString();
  }

  /**
   * Weights by rate, of exponentials that add up to s^-order: the trapezoidal rule for the integral
   * of exp(order x - s e^x) over all x, with each tail lumped into the last rate on its side.
   */
  private static Map<Double, Double> modes(Integral integral) {
    double order = integral.order;
    if (order == 0) {
      return Map.of(0.0, 1.0);
    }

    var modes = new TreeMap<Double, Double>();
    for (int k = SLOWEST; k <= FASTEST; k++) {
      double tail = k == SLOWEST ? order : k == FASTEST ? 1 - order : Double.POSITIVE_INFINITY;
      modes.put(
          Math.exp(k * SPACING), Math.exp(order * k * SPACING) / -Math.expm1(-tail * SPACING));
    }
    double atOne =
        modes.entrySet().stream()
            .mapToDouble(mode -> mode.getValue() * Math.exp(-mode.getKey()))
            .sum();
    modes.replaceAll((rate, weight) -> weight / atOne);
    return modes;
  }

  /** A formula as a sum of shapes, each with a factor that is free of the age. */
  private Optional<Map<Shape, Expression>> terms(Expression root) {
    var aged = new HashMap<Expression, Map<Shape, Expression>>();
    aged.put(age, Map.of(new Shape(flat.rate, 1), algebra.constant(1)));
    Function<Expression, Map<Shape, Expression>> termsOf =
        node -> aged.getOrDefault(node, Map.of(flat, node));
    for (Expression node : Expression.inOrder(List.of(root))) {
      if (node.operands().stream().anyMatch(aged::containsKey)) {
        Optional<Map<Shape, Expression>> terms =
            terms(node, termsOf.apply(node.operand(0)), termsOf.apply(node.operands().getLast()));
        if (terms
            .filter(
                found ->
                    found.size() <= MOST_TERMS
                        && found.keySet().stream().allMatch(shape -> shape.power <= HIGHEST_POWER))
            .isEmpty()) {
          return Optional.empty();
        }
        aged.put(node, terms.get());
      }
    }
    return Optional.of(termsOf.apply(root));
  }

  private Optional<Map<Shape, Expression>> terms(
      Expression node, Map<Shape, Expression> a, Map<Shape, Expression> b) {
    Map<Shape, Expression> minus = Map.of(flat, algebra.constant(-1));
    return switch (node.operator()) {
      case ADD -> Optional.of(sum(a, b));
      case SUBTRACT -> Optional.of(sum(a, negated(b)));
      case NEGATE -> Optional.of(negated(a));
      case MULTIPLY -> Optional.of(product(a, b));
      case DIVIDE ->
          b.keySet().stream()
              .filter(shape -> b.size() == 1 && shape.power == 0)
              .findFirst()
              .map(
                  shape ->
                      product(
                          a,
                          Map.of(
                              new Shape(algebra.negate(shape.rate), 0),
                              algebra.divide(algebra.constant(1), b.get(shape)))));
      case EXP -> exponential(a);
      case EXPM1 -> exponential(a).map(terms -> sum(terms, minus));
      case POW ->
          IntStream.rangeClosed(1, a.size() > 2 ? 0 : HIGHEST_POWER)
              .filter(node.operand(1)::is)
              .mapToObj(
                  power ->
                      Collections.nCopies(power, a).stream().reduce(this::product).orElseThrow())
              .findFirst();
      default -> Optional.empty();
    };
  }

  private Optional<Map<Shape, Expression>> exponential(Map<Shape, Expression> exponent) {
    var linear = new Shape(flat.rate, 1);
    Expression rate = exponent.getOrDefault(linear, flat.rate);
    return Set.of(flat, linear).containsAll(exponent.keySet()) && rate.isFixed()
        ? Optional.of(
            Map.of(
                new Shape(rate, 0),
                algebra.apply(Operator.EXP, exponent.getOrDefault(flat, flat.rate))))
        : Optional.empty();
  }

  private Map<Shape, Expression> negated(Map<Shape, Expression> terms) {
    var negated = new LinkedHashMap<>(terms);
    negated.replaceAll((shape, factor) -> algebra.negate(factor));
    return negated;
  }

  private Map<Shape, Expression> sum(Map<Shape, Expression> a, Map<Shape, Expression> b) {
    var sum = new LinkedHashMap<>(a);
    b.forEach(
        (shape, factor) ->
            sum.merge(shape, factor, (one, other) -> algebra.subtract(one, algebra.negate(other))));
    sum.values().removeIf(factor -> factor.is(0));
    return sum;
  }

  private Map<Shape, Expression> product(Map<Shape, Expression> a, Map<Shape, Expression> b) {
    var product = new LinkedHashMap<Shape, Expression>();
    a.forEach(
        (one, first) ->
            b.forEach(
                (other, second) ->
                    product.merge(
                        new Shape(algebra.add(one.rate, other.rate), one.power + other.power),
                        algebra.multiply(first, second),
                        algebra::add)));
    return product;
  }
}
