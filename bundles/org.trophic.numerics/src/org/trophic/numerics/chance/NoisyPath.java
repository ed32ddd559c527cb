package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;

/**
 * A path that flows, with white noise, or with processes, or both. Steps are powers of 2 and end on
 * their multiples, where the Wiener processes cost least. A state within a step is found by a step
 * of its own, so it has the right law and leaves the path as it is.
 *
 * <p>With processes, the last component is their hazard: it starts at minus an exponential draw and
 * grows at their total rate, and one of them occurs when it reaches 0.
 */
public final class NoisyPath extends RandomPath {
  /** The error of means and variances, relative to their size, that is aimed at by default. */
  public static final double USUAL_TOLERANCE = StepControl.USUAL_TOLERANCE;

  private static final double MOST_STEPS = 1e9;

  /**
   * Within a step, the noise is resolved to this share of the time since its last point, or finer.
   */
  private static final double GRAIN = 1.0 / 256;

  private final Noisy system;
  private final Optional<Processes> processes;
  private final double from;
  private final double end;
  private final double span;
  private final Brownian brownian;
  private final Trail trail;
  private final Splitting splitting;
  private final StepControl control;
  private final Budget budget = new Budget(MOST_STEPS, 1 << 20);
  private final double[] emptied;
  private final Point start;
  private final Point middle;
  private final Point finish;
  private final Point probe;
  private Point reading;
  private RandomGenerator random = new SplittableRandom(0);
  private Dynamics.Times switches = Dynamics.Times.NONE;
  private double nextSwitch;
  private double lastEvent;

  /** The end of the present step, which a jump may have cut short. */
  private double corner;

  private boolean isCut;
  private boolean isWild;

  /** The briefest steps, at the start and beside 0, are a small share of the {@code span}. */
  public NoisyPath(
      Noisy system,
      Optional<Processes> processes,
      Occasions occasions,
      double from,
      double end,
      double span,
      double tolerance) {
    super(occasions);
    this.system = system;
    this.processes = processes;
    this.from = from;
    this.end = end;
    this.span = span;
    brownian = new Brownian(system.noises());
    trail = new Trail(system.past());
    splitting = new Splitting(system, trail);
    control = new StepControl(system, splitting, tolerance, trail.shortestLag());
    emptied = new double[system.dimension()];
    start = new Point(system);
    middle = new Point(system);
    finish = new Point(system);
    probe = new Point(system);
    reading = start;
  }

  private static double powerBelow(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  @Override
  protected void restart(RandomGenerator generator, double[] state) {
    random = generator;
    brownian.draw(random);
    start.place(from, brownian, 0);
    System.arraycopy(state, 0, start.state, 0, state.length);
    if (processes.isPresent()) {
      processes.get().begin();
      start.state[state.length] = -random.nextExponential();
    }
    Arrays.fill(emptied, Double.NaN);
    trail.begin(from, start.state);
    occasions.begin(from, start.state, delayed(from, start.state));
    trail.add(from, start.state);
    splitting.latest = from;
    control.begin(start, span);
    budget.begin(from);
    switches = system.switches().get();
    nextSwitch = from;
    lastEvent = from;
    plan();
  }

  @Override
  public boolean read(double time) {
    while (!hasEnded() && corner <= justAfter(time)) {
      arrive();
      plan();
    }
    boolean isKnown = !hasEnded() && time > start.time;
    reading = isKnown ? within(time, GRAIN * control.fineness) : start;
    return isKnown || time <= start.time;
  }

  @Override
  public double[] state() {
    return reading.state;
  }

  /** Finds the step that follows the start. */
  private void plan() {
    double time = start.time;
    if (hasEnded() || !hasRates()) {
      return;
    }
    if (time >= nextSwitch) {
      // Steps run past the end, so that they do not depend on it.
      double horizon = Math.max(time, end) + Math.max(end - from, control.brief);
      nextSwitch = Math.min(horizon, switches.next(time, horizon));
    }
    splitting.latest = Math.nextDown(nextSwitch);
    double limit = control.limit(start, time - lastEvent);
    if (occasions.hasConditions()) {
      limit =
          Math.min(
              limit,
              Math.max(
                  control.brief / 16,
                  occasions.patience(time, start.state, delayed(time, start.state))));
    }
    double stop = Math.min(nextSwitch, occasions.next());
    double shortest = 16 * Math.ulp(Math.max(Math.abs(time), 1e-6 * control.brief));
    while (true) {
      double size = powerBelow(Math.max(shortest, Math.min(limit, control.wish())));
      double to = Math.min(stop, (Math.floor(time / size) + 1) * size);
      if (attempt(to) || to == stop && to - time < shortest && isFinite(finish.state)) {
        cut();
        return;
      }
      // Beyond the end, the equations may have no values.
      stop = time < end && !isFinite(finish.state) ? Math.min(stop, end) : stop;
      if (size <= shortest) {
        giveUp(shortest);
        return;
      }
      limit = size / 2;
    }
  }

  private static boolean isFinite(double[] state) {
    return Double.isFinite(Vectors.largest(state));
  }

  private void giveUp(double shortest) {
    if (start.time >= end) {
      corner = Double.POSITIVE_INFINITY;
      return;
    }
    boolean explodes = control.isExploding(start.state, shortest);
    fail(
        explodes ? Cause.BLOW_UP : isFinite(finish.state) ? Cause.STALLED : Cause.UNDEFINED,
        control.culprit,
        0);
  }

  private boolean hasRates() {
    if (processes.isPresent() && Double.isNaN(total())) {
      int faulty = processes.get().faulty();
      fail(Cause.BAD_RATE, faulty, processes.get().rate(faulty));
    }
    return !hasEnded();
  }

  private double total() {
    return processes.orElseThrow().total(start.time, start.state, delayed(start.time, start.state));
  }

  private boolean attempt(double to) {
    double size = to - start.time;
    isWild = control.prepare(size);
    middle.place(start.time + size / 2, brownian, 0);
    finish.place(to, brownian, 0);
    probe.copy(finish);
    splitting.step(start, probe, Splitting.Kind.CALM);
    splitting.step(
        start, middle, system.noises() == 0 ? Splitting.Kind.MEASURED : Splitting.Kind.CALM);
    splitting.step(middle, finish, Splitting.Kind.MEASURED);
    boolean approved = control.approves(size, start.state, probe.state, finish.state);
    if (approved && isWild) {
      splitting.step(start, middle, Splitting.Kind.WILD);
      splitting.step(middle, finish, Splitting.Kind.WILD);
    }
    return approved;
  }

  /** The point at a time within the step. The next call may overwrite it. */
  private Point within(double time, double grain) {
    if (time == middle.time || time == finish.time) {
      return time == finish.time ? finish : middle;
    }
    Point before = time < middle.time ? start : middle;
    if (isWild) {
      Point after = before == start ? middle : finish;
      double share = (time - before.time) / (after.time - before.time);
      Arrays.setAll(probe.state, i -> before.state[i] + share * (after.state[i] - before.state[i]));
    } else {
      probe.place(time, brownian, grain * (time - before.time));
      splitting.step(before, probe, Splitting.Kind.CALM);
    }
    return probe;
  }

  /** Ends the step at the first occurrence, or where a condition turns true. */
  private void cut() {
    corner = finish.time;
    isCut = processes.isPresent() && hazard(corner) >= 0;
    if (isCut) {
      corner = occurrence();
    }
    if (occasions.hasConditions()) {
      boolean early = middle.time < corner && turnsTrue(middle.time);
      if (early || turnsTrue(corner)) {
        isCut = true;
        corner = early ? middle.time : corner;
        double before = early || corner <= middle.time ? start.time : middle.time;
        for (int halving = 0; halving < 40; halving++) {
          double time = before + (corner - before) / 2;
          boolean turns = turnsTrue(time);
          corner = turns ? time : corner;
          before = turns ? before : time;
        }
      }
    }
  }

  private boolean turnsTrue(double time) {
    double[] state = within(time, 0).state;
    return occasions.turnsTrue(time, state, delayed(time, state));
  }

  private double hazard(double time) {
    return within(time, 0).state[emptied.length - 1];
  }

  /** Where the hazard has just reached 0, by the Illinois form of false position. */
  private double occurrence() {
    double early = start.time;
    double late = finish.time;
    double below = start.state[emptied.length - 1] - 1e-9;
    double above = hazard(late) - 1e-9;
    int side = 0;
    for (int round = 0; round < 100 && above > 0; round++) {
      double time = early + (late - early) * below / (below - above);
      double value = time > early && time < late ? hazard(time) - 1e-9 : Double.NaN;
      if (!(Math.abs(value) > 1e-9)) {
        return Double.isNaN(value) && time <= early ? Math.nextUp(early) : time;
      }
      below = value < 0 ? value : side > 0 ? below / 2 : below;
      above = value > 0 ? value : side < 0 ? above / 2 : above;
      early = value < 0 ? time : early;
      late = value > 0 ? time : late;
      side = value < 0 ? -1 : 1;
    }
    return late;
  }

  /** Moves the start to the corner, and makes the jumps that are due there. */
  private void arrive() {
    double time = corner;
    if (middle.time < time) {
      trail.add(middle.time, middle.state);
    }
    Point reached = within(time, 0);
    noteEmptied(start.state, reached.state, middle.time < time ? middle.state : reached.state);
    start.copy(reached);
    start.place(time, brownian, 0);
    double[] state = start.state;
    trail.add(time, state);
    if (time == finish.time && middle.time < time && !isWild) {
      trail.bend();
    }
    System.arraycopy(state, 0, probe.state, 0, state.length);
    boolean fires = processes.isPresent() && state[state.length - 1] >= 0;
    if (fires && hasRates()) {
      double level = random.nextDouble() * total();
      if (level > 0) {
        processes.get().fire(processes.get().at(level), time, state, delayed(time, state), emptied);
      }
      state[state.length - 1] = -random.nextExponential();
    }
    lastEvent = occasions.run(time, state, delayed(time, state)) ? time : lastEvent;
    if (fires || lastEvent == time) {
      noteEmptied(probe.state, state, probe.state);
      trail.add(time, state);
    }
    if (!budget.allows(time, end)) {
      fail(Cause.TOO_LONG, 0, MOST_STEPS);
    }
  }

  private void noteEmptied(double[] before, double[] after, double[] halfway) {
    for (int i = 0; i < before.length; i++) {
      if (after[i] == 0 && before[i] != 0) {
        emptied[i] = halfway[i] == 0 ? Math.min(corner, middle.time) : corner;
      }
    }
  }

  @Override
  public double[] delayed(double time, double[] state) {
    return trail.delayed(time, state);
  }

  @Override
  public double corner() {
    return corner;
  }

  @Override
  public boolean jumpsAtCorner() {
    return isCut || corner == occasions.next();
  }

  @Override
  public double time() {
    return start.time;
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
