package org.trophic.solver.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Lanes;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Revaluer;
import org.trophic.numerics.ode.Ensemble;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Sweep;
import org.trophic.solver.Sweep.Status;
import org.trophic.solver.fate.Extremes;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.simulation.Shares;
import org.trophic.solver.simulation.Simulation;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.EquilibriumSearch;

/** Solves chunks of cells on one thread: in lanes as far as they go, and the rest one by one. */
final class ChunkSolver {
  private final SweepPlan plan;
  private final Monitor monitor;
  private final Revaluer revaluer;
  private final Evaluator outputs;
  private final int declared;
  private final Optional<Ensemble> ensemble;

  /** Where a cell's run stands. */
  private record Progress(double time, double[] state) {}

  ChunkSolver(SweepPlan plan, Monitor monitor) {
    this.plan = plan;
    this.monitor = monitor;
    revaluer = new Revaluer(plan.model, plan.names);
    outputs = plan.model.programs().outputs().interpreted();
    declared = plan.model.definition().declared();
    ensemble = plan.usesLanes ? Optional.of(ensemble(plan)) : Optional.empty();
  }

  private static Ensemble ensemble(SweepPlan plan) {
    List<Definition.State> states = plan.model.definition().states();
    boolean[] populations = new boolean[states.size()];
    IntStream.range(0, populations.length)
        .forEach(i -> populations[i] = states.get(i).isPopulation());
    Lanes lanes = plan.model.programs().rates().lanes(Ensemble.WIDTH);
    return new Ensemble(
        (count, state, parameters, rates) ->
            lanes.evaluate(count, 0, state, state, parameters, rates),
        populations,
        plan.model.parameters().size(),
        lanes.smallestSafeState(),
        plan.tolerance);
  }

  List<Sweep.Cell> solve(long[] numbers) {
    double[][] values =
        Arrays.stream(numbers).mapToObj(plan.sweep::values).toArray(double[][]::new);
    var begun = new HashMap<Integer, Progress>();
    double until = plan.watches ? plan.middle : plan.until;
    ensemble.ifPresent(
        lanes -> lanes.run(numbers.length, plan.model.from(), until, problems(values, begun)));
    var cells = new ArrayList<Sweep.Cell>();
    for (int i = 0; i < numbers.length && !monitor.isCancelled(); i++) {
      var results = new ArrayList<Object>();
      Status status = measure(values[i], Optional.ofNullable(begun.get(i)), results);
      if (results.isEmpty()) {
        results.addAll(Collections.nCopies(plan.sweep.columns(plan.model).size(), Double.NaN));
      }
      cells.add(
          new Sweep.Cell(numbers[i], Arrays.stream(values[i]).boxed().toList(), status, results));
    }
    return cells;
  }

  private Ensemble.Problems problems(double[][] values, Map<Integer, Progress> begun) {
    return new Ensemble.Problems() {
      @Override
      public boolean load(int problem, double[] parameters, double[] state) {
        boolean valid = revaluer.set(values[problem]);
        System.arraycopy(revaluer.parameters, 0, parameters, 0, parameters.length);
        System.arraycopy(revaluer.starts, 0, state, 0, state.length);
        return valid;
      }

      @Override
      public void finish(int problem, double time, double[] state, boolean atRest) {
        begun.put(problem, new Progress(atRest ? plan.until : time, state.clone()));
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCancelled();
      }
    };
  }

  private Status measure(double[] values, Optional<Progress> begun, List<Object> results) {
    if (!revaluer.set(values)) {
      return Status.INVALID;
    }
    try {
      if (plan.model.isSpatial()) {
        Outcome outcome = FieldCell.measure(plan, plan.at(values), results, monitor);
        return outcome == Outcome.COMPLETED ? Status.OK : status(outcome);
      }
      double[] last = new double[declared + plan.model.definition().outputs().size()];
      var secondHalf = new Extremes(declared);
      Outcome outcome =
          !plan.runs
              ? Outcome.COMPLETED
              : plan.model.definition().isDiscrete()
                  ? iterate(values, secondHalf, last)
                  : run(values, begun, secondHalf, last);
      if (outcome != Outcome.COMPLETED) {
        return status(outcome);
      }
      Optional<LongRun> longRun =
          plan.confirms
              ? Optional.of(new LongRun(plan.at(values), plan.sweep, monitor))
              : Optional.empty();
      results.addAll(results(values, last, secondHalf, longRun));
      return longRun
          .filter(each -> each.fate.hasFailed())
          .map(each -> status(Simulation.outcome(each.fate.status())))
          .orElse(Status.OK);
    } catch (ModelException e) {
      return Status.INVALID;
    } catch (ArithmeticException e) {
      return Status.UNDEFINED;
    }
  }

  private static Status status(Outcome failure) {
    return failure == Outcome.BLOW_UP
        ? Status.BLOW_UP
        : failure == Outcome.UNDEFINED ? Status.UNDEFINED : Status.STALLED;
  }

  private List<Object> results(
      double[] values, double[] last, Extremes secondHalf, Optional<LongRun> longRun) {
    var results = new ArrayList<Object>();
    for (Sweep.Measure measure : plan.sweep.measures()) {
      switch (measure) {
        case FINAL -> Arrays.stream(last).forEach(results::add);
        case REGIME -> results.addAll(longRun.orElseThrow().regime());
        case EXTREMES ->
            results.addAll(
                plan.watches ? LongRun.paired(secondHalf) : longRun.orElseThrow().extremes());
        case PERIOD -> results.add(longRun.orElseThrow().fate.period());
        case ROOT -> results.addAll(leadingRoot(plan.at(values)));
        case LYAPUNOV -> results.add(longRun.orElseThrow().fate.exponent());
      }
    }
    return results;
  }

  /** Runs in discrete time, and leaves the last states and outputs. */
  private Outcome iterate(double[] values, Extremes secondHalf, double[] last) {
    Recording.Rows rows =
        row -> {
          System.arraycopy(row, 1, last, 0, last.length);
          if (row[0] >= plan.middle) {
            secondHalf.include(last);
          }
        };
    Recording recording =
        plan.watches
            ? new Recording.Curve(rows)
            : new Recording.Every(Integration.MOST_STEPS, rows);
    Run run =
        Simulation.run(
            plan.at(values), plan.sweep.settings(), List.of(recording), monitor::isCancelled);
    // An event may have stopped it before the middle.
    secondHalf.include(last);
    return run.outcome();
  }

  /** Finishes a run, and leaves its last states and outputs. */
  private Outcome run(
      double[] values, Optional<Progress> begun, Extremes secondHalf, double[] last) {
    double[] state;

    if (begun.isPresent() && begun.get().time() == plan.until) {
      state = begun.get().state();
      secondHalf.add(plan.until, state);
      outputs.evaluate(plan.until, state, new double[0], revaluer.parameters, last);
    } else {
      DefinedModel model = plan.at(values);
      state = begun.map(Progress::state).orElseGet(() -> Memories.starts(model, model.centre()));
      var dynamics = new ModelDynamics(Shares.conserved(model));
      double from = begun.map(Progress::time).orElse(plan.model.from());
      Scheme scheme = Simulation.scheme(plan.sweep.settings().method());
      var run = new Integration(dynamics, from, state, plan.until, plan.tolerance, scheme);
      double reached = Double.NEGATIVE_INFINITY;
      do {
        if (plan.watches && run.time() >= plan.middle) {
          watch(run, reached, secondHalf, state);
          reached = run.time();
        }
      } while ((run.steps() % 256 != 0 || !monitor.isCancelled()) && run.advance());
      if (run.status() != org.trophic.numerics.ode.Status.FINISHED) {
        return Simulation.outcome(run.status());
      }
      run.stateAt(run.time(), state);
      run.outputsAt(run.time(), state, last);
      if (run.time() < plan.middle) {
        secondHalf.add(run.time(), state);
      }
    }
    System.arraycopy(last, 0, last, declared, last.length - declared);
    System.arraycopy(state, 0, last, 0, declared);
    return Outcome.COMPLETED;
  }

  /** Samples the last step, from the middle of the run or the time that was reached before. */
  private void watch(Integration run, double reached, Extremes seen, double[] work) {
    double start = Math.max(plan.middle, reached);
    if (reached < start) {
      run.stateAt(start, work);
      seen.add(start, work);
    }
    Extremes.sample(
        run,
        start,
        run.time(),
        time -> {
          run.stateAt(time, work);
          seen.add(time, work);
        });
  }

  /** Of several states of coexistence, the most stable. */
  private List<Double> leadingRoot(DefinedModel model) {
    var equations = new Equations(Core.of(model));
    double[] parameters = model.parameterValues();
    List<double[]> hints =
        plan.knownEquilibria.stream().filter(state -> state.length == equations.size()).toList();
    int totals = equations.core().totals();
    return EquilibriumSearch.interior(equations, parameters, hints).stream()
        .map(found -> equations.released().linearised(found.state(), parameters))
        .map(system -> Spectrum.of(system, 2 + totals).withoutZeros(totals))
        .filter(spectrum -> !spectrum.roots().isEmpty())
        .min(
            Comparator.comparingDouble(spectrum -> equations.timing().growths(spectrum).abscissa()))
        .map(spectrum -> equations.timing().reported(spectrum).getFirst())
        .map(root -> List.of(root.real(), root.imaginary()))
        .orElse(List.of(Double.NaN, Double.NaN));
  }
}
