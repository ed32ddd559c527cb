package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Watches a run for what error control cannot see: thresholds, pulses, events and a hopeless pace.
 */
final class Lookout {
  /** Every so many steps, a run that would need more than the most steps is given up. */
  private static final int PROGRESS_CHECK = 1 << 18;

  final List<Remark> remarks = new ArrayList<>();

  private final Field field;
  private final Step step;
  private final @Nullable Crossings crossings;
  private final @Nullable PulseWatch pulses;
  private @Nullable Jumps jumps;
  private double lastCheckedTime;

  Lookout(Field field, Step step, double from, double tolerance) {
    this.field = field;
    this.step = step;
    lastCheckedTime = from;
    Optional<Switching> switching = field.dynamics.switching();
    Crossings found =
        switching.isEmpty()
            ? null
            : new Crossings(switching.get(), field, step, tolerance, remarks);
    crossings = found;
    field.inForce = found == null ? field.dynamics : found.regime;
    Optional<Dynamics.Pulses> narrow =
        (switching.isEmpty() ? field.dynamics : switching.get()).pulses();
    pulses = narrow.isEmpty() ? null : new PulseWatch(narrow.get(), field, step);
  }

  /** Watches for any events too, and runs those of the start. */
  void watchEvents(
      Breakpoints breakpoints, Extinctions extinctions, double from, double tolerance) {
    Optional<Events> events = field.dynamics.events();
    if (events.isPresent()) {
      var watch =
          new Jumps(events.get(), field, step, breakpoints, extinctions, from, tolerance, remarks);
      jumps = watch;
      watch.start(from);
    }
  }

  boolean hasEvents() {
    return jumps != null;
  }

  EventLog log() {
    return jumps instanceof Jumps events ? events.log : new EventLog(0);
  }

  /** The next time at which a step must end, given the next breakpoint. */
  double before(double breakpoint) {
    return jumps instanceof Jumps events ? events.before(breakpoint) : breakpoint;
  }

  /** How the remarks leave a run that would otherwise stand so. */
  Status status(Status otherwise) {
    return otherwise != Status.RUNNING || remarks.isEmpty()
        ? otherwise
        : remarks.getLast().kind().status;
  }

  /** Whether it needs the polynomial of every step. */
  boolean inspects() {
    return crossings != null
        || pulses != null
        || jumps instanceof Jumps events && events.hasConditions();
  }

  /** Before a step: says whether the rates in force may have changed. */
  boolean begin(boolean disturbed, double shortestStep) {
    return crossings instanceof Crossings watch && watch.begin(disturbed, shortestStep);
  }

  /** Before each attempt. */
  void prepare() {
    if (crossings instanceof Crossings watch) {
      watch.withdraw();
    }
  }

  /** Whether a step that meets the tolerance also hides no pulse, and shows where it switches. */
  boolean approves(double shortestStep) {
    boolean tooShortToRefuse = step.size <= 64 * shortestStep;
    if (pulses instanceof PulseWatch watch && !tooShortToRefuse && !watch.isClear()) {
      return false;
    }
    return !(crossings instanceof Crossings watch) || watch.inspect() || tooShortToRefuse;
  }

  /**
   * Shortens an approved step to its first switch or event, and gives the share kept; above 1 if
   * none.
   */
  double cut() {
    double share = crossings instanceof Crossings watch ? watch.cut() : ExitSearch.NONE;
    double earlier = jumps instanceof Jumps events ? events.cut() : ExitSearch.NONE;
    if (earlier < 1) {
      prepare();
    }
    return earlier <= 1 ? earlier * Math.min(1, share) : share;
  }

  /** After a step has landed: says whether events are due. */
  boolean arrive(double time, boolean atBreakpoint) {
    return jumps instanceof Jumps events && events.arrive(time, atBreakpoint);
  }

  /** Runs them. The state may then be far from the switch that ended the step. */
  void jump(double time) {
    prepare();
    Objects.requireNonNull(jumps).run(time);
  }

  /** After a step: says whether its end may have been moved. */
  boolean land(double time, double shortestStep) {
    return crossings instanceof Crossings watch && watch.land(time, shortestStep);
  }

  /** When even the shortest step fails: says whether a variable has been put at its threshold. */
  boolean clearArrivals() {
    return crossings instanceof Crossings watch && watch.clearArrivals();
  }

  void checkProgress(long steps, double time, double end) {
    if (steps % PROGRESS_CHECK == 0) {
      double needed = (end - time) / (time - lastCheckedTime) * PROGRESS_CHECK;
      int threshold = crossings instanceof Crossings watch ? watch.pacemaker(PROGRESS_CHECK) : -1;
      int event = jumps instanceof Jumps events ? events.pacemaker(PROGRESS_CHECK) : -1;
      if (needed > Integration.MOST_STEPS) {
        remarks.add(
            event < 0
                ? new Remark(Remark.Kind.STEP_LIMIT, threshold, time, needed)
                : new Remark(Remark.Kind.FREQUENT, event, time, needed));
      }
      lastCheckedTime = time;
    }
  }
}
