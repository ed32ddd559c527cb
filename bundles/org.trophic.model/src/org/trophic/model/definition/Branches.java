package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Quantity;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Watchlist;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.Threshold;

/**
 * A model whose thresholds can be held on either side, so that its rates are smooth. It has one
 * more parameter for each threshold, which stands in for the threshold's function; NaN leaves the
 * choice to the state. The thresholds of the rates come first, then those of the outputs alone.
 */
public final class Branches {
  /**
   * A function's value, the bound on its rounding error, and its partial derivatives by the given
   * columns, which count the states, then the delayed values, then time.
   */
  public record Gradient(int[] columns, Program program) {}

  private final Definition plain;
  private final List<Expression> rates;
  private final List<Threshold> thresholds;
  private final int inRates;
  private final Dependence dependence;
  private final List<Expression> functions;
  private final Programs programs;
  private final Watchlist watchlist;
  private final Map<List<Integer>, Gradient> gradients = new HashMap<>();

  private Branches(
      Definition plain, Algebra algebra, List<Expression> rates, List<Threshold> ofRates) {
    this.rates = rates;
    this.plain = plain;
    inRates = ofRates.size();
    List<Expression> outputs = Threshold.withSigns(algebra, plain.outputValues());
    var roots = new ArrayList<>(rates);
    roots.addAll(outputs);
    // An output's jump must not make a jump of a rate's kink.
    List<Threshold> all = Threshold.within(algebra, roots);
    thresholds =
        IntStream.range(0, all.size())
            .mapToObj(
                k ->
                    new Threshold(
                        all.get(k).function(),
                        (k < inRates ? ofRates : all).get(k).kind(),
                        all.get(k).nodes()))
            .toList();
    thresholds.forEach(threshold -> roots.add(threshold.function()));
    dependence = new Dependence(roots, thresholds);
    Map<Expression, Expression> images = hold(algebra, roots);
    functions = thresholds.stream().map(threshold -> images.get(threshold.function())).toList();
    programs = new Programs(held(algebra, roots.stream().map(images::get).iterator()));
    watchlist =
        Watchlist.of(new Algebra(algebra), functions, plain.states().size(), plain.delays().size());
  }

  /** Nothing, if no rate has a threshold. */
  static Optional<Branches> of(Definition definition) {
    var algebra = new Algebra(definition.algebra());
    List<Expression> rates = Threshold.withSigns(algebra, definition.rates());
    List<Threshold> thresholds = Threshold.within(algebra, rates);
    return thresholds.isEmpty()
        ? Optional.empty()
        : Optional.of(new Branches(definition, algebra, rates, thresholds));
  }

  /** The programs of the model with the added parameters. */
  public Programs programs() {
    return programs;
  }

  public List<Threshold> thresholds() {
    return thresholds;
  }

  /** How many of the thresholds are in the rates. */
  public int inRates() {
    return inRates;
  }

  /** The thresholds' functions, with the thresholds within them held. */
  public Watchlist watchlist() {
    return watchlist;
  }

  /** The thresholds whose functions jump at the given one. */
  public int[] around(int threshold) {
    return IntStream.range(threshold + 1, thresholds.size())
        .filter(k -> dependence.jumpsAt(thresholds.get(k).function(), threshold))
        .toArray();
  }

  /** The states whose rates jump at a threshold. */
  public int[] states(int threshold) {
    return IntStream.range(0, plain.states().size())
        .filter(i -> dependence.jumpsAt(rates.get(i), threshold))
        .toArray();
  }

  /** The first state whose rate has one of the thresholds of the rates. */
  public int firstState(int threshold) {
    List<Expression> nodes = thresholds.get(threshold).nodes();
    return IntStream.range(0, rates.size())
        .filter(i -> !Collections.disjoint(nodes, Expression.inOrder(List.of(rates.get(i)))))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the effects of two thresholds may be more than their sum. */
  public boolean interact(int first, int second) {
    return dependence.interact(first, second);
  }

  /**
   * Of a threshold's function, or for order 1 of its rate of change along the solution. That of a
   * function of the past is given as 0.
   */
  public synchronized Gradient gradient(int threshold, int order) {
    return gradients.computeIfAbsent(
        List.of(threshold, order), key -> differentiate(functions.get(threshold), order));
  }

  private Gradient differentiate(Expression function, int order) {
    Definition held = programs.definition();
    var algebra = new Algebra(held.algebra());
    var calculus = new Calculus(algebra);
    UnaryOperator<Expression> speed =
        leaf ->
            leaf.operator() == Operator.STATE
                ? held.states().get(leaf.index()).rate()
                : algebra.constant(leaf.operator() == Operator.TIME ? 1 : 0);
    Expression root =
        order == 0
            ? function
            : function.uses(Operator.DELAYED)
                ? algebra.constant(0)
                : calculus.along(List.of(function), speed).getFirst();
    Map<Expression, Expression> partials = calculus.gradient(root);
    partials.keySet().removeIf(Expression::isFixed);
    var results = new ArrayList<>(List.of(root, calculus.roundingErrors(List.of(root)).getFirst()));
    results.addAll(partials.values());
    return new Gradient(
        partials.keySet().stream().mapToInt(plain::column).toArray(), new Program(results));
  }

  private Map<Expression, Expression> hold(Algebra algebra, List<Expression> roots) {
    var owners = new HashMap<Expression, Integer>();
    IntStream.range(0, thresholds.size())
        .forEach(k -> thresholds.get(k).nodes().forEach(node -> owners.put(node, k)));
    var images = new HashMap<Expression, Expression>();
    for (Expression node : Expression.inOrder(roots)) {
      Expression image = algebra.rebuilt(node, images);
      if (owners.containsKey(node)) {
        List<Expression> operands = node.operands().stream().map(images::get).toList();
        int k = owners.get(node);
        Expression side = algebra.leaf(Operator.PARAMETER, plain.parameters().size() + k);
        image =
            algebra.apply(
                Operator.IF,
                algebra.apply(Operator.EQUAL, side, side),
                thresholds.get(k).branch(algebra, node, operands, side),
                image);
      }
      images.put(node, image);
    }
    return images;
  }

  /** Takes the rates, then the outputs. */
  private Definition held(Algebra algebra, Iterator<Expression> formulas) {
    Stream<Quantity> sides =
        IntStream.range(0, thresholds.size())
            .mapToObj(k -> Definition.added("side " + k, Quantity.Kind.PARAMETER));
    return new Definition(
        plain.source(),
        plain.statements(),
        plain.reading(),
        Optional.empty(),
        Stream.concat(plain.parameters().stream(), sides).toList(),
        plain.states().stream().map(state -> state.withRate(formulas.next())).toList(),
        plain.declared(),
        plain.delays(),
        plain.memoryRates(),
        plain.updates(),
        plain.events(),
        plain.chance(),
        plain.outputs().stream()
            .map(output -> new Definition.Output(output.name(), formulas.next()))
            .toList(),
        List.of(),
        plain.constants(),
        Optional.empty(),
        plain.from(),
        plain.until(),
        algebra);
  }
}
