package org.trophic.model.definition;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;

/**
 * The forms of a model in discrete time. A state's rate is there its change in one step, so fixed
 * points are equilibria, and a derived model needs only its rates.
 */
public final class Generations {
  /** The most past values that a run keeps. */
  private static final int LONGEST_PAST = 1_000_000;

  private static final EnumSet<Trait> TAKEN =
      EnumSet.of(Trait.DISCRETE, Trait.DELAY, Trait.FORCING, Trait.EVENTS, Trait.NOISE);

  private Generations() {}

  /** Refuses what has no meaning between steps, such as a memory or a habitat. */
  static Definition checked(Definition definition) {
    for (Trait trait : definition.isDiscrete() ? EnumSet.complementOf(TAKEN) : Set.<Trait>of()) {
      Optional<Span> place = trait.placeIn(definition);
      if (place.isPresent()) {
        throw definition
            .states()
            .getFirst()
            .place()
            .error(
                "this equation is in discrete time, but %s, as in line %s, is for models without discrete time; write the equations with ', or do without it"
                    .formatted(trait.word(), place.get().line()));
      }
    }
    return definition;
  }

  /** The next values of a derived model's states; none if its original is in continuous time. */
  static List<Expression> updates(
      Definition original, Algebra algebra, List<Definition.State> states) {
    return IntStream.range(0, original.isDiscrete() ? states.size() : 0)
        .mapToObj(i -> update(algebra, states.get(i).rate(), algebra.leaf(Operator.STATE, i)))
        .toList();
  }

  /** The change that an update makes. That of a running total, C + h, does not read the total. */
  static Expression change(Algebra algebra, Expression update, Expression state) {
    var sums = new ArrayDeque<Expression>();
    Expression first = update;
    while (first.operator() == Operator.ADD || first.operator() == Operator.SUBTRACT) {
      sums.addFirst(first);
      first = first.operand(0);
    }
    if (update.operator() == Operator.ADD && update.operand(1) == state) {
      return update.operand(0);
    }
    if (first != state) {
      return algebra.subtract(update, state);
    }
    Expression change = algebra.constant(0);
    for (Expression sum : sums) {
      change = algebra.apply(sum.operator(), change, sum.operand(1));
    }
    return change;
  }

  /** The inverse of {@link #change}. To compute x + (f - x) would lose an f that is far below x. */
  private static Expression update(Algebra algebra, Expression change, Expression state) {
    if (isLess(change, state)) {
      return change.operand(0);
    }
    return change.operator() == Operator.ADD && isLess(change.operand(0), state)
        ? algebra.add(change.operand(0).operand(0), change.operand(1))
        : algebra.add(state, change);
  }

  private static boolean isLess(Expression difference, Expression state) {
    return difference.operator() == Operator.SUBTRACT && difference.operand(1) == state;
  }

  /** The program of the next values. */
  public static Program updates(DefinedModel model) {
    return model.programs().derive("updates", algebra -> model.definition().updates());
  }

  /** How many steps after the start a time is; empty if that is no whole number. */
  public static OptionalLong stepAt(double time, double from) {
    double steps = Math.rint(time - from);
    return Math.abs(time - from - steps) <= 1e-9 + 4 * Math.ulp(time)
        ? OptionalLong.of((long) steps)
        : OptionalLong.empty();
  }

  /** The number of whole steps that fit between two times. */
  public static long stepsTo(double time, double from) {
    return stepAt(time, from).orElse((long) (time - from));
  }

  /**
   * The lag of each delay, in steps.
   *
   * @throws ModelException if one is not whole, or they are too long
   */
  public static int[] lags(DefinedModel model) {
    double[] lags = model.lags();
    for (int j = 0; j < lags.length; j++) {
      if (stepAt(lags[j], 0).isEmpty() || lags[j] < 0) {
        throw refusal(
            model,
            j,
            "in discrete time a lag must be a whole number of steps, not "
                + Numbers.brief(lags[j]));
      }
    }
    int[] whole = Arrays.stream(lags).mapToInt(lag -> (int) Math.rint(lag)).toArray();
    limit(model, whole, LONGEST_PAST, "a run");
    return whole;
  }

  /** How far back each state is read. */
  public static int[] depths(Definition definition, int[] lags) {
    int[] depths = new int[definition.states().size()];
    for (int j = 0; j < lags.length; j++) {
      int state = definition.delays().get(j).state();
      depths[state] = Math.max(depths[state], lags[j]);
    }
    return depths;
  }

  private static void limit(DefinedModel model, int[] lags, int most, String subject) {
    if (Arrays.stream(depths(model.definition(), lags)).asLongStream().sum() > most) {
      int longest =
          IntStream.range(0, lags.length).reduce((a, b) -> lags[b] > lags[a] ? b : a).orElseThrow();
      throw refusal(
          model,
          longest,
          "the lags are too long: %s keeps at most %s past values of all states together"
              .formatted(subject, most));
    }
  }

  private static ModelException refusal(DefinedModel model, int delay, String reason) {
    List<Definition.State> states = model.definition().states();
    Definition.State reader =
        states.stream()
            .filter(
                state ->
                    Expression.indices(List.of(state.rate()), Operator.DELAYED).contains(delay))
            .findFirst()
            .orElse(states.get(model.definition().delays().get(delay).state()));
    return new ModelException(model.located(reader.place(), reason));
  }

  /** Refuses a parameter that sets a lag in discrete time, and so cannot change smoothly. */
  public static void checkSmooth(DefinedModel model, String name) {
    List<Definition.Delay> delays = model.definition().delays();
    for (int j = 0; j < delays.size() && model.definition().isDiscrete(); j++) {
      if (Expression.indices(List.of(delays.get(j).lag()), Operator.PARAMETER)
          .contains(model.indexOf(name))) {
        throw refusal(
            model,
            j,
            name
                + " sets a lag, which in discrete time is a whole number; set or sweep it instead");
      }
    }
  }

  /** A state's values at so many steps before the start, the latest first. */
  public static double[] history(DefinedModel model, int state, int depth) {
    Expression history = model.definition().states().get(state).history();
    Evaluator formula =
        model.programs().derive(List.of("past", state), algebra -> List.of(history)).interpreted();
    double[] starts = model.startValues();
    double[] parameters = model.parameterValues();
    double[] value = new double[1];
    double[] past = new double[depth];
    for (int ago = 1; ago <= depth; ago++) {
      formula.evaluate(model.from() - ago, starts, starts, parameters, value);
      past[ago - 1] = value[0];
    }
    return past;
  }

  /**
   * The model with a hidden state for each past value, and so with no lag. One in continuous time
   * is left as it is.
   */
  public static DefinedModel unrolled(DefinedModel model, int mostHidden) {
    Definition definition = model.definition();
    if (!definition.isDiscrete() || definition.delays().isEmpty()) {
      return model;
    }
    int[] lags = lags(model);
    limit(model, lags, mostHidden, "this analysis");
    int[] depths = depths(definition, lags);
    DoubleStream pasts =
        IntStream.range(0, depths.length)
            .filter(i -> depths[i] > 0)
            .boxed()
            .flatMapToDouble(i -> Arrays.stream(history(model, i, depths[i])));
    return model.derived(
        List.of("unrolled", Arrays.stream(lags).boxed().toList()),
        draft -> unroll(draft, definition, lags),
        model.parameterValues(),
        DoubleStream.concat(Arrays.stream(model.startValues()), pasts).toArray());
  }

  private static void unroll(Draft draft, Definition definition, int[] lags) {
    Algebra algebra = draft.algebra;
    int[] depths = depths(definition, lags);
    int[] firsts = new int[depths.length];
    Arrays.setAll(firsts, i -> i == 0 ? depths.length : firsts[i - 1] + depths[i - 1]);
    BiFunction<Integer, Integer, Expression> past =
        (state, ago) -> algebra.leaf(Operator.STATE, ago == 0 ? state : firsts[state] + ago - 1);
    List<Expression> rates =
        algebra.substitute(
            definition.rates(),
            leaf ->
                leaf.operator() == Operator.DELAYED
                    ? past.apply(definition.stateOf(leaf), lags[leaf.index()])
                    : leaf);
    for (int i = 0; i < depths.length; i++) {
      draft.state(i, past.apply(i, 0), rates.get(i));
    }
    for (int i = 0; i < depths.length; i++) {
      for (int ago = 1; ago <= depths[i]; ago++) {
        draft.hidden(
            i, "(t - " + ago + ")", algebra.subtract(past.apply(i, ago - 1), past.apply(i, ago)));
      }
    }
  }

  /** So many steps of a model without lags or forcing, as one. Its fixed points are the cycles. */
  public static DefinedModel iterated(DefinedModel model, int steps) {
    return steps == 1
        ? model
        : model.derived(
            List.of("iterated", steps),
            draft -> iterate(draft, model.definition(), steps),
            model.parameterValues(),
            model.startValues());
  }

  private static void iterate(Draft draft, Definition definition, int steps) {
    Algebra algebra = draft.algebra;
    List<Expression> values = definition.updates();
    for (int step = 1; step < steps; step++) {
      List<Expression> before = values;
      values =
          algebra.substitute(
              definition.updates(),
              leaf ->
                  leaf.operator() != Operator.STATE
                      ? leaf
                      : definition.states().get(leaf.index()).isPopulation()
                          ? algebra.apply(
                              Operator.MAX, before.get(leaf.index()), algebra.constant(0))
                          : before.get(leaf.index()));
    }
    for (int i = 0; i < values.size(); i++) {
      Expression state = algebra.leaf(Operator.STATE, i);
      draft.state(i, state, algebra.subtract(values.get(i), state));
    }
    definition.outputValues().forEach(draft::output);
  }
}
