package org.trophic.solver.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Lanes;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Revaluer;
import org.trophic.numerics.ode.Ensemble;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Sweep;
import org.trophic.solver.Sweep.Status;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.simulation.Simulation;
import org.trophic.solver.space.FieldSimulation;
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
  private final Optional<Equations> equations;

  /** Where a cell's run stands. */
  private record Progress(double time, double[] state, boolean atRest) {}

  ChunkSolver(SweepPlan plan, Monitor monitor) {
    this.plan = plan;
    this.monitor = monitor;
    revaluer = new Revaluer(plan.model, plan.names);
    outputs = plan.model.programs().outputs().interpreted();
    declared = plan.model.definition().declared();
    ensemble = plan.usesLanes ? Optional.of(ensemble(plan)) : Optional.empty();
    equations =
        plan.sweep.measures().contains(Sweep.Measure.ROOT)
            ? Optional.of(new Equations(plan.model))
            : Optional.empty();
  }

  private static Ensemble ensemble(SweepPlan plan) {
    List<Definition.State> states = plan.model.definition().states();
    boolean[] populations = new boolean[states.size()];
    IntStream.range(0, populations.length)
        .forEach(i -> populations[i] = states.get(i).isPopulation());
    Lanes lanes = plan.model.programs().rates().lanes(Ensemble.WIDTH);
    return new Ensemble(
        lanes::evaluate,
        populations,
        plan.model.parameters().size(),
        lanes.smallestSafeState(),
        plan.tolerance);
  }

  List<Sweep.Cell> solve(long[] numbers) {
    double[][] values =
        Arrays.stream(numbers).mapToObj(plan.sweep::values).toArray(double[][]::new);
    var begun = new HashMap<Integer, Progress>();
    ensemble.ifPresent(
        lanes ->
            lanes.run(
                numbers.length,
                plan.model.from(),
                plan.watches ? plan.middle : plan.until,
                new Ensemble.Problems() {
                  @Override
                  public boolean load(int problem, double[] parameters, double[] state) {
                    boolean valid = revaluer.set(values[problem]);
                    System.arraycopy(revaluer.parameters, 0, parameters, 0, parameters.length);
                    System.arraycopy(revaluer.starts, 0, state, 0, state.length);
                    return valid;
                  }

                  @Override
                  public void finish(int problem, double time, double[] state, boolean atRest) {
                    begun.put(
                        problem, new Progress(atRest ? plan.until : time, state.clone(), atRest));
                  }

                  @Override
                  public boolean isCancelled() {
                    return monitor.isCancelled();
                  }
                }));
    var cells = new ArrayList<Sweep.Cell>();
    for (int i = 0; i < numbers.length && !monitor.isCancelled(); i++) {
      var results = new ArrayList<Object>();
      Status status = measure(values[i], Optional.ofNullable(begun.get(i)), results);
      cells.add(
          new Sweep.Cell(
              numbers[i],
              Arrays.stream(values[i]).boxed().toList(),
              status,
              status == Status.OK
                  ? results
                  : Collections.nCopies(plan.sweep.columns(plan.model).size(), Double.NaN)));
    }
    return cells;
  }

  private DefinedModel at(DefinedModel model, double[] values) {
    return model.withUnchecked(
        IntStream.range(0, values.length)
            .boxed()
            .collect(Collectors.toMap(plan.names::get, i -> values[i])));
  }

  private Status measure(double[] values, Optional<Progress> begun, List<Object> results) {
    if (!revaluer.set(values)) {
      return Status.INVALID;
    }
    try {
      double[] last = new double[declared + plan.model.definition().outputs().size()];
      Optional<LongRun> longRun =
          plan.watches
              ? Optional.of(new LongRun(plan.model, revaluer.starts, plan.middle, plan.until))
              : Optional.empty();
      Outcome outcome =
          !plan.runs
              ? Outcome.COMPLETED
              : plan.model.isSpatial()
                  ? runFields(values, last)
                  : run(values, begun, longRun, last);
      if (outcome != Outcome.COMPLETED) {
        return outcome == Outcome.BLOW_UP
            ? Status.BLOW_UP
            : outcome == Outcome.UNDEFINED ? Status.UNDEFINED : Status.STALLED;
      }
      for (Sweep.Measure measure : plan.sweep.measures()) {
        switch (measure) {
          case FINAL -> Arrays.stream(last).forEach(results::add);
          case REGIME ->
              results.addAll(
                  List.of(longRun.orElseThrow().regime(), longRun.orElseThrow().survivors()));
          case EXTREMES -> results.addAll(longRun.orElseThrow().extremes());
          case PERIOD -> results.add(longRun.orElseThrow().period());
          case ROOT -> results.addAll(leadingRoot());
          case LYAPUNOV ->
              results.add(
                  LyapunovExponent.of(at(plan.disturbed.orElseThrow(), values), plan, monitor));
        }
      }
      return Status.OK;
    } catch (ModelException e) {
      return Status.INVALID;
    } catch (ArithmeticException e) {
      return Status.UNDEFINED;
    }
  }

  private Outcome runFields(double[] values, double[] last) {
    return new FieldSimulation(at(plan.model, values), plan.sweep.settings().withUntil(plan.until))
        .run(
            List.of(
                new Recording.At(
                    List.of(plan.until), row -> System.arraycopy(row, 1, last, 0, last.length))),
            monitor::isCancelled)
        .outcome();
  }

  /** Finishes a run, and leaves its last states and outputs. */
  private Outcome run(
      double[] values, Optional<Progress> begun, Optional<LongRun> longRun, double[] last) {
    double[] state;
    double[] delayed = {};
    if (begun.isPresent() && begun.get().time() == plan.until) {
      state = begun.get().state();
      longRun.ifPresent(watcher -> watcher.rest(begun.get().state()));
    } else {
      DefinedModel model = at(plan.model, values);
      state = begun.map(Progress::state).orElseGet(() -> Memories.starts(model, model.centre()));
      var run =
          new Integration(
              new ModelDynamics(model),
              begun.map(Progress::time).orElse(plan.model.from()),
              state,
              plan.until,
              plan.tolerance,
              Simulation.scheme(plan.sweep.settings().method()));
      do {
        if (longRun.isPresent()) {
          longRun.get().watch(run, state);
        }
      } while ((run.steps() % 256 != 0 || !monitor.isCancelled()) && run.advance());
      if (run.status() != org.trophic.numerics.ode.Status.FINISHED) {
        return Simulation.outcome(run.status());
      }
      run.stateAt(plan.until, state);
      delayed = run.delayedAt(plan.until, state);
    }
    outputs.evaluate(plan.until, state, delayed, revaluer.parameters, last);
    System.arraycopy(last, 0, last, declared, last.length - declared);
    System.arraycopy(state, 0, last, 0, declared);
    return Outcome.COMPLETED;
  }

  /** Of several states of coexistence, the most stable. */
  private List<Double> leadingRoot() {
    Equations system = equations.orElseThrow();
    return EquilibriumSearch.interior(system, revaluer.parameters, plan.knownEquilibria).stream()
        .map(
            found ->
                Spectrum.of(system.linearised(found.state(), revaluer.parameters), 2)
                    .roots()
                    .getFirst())
        .min(Comparator.comparingDouble(Complex::getReal))
        .map(root -> List.of(root.getReal(), root.getImaginary()))
        .orElse(List.of(Double.NaN, Double.NaN));
  }
}
