package org.trophic.solver.simulation;

import java.util.Optional;
import org.trophic.model.Problem;
import org.trophic.model.compile.Evaluator;
import org.trophic.model.definition.Coverage;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Generations;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Run;

/**
 * One run of a model in discrete time. The caller pulls steps, and decides when to end. A
 * population whose next value is negative, or underflows, is set to 0.
 */
public final class Iteration {
  private static final double LARGEST_STATE = 1e300;

  /** Beyond this a square overflows, so what is not a number comes of a blow-up. */
  private static final double HUGE = 1e150;

  /** The present state. */
  public final double[] state;

  /** The state before the last step. */
  public final double[] previous;

  private final DefinedModel model;
  private final Evaluator updates;
  private final double[] parameters;
  private final int[] populations;
  private final int[] lags;
  private final int[] delayedStates;

  /** The past of each state, in a ring by the number of the step. */
  private final double[][] pasts;

  private final double[] delayed;
  private final double[] next;
  private final double[] extinctions;
  private final double[] overshoots;
  private final Optional<MapEvents> events;
  private Status status;
  private int culprit;
  private long steps;

  public Iteration(DefinedModel model) {
    this(model, Generations.updates(model).compiled());
  }

  /** With other next values than the model's own. They are evaluated once in each step. */
  public Iteration(DefinedModel model, Evaluator updates) {
    this.model = model;
    this.updates = updates;
    Definition definition = model.definition();
    parameters = model.parameterValues();
    state = model.startValues();
    previous = state.clone();
    next = state.clone();
    populations = Vectors.where(state.length, i -> definition.states().get(i).isPopulation());
    lags = Generations.lags(model);
    delayedStates = definition.delayedStates();
    delayed = new double[lags.length];
    int[] depths = Generations.depths(definition, lags);
    pasts = Vectors.rows(state.length, i -> ring(i, depths[i]));
    extinctions = Vectors.of(state.length, i -> Double.NaN);
    overshoots = extinctions.clone();
    events =
        definition.events().isEmpty() ? Optional.empty() : Optional.of(new MapEvents(model, this));
    status = runEvents();
  }

  private Status runEvents() {
    return events.isPresent() ? events.get().occur() : Status.RUNNING;
  }

  /** A result with the events that have run. */
  Run withEvents(Run run) {
    return events.map(own -> Chronicle.added(run, model, own.log, own.remarks)).orElse(run);
  }

  private double[] ring(int component, int depth) {
    double[] past = depth == 0 ? new double[0] : Generations.history(model, component, depth);
    return Vectors.of(depth, slot -> past[depth - 1 - slot]);
  }

  public long steps() {
    return steps;
  }

  public double time() {
    return model.from() + steps;
  }

  /** Running, until a step fails or an event ends it. */
  public Status status() {
    return status;
  }

  /** The state whose next value made a step fail. */
  public int culprit() {
    return culprit;
  }

  /** When a population that is now 0 fell to it; otherwise NaN. */
  public double extinctionTime(int component) {
    return state[component] == 0 ? extinctions[component] : Double.NaN;
  }

  /** When a population would first have been negative; NaN if never. */
  public double overshootTime(int component) {
    return overshoots[component];
  }

  /** Evaluates formulas of the model at the present step. */
  public void evaluate(Evaluator formulas, double[] results) {
    formulas.evaluate(time(), state, delayed(), parameters, results);
  }

  /** The delayed values of the present step, in an array that is reused. */
  double[] delayed() {
    for (int j = 0; j < lags.length; j++) {
      double[] past = pasts[delayedStates[j]];
      delayed[j] =
          lags[j] == 0
              ? state[delayedStates[j]]
              : past[Math.floorMod(steps - lags[j], past.length)];
    }
    return delayed;
  }

  /** Why the last step failed, if it needed an input beyond its table. */
  Optional<Problem> missingInput() {
    return Coverage.fault(model, time(), state, delayed);
  }

  /**
   * Takes one step, with its events. If it cannot, the state stays as it was and the result is
   * false.
   */
  public boolean advance() {
    if (status != Status.RUNNING) {
      return false;
    }
    evaluate(updates, next);
    if (!isFinite(next)) {
      return false;
    }
    for (int component : delayedStates) {
      double[] past = pasts[component];
      if (past.length > 0) {
        past[(int) (steps % past.length)] = state[component];
      }
    }
    steps++;
    System.arraycopy(state, 0, previous, 0, state.length);
    take(next);
    status = runEvents();
    return true;
  }

  private boolean isFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= LARGEST_STATE)) {
        culprit = i;
        status =
            Double.isNaN(values[i]) && Vectors.largest(state) < HUGE
                ? Status.UNDEFINED
                : Status.BLOW_UP;
        return false;
      }
    }
    return true;
  }

  /** Replaces the present state. */
  void take(double[] values) {
    for (int i : populations) {
      if (values[i] < Double.MIN_NORMAL) {
        overshoots[i] = values[i] < 0 && Double.isNaN(overshoots[i]) ? time() : overshoots[i];
        extinctions[i] = state[i] > 0 ? time() : extinctions[i];
        values[i] = 0;
      }
    }
    System.arraycopy(values, 0, state, 0, state.length);
  }
}
