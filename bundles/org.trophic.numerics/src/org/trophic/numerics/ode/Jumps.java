package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Agenda.Occurrence;

/** Ends a step where an event is due, and then runs the events of that time one after another. */
final class Jumps {
  /**
   * An event has piled up when it runs so many times in a row: in one cascade; with no time to
   * speak of between; or without its condition having been false by more than the tolerance.
   */
  private static final double MOST_IN_CASCADE = 1_024;

  private static final double MOST_AT_ONCE = 2;
  private static final double MOST_FAINT = 8;

  /** So many margins are no time to speak of. */
  private static final double INSTANT = 1_024;

  final EventLog log;

  private final Events events;
  private final Field field;
  private final Step step;
  private final List<Remark> remarks;
  private final Breakpoints breakpoints;
  private final Extinctions extinctions;
  private final Agenda agenda;
  private final @Nullable Sentinel sentinel;
  private final Queue<Occurrence> due =
      new PriorityQueue<>(Comparator.comparingInt(Occurrence::event));
  private final double[] lastTimes;

  /** How near each event is to having piled up, from 0 to 1. */
  private final double[] piled;

  private final BitSet inCascade = new BitSet();

  /** How often each event has run since the pace was last looked at. */
  private final long[] runs;

  Jumps(
      Events events,
      Field field,
      Step step,
      Breakpoints breakpoints,
      Extinctions extinctions,
      double from,
      double tolerance,
      List<Remark> remarks) {
    this.breakpoints = breakpoints;
    this.extinctions = extinctions;
    this.events = events;
    this.field = field;
    this.step = step;
    this.remarks = remarks;
    log = new EventLog(events.count());
    agenda = events.agenda(from);
    IntConsumer turned = event -> due.add(new Occurrence(event, Double.NaN));
    Optional<Events.Conditions> conditions = events.conditions();
    Optional<Events.Sites> sites = events.sites();
    sentinel =
        conditions.isPresent()
            ? new ConditionWatch(
                events, conditions.get(), field, step, tolerance, breakpoints::margin, turned)
            : sites.isPresent() ? new SiteWatch(sites.get(), field, step, tolerance, turned) : null;
    lastTimes = Vectors.of(events.count(), event -> Double.NEGATIVE_INFINITY);
    piled = new double[events.count()];
    runs = new long[events.count()];
  }

  boolean hasConditions() {
    return sentinel != null;
  }

  /** The next breakpoint, given the next one of another kind. */
  double before(double breakpoint) {
    return agenda.next() < breakpoint - margin(breakpoint) ? agenda.next() : breakpoint;
  }

  /** Runs the events that are timed for the start. No condition turns true there. */
  void start(double time) {
    due.addAll(agenda.take(time + margin(time)));
    run(time, null);
    if (sentinel instanceof Sentinel watch) {
      watch.arm(time + margin(time), step.end);
    }
  }

  /** Shortens the step to its first event, and gives the share that is kept, or {@code NONE}. */
  double cut() {
    double share = sentinel instanceof Sentinel watch ? watch.follow() : ExitSearch.NONE;
    if (share < 1) {
      step.shorten(share);
    }
    return share;
  }

  /** After a step, which may end where the rates or the past jump: says whether events are due. */
  boolean arrive(double time, boolean atBreakpoint) {
    double after = time + margin(time);
    if (sentinel instanceof Sentinel watch) {
      watch.arrive(field.confined(time), step.end);
      if (atBreakpoint) {
        // A condition such as t == 5 holds at the breakpoint alone.
        watch.review(time, step.end);
        watch.review(after, step.end);
      }
    }
    if (agenda.next() <= after) {
      due.addAll(agenda.take(after));
    }
    return !due.isEmpty();
  }

  /** Runs the events that are due, and those whose conditions they make true. */
  void run(double time) {
    run(time, sentinel);
  }

  private void run(double time, @Nullable Sentinel watch) {
    // Where the past jumps, an event reads what came after, as a row does.
    double after = time + margin(time);
    double[] before = step.end.clone();
    inCascade.clear();
    while (!due.isEmpty()) {
      Occurrence next = due.remove();
      int event = next.event();
      boolean isTimed = !Double.isNaN(next.time());
      runs[event]++;
      if (pilesUp(event, time, !isTimed && watch != null && watch.wasFaint())) {
        end(Remark.Kind.PILED_UP, event, time, 0);
        break;
      }
      Optional<Events.Fault> fault =
          events.apply(event, time, step.end, field.delayed(after, step.end));
      if (fault.isPresent()) {
        end(
            fault.get().isNegative() ? Remark.Kind.NEGATIVE : Remark.Kind.NOT_FINITE,
            event,
            time,
            fault.get().component());
        break;
      }
      log.add(event, isTimed ? next.time() : time);
      if (events.stops(event)) {
        end(Remark.Kind.STOPPED, event, time, 0);
      } else if (watch != null) {
        watch.review(after, step.end);
      }
    }
    extinctions.noteJump(time, before, step.end);
  }

  private double margin(double time) {
    return breakpoints.margin(time);
  }

  private boolean pilesUp(int event, double time, boolean isFaint) {
    if (inCascade.get(event)) {
      piled[event] += 1 / MOST_IN_CASCADE;
    } else if (time - lastTimes[event] <= INSTANT * margin(time)) {
      piled[event] += 1 / MOST_AT_ONCE;
    } else {
      piled[event] = isFaint ? piled[event] + 1 / MOST_FAINT : 0;
    }
    inCascade.set(event);
    lastTimes[event] = time;
    return piled[event] > 1;
  }

  private void end(Remark.Kind kind, int event, double time, double size) {
    remarks.add(new Remark(kind, event, time, size));
    due.clear();
  }

  /** The event that set the pace of so many steps since the last call, or -1. */
  int pacemaker(long steps) {
    int busiest = Vectors.indexOfLeast(Vectors.of(runs.length, event -> -runs[event]));
    boolean setsPace = 8 * Arrays.stream(runs).sum() > steps;
    Arrays.fill(runs, 0);
    return setsPace ? busiest : -1;
  }
}
