package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.Range;
import org.trophic.model.compile.Enclosure;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Curve;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Statement;
import org.trophic.model.text.Numbers;

/**
 * Finds where a model needs an input beyond its table. There the input is no number, so a run fails
 * anyway; this tells why, and before the run if the time alone decides it.
 */
public final class Coverage {
  /** What this many enclosures leave open is left to the run. */
  private static final int MOST_ENCLOSURES = 400;

  private static final double[][] NONE = new double[2][0];

  private final DefinedModel model;
  private final List<Expression> roots;
  private final boolean knowsState;

  /** For each lookup, 1 if it is needed where it is unknown, and then its argument. */
  private final Program gaps;

  private int enclosures;

  private Coverage(DefinedModel model, Object key, List<Expression> roots, boolean knowsState) {
    this.model = model;
    this.roots = roots;
    this.knowsState = knowsState;
    gaps = model.programs().derive(List.of("gaps", key, knowsState), this::gaps);
  }

  /**
   * Refuses a run between two times, if it or its past would need an input where there is none.
   *
   * @throws ModelException at the input's line
   */
  public static void check(DefinedModel model, double from, double until) {
    if (isComplete(model)) {
      return;
    }
    Definition definition = model.definition();
    // The last update of a map is made one step before the end.
    double last = definition.isDiscrete() ? until - 1 : until;
    check(model, "rates", definition.withPast(definition.rates()), from, Math.max(from, last));
    check(model, "chance and conditions", others(definition), from, Math.max(from, last));
    check(model, "outputs", definition.outputValues(), from, until);
    Optional<Problem> unwatched =
        new Coverage(model, "conditions", conditions(definition), true)
            .first(
                Expression::dependsOnState,
                "and the condition of an event takes it at a state, which may lie beyond");
    if (unwatched.isPresent()) {
      throw new ModelException(unwatched.get());
    }
    double[] lags = model.lags();
    for (int i = 0; i < lags.length; i++) {
      int state = definition.delays().get(i).state();
      List<Expression> history = List.of(definition.states().get(state).history());
      if (definition.delays().get(i).isFixed()) {
        check(model, state, history, from - lags[i], Math.min(from, until - lags[i]));
      }
    }
  }

  /** The same for some formulas, which the key names. */
  public static void check(
      DefinedModel model, Object key, List<Expression> roots, double from, double until) {
    var coverage = new Coverage(model, key, roots, false);
    Optional<Problem> fault =
        coverage
            .faultAt(from, NONE[0], NONE[0])
            .or(() -> coverage.faultAt(until, NONE[0], NONE[0]))
            .or(() -> coverage.within(from, until));
    if (fault.isPresent()) {
      throw new ModelException(fault.get());
    }
  }

  /** Refuses a model with an input that ends, for an analysis that follows it without an end. */
  public static void checkEndless(DefinedModel model) {
    var roots = new ArrayList<>(model.definition().rates());
    model.definition().events().stream()
        .filter(Event::recurs)
        .forEach(event -> roots.addAll(event.formulas()));
    var coverage = new Coverage(model, "endless", model.definition().withPast(roots), false);
    double longest =
        coverage.lookups().stream().mapToDouble(node -> node.curve().span()).max().orElse(0);
    double[] late =
        coverage.gaps.values(model.from() + 1e8 * longest, NONE[0], model.parameterValues());
    for (int k = 0; k < late.length; k += 2) {
      if (late[k] == 1) {
        throw new ModelException(
            coverage.fault(k / 2, "but what happens in the long run needs it for ever"));
      }
    }
  }

  /** The input that the rates or the outputs lack at a point of a run, if there is one. */
  public static Optional<Problem> fault(
      DefinedModel model, double time, double[] state, double[] delayed) {
    Definition definition = model.definition();
    var roots = new ArrayList<>(definition.rates());
    roots.addAll(definition.outputValues());
    roots.addAll(others(definition));
    return new Coverage(model, "present", roots, true).faultAt(time, state, delayed);
  }

  /**
   * A line to add to the message of a failure whose exact place is not known. It names an input
   * that {@link #check} cannot vouch for, or is empty.
   */
  public static String suspect(DefinedModel model) {
    var checked = new HashSet<>(Expression.inOrder(model.definition().rates()));
    checked.addAll(Expression.inOrder(model.definition().outputValues()));
    return whole(model)
        .first(
            lookup -> lookup.dependsOnState() || !checked.contains(lookup),
            "and may be needed beyond")
        .map(input -> "\n" + input)
        .orElse("");
  }

  private Optional<Problem> first(Predicate<Expression> wanted, String need) {
    List<Expression> lookups = gaps.size() == 0 ? List.of() : lookups();
    return IntStream.range(0, lookups.size())
        .filter(k -> wanted.test(lookups.get(k)))
        .mapToObj(k -> fault(k, need))
        .findFirst();
  }

  /** Whether all its inputs are known everywhere. */
  public static boolean isComplete(DefinedModel model) {
    return model.definition().statements().stream()
            .noneMatch(each -> each.keyword() == Statement.Keyword.INPUT)
        || whole(model).gaps.size() == 0;
  }

  private static Coverage whole(DefinedModel model) {
    Definition definition = model.definition();
    var roots = new ArrayList<>(definition.rates());
    roots.addAll(definition.outputValues());
    roots.addAll(others(definition));
    definition.events().forEach(event -> roots.addAll(event.values()));
    definition.states().forEach(state -> roots.add(state.history()));
    definition
        .delays()
        .forEach(delay -> delay.integral().map(Integral::weight).ifPresent(roots::add));
    return new Coverage(model, "all", definition.withPast(roots), true);
  }

  /** What a run needs at all times, besides the rates. */
  private static List<Expression> others(Definition definition) {
    var others = new ArrayList<>(conditions(definition));
    definition
        .chance()
        .noises()
        .forEach(noise -> noise.effects().forEach(effect -> others.add(effect.value())));
    return others;
  }

  private static List<Expression> conditions(Definition definition) {
    return definition.events().stream()
        .flatMap(
            event ->
                event.trigger() instanceof Event.When when
                    ? Stream.of(when.condition())
                    : Stream.empty())
        .toList();
  }

  private List<Expression> lookups() {
    return Expression.inOrder(roots).stream()
        .filter(node -> node.mayBeUnknown() && isKnown(node))
        .toList();
  }

  private boolean isKnown(Expression node) {
    return knowsState || !node.dependsOnState();
  }

  private List<Expression> gaps(Algebra algebra) {
    List<Expression> lookups = lookups();
    Map<Expression, Expression> needs = lookups.isEmpty() ? Map.of() : needs(algebra);
    var results = new ArrayList<Expression>();
    for (Expression lookup : lookups) {
      Expression x = lookup.operand(0);
      Range domain = lookup.curve().domain();
      Expression outside =
          algebra.apply(
              Operator.MAX,
              algebra.apply(Operator.LESS, x, algebra.constant(domain.low())),
              algebra.apply(Operator.LESS, algebra.constant(domain.high()), x));
      results.addAll(List.of(algebra.and(outside, needs.get(lookup)), x));
    }
    return results;
  }

  /** For each node, the condition under which a root surely needs it. */
  private Map<Expression, Expression> needs(Algebra algebra) {
    Expression never = algebra.constant(0);
    Expression always = algebra.constant(1);
    var needs = new HashMap<Expression, Expression>();
    roots.forEach(root -> needs.put(root, always));
    for (Expression node : Expression.inOrder(roots).reversed()) {
      for (int slot = 0; slot < node.operands().size(); slot++) {
        Expression need = needs.getOrDefault(node, never);
        if (node.operator() == Operator.IF && slot > 0) {
          Expression first = slot == 1 ? need : never;
          Expression second = slot == 1 ? never : need;
          need =
              isKnown(node.operand(0))
                  ? algebra.apply(Operator.IF, node.operand(0), first, second)
                  : never;
        }
        needs.merge(
            node.operand(slot),
            need,
            (one, other) -> algebra.apply(Operator.IF, one, always, other));
      }
    }
    return needs;
  }

  private Optional<Problem> within(double from, double to) {
    var enclosure = new Enclosure(gaps);
    enclosure.evaluate(from, to, NONE, NONE, model.parameterValues());
    if (++enclosures > MOST_ENCLOSURES
        || IntStream.range(0, gaps.size() / 2).allMatch(k -> enclosure.high(2 * k) == 0)) {
      return Optional.empty();
    }
    double middle = from + (to - from) / 2;
    return middle <= from || middle >= to
        ? Optional.empty()
        : faultAt(middle, NONE[0], NONE[0])
            .or(() -> within(from, middle))
            .or(() -> within(middle, to));
  }

  private Optional<Problem> faultAt(double time, double[] state, double[] delayed) {
    double[] values = gaps.values(time, state, delayed, model.parameterValues());
    for (int k = 0; k < values.length; k += 2) {
      if (values[k] == 1) {
        String argument = Numbers.rounded(values[k + 1], 9);
        String when = "t = " + Numbers.rounded(time, 9);
        return Optional.of(
            fault(
                k / 2,
                "but is needed at " + (values[k + 1] == time ? when : argument + " when " + when)));
      }
    }
    return Optional.empty();
  }

  private Problem fault(int lookup, String need) {
    Curve curve = lookups().get(lookup).curve();
    String message =
        "%s is given from %s to %s, %s; keep within that, or add `hold` or `repeat PERIOD`"
            .formatted(
                curve.name(),
                Numbers.rounded(curve.extent().low(), 9),
                Numbers.rounded(curve.extent().high(), 9),
                need);
    return model.located(model.definition().reading().placeOf(curve.name()), message);
  }
}
