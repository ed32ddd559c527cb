package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.trophic.model.ModelException;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.compile.Program;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Generations;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.service.Scope;

/** One run of a model in discrete time, with its rows at whole steps. */
public final class MapSimulation {
  /** About how many values are computed between two reports of progress. */
  private static final int VALUES_BETWEEN_REPORTS = 4_096;

  private final DefinedModel model;
  private final long last;
  private final Iteration iteration;
  private final Evaluator outputs;
  private final double[] extras;
  private final double[] row;

  public MapSimulation(DefinedModel model, Settings settings) {
    this(model, settings, new Iteration(model));
  }

  /** With an iteration that is at its start. */
  public MapSimulation(DefinedModel model, Settings settings, Iteration iteration) {
    this.model = model;
    this.iteration = iteration;
    last = Generations.stepsTo(Simulation.end(model, settings), model.from());
    if (last > Integration.MOST_STEPS) {
      throw new ModelException(
          model.source(), "the run is too long: it may have at most 2 billion steps");
    }
    extras = new double[model.definition().outputs().size()];
    Program program = model.programs().outputs();
    outputs = extras.length == 0 ? program.interpreted() : program.compiled();
    row = new double[1 + model.definition().declared() + extras.length];
  }

  public Run run(List<Recording> recordings, Monitor monitor) {
    List<Rota> rotas = recordings.stream().map(each -> new Rota(each)).toList();
    int betweenReports = Math.ceilDiv(VALUES_BETWEEN_REPORTS, row.length);
    do {
      for (Rota rota : rotas) {
        rota.emit();
      }
      if (iteration.steps() == last && !iteration.status().isFailure()) {
        monitor.progress(1);
        return result(Outcome.COMPLETED);
      }
      if (iteration.status() == Status.RUNNING && iteration.steps() % betweenReports == 0) {
        monitor.progress((double) iteration.steps() / last);
        if (monitor.isCancelled()) {
          break;
        }
      }
    } while (iteration.advance());
    return result(Simulation.outcome(iteration.status()));
  }

  /** The steps at which a recording wants rows, in order. */
  private LongStream steps(Recording recording) {
    return switch (recording) {
      case Recording.Curve curve -> LongStream.rangeClosed(0, last);
      case Recording.At at -> Arrays.stream(at.times().stream().mapToLong(this::stepAt).toArray());
      case Recording.Every every -> {
        long stride = Generations.stepAt(every.interval(), 0).orElse(0);
        if (stride < 1) {
          throw new ModelException(
              model.source(),
              "in discrete time the interval between rows must be a whole number of steps");
        }
        yield LongStream.rangeClosed(0, Math.ceilDiv(last, stride))
            .map(k -> Math.min(last, k * stride));
      }
      case Recording.Fields fields -> {
        Scope.FIELDS.check(model);
        yield LongStream.empty();
      }
    };
  }

  private long stepAt(double time) {
    long step = Generations.stepAt(time, model.from()).orElse(-1);
    if (step < 0 || step > last) {
      throw new ModelException(
          model.source(),
          "there is no row at t = %s; in discrete time rows are at whole steps, here from t = %s to %s"
              .formatted(
                  Numbers.exact(time),
                  Numbers.exact(model.from()),
                  Numbers.exact(model.from() + last)));
    }
    return step;
  }

  /** The rows that one recording still wants. */
  private final class Rota {
    private final PrimitiveIterator.OfLong steps;
    private final Recording recording;
    private long due;

    Rota(Recording recording) {
      this.recording = recording;
      steps = steps(recording).iterator();
      due = following();
    }

    private long following() {
      return steps.hasNext() ? steps.nextLong() : -1;
    }

    void emit() {
      if (iteration.status() == Status.FINISHED && recording instanceof Recording.Every) {
        due = iteration.steps();
      }
      for (; due == iteration.steps(); due = following()) {
        row[0] = iteration.time();
        System.arraycopy(iteration.state, 0, row, 1, row.length - 1 - extras.length);
        iteration.evaluate(outputs, extras);
        System.arraycopy(extras, 0, row, row.length - extras.length, extras.length);
        recording.rows().accept(row);
      }
    }
  }

  private Run result(Outcome outcome) {
    var extinctions = new LinkedHashMap<String, Double>();
    var warnings = new ArrayList<String>();
    for (int i = 0; i < model.definition().declared(); i++) {
      Definition.State state = model.definition().states().get(i);
      if (!Double.isNaN(iteration.extinctionTime(i))) {
        extinctions.put(state.name(), iteration.extinctionTime(i));
      }
      if (!Double.isNaN(iteration.overshootTime(i))) {
        warnings.add(
            model
                .located(
                    state.place(),
                    "the population %s would be negative at t = %s, and is set to 0; only a variable may be negative"
                        .formatted(state.name(), Numbers.exact(iteration.overshootTime(i))))
                .toString());
      }
    }
    return iteration.withEvents(
        new Run(
            outcome,
            iteration.time(),
            Collections.unmodifiableMap(extinctions),
            outcome == Outcome.COMPLETED ? "" : blame(outcome),
            List.copyOf(warnings),
            new Run.Effort(iteration.steps(), 0, iteration.steps())));
  }

  private String blame(Outcome outcome) {
    Definition.State blamed = model.definition().states().get(iteration.culprit());
    String reason = Simulation.explain(outcome, iteration.time(), blamed.name());
    return iteration
        .missingInput()
        .orElse(model.located(blamed.place(), reason.replace("the rate of", "the next value of")))
        .toString();
  }
}
