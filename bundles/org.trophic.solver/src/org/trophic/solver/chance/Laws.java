package org.trophic.solver.chance;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.compile.Switches;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Change;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Event;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.PerCapita;
import org.trophic.model.expression.Threshold;
import org.trophic.numerics.chance.Noisy;
import org.trophic.numerics.chance.Occasions;
import org.trophic.numerics.chance.Thinning;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Events;

/** The equations of a model as a random run takes them. Threads may share it. */
final class Laws {
  /** An {@link Enclosure} may miss some of their values, as at the edge of their domains. */
  private static final Set<Operator> HARD_TO_BOUND =
      EnumSet.of(
          Operator.LOG1P,
          Operator.ASIN,
          Operator.ACOS,
          Operator.ATAN2,
          Operator.BESSELJ,
          Operator.BESSELY,
          Operator.BESSELI);

  final DefinedModel model;
  final Definition definition;
  final double[] parameters;

  /** Those that occur one by one. */
  final List<Chance.Process> processes;

  /** Each state's rate, without them and without noise. */
  final List<Expression> flows;

  private final List<Chance.Noise> noises;
  private final List<Change> effects;

  Laws(DefinedModel model, boolean stochastic) {
    this.model = model;
    definition = model.definition();
    parameters = model.parameterValues();
    processes = stochastic ? definition.chance().processes() : List.of();
    var rates = new ArrayList<>(definition.rates());
    for (int i = 0; !processes.isEmpty() && i < definition.declared(); i++) {
      rates.set(i, definition.chance().flows().get(i));
    }
    flows = List.copyOf(rates);
    noises = definition.chance().noises();
    effects = noises.stream().flatMap(noise -> noise.effects().stream()).toList();
  }

  /** Whether nothing happens between one occurrence or event and the next. */
  boolean onlyJumps() {
    return !processes.isEmpty()
        && effects.isEmpty()
        && definition.delays().isEmpty()
        && flows.stream().allMatch(flow -> flow.is(0))
        && !driftsWithTime(conditions(new Algebra()))
        && (!driftsWithTime(processRates())
            || Expression.inOrder(processRates()).stream()
                .map(Expression::operator)
                .noneMatch(HARD_TO_BOUND::contains));
  }

  /** Those of the total rate, for one thread, if that changes smoothly with time. */
  Optional<Thinning.Bounds> bounds() {
    if (!driftsWithTime(processRates())) {
      return Optional.empty();
    }
    var enclosure = new Enclosure(derive("total", algebra -> List.of(total(algebra))));
    return Optional.of(
        (from, to, box, totals) -> {
          enclosure.evaluate(from, to, box, box, parameters);
          totals[0] = enclosure.low(0);
          totals[1] = enclosure.high(0);
        });
  }

  private Expression total(Algebra algebra) {
    return processRates().stream().reduce(algebra.constant(0), algebra::add);
  }

  /** Whether some formulas depend on time other than by switching at set times. */
  private static boolean driftsWithTime(List<Expression> formulas) {
    var drifting = new HashSet<Expression>();
    for (Expression node : Expression.inOrder(formulas)) {
      boolean switches = node.operator().isStep() && !node.dependsOnState();
      if (node.operator() == Operator.TIME
          || !switches && node.operands().stream().anyMatch(drifting::contains)) {
        drifting.add(node);
      }
    }
    return formulas.stream().anyMatch(drifting::contains);
  }

  /** Makes, for each run of one thread, the times at which a formula jumps, bends or peaks. */
  Supplier<Dynamics.Times> timetable() {
    Program indicators = derive("switches", algebra -> Switches.indicators(algebra, formulas()));
    double[] starts = model.startValues();
    return indicators.size() == 0
        ? () -> Dynamics.Times.NONE
        : new Replay(() -> new Switches(indicators, starts, parameters)::next);
  }

  /** Whether a state changes by jumps alone. */
  boolean isStill(int state) {
    return flows.get(state).is(0) && effects.stream().noneMatch(effect -> effect.state() == state);
  }

  /** All that a run follows in time. */
  List<Expression> formulas() {
    return Stream.of(flows, coefficients(), processRates(), conditions(new Algebra()))
        .flatMap(List::stream)
        .toList();
  }

  List<Boolean> populations() {
    return definition.states().stream().map(Definition.State::isPopulation).toList();
  }

  List<Expression> processRates() {
    return processes.stream().map(Chance.Process::rate).toList();
  }

  private List<Expression> coefficients() {
    return effects.stream().map(Change::value).toList();
  }

  private List<Expression> conditions(Algebra algebra) {
    return definition.events().stream()
        .map(
            event ->
                event.trigger() instanceof Event.When when ? when.condition() : algebra.constant(0))
        .toList();
  }

  private Program derive(String name, Function<Algebra, List<Expression>> formulas) {
    return model.programs().derive(List.of("chance", name, processes.isEmpty()), formulas);
  }

  /** A function for one thread. */
  Dynamics.Function function(String name, Function<Algebra, List<Expression>> formulas) {
    Program program = derive(name, formulas);
    Evaluator evaluator = program.size() == 0 ? program.interpreted() : program.compiled();
    return (time, state, delayed, results) ->
        evaluator.evaluate(time, state, delayed, parameters, results);
  }

  /** For one thread. With processes it has a further component, their hazard. */
  Noisy noisy(Dynamics past) {
    var nonNegative = new ArrayList<>(populations());
    if (!processes.isEmpty()) {
      nonNegative.add(false);
    }
    boolean isAbrupt =
        Expression.inOrder(flows).stream()
            .anyMatch(
                node ->
                    node.operator().isStep()
                        && node.dependsOnState()
                        && (!noises.isEmpty() || !readsOnlyStill(node)));
    return new Noisy(
        nonNegative,
        noises.size(),
        places(),
        past,
        function("drift", this::drift),
        function("coefficients", algebra -> coefficients()),
        function("survey", this::survey),
        function("haste", algebra -> List.of(haste(algebra))),
        timetable(),
        isAbrupt);
  }

  private boolean readsOnlyStill(Expression formula) {
    return Expression.indices(List.of(formula), Operator.STATE).stream().allMatch(this::isStill);
  }

  private List<Noisy.Effect> places() {
    var algebra = new Algebra(definition.algebra());
    var perCapita = new PerCapita(algebra);
    var places = new ArrayList<Noisy.Effect>();
    for (int k = 0; k < noises.size(); k++) {
      for (Change effect : noises.get(k).effects()) {
        boolean canEmpty =
            definition.states().get(effect.state()).isPopulation()
                && perCapita
                    .growth(effect.value(), algebra.leaf(Operator.STATE, effect.state()))
                    .isEmpty();
        places.add(new Noisy.Effect(k, effect.state(), canEmpty));
      }
    }
    return places;
  }

  private List<Expression> drift(Algebra algebra) {
    var results = new ArrayList<>(flows);
    if (!processes.isEmpty()) {
      results.add(total(algebra));
    }
    for (Chance.Noise noise : noises) {
      List<Expression> own = noise.effects().stream().map(Change::value).toList();
      List<Expression> changes = along(algebra, own, noise);
      IntStream.range(0, own.size())
          .forEach(e -> results.add(unlessZero(algebra, own.get(e), changes.get(e))));
    }
    return results;
  }

  /** How fast some formulas change as the state moves along a noise's coefficients. */
  private static List<Expression> along(
      Algebra algebra, List<Expression> formulas, Chance.Noise noise) {
    Map<Integer, Expression> speeds =
        noise.effects().stream().collect(Collectors.toMap(Change::state, Change::value));
    Expression zero = algebra.constant(0);
    return new Calculus(algebra)
        .along(
            formulas,
            leaf ->
                leaf.operator() == Operator.STATE ? speeds.getOrDefault(leaf.index(), zero) : zero);
  }

  /** A root has no derivative at 0, where populations stay. */
  private static Expression unlessZero(
      Algebra algebra, Expression coefficient, Expression derivative) {
    boolean hasRoot =
        Expression.inOrder(List.of(coefficient)).stream()
            .anyMatch(node -> node.operator() == Operator.SQRT || node.operator() == Operator.POW);
    return hasRoot
        ? algebra.apply(Operator.IF, coefficient, derivative, algebra.constant(0))
        : derivative;
  }

  private List<Expression> survey(Algebra algebra) {
    BiFunction<Expression, Integer, Expression> slope =
        (formula, state) ->
            new Calculus(algebra)
                .derivatives(List.of(formula), algebra.leaf(Operator.STATE, state))
                .getFirst();
    var results = new ArrayList<>(coefficients());
    effects.forEach(
        effect ->
            results.add(
                unlessZero(algebra, effect.value(), slope.apply(effect.value(), effect.state()))));
    var paces = new HashMap<Integer, Expression>();
    effects.forEach(
        effect ->
            results.add(
                paces.computeIfAbsent(
                    effect.state(), state -> slope.apply(flows.get(state), state))));
    return results;
  }

  /** For one thread. */
  Occasions occasions(Optional<Events> events) {
    return new Occasions(
        events,
        function("conditions", this::conditions),
        function(
            "closeness",
            algebra ->
                conditions(algebra).stream()
                    .map(condition -> closeness(algebra, condition))
                    .toList()));
  }

  /**
   * A step may carry a threshold's function twice its distance from 0, or give it a deviation of a
   * quarter of that distance. This is 1 over that step.
   */
  private Expression closeness(Algebra algebra, Expression condition) {
    Expression zero = algebra.constant(0);
    Expression sum = zero;
    for (Threshold threshold : Threshold.within(algebra, List.of(condition))) {
      if (threshold.kind() != Threshold.Kind.KINK) {
        Expression gap = threshold.changingSign(algebra);
        Expression speed = speed(algebra, gap);
        sum =
            algebra.add(
                sum, algebra.apply(Operator.ABS, algebra.divide(speed, algebra.add(gap, gap))));
        for (Chance.Noise noise : noises) {
          Expression share =
              algebra.divide(
                  algebra.multiply(
                      algebra.constant(4), along(algebra, List.of(gap), noise).getFirst()),
                  gap);
          sum = algebra.add(sum, algebra.multiply(share, share));
        }
      }
    }
    return sum;
  }

  /**
   * The drift must not carry a step over a band in which it is another. So a step goes at most half
   * the way to a threshold, until the noise outruns the drift or the way is a thousandth of its
   * terms.
   */
  private Expression haste(Algebra algebra) {
    Expression zero = algebra.constant(0);
    Expression greatest = zero;
    for (Threshold threshold : Threshold.within(algebra, flows)) {
      Expression gap = threshold.changingSign(algebra);
      Expression variance = zero;
      for (Chance.Noise noise :
          threshold.kind() == Threshold.Kind.KINK ? List.<Chance.Noise>of() : noises) {
        Expression deviation = along(algebra, List.of(gap), noise).getFirst();
        variance = algebra.add(variance, algebra.multiply(deviation, deviation));
      }
      Expression speed = algebra.apply(Operator.ABS, speed(algebra, gap));
      Expression terms = new Calculus(algebra).roundingErrors(List.of(gap)).getFirst();
      Expression way =
          Stream.of(
                  algebra.apply(Operator.ABS, algebra.multiply(algebra.constant(0.5), gap)),
                  algebra.divide(variance, algebra.multiply(algebra.constant(4), speed)),
                  algebra.multiply(algebra.constant(1e-3), terms))
              .reduce(zero, (one, other) -> algebra.apply(Operator.MAX, one, other));
      Expression own = algebra.apply(Operator.IF, variance, algebra.divide(speed, way), zero);
      greatest = algebra.apply(Operator.MAX, greatest, own);
    }
    return greatest;
  }

  /** How fast a formula changes under the drift. */
  private Expression speed(Algebra algebra, Expression formula) {
    return new Calculus(algebra)
        .along(
            List.of(formula),
            leaf ->
                leaf.operator() == Operator.STATE
                    ? flows.get(leaf.index())
                    : algebra.constant(leaf.operator() == Operator.TIME ? 1 : 0))
        .getFirst();
  }
}
