package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;

/**
 * A model together with its derivatives along some directions, as one larger model, so that every
 * solver works on it. Its declared states are the model's own, then their derivatives for each
 * direction in turn; its outputs likewise.
 */
public final class Variations {

  private final Definition plain;
  private final Algebra algebra;
  private final Calculus calculus;
  private final int copies;
  private final List<Quantity> parameters;
  private final List<Definition.Delay> delays = new ArrayList<>();
  private final Definition.State[] states;
  private final List<Definition.Output> outputs = new ArrayList<>();

  /** What each event does to the derivatives. */
  private final List<List<Change>> jumps = new ArrayList<>();

  private Variations(DefinedModel model, int directions, Set<Integer> fixedStarts) {

    plain = model.definition();
    algebra = new Algebra(plain.algebra());
    calculus = new Calculus(algebra);
    copies = directions + 1;
    parameters = new ArrayList<>(model.parameters());
    states = new Definition.State[copies * plain.states().size()];
    delays.addAll(plain.delays());
    plain.events().forEach(event -> jumps.add(new ArrayList<>()));
    double[] given = model.givenStarts();
    for (int i = 0; i < plain.states().size(); i++) {
      Definition.State state = plain.states().get(i);
      Expression start =
          Double.isNaN(given[i]) && !fixedStarts.contains(i)
              ? moved(state.start())
              : algebra.constant(model.startValues()[i]);
      states[place(0, i)] =
          new Definition.State(
              state.quantity(), start, moved(state.history()), moved(state.rate()), state.place());
    }
    for (Definition.Output output : plain.outputs()) {
      outputs.add(new Definition.Output(output.name(), moved(output.value())));
    }
  }

  /**
   * The model and its sensitivities to some parameters and starts, running between two times. Each
   * derivative has its own state or output added, times the name's {@link #weight}. Error control
   * is relative, and would otherwise crawl or fail wherever a derivative leaves zero.
   */
  public static DefinedModel sensitivities(DefinedModel model, List<String> names, Range times) {
    int count = model.parameters().size();
    List<Integer> indices = names.stream().map(model::indexOf).toList();
    var variations =
        new Variations(
            model,
            names.size(),
            indices.stream().map(index -> index - count).collect(Collectors.toSet()));
    for (int k = 0; k < indices.size(); k++) {
      int index = indices.get(k);
      variations.add(
          k + 1,
          index < count ? index : -1,
          state -> state == index - count ? 1 : Double.NaN,
          variations.parameter(weight(names.get(k))));
    }
    return variations.build(times);
  }

  /** The added parameter that weighs a name's sensitivities. It is best about one over the name. */
  public static String weight(String name) {
    return "weight of " + name;
  }

  /**
   * Whether the sensitivities are the whole derivative. They miss a jump whose time moves with the
   * names: a switch that a state or one of them throws, an event that a state or one of them times,
   * or a jump in the past that one of them delays. Varying lags and kernels have none.
   */
  public static boolean areExact(DefinedModel model, List<String> names) {
    Definition definition = model.definition();
    Set<Integer> free = names.stream().map(model::indexOf).collect(Collectors.toSet());
    var roots = new ArrayList<>(definition.rates());
    definition.states().forEach(state -> roots.add(state.history()));
    definition.delays().forEach(delay -> roots.add(delay.lag()));
    List<Expression> timing =
        definition.events().stream().flatMap(event -> event.timing().stream()).toList();
    roots.addAll(timing);
    var moving = new HashSet<Expression>();
    for (Expression node : Expression.inOrder(roots)) {
      if (node.dependsOnState()
          || node.operator() == Operator.PARAMETER && free.contains(node.index())
          || node.operands().stream().anyMatch(moving::contains)) {
        moving.add(node);
      }
    }
    return definition.delays().stream().allMatch(Definition.Delay::isFixed)
        && moving.stream().noneMatch(node -> node.jumps() && !node.isFixed())
        && timing.stream().noneMatch(moving::contains)
        && Event.changed(definition.events()).stream()
            .noneMatch(state -> mayRunOut(definition, state))
        && definition.delays().stream()
            .filter(delay -> moving.contains(delay.lag()))
            .allMatch(
                delay -> {
                  Expression history = definition.states().get(delay.state()).history();
                  return history.operator() == Operator.STATE
                      && history.index() == delay.state()
                      && !Event.changed(definition.events()).get(delay.state());
                });
  }

  /**
   * Whether a population may be held at zero, which would not show once an event had restocked it.
   */
  private static boolean mayRunOut(Definition definition, int state) {
    var algebra = new Algebra(definition.algebra());
    Expression own = algebra.leaf(Operator.STATE, state);
    Definition.State stock = definition.states().get(state);
    return stock.isPopulation()
        && !algebra
            .substitute(stock.rate(), leaf -> leaf == own ? algebra.constant(0) : leaf)
            .is(0);
  }

  /** The declared states of all copies come before any hidden one. */
  private int place(int copy, int state) {
    int declared = plain.declared();
    return state < declared
        ? copy * declared + state
        : copies * declared + copy * (plain.states().size() - declared) + state - declared;
  }

  private Expression moved(Expression expression) {
    return algebra.substitute(
        expression,
        leaf ->
            leaf.operator() == Operator.STATE
                ? algebra.leaf(Operator.STATE, place(0, leaf.index()))
                : leaf);
  }

  /**
   * Adds the derivatives by a parameter, or -1, each with its own state times a weight. A start is
   * given, or if it is NaN derived from the state's own.
   */
  private void add(int copy, int parameter, IntToDoubleFunction givenStart, Expression weight) {
    UnaryOperator<Expression> derivative = derivative(copy, parameter, weight);
    for (int i = 0; i < plain.states().size(); i++) {
      Definition.State state = states[place(0, i)];
      Expression own = algebra.leaf(Operator.STATE, place(0, i));
      double given = i < plain.declared() ? givenStart.applyAsDouble(i) : Double.NaN;
      boolean follows = Double.isNaN(given) && state.start().operator() != Operator.CONSTANT;
      states[place(copy, i)] =
          new Definition.State(
              Definition.added(state.name() + " by " + copy, Quantity.Kind.VARIABLE),
              follows
                  ? derivative.apply(state.start())
                  : plus(algebra.constant(Double.isNaN(given) ? 0 : given), weight, own),
              state.history() == own
                  ? algebra.leaf(Operator.STATE, place(copy, i))
                  : derivative.apply(state.history()),
              plain.isDiscrete()
                  ? algebra.subtract(
                      derivative.apply(moved(plain.updates().get(i))),
                      algebra.leaf(Operator.STATE, place(copy, i)))
                  : derivative.apply(state.rate()),
              state.place());
    }
    for (int k = 0; k < jumps.size(); k++) {
      for (Change change : plain.events().get(k).changes()) {
        jumps
            .get(k)
            .add(new Change(place(copy, change.state()), derivative.apply(moved(change.value()))));
      }
    }
    for (Definition.Output output : List.copyOf(outputs.subList(0, plain.outputs().size()))) {
      outputs.add(
          new Definition.Output(output.name() + " by " + copy, derivative.apply(output.value())));
    }
  }

  /** A copy holds z = s + w x, so the derivative of f, plus w f, is f_x z + f_p + w (f - f_x x). */
  private UnaryOperator<Expression> derivative(int copy, int parameter, Expression weight) {
    Expression zero = algebra.constant(0);
    UnaryOperator<Expression> ofParameter =
        leaf ->
            leaf.operator() == Operator.PARAMETER && leaf.index() == parameter
                ? algebra.constant(1)
                : zero;
    var speeds = new HashMap<Expression, Expression>();
    for (int i = 0; i < plain.states().size(); i++) {
      speeds.put(
          algebra.leaf(Operator.STATE, place(0, i)), algebra.leaf(Operator.STATE, place(copy, i)));
    }
    for (int j = 0; j < plain.delays().size(); j++) {
      // The derivative of x(t - lag) is s(t - lag) - x'(t - lag) times that of the lag.
      Definition.Delay delay = plain.delays().get(j);
      Expression lengthening = along(delay.lag(), ofParameter);
      Expression slope =
          lengthening.is(0)
              ? zero
              : delayed(new Definition.Delay(delay.state(), delay.lag(), true));
      speeds.put(
          algebra.leaf(Operator.DELAYED, j),
          algebra.subtract(
              delayed(new Definition.Delay(place(copy, delay.state()), delay.lag(), false)),
              algebra.multiply(slope, lengthening)));
    }
    return expression ->
        plus(
            along(expression, leaf -> speeds.getOrDefault(leaf, ofParameter.apply(leaf))),
            weight,
            algebra.subtract(
                expression, along(expression, leaf -> speeds.containsKey(leaf) ? leaf : zero)));
  }

  private Expression along(Expression expression, UnaryOperator<Expression> speed) {
    return calculus.along(List.of(expression), speed).getFirst();
  }

  private Expression plus(Expression first, Expression weight, Expression second) {
    return algebra.add(first, algebra.multiply(weight, second));
  }

  private Expression parameter(String name) {
    parameters.add(new Quantity(name, Quantity.Kind.PARAMETER, 1, Optional.empty(), ""));
    return algebra.leaf(Operator.PARAMETER, parameters.size() - 1);
  }

  private Expression delayed(Definition.Delay delay) {
    delays.add(delay);
    return algebra.leaf(Operator.DELAYED, delays.size() - 1);
  }

  private Event event(int number, double start) {
    Event own = plain.events().get(number).moved(this::moved, state -> place(0, state));
    Event.Trigger trigger =
        own.trigger() instanceof Event.Every every && every.followsStart()
            ? new Event.Every(
                every.period(), algebra.add(algebra.constant(start), every.period()), true)
            : own.trigger();
    return new Event(
        trigger,
        Stream.concat(own.changes().stream(), jumps.get(number).stream()).toList(),
        own.stops(),
        own.place());
  }

  private DefinedModel build(Range times) {
    return DefinedModel.unchecked(
        new Definition(
            plain.source(),
            plain.statements(),
            plain.reading(),
            Optional.empty(),
            List.copyOf(parameters),
            List.of(states),
            copies * plain.declared(),
            List.copyOf(delays),
            plain.memoryRates(),
            Generations.updates(plain, algebra, List.of(states)),
            IntStream.range(0, jumps.size())
                .mapToObj(number -> event(number, times.low()))
                .toList(),
            Chance.NONE,
            List.copyOf(outputs),
            List.of(),
            plain.constants(),
            Optional.empty(),
            algebra.constant(times.low()),
            algebra.constant(times.high()),
            algebra));
  }
}
