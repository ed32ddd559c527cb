package org.trophic.solver.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Problem;
import org.trophic.model.definition.Coverage;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Remark;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Method;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.service.Scope;

/** One run of a model without space. */
public final class Simulation {
  private static final double DEFAULT_TOLERANCE = 1e-10;
  private static final int STEPS_BETWEEN_REPORTS = 64;

  private final DefinedModel model;
  private final double until;
  private final double tolerance;
  private final Integration integration;
  private final ModelDynamics dynamics;
  private final double[] state;
  private final double[] extras;
  private final double[] row;
  private final boolean hasGaps;

  public Simulation(DefinedModel model, Settings settings) {
    this.model = Shares.conserved(model);
    until = end(model, settings);
    tolerance = settings.tolerance(DEFAULT_TOLERANCE);
    hasGaps = !Coverage.isComplete(this.model);
    dynamics = new ModelDynamics(this.model);
    if (settings.method() == Method.STIFF && dynamics.jacobian().isEmpty()) {
      throw new ModelException(
          model.source(), "the model is too large and too densely coupled for the stiff method");
    }
    state = Memories.starts(model, model.centre());
    integration =
        new Integration(dynamics, model.from(), state, until, tolerance, scheme(settings.method()));
    extras = new double[model.definition().outputs().size()];
    row = new double[1 + model.definition().declared() + extras.length];
  }

  /** Runs a model in continuous or in discrete time. */
  public static Run run(
      DefinedModel model, Settings settings, List<Recording> recordings, Monitor monitor) {
    return model.definition().isDiscrete()
        ? new MapSimulation(model, settings).run(recordings, monitor)
        : new Simulation(model, settings).run(recordings, monitor);
  }

  /** The end of a run, checked against its start. */
  public static double end(Model model, Settings settings) {
    double until = settings.until(model);
    if (!(until >= model.from())) {
      throw new ModelException(
          model.source(),
          "the run cannot end at %s, before its start at %s"
              .formatted(Numbers.exact(until), Numbers.exact(model.from())));
    }
    Coverage.check(model.defined(), model.from(), until);
    return until;
  }

  public static Scheme scheme(Method method) {
    return switch (method) {
      case AUTO -> Scheme.AUTOMATIC;
      case DOPRI5 -> Scheme.DORMAND_PRINCE;
      case STIFF -> Scheme.ROSENBROCK;
      case DOP853 -> Scheme.DOP853;
    };
  }

  public Run run(List<Recording> recordings, Monitor monitor) {
    if (recordings.stream().anyMatch(Recording.Fields.class::isInstance)) {
      Scope.FIELDS.check(model);
    }
    boolean longSteps = tolerance > 1e-9;
    Schedule.follow(
        integration,
        recordings.stream()
            .map(recording -> new Schedule(recording, model, until, longSteps, this::rowAt))
            .toList(),
        state.length > STEPS_BETWEEN_REPORTS ? 1 : STEPS_BETWEEN_REPORTS,
        monitor);
    return Chronicle.added(result(), model, integration.events(), integration.remarks());
  }

  private double[] rowAt(double time) {
    integration.stateAt(time, state);
    row[0] = time;
    System.arraycopy(state, 0, row, 1, row.length - 1 - extras.length);
    if (extras.length > 0) {
      integration.outputsAt(time, state, extras);
      System.arraycopy(extras, 0, row, row.length - extras.length, extras.length);
      if (hasGaps && Arrays.stream(extras).anyMatch(Double::isNaN)) {
        Optional<Problem> gap = gap(time, state);
        if (gap.isPresent()) {
          throw new ModelException(gap.get());
        }
      }
    }
    return row;
  }

  private Run result() {
    var extinctions = new LinkedHashMap<String, Double>();
    for (int i = 0; i < model.definition().declared(); i++) {
      if (!Double.isNaN(integration.extinctionTime(i))) {
        extinctions.put(model.definition().states().get(i).name(), integration.extinctionTime(i));
      }
    }
    Outcome outcome = outcome(integration.status());
    var warnings = new ArrayList<String>();
    String message = "";
    for (Remark remark : integration.remarks()) {
      if (remark.kind().status == Status.RUNNING) {
        warnings.add(Remarks.explain(model, remark));
      } else if (!remark.kind().isOfEvent()) {
        message = Remarks.explain(model, remark);
      }
    }
    return new Run(
        outcome,
        integration.time(),
        Collections.unmodifiableMap(extinctions),
        outcome == Outcome.COMPLETED || !message.isEmpty() ? message : blame(outcome),
        List.copyOf(warnings),
        new Run.Effort(integration.steps(), integration.stiffSteps(), integration.evaluations()));
  }

  /** A run that is still going when it is asked has been cancelled. */
  public static Outcome outcome(Status status) {
    return switch (status) {
      case RUNNING -> Outcome.CANCELLED;
      case FINISHED -> Outcome.COMPLETED;
      case BLOW_UP -> Outcome.BLOW_UP;
      case UNDEFINED -> Outcome.UNDEFINED;
      case STALLED -> Outcome.STALLED;
    };
  }

  private String blame(Outcome outcome) {
    double time = integration.time();

    integration.stateAt(time, state);
    double[] rates = new double[state.length];
    // A moment later the culprit shows: its rate is no number, or it changes fastest for its size.
    dynamics.rates(time, state, integration.delayedAt(time, state), rates);
    double instant = 1e-8 * (time - model.from()) + 1e-12 * Math.abs(time);
    Optional<Problem> gap =
        gap(time, state).or(() -> gap(time + instant, Vectors.plus(state, instant, rates)));
    if (gap.isPresent()) {
      return gap.get().toString();
    }
    double moment =
        outcome == Outcome.UNDEFINED && Arrays.stream(rates).allMatch(Double::isFinite)
            ? 1e-9 * Math.abs(time - model.from())
            : 0;
    double[] ahead = moment == 0 ? state : Vectors.plus(state, moment, rates);
    dynamics.rates(time + moment, ahead, integration.delayedAt(time + moment, ahead), rates);
    int culprit = Vectors.indexOfLeast(Vectors.of(state.length, i -> -pace(state[i], rates[i])));
    Definition.State blamed = model.definition().states().get(culprit);
    return model.located(blamed.place(), explain(outcome, time, blamed.name()))
        + (hasGaps && outcome == Outcome.UNDEFINED ? Coverage.suspect(model) : "");
  }

  private Optional<Problem> gap(double time, double[] point) {
    return hasGaps
        ? Coverage.fault(model, time, point, integration.delayedAt(time, point))
        : Optional.empty();
  }

  private static double pace(double value, double rate) {
    boolean wild = !Double.isFinite(rate) || Math.abs(value) > 1e299;
    return wild ? Double.MAX_VALUE : value == 0 ? 0 : Math.abs(rate / value);
  }

  /** An outcome other than completion, in words. */
  public static String explain(Outcome outcome, double time, String culprit) {
    String when = " at t = " + Numbers.rounded(time, 9);
    return switch (outcome) {
      case BLOW_UP -> "blow-up" + when + ": " + culprit + " grows without bound";
      case UNDEFINED ->
          "the rate of "
              + culprit
              + " is not a finite number"
              + when
              + "; look for a division by zero, or the root or logarithm of a negative number";
      case CANCELLED -> "cancelled" + when;
      default ->
          "the steps became too short to reach the end"
              + when
              + "; the rate of "
              + culprit
              + " may be singular there, or change too fast for a run of this length";
    };
  }
}
