package org.trophic.solver.space;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Status;

/** A run on one mesh that goes on for as long as it is wanted, and can be disturbed on the way. */
final class FieldCourse {
  private static final int STEPS_BETWEEN_INSPECTIONS = 32;

  private final Supplier<Trial> trials;
  private final Trial trial;
  private final Layout layout;
  private final Integration run;

  /** The share of the habitat that each value stands for. */
  private final double[] weights;

  /** The state after each disturbance, by the steps before it. */
  private final Map<Long, double[]> disturbances = new HashMap<>();

  private final Random random = new Random(1);
  private double firstStep = Double.POSITIVE_INFINITY;

  /** All fields at the present time, in their {@link Layout}. */
  final double[] state;

  FieldCourse(Supplier<Trial> trials) {
    this.trials = trials;
    trial = trials.get();
    layout = trial.layout;
    run = trial.integration;
    run.openEnded();
    state = new double[layout.offsets[layout.offsets.length - 1]];
    run.stateAt(run.time(), state);
    weights = new double[state.length];
    double[] volumes = trial.lattice.volumes();
    double area = Arrays.stream(volumes).sum();
    for (int field = 0; field + 1 < layout.offsets.length; field++) {
      for (int node = 0; node < volumes.length; node++) {
        for (int site = layout.firstSites[node]; site < layout.firstSites[node + 1]; site++) {
          weights[first(field) + (moves(field) ? node : site)] +=
              layout.sites[site].share() * volumes[node] / area;
        }
      }
    }
  }

  double time() {
    return run.time();
  }

  long steps() {
    return run.steps();
  }

  /** See {@link Integration#work}. */
  double work() {
    return run.work();
  }

  Status status() {
    return run.status();
  }

  boolean advance() {
    if (steps() % STEPS_BETWEEN_INSPECTIONS == 0) {
      trial.inspect();
    }
    double before = time();
    boolean went = run.advance();
    firstStep = steps() == 1 ? time() - before : firstStep;
    run.stateAt(time(), state);
    return went;
  }

  /** The state at a time within the last step. */
  double[] at(double time) {
    double[] then = new double[state.length];
    run.stateAt(time, then);
    return then;
  }

  /** Goes on from the state as it has been changed. A long step might stride over its effects. */
  void disturbed() {
    disturbances.put(steps(), state.clone());
    run.displace(state, firstStep);
  }

  /** The same run again, as far as this one has come, so that it has the same past too. */
  FieldCourse twin() {
    var twin = new FieldCourse(trials);
    do {
      if (disturbances.containsKey(twin.steps())) {
        System.arraycopy(disturbances.get(twin.steps()), 0, twin.state, 0, state.length);
        twin.disturbed();
      }
    } while (twin.steps() < steps() && twin.advance());
    return twin;
  }

  int first(int field) {
    return layout.offsets[field];
  }

  int end(int field) {
    return layout.offsets[field + 1];
  }

  boolean moves(int field) {
    return layout.diffuses(field);
  }

  double weight(int place) {
    return weights[place];
  }

  /** The mean over the habitat of something that has a value at each place of a field. */
  double mean(int field, IntToDoubleFunction value) {
    double sum = 0;
    for (int i = first(field); i < end(field); i++) {
      sum += weights[i] * value.applyAsDouble(i);
    }
    return sum;
  }

  double mean(int field) {
    return mean(field, i -> state[i]);
  }

  /** The greatest distance of a field from a level. */
  double farthest(int field, double level) {
    double farthest = 0;
    for (int i = first(field); i < end(field); i++) {
      double distance = Math.abs(state[i] - level);
      farthest = distance > farthest ? distance : farthest;
    }
    return farthest;
  }

  /** Changes each value of a field. */
  void change(int field, DoubleUnaryOperator change) {
    for (int i = first(field); i < end(field); i++) {
      state[i] = change.applyAsDouble(state[i]);
    }
  }

  /** Adds noise of up to a size that depends on the value, but keeps the mean. */
  void shake(int field, DoubleUnaryOperator size) {
    double[] noise = random.doubles(end(field) - first(field), -1, 1).toArray();
    double bias =
        mean(field, i -> size.applyAsDouble(state[i]) * noise[i - first(field)])
            / (Double.MIN_NORMAL + mean(field, i -> size.applyAsDouble(state[i])));
    for (int i = first(field); i < end(field); i++) {
      state[i] += size.applyAsDouble(state[i]) * (noise[i - first(field)] - bias);
    }
  }
}
