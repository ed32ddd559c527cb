package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.trophic.numerics.ode.Dynamics;

/** An exact path of processes, with nothing that flows between their occurrences and the events. */
public final class JumpPath extends RandomPath {
  static final double[] NO_DELAYS = {};
  private static final double MOST_OCCURRENCES = 1e10;

  private final Processes processes;
  private final Supplier<Dynamics.Times> timetable;
  private final double from;
  private final double end;
  private final double[] state;
  private final double[] emptied;
  private final Trials trials;
  private final Budget budget;
  private RandomGenerator random = new SplittableRandom(0);
  private Dynamics.Times switches = Dynamics.Times.NONE;
  private double time;

  /** The time of the next switch or timed event, or at which the rate of trials expires. */
  private double stop;

  private double nextSwitch;

  /** The rate of trials, and the time of the next. */
  private double total;

  private double coming;

  /**
   * Without {@code bounds}, the rates must be constant between the switches. With them, no bound is
   * sought for more than a share of the {@code span}.
   */
  public JumpPath(
      Processes processes,
      Optional<Thinning.Bounds> bounds,
      Occasions occasions,
      Supplier<Dynamics.Times> timetable,
      int dimension,
      double from,
      double end,
      double span) {
    super(occasions);
    this.processes = processes;
    this.timetable = timetable;
    this.from = from;
    this.end = end;
    state = new double[dimension];
    emptied = new double[dimension];
    if (bounds.isPresent()) {
      trials = new Thinning(processes, bounds.get(), dimension, span, end);
    } else {
      trials =
          Clusters.pay(processes.all, dimension)
              ? new Clusters(processes, dimension)
              : new Trials.Direct(processes);
    }
    budget =
        new Budget(
            MOST_OCCURRENCES, bounds.isEmpty() && processes.all.length <= 16 ? 1 << 24 : 1 << 22);
  }

  @Override
  protected void restart(RandomGenerator generator, double[] start) {
    random = generator;
    time = from;
    System.arraycopy(start, 0, state, 0, state.length);
    Arrays.fill(emptied, Double.NaN);
    processes.begin();
    trials.begin();
    budget.begin(from);
    switches = timetable.get();
    nextSwitch = from;
    occasions.begin(from, state, NO_DELAYS);
    renew();
  }

  @Override
  public boolean read(double when) {
    double last = justAfter(when);
    while ((coming <= last || stop <= last) && !hasEnded()) {
      if (coming < stop) {
        tryUntil(last);
      } else {
        time = stop;
        if (!runEvents()) {
          renew();
        }
        spend();
      }
    }
    return !hasEnded() || when <= time;
  }

  @Override
  public double[] state() {
    return state;
  }

  private void tryUntil(double when) {
    boolean watches = occasions.hasConditions();
    do {
      time = coming;
      int process = trials.at(random.nextDouble() * total, time, state);
      if (process >= 0) {
        processes.fire(process, time, state, NO_DELAYS, emptied);
        if (watches && runEvents()) {
          spend();
          return;
        }
        total = trials.renewAfter(process, time, state);
        stop = trials.expiry() < stop ? trials.expiry() : stop;
      } else if (process == Trials.FAULT) {
        total = Double.NaN;
      }
    } while (plan() && spend() && coming <= when && coming < stop);
  }

  private boolean spend() {
    boolean allowed = budget.allows(time, end);
    if (!allowed) {
      fail(Cause.TOO_LONG, 0, MOST_OCCURRENCES);
    }
    return allowed;
  }

  private boolean runEvents() {
    if (occasions.passes(time, state, NO_DELAYS)) {
      return false;
    }
    double[] before = state.clone();
    occasions.run(time, state, NO_DELAYS);
    for (int i = 0; i < state.length; i++) {
      emptied[i] = state[i] == 0 && before[i] != 0 ? time : emptied[i];
    }
    renew();
    return true;
  }

  /** Waiting has no memory, so after an event all is drawn anew. */
  private void renew() {
    if (time >= nextSwitch) {
      nextSwitch =
          time < justAfter(end) ? switches.next(time, justAfter(end)) : Double.POSITIVE_INFINITY;
    }
    total = processes.total(time, state, NO_DELAYS);
    total = Double.isNaN(total) ? total : trials.renew(time, state, total);
    stop = Math.min(Math.min(nextSwitch, occasions.next()), trials.expiry());
    if (!hasEnded()) {
      plan();
    }
  }

  private boolean plan() {
    coming = total == 0 ? Double.POSITIVE_INFINITY : time + random.nextExponential() / total;
    if (Double.isNaN(total)) {
      fail(Cause.BAD_RATE, processes.faulty(), processes.rate(processes.faulty()));
    }
    return !Double.isNaN(total);
  }

  @Override
  public double[] delayed(double when, double[] values) {
    return NO_DELAYS;
  }

  @Override
  public double corner() {
    return Math.min(coming, stop);
  }

  @Override
  public boolean jumpsAtCorner() {
    return true;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double emptied(int component) {
    return emptied[component];
  }

  @Override
  public long steps() {
    return budget.count();
  }
}
