package org.trophic.numerics.ode;

import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Vectors;

/** Takes some {@link Stages} by their code, whenever the system has that and nothing needs care. */
final class Shortcut {
  /** The system is asked again after so many steps, since it makes code only for much use. */
  private static final int PATIENCE = 64;

  private final Field field;
  private final Stages stages;
  private final int dimension;
  private final boolean isPossible;
  private final double[] times;
  private Stages.@Nullable Code code;
  private double[] given = {};
  private double[] results = {};
  private int calls;

  Shortcut(Field field, Stages stages) {
    this.field = field;
    this.stages = stages;
    dimension = field.dynamics.dimension();
    // The past is read for all stages at once, so it must not depend on their states.
    isPossible =
        field.inForce == field.dynamics
            && Vectors.all(
                field.lags.length, delay -> field.lags[delay] > 0 && !field.isSlope[delay]);
    times = new double[stages.times().length];
  }

  /** Tries the stages that begin a step. */
  boolean run(Step step) {
    return run(step, results);
  }

  /** Tries the stages that follow those which another has just taken. */
  boolean follow(Shortcut before, Step step) {
    return run(step, before.results);
  }

  private boolean run(Step step, double[] earlier) {
    Stages.Code known = code;
    if (known == null) {
      if (isPossible && calls++ % PATIENCE == 0) {
        field.dynamics.code(stages, PATIENCE).ifPresent(this::adopt);
      }
      return false;
    }
    for (int i = 0; i < dimension; i++) {
      given[i] = step.start[i];
      given[dimension + i] = step.startRates[i];
    }
    given[2 * dimension] = step.size;
    readPast(step);
    boolean isDone = known.run(given, earlier, results);
    field.evaluations += isDone ? stages.times().length : 0;
    return isDone;
  }

  private void adopt(Stages.Code found) {
    code = found;
    given = new double[2 * dimension + 1 + stages.times().length * (field.lags.length + 1)];
    results = new double[dimension * (stages.times().length + stages.sums().length) + 1];
  }

  private void readPast(Step step) {
    int delays = field.lags.length;
    int first = 2 * dimension + 1;
    for (int s = 0; s < times.length; s++) {
      times[s] = field.confined(step.time + stages.times()[s] * step.size);
      given[first + s * (delays + 1) + delays] = times[s];
    }
    for (int delay = 0; delay < delays; delay++) {
      field.history.readAll(delay, times, field.lags[delay], given, first + delay, delays + 1);
      for (int at = first + delay; at < given.length; at += delays + 1) {
        given[at] = field.bounded(delay, given[at]);
      }
    }
  }

  double rate(int stage, int component) {
    return results[(stage - stages.first()) * dimension + component];
  }

  double sum(int number, int component) {
    return results[(stages.times().length + number) * dimension + component];
  }
}
