package org.trophic.solver.fate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.expression.Operator;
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

  final Integration run;
  final int size;

  /** The state after the last step, and then that of the twin if there is one. */
  final double[] state;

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
  Course(
      DefinedModel model, double[] start, int size, double end, double tolerance, Scheme scheme) {
    this(model, model.from(), start, size, end, tolerance, scheme);
  }

  /** Goes on from where another stands, with a twin. That takes a model without delays. */
  Course(DefinedModel twins, Course earlier, double end, double tolerance, Scheme scheme) {
    this(
        twins,
        earlier.time(),
        Vectors.append(earlier.own(), earlier.own()),
        earlier.size,
        end,
        tolerance,
        scheme);
    System.arraycopy(earlier.peaks, 0, peaks, 0, size);
    System.arraycopy(earlier.debts, 0, debts, 0, size);
  }

  private Course(
      DefinedModel model,
      double from,
      double[] start,
      int size,
      double end,
      double tolerance,
      Scheme scheme) {
    this.size = size;
    this.from = from;
    before = from;
    forced = model.definition().rates().stream().anyMatch(rate -> rate.uses(Operator.TIME));
    reach = Vectors.largest(model.lags());
    run =
        new Integration(new ModelDynamics(model), from, start, end, tolerance, scheme).openEnded();
    state = start.clone();
    work = start.clone();
    peaks = Arrays.stream(start, 0, size).map(Math::abs).toArray();
    debts = new int[size];
    populations = new boolean[size];
    for (int i = 0; i < size; i++) {
      populations[i] = model.definition().states().get(i).isPopulation();
    }
  }

  /** The state without the twin. */
  double[] own() {
    return Arrays.copyOf(state, size);
  }

  boolean isPopulation(int i) {
    return populations[i];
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
    for (int i = 0; i < size; i++) {
      debts[i] = forced && state[i] > STOCKED * work[i] ? 0 : debts[i];
      peaks[i] = Math.max(peaks[i], Math.abs(state[i]));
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
    double[] levels = new double[size];
    for (int i = 0; i < size; i++) {
      levels[i] = level(i, work[i]);
    }
    return levels;
  }

  double level(int i, double value) {
    return populations[i] ? Math.log(value) - debts[i] * Math.log(LIFT) : value;
  }

  /** How many e-folds a level lies below a population's peak. */
  double depth(int i, double level) {
    return Math.log(peaks[i]) - level;
  }

  /** A difference of two levels, free of units. */
  double gap(int i, double first, double second) {
    return first == second ? 0 : Math.abs(first - second) / (populations[i] ? 1 : peaks[i]);
  }
}
