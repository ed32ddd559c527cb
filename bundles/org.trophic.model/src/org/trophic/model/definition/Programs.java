package org.trophic.model.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Program;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Calculus;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.expression.Threshold;
import org.trophic.model.expression.TooLargeException;

/**
 * The programs derived from a definition, each made when first asked for. Models that differ only
 * in their values share them, so moving a slider compiles nothing.
 */
public final class Programs {
  /** Past this many operations to differentiate, a Jacobian is not worth its cost. */
  private static final int MOST_JACOBIAN_WORK = 3_000_000;

  /**
   * The partial derivatives of the rates that are not always zero. Columns count the states, then
   * the delayed values, then time.
   */
  public record Jacobian(int[] rows, int[] columns, Program entries) {}

  private final Definition definition;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Starts starts;
  private final Program times;
  private final Program checks;
  private final Program lags;
  private final Map<Object, Program> derived = new HashMap<>();
  private final Map<Object, Programs> models = new HashMap<>();
  private @Nullable Optional<Jacobian> jacobian;
  private @Nullable Optional<LinkedJacobian> linked;

  Programs(Definition definition) {
    this.definition = definition;
    definition.parameters().forEach(parameter -> indices.put(parameter.name(), indices.size()));
    definition
        .states()
        .subList(0, definition.declared())
        .forEach(state -> indices.put(state.name(), indices.size()));
    starts = new Starts(definition);
    times = new Program(List.of(definition.from(), definition.until()));
    checks = new Program(definition.checks().stream().map(Definition.Check::condition).toList());
    lags = new Program(lagsAtRest(definition));
  }

  /** An integral counts as 0 in a lag, and its own is its upper end, or 0 if that is infinite. */
  private static List<Expression> lagsAtRest(Definition definition) {
    List<Definition.Delay> delays = definition.delays();
    if (delays.stream().allMatch(Definition.Delay::isFixed)) {
      return delays.stream().map(Definition.Delay::lag).toList();
    }
    var algebra = new Algebra(definition.algebra());
    Expression zero = algebra.constant(0);
    return algebra.substitute(
        delays.stream()
            .map(
                delay ->
                    delay.integral().isEmpty()
                        ? delay.lag()
                        : algebra.and(algebra.belowInfinity(delay.lag()), delay.lag()))
            .toList(),
        leaf ->
            definition.stateOf(leaf) >= 0
                ? algebra.leaf(Operator.STATE, definition.stateOf(leaf))
                : leaf.dependsOnState() ? zero : leaf);
  }

  public Definition definition() {
    return definition;
  }

  /** The lags when the state has always been as it is. */
  public Program lags() {
    return lags;
  }

  public Program rates() {
    return derive("rates", algebra -> definition.rates());
  }

  /** Bounds on the rounding errors of the rates, in units of the machine precision. */
  public Program roundingErrors() {
    return derive("rounding", algebra -> new Calculus(algebra).roundingErrors(definition.rates()));
  }

  public Program outputs() {
    return derive("outputs", algebra -> definition.outputValues());
  }

  /** Functions that change sign wherever the rates have a jump or a kink. */
  public Program thresholds() {
    return derive(
        "thresholds",
        algebra ->
            Threshold.within(algebra, definition.rates()).stream()
                .map(threshold -> threshold.changingSign(algebra))
                .toList());
  }

  /** The derivatives of the rates by a parameter. */
  public Program byParameter(int index) {
    return derive(
        List.of("by parameter", index),
        algebra ->
            new Calculus(algebra)
                .derivatives(definition.rates(), algebra.leaf(Operator.PARAMETER, index)));
  }

  /** Any other program. The key names it, so that it is derived only once. */
  public synchronized Program derive(Object key, Function<Algebra, List<Expression>> expressions) {
    if (!derived.containsKey(key)) {
      try {
        derived.put(key, new Program(expressions.apply(new Algebra(definition.algebra()))));
      } catch (TooLargeException e) {
        throw new ModelException(definition.source(), "with their derivatives, " + e.getMessage());
      }
    }
    return derived.get(key);
  }

  /** The programs of a derived model, which its key names. */
  synchronized Programs model(Object key, Consumer<Draft> equations) {
    return models.computeIfAbsent(
        key,
        absent -> {
          try {
            var draft = new Draft(definition);
            equations.accept(draft);
            return new Programs(draft.finish());
          } catch (TooLargeException e) {
            throw new ModelException(definition.source(), "for this analysis, " + e.getMessage());
          }
        });
  }

  /** The Jacobian, unless the model is too large and too densely coupled. */
  public synchronized Optional<Jacobian> jacobian() {
    Optional<Jacobian> known = jacobian;
    if (known == null) {
      try {
        known =
            differentiate(
                definition,
                new Algebra(definition.algebra()),
                definition.rates(),
                entries -> entries);
      } catch (TooLargeException e) {
        known = Optional.empty();
      }
      jacobian = known;
    }
    return known;
  }

  /** The same with links, which is the plain one if the model has none. */
  public synchronized Optional<LinkedJacobian> linkedJacobian() {
    Optional<LinkedJacobian> known = linked;
    if (known == null) {
      List<Expression> links = LinkedJacobian.links(definition);
      try {
        known =
            links.isEmpty()
                ? jacobian().map(plain -> new LinkedJacobian(0, plain))
                : LinkedJacobian.of(definition, links);
      } catch (TooLargeException e) {
        known = Optional.empty();
      }
      linked = known;
    }
    return known;
  }

  /** Of the formulas of any links, and then of the rates. */
  static Optional<Jacobian> differentiate(
      Definition definition,
      Algebra algebra,
      List<Expression> formulas,
      UnaryOperator<List<Expression>> finish) {
    long work = 0;
    for (Expression rate : formulas) {
      work += Expression.inOrder(List.of(rate)).size();
      if (work > MOST_JACOBIAN_WORK) {
        return Optional.empty();
      }
    }
    var calculus = new Calculus(algebra);
    int size = definition.states().size();
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder columns = IntStream.builder();
    var entries = new ArrayList<Expression>();
    for (int i = 0; i < formulas.size(); i++) {
      for (Map.Entry<Expression, Expression> partial :
          calculus.gradient(formulas.get(i)).entrySet()) {
        Expression leaf = partial.getKey();
        if (leaf.operator() != Operator.PARAMETER) {
          rows.add((size + i) % formulas.size());
          columns.add(definition.column(leaf));
          entries.add(partial.getValue());
        }
      }
    }
    return Optional.of(
        new Jacobian(
            rows.build().toArray(), columns.build().toArray(), new Program(finish.apply(entries))));
  }

  Map<String, Integer> indices() {
    return indices;
  }

  Starts starts() {
    return starts;
  }

  Program times() {
    return times;
  }

  Program checks() {
    return checks;
  }
}
