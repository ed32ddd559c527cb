package org.trophic.solver.stability;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trophic.model.definition.Change;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Draft;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Generations;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.simulation.Memories;

/**
 * What decides a model's long run, as a model of its own. States on which nothing depends, such as
 * a cumulative catch, are left out, and conserved totals are {@linkplain Pull held} at the level of
 * the start. One thread uses it.
 */
public final class Core {
  private static final int VALUES_KEPT = 8;
  private static final double FIRM = 100;

  /** It has the original's parameters first, and starts as the original does. */
  public final DefinedModel model;

  /** How many steps of a map its model takes as one; otherwise 1. */
  public final int steps;

  /** How many states the analysis that it is for takes. */
  final int mostStates;

  private final DefinedModel original;
  private final Optional<Pull> pull;
  private final boolean pulling;

  /** The original's states that it has. */
  private final List<Integer> kept;

  private final Map<DoubleBuffer, double[]> recent = new HashMap<>();

  private Core(
      DefinedModel original,
      Optional<Pull> pull,
      List<Integer> kept,
      boolean pulling,
      int steps,
      int mostStates) {
    this.mostStates = mostStates;
    this.steps = steps;
    this.original = original;
    this.pull = pull;
    this.kept = kept;
    this.pulling = pulling;
    DefinedModel single =
        pull.isEmpty() && kept.size() == original.definition().states().size()
            ? original
            : original.derived(
                List.of("core", kept, pull.map(each -> each.shapes)),
                this::write,
                parameters(original.parameterValues()),
                start());
    model = Generations.iterated(single, steps);
  }

  /** The model as it is. */
  static Core whole(DefinedModel model) {
    return new Core(
        model,
        Optional.empty(),
        IntStream.range(0, model.definition().states().size()).boxed().toList(),
        true,
        1,
        Equations.MOST_STATES);
  }

  /** The core of a model, with the totals that it conserves at its own values. */
  public static Core of(DefinedModel model) {
    return of(model, model);
  }

  /** The same with the totals that it conserves at other values, which stand for a whole range. */
  public static Core of(DefinedModel model, DefinedModel typical) {
    return of(model, typical, Equations.MOST_STATES);
  }

  /** The same for an analysis with a limit of its own. */
  static Core of(DefinedModel model, DefinedModel typical, int mostStates) {
    return withoutLagsOfMaps(
        Generations.unrolled(model, mostStates),
        Generations.unrolled(typical, mostStates),
        mostStates);
  }

  private static Core withoutLagsOfMaps(DefinedModel model, DefinedModel typical, int mostStates) {
    Optional<Pull> pull =
        model.definition().states().size() > mostStates
            ? Optional.empty()
            : Optional.of(new Pull(typical))
                .filter(found -> !found.shapes.isEmpty())
                .filter(
                    found ->
                        found.shapes.stream()
                            .flatMap(shape -> shape.members().stream())
                            .noneMatch(Event.changed(model.definition().events())::get));
    return new Core(model, pull, needed(model.definition(), pull), true, 1, mostStates);
  }

  /** Drops the states that no other reads, until none is left, or none would be left. */
  private static List<Integer> needed(Definition definition, Optional<Pull> pull) {
    List<Integer> kept = IntStream.range(0, definition.states().size()).boxed().toList();
    while (true) {
      var read = new TreeSet<Integer>();
      pull.ifPresent(each -> each.shapes.forEach(shape -> read.addAll(shape.members())));
      var roots = new ArrayList<Expression>();
      for (int i : kept) {
        Definition.State state = definition.states().get(i);
        roots.add(state.rate());
        if (state.history().operator() != Operator.STATE || state.history().index() != i) {
          roots.add(state.history());
        }
      }
      for (Event event : definition.events()) {
        event.condition().ifPresent(roots::add);
        for (Change change : event.changes()) {
          if (Collections.binarySearch(kept, change.state()) >= 0) {
            roots.add(added(change));
          }
        }
      }
      Expression.inOrder(definition.withPast(roots)).stream()
          .map(definition::stateOf)
          .filter(i -> i >= 0)
          .forEach(read::add);
      if (read.size() == kept.size() || read.isEmpty()) {
        return kept;
      }
      kept = List.copyOf(read);
    }
  }

  /** What a change adds to its state, as to a tally; failing that, the new value. */
  private static Expression added(Change change) {
    Expression value = change.value();
    for (int slot = 0; slot < 2 && value.operator() == Operator.ADD; slot++) {
      if (value.operand(slot).operator() == Operator.STATE
          && value.operand(slot).index() == change.state()) {
        return value.operand(1 - slot);
      }
    }
    return value;
  }

  private void write(Draft draft) {
    IntUnaryOperator place = state -> Collections.binarySearch(kept, state);
    original.definition().events().forEach(event -> draft.event(event, place));
    Optional<List<Expression>> pulls = pull.map(each -> each.write(draft, place));
    for (int i : kept) {
      Definition.State state = original.definition().states().get(i);
      Expression rate = draft.moved(state.rate(), place);
      draft.state(
          i,
          draft.moved(state.history(), place),
          pulls.map(each -> draft.algebra.add(rate, each.get(i))).orElse(rate));
    }
  }

  /** The same states, with the totals free to take any level. */
  Core released() {
    return new Core(original, pull, kept, false, steps, mostStates);
  }

  /** The same in discrete time, with so many steps taken as one. */
  public Core iterated(int count) {
    return new Core(original, pull, kept, pulling, count, mostStates);
  }

  /** How many totals are conserved. */
  public int totals() {
    return pull.map(each -> each.shapes.size()).orElse(0);
  }

  /**
   * The model with its totals drawn back faster than its states turn over, so that this pull is not
   * taken for the slowest decay.
   */
  public DefinedModel firmlyHeld() {
    double[] values = original.parameterValues();
    return pull.map(
            each -> model.withParameters(Vectors.append(values, each.parameters(original, FIRM))))
        .orElse(model);
  }

  /** The state that has the given logarithms of populations, and the given variables. */
  public double[] fromLevels(double[] levels) {
    return Vectors.of(
        levels.length,
        i -> model.definition().states().get(i).isPopulation() ? Math.exp(levels[i]) : levels[i]);
  }

  /** The model at other values of the original's parameters, from another start. */
  public DefinedModel at(double[] values, double[] start) {
    return model.withParameters(parameters(values)).withStarts(start);
  }

  /** The start of a run at other values. */
  public double[] start(double[] values) {
    DefinedModel valued =
        original.withParameters(Arrays.copyOf(values, original.definition().parameters().size()));
    return pick(Memories.starts(valued, valued.centre()));
  }

  /** Of a value for each of the original's states, those of its own. */
  public double[] pick(double[] values) {
    return kept.stream().mapToDouble(i -> values[i]).toArray();
  }

  /** The start of a run, with the memories of the history. */
  public double[] start() {
    return start(original.parameterValues());
  }

  /** All its parameters, for some that start with values for the original's. */
  double[] parameters(double[] values) {
    if (pull.isEmpty()) {
      return values;
    }
    if (recent.size() > VALUES_KEPT) {
      recent.clear();
    }
    double[] own = Arrays.copyOf(values, original.definition().parameters().size());
    return recent.computeIfAbsent(
        DoubleBuffer.wrap(own),
        key ->
            Vectors.append(
                own, pull.get().parameters(original.withParameters(own), pulling ? 1 : 0)));
  }

  /** Whether the outputs of its model show the totals to be those of the start. */
  boolean isLevel(double[] outputs) {
    return pull.isEmpty() || pull.get().isLevel(outputs);
  }

  /** The original's declared states by name; NaN for those that were left out. */
  public Map<String, Double> named(double[] state) {
    var named = new LinkedHashMap<String, Double>();
    for (int i = 0; i < original.definition().declared(); i++) {
      int place = Collections.binarySearch(kept, i);
      named.put(
          original.definition().states().get(i).name(),
          place < 0 ? Double.NaN : state[place] + 0.0);
    }
    return Collections.unmodifiableMap(named);
  }

  /** How it differs from the original, in words. */
  public List<String> notes() {
    var notes = new ArrayList<String>();
    pull.ifPresent(
        each ->
            notes.add(
                "The model conserves "
                    + String.join(" and ", each.descriptions(original))
                    + ". The results are for the level that the start gives, and leave out the root 0"
                    + " and the multiplier 1 of each total."));
    List<String> idle =
        IntStream.range(0, original.definition().declared())
            .filter(i -> !kept.contains(i))
            .mapToObj(i -> original.definition().states().get(i).name())
            .toList();
    if (!idle.isEmpty()) {
      notes.add(
          "No other state depends on " + String.join(" or ", idle) + ", so it was set aside.");
    }
    return notes;
  }
}
