package org.trophic.solver.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.Change;
import org.trophic.model.expression.Expression;
import org.trophic.model.expression.Operator;
import org.trophic.numerics.chance.Processes;
import org.trophic.numerics.ode.Agenda;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Events;
import org.trophic.solver.space.Conditions;

/**
 * The processes of one thread's runs, and the populations that they count: those that nothing but
 * jumps changes, and a process by a whole number. A fraction of an individual could never die, so a
 * count is rounded up or down at random, with the chances that keep its mean.
 */
final class Counts {
  final Optional<Processes> processes;

  /** The counts that were rounded in this run. */
  final BitSet rounded = new BitSet();

  private final Laws laws;
  private final BitSet counted = new BitSet();
  private RandomGenerator random = new SplittableRandom(0);

  Counts(Laws laws) {
    this.laws = laws;
    var fractional = new BitSet();
    var all = new ArrayList<Processes.Process>();
    for (Chance.Process process : laws.processes) {
      List<Change> effects = process.effects();
      int[] changed = effects.stream().mapToInt(Change::state).toArray();
      double[] amounts =
          new Program(effects.stream().map(Change::value).filter(Expression::isFixed).toList())
              .values(0, laws.parameters, laws.parameters);
      int[] fixed =
          effects.stream()
              .filter(effect -> effect.value().isFixed())
              .mapToInt(Change::state)
              .toArray();
      IntStream.range(0, fixed.length)
          .forEach(j -> (amounts[j] == Math.rint(amounts[j]) ? counted : fractional).set(fixed[j]));
      int[] read =
          Expression.indices(List.of(process.rate()), Operator.STATE).stream()
              .mapToInt(Integer::intValue)
              .toArray();
      all.add(
          fixed.length == changed.length
              ? new Processes.Process(read, changed, amounts, Optional.empty())
              : new Processes.Process(
                  read,
                  changed,
                  new double[changed.length],
                  Optional.of(varying(effects, changed))));
    }
    counted.andNot(fractional);
    counted.stream()
        .boxed()
        .toList()
        .forEach(
            i -> counted.set(i, laws.definition.states().get(i).isPopulation() && laws.isStill(i)));
    processes =
        all.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Processes(
                    all,
                    laws.populations(),
                    laws.function("processes", algebra -> laws.processRates()),
                    clusters -> new ClusterRates(laws, clusters)));
  }

  private Dynamics.Function varying(List<Change> effects, int[] changed) {
    Evaluator evaluator = new Program(effects.stream().map(Change::value).toList()).interpreted();
    return (time, state, delayed, amounts) -> {
      evaluator.evaluate(time, state, delayed, laws.parameters, amounts);
      Arrays.setAll(
          amounts, j -> counted.get(changed[j]) ? whole(changed[j], amounts[j]) : amounts[j]);
    };
  }

  /** Starts a run, and gives its start. */
  double[] begin(RandomGenerator generator, double[] start) {
    random = generator;
    rounded.clear();
    double[] state = start.clone();
    round(state);
    return state;
  }

  private void round(double[] state) {
    for (int i = counted.nextSetBit(0); i >= 0; i = counted.nextSetBit(i + 1)) {
      state[i] = whole(i, state[i]);
    }
  }

  private double whole(int state, double value) {
    if (!(Math.abs(value - Math.rint(value)) > 1e-12 * Math.abs(value))) {
      return Math.rint(value);
    }
    rounded.set(state);
    return Math.floor(value + random.nextDouble());
  }

  /** The same events, which leave the counts whole. */
  Events keptWhole(Events events) {
    return new Events() {
      @Override
      public int count() {
        return events.count();
      }

      @Override
      public Agenda agenda(double from) {
        return events.agenda(from);
      }

      @Override
      public Optional<Conditions> conditions() {
        return events.conditions();
      }

      @Override
      public Optional<Fault> apply(int event, double time, double[] state, double[] delayed) {
        Optional<Fault> fault = events.apply(event, time, state, delayed);
        round(state);
        return fault;
      }

      @Override
      public boolean stops(int event) {
        return events.stops(event);
      }
    };
  }
}
