package org.trophic.solver.exchange;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Change;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Signs;
import org.trophic.model.expression.Algebra;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.model.syntax.Statement.Keyword;
import org.trophic.solver.service.ModelSource;

/**
 * A model as plain lists of named formulas, for a target's writer. Arrays, functions and memories
 * are written out; the other lets keep their names.
 */
public final class Listing {
  /** A named formula. */
  public record Entry(String name, Expression value, String description) {}

  /**
   * A state.
   *
   * @param change its whole rate, or its next value
   * @param flow its rate without the processes, unless it must be stopped at 0
   */
  public record State(
      String name,
      Expression start,
      Expression change,
      Optional<Expression> flow,
      boolean isPopulation,
      String description) {}

  /**
   * A formula of more parts is cut into named ones; one that is used twice already at a quarter of
   * that.
   */
  private static final int LARGEST = 60;

  public final DefinedModel model;
  public final Algebra algebra;
  public final String title;
  public final List<Entry> parameters = new ArrayList<>();
  public final List<State> states = new ArrayList<>();
  public final List<Entry> outputs = new ArrayList<>();
  public final List<Event> events = new ArrayList<>();
  public final List<Chance.Process> processes = new ArrayList<>();

  /** The lag of each delay, and the state that it reads. */
  public final List<Definition.Delay> delays = new ArrayList<>();

  private final Dialect dialect;
  private final Definition definition;
  private final Lowering lowering;
  private final Spellings spellings;
  private final Map<Expression, Entry> named = new HashMap<>();
  private final List<Expression> roots = new ArrayList<>();

  /**
   * Lists a model.
   *
   * @throws ModelException if it has a trait that the target lacks
   */
  public Listing(DefinedModel model, Dialect dialect) {
    dialect.check(model);
    this.model = model;
    this.dialect = dialect;
    title = Dialect.line(ModelSource.title(model));
    definition = withLetsAsOutputs(model.definition());
    lowering = new Lowering(model, definition, dialect);
    algebra = lowering.algebra;
    spellings = new Spellings(dialect);
    BitSet stopped = Signs.mayPassZero(model);
    IntStream.range(0, definition.states().size()).forEach(i -> addState(i, stopped.get(i)));
    model
        .parameters()
        .forEach(
            each ->
                parameters.add(
                    new Entry(
                        fresh(each.name()),
                        algebra.constant(each.value()),
                        Dialect.line(each.description()))));
    Map<String, Expression> formulas = new LinkedHashMap<>();
    definition.outputs().forEach(output -> formulas.put(output.name(), output.value()));
    model
        .outputs()
        .forEach(
            name ->
                outputs.add(
                    new Entry(fresh(name), root(formulas.remove(name)), description(name))));
    definition.events().forEach(this::addEvent);
    definition
        .delays()
        .forEach(
            delay -> delays.add(new Definition.Delay(delay.state(), root(delay.lag()), false)));
    for (Chance.Process process : definition.chance().processes()) {
      processes.add(
          new Chance.Process(
              process.name(),
              lowering.of(process.rate()),
              process.effects().stream()
                  .map(effect -> new Change(effect.state(), lowering.of(effect.value())))
                  .toList(),
              process.place()));
      formulas.put(process.name(), process.rate());
    }
    formulas.putAll(new TreeMap<>(definition.constants()));
    formulas.forEach((name, value) -> name(lowering.of(value), name));
    nameLargeParts();
  }

  /** Equal formulas are one node, so an output for each let shows where that stands. */
  private static Definition withLetsAsOutputs(Definition own) {
    Definition other =
        own.reading()
            .again()
            .apply(
                written -> {
                  written.replaceAll(
                      (key, statement) ->
                          statement.keyword() == Keyword.LET
                                  && statement.arguments().isEmpty()
                                  && !statement.wording().bare()
                              ? statement.as(Keyword.OUTPUT)
                              : statement);
                  return written;
                });
    return other.states().size() == own.states().size()
            && other.delays().size() == own.delays().size()
        ? other
        : own;
  }

  private Expression root(Expression formula) {
    roots.add(lowering.of(formula));
    return roots.getLast();
  }

  private void addState(int index, boolean isStopped) {
    Definition.State state = definition.states().get(index);

    boolean isPlain = index < definition.declared() && definition.chance().processes().isEmpty();
    Expression flow =
        index < definition.declared() && !definition.isDiscrete()
            ? definition.chance().flows().get(index)
            : state.rate();
    Expression change =
        definition.isDiscrete()
            ? definition.updates().get(index)
            : isPlain ? flow : withProcesses(index, flow);
    Expression lowered = root(change);
    roots.set(roots.size() - 1, isStopped ? lowering.stopped(index, lowered) : lowered);
    Expression whole = roots.getLast();
    states.add(
        new State(
            fresh(state.name()),
            root(lowering.start(index)),
            whole,
            isStopped ? Optional.empty() : Optional.of(lowering.of(flow)),
            state.isPopulation(),
            index < definition.declared()
                ? Dialect.line(state.quantity().description())
                : "A link of a memory"));
  }

  private Expression withProcesses(int state, Expression flow) {
    Expression sum = flow;
    for (Chance.Process process : definition.chance().processes()) {
      for (Change effect : process.effects()) {
        sum =
            effect.state() == state
                ? algebra.add(sum, algebra.multiply(effect.value(), process.rate()))
                : sum;
      }
    }
    return sum;
  }

  /** Times before the start are left out. */
  private void addEvent(Event event) {
    Event.Trigger trigger =
        switch (event.trigger()) {
          case Event.When when -> new Event.When(root(when.condition()));
          case Event.At at ->
              new Event.At(
                  at.times().stream()
                      .filter(time -> value(time) >= model.from())
                      .map(this::root)
                      .toList());
          case Event.Every every -> {
            double skipped =
                Math.max(
                    0, Math.ceil((model.from() - value(every.first())) / value(every.period())));
            yield new Event.Every(
                root(every.period()),
                root(
                    algebra.add(
                        every.first(),
                        algebra.multiply(algebra.constant(skipped), every.period()))),
                every.followsStart());
          }
        };
    if (!trigger.equals(new Event.At(List.of()))) {
      events.add(
          new Event(
              trigger,
              event.changes().stream()
                  .map(change -> new Change(change.state(), root(change.value())))
                  .toList(),
              event.stops(),
              event.place()));
    }
  }

  private void name(Expression node, String name) {
    if (!node.operands().isEmpty() && !isCondition(node)) {
      named.computeIfAbsent(node, key -> new Entry(fresh(name), node, description(name)));
    }
  }

  private void nameLargeParts() {
    List<Expression> nodes = Expression.inOrder(roots);
    var uses = new HashMap<Expression, Integer>();
    nodes.forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    var sizes = new HashMap<Expression, Integer>();
    int count = 0;
    for (Expression node : nodes) {
      int size = 1 + node.operands().stream().mapToInt(sizes::get).sum();
      if (size > LARGEST / (uses.getOrDefault(node, 0) > 1 ? 4 : 1)
          && uses.containsKey(node)
          && !named.containsKey(node)) {
        name(node, "part" + ++count);
      }
      sizes.put(node, named.containsKey(node) ? 1 : size);
    }
  }

  public String description(String name) {
    return Optional.ofNullable(definition.reading().statements().get(name))
        .map(statement -> Dialect.line(statement.comment()))
        .orElse("");
  }

  /** Whether a formula is a comparison, or joins comparisons. */
  public static boolean isCondition(Expression node) {
    List<Expression> parts = node.operands();
    return switch (node.operator()) {
      case LESS, LESS_OR_EQUAL, EQUAL -> true;
      case SUBTRACT -> parts.getFirst().is(1) && parts.getLast().operator() == Operator.EQUAL;
      case IF ->
          parts.getLast().is(0) && isCondition(parts.get(1))
              || parts.get(1).is(1) && isCondition(parts.getLast());
      default -> false;
    };
  }

  /** The name of a parameter, a state or a named formula. */
  public Optional<String> nameOf(Expression node) {
    return switch (node.operator()) {
      case PARAMETER -> Optional.of(parameters.get(node.index()).name);
      case STATE -> Optional.of(states.get(node.index()).name);
      default -> Optional.ofNullable(named.get(node)).map(Entry::name);
    };
  }

  /** The named formulas within some others, each after those that it reads. */
  public List<Entry> lets(List<Expression> formulas) {
    return Expression.inOrder(formulas).stream()
        .filter(named::containsKey)
        .map(named::get)
        .toList();
  }

  /** Every formula of the lists, but for the processes' own. */
  public List<Expression> roots() {
    return Collections.unmodifiableList(roots);
  }

  /** A name for something that a writer adds. */
  public String fresh(String wanted) {
    return spellings.fresh(wanted);
  }

  public double value(Expression fixed) {
    return lowering.value(fixed);
  }

  /** A function that turns positive as an event's condition turns true. */
  public Expression margin(Event event) {
    return lowering
        .margin(event.condition().orElseThrow())
        .orElseThrow(() -> refusal(event, "an event that waits for an equality"));
  }

  public ModelException refusal(Event event, String what) {
    return dialect.refusal(model, event.place(), what);
  }

  /** The shortest lag that is fixed and not 0. */
  public Optional<Expression> shortestLag() {
    return delays.stream()
        .map(Definition.Delay::lag)
        .filter(lag -> lag.isFixed() && value(lag) > 0)
        .min(Comparator.comparingDouble(this::value));
  }

  /** Whether a rate jumps with the state, as where a population is stopped at 0. */
  public boolean hasJumps() {
    return Expression.inOrder(states.stream().map(State::change).toList()).stream()
        .anyMatch(node -> node.operator().isStep() && node.dependsOnState());
  }

  /**
   * Tries the run for a solver that chooses its steps, and gives the populations that become very
   * rare.
   *
   * @throws ModelException if the run slides along a threshold, where such a solver would stall
   */
  public BitSet rehearse(double rare) {
    return definition.isDiscrete() ? new BitSet() : Rehearsal.rare(model, dialect, rare);
  }
}
