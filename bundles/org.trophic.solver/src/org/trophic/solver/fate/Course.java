package org.trophic.solver.fate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Trait;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * A long run in which no population is lost to underflow. One that is far too rare to affect
 * anything obeys a linear equation, so it is multiplied by a large factor, and owes that back when
 * it recovers.
 */
final class Course {
  /** Shares of a population's peak: one this rare has all that are negligible lifted. */
  private static final double DEEP = 1e-220;

  private static final double NEGLIGIBLE = 1e-100;
  private static final double RECOVERED = 1e-35;
  private static final double LIFT = 1e50;

  /** No growth is this fast within a step. It is a supply from outside, which owes nothing. */
  private static final double STOCKED = 1e20;

  /** How far a run may go, and how it steps. */
  record Stepping(double end, double tolerance, Scheme scheme) {}

  final Integration run;
  final int size;

  /** The state after the last step, and then that of the twin if there is one. */
  final double[] state;

  /** The state before any events that ended the last step. */
  final double[] arrived;

  /** How many events the model has, with those of the twin. */
  final int events;

  final Barriers barriers;

  /** The greatest size that each state has had. */
  final double[] peaks;

  /** Whence it is judged. */
  double from;

  /** The longest lag. */
  final double reach;

  private final boolean[] populations;
  private final int[] debts;
  private final double[] work;
  private final boolean forced;
  private long skipped;
  private double before;

  /** Runs a model whose states are {@code size} at a time copies of one another. */
  Course(DefinedModel model, Departure departure, int size, Stepping stepping) {
    double[] start = departure.state();
    this.size = size;
    from = departure.time();
    before = from;
    events = model.definition().events().size();
    barriers = new Barriers(model);
    forced = events > 0 || Trait.FORCING.placeIn(model.definition()).isPresent();
    var dynamics = new ModelDynamics(model, departure.past());
    reach = dynamics.reach();
    run = new Integration(dynamics, from, start, stepping.end, stepping.tolerance, stepping.scheme);
    run.openEnded();
    state = start.clone();
    run.stateAt(from, state);
    arrived = events > 0 ? state.clone() : state;
    work = start.clone();
    peaks = Arrays.stream(state, 0, size).map(Math::abs).toArray();
    debts = new int[size];
    populations = new boolean[size];
    IntStream.range(0, size).forEach(i -> populations[i] = dynamics.isNonNegative(i));
  }

  /** Goes on from where it stands, with a twin. That takes a model without delays. */
  Course withTwin(DefinedModel twins, Stepping stepping) {
    var later = new Course(twins, Departure.of(time(), own()).twice(), size, stepping);
    System.arraycopy(peaks, 0, later.peaks, 0, size);
    System.arraycopy(debts, 0, later.debts, 0, size);
    return later;
  }

  IntStream survivors(BitSet lost) {
    return IntStream.range(0, size).filter(i -> !lost.get(i));
  }

  /** The largest value of a measure among the survivors; 0 if there are none. */
  double largest(BitSet lost, IntToDoubleFunction measure) {
    return survivors(lost).mapToDouble(measure).max().orElse(0);
  }

  /** The state without the twin. */
  double[] own() {
    return Arrays.copyOf(state, size);
  }

  boolean isPopulation(int i) {
    return populations[i];
  }

  /** Whether a population can fall to nothing without setting off an event. */
  boolean canFade(int i) {
    return populations[i]
        && barriers.avoid(time(), size, k -> k == i ? 0 : state[k], k -> state[k]);
  }

  /** When the last step ended, but for any events. */
  double arrival() {
    return Double.isNaN(run.beforeJump()) ? time() : run.beforeJump();
  }

  double time() {
    return run.time();
  }

  /** When the last step began. */
  double before() {
    return before;
  }

  /** The steps since it is judged. */
  long steps() {
    return run.steps() - skipped;
  }

  /** Lets it be judged from now on, without some populations. */
  void beginAnew(BitSet removed) {
    from = time();
    skipped = run.steps();
    for (int copy = 0; copy < state.length; copy++) {
      if (removed.get(copy % size)) {
        run.scale(copy, 0, Double.POSITIVE_INFINITY);
        state[copy] = 0;
      }
    }
  }

  boolean advance() {
    for (int i = 0; i < size; i++) {
      if (debts[i] > 0 && state[i] > RECOVERED * peaks[i]) {
        lift(-1, other -> debts[other] > 0 && state[other] > DEEP * LIFT * LIFT * peaks[other]);
      } else if (populations[i] && state[i] > 0 && state[i] < DEEP * peaks[i]) {
        lift(1, other -> state[other] > 0 && state[other] < NEGLIGIBLE * peaks[other]);
      }
    }
    double start = run.time();
    if (!run.advance()) {
      return false;
    }
    before = start;
    System.arraycopy(state, 0, work, 0, size);
    run.stateAt(run.time(), state);
    if (events > 0) {
      run.stateAt(arrival(), arrived);
    }
    for (int i = 0; i < size; i++) {
      debts[i] = forced && state[i] > STOCKED * work[i] ? 0 : debts[i];
      peaks[i] = Math.max(peaks[i], Math.max(Math.abs(state[i]), Math.abs(arrived[i])));
    }
    return true;
  }

  /** Those that are lifted together keep their ratios. */
  private void lift(int times, IntPredicate which) {
    for (int i = 0; i < size; i++) {
      if (populations[i] && which.test(i)) {
        debts[i] += times;
        for (int copy = i; copy < state.length; copy += size) {
          run.scale(
              copy, Math.pow(LIFT, times), times < 0 ? peaks[i] : peaks[i] * RECOVERED / LIFT);
          state[copy] *= Math.pow(LIFT, times);
        }
      }
    }
  }

  /** One state at a time within the last step. */
  double valueAt(double time, int i) {
    run.stateAt(time, work);
    return work[i];
  }

  /** The true logarithm of each population, and each variable, at a time within the last step. */
  double[] levelsAt(double time) {
    run.stateAt(time, work);
    return Vectors.of(size, i -> level(i, work[i]));
  }

  double level(int i, double value) {
    return populations[i] ? Math.log(value) - debts[i] * Math.log(LIFT) : value;
  }

  /** How many e-folds a level lies below a population's peak. */
  double depth(int i, double level) {
    return Math.log(peaks[i]) - level;
  }

  /** How many times as roughly a level is known as a common one: a deep trough magnifies errors. */
  double roughness(int i, double level) {
    return populations[i] ? Math.max(1, depth(i, level) / 10) : 1;
  }

  /** What a change of a state is measured by: a population's own value, or a variable's peak. */
  double scale(int i, double value) {
    return populations[i] ? value : peaks[i];
  }

  /** A difference of two levels, free of units. */
  double gap(int i, double first, double second) {
    return first == second ? 0 : Math.abs(first - second) / scale(i, 1);
  }
}
