package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.trophic.numerics.ode.Agenda;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.EventLog;
import org.trophic.numerics.ode.Events;
import org.trophic.numerics.ode.Remark;

/** The events of a random path. Its conditions are looked at only where the path asks. */
public final class Occasions {
  /** So many events at one time have piled up. */
  private static final int MOST_PILED = 10_000;

  private final Optional<Events> events;
  private final Dynamics.Function conditions;
  private final Dynamics.Function closeness;
  private final boolean hasConditions;
  private final double[] values;

  /** Whether each condition was false when it was last looked at. */
  private final boolean[] armed;

  private final Queue<Integer> due = new PriorityQueue<>();
  private Agenda agenda = new Agenda(List.of(), 0);
  private EventLog log = new EventLog(0);
  private Optional<Remark> ending = Optional.empty();
  private double next;

  /**
   * Both functions have a result for each event.
   *
   * @param conditions is 0 where it is false, or the event is timed
   * @param closeness is 1 over the time in which the condition could well change
   */
  public Occasions(
      Optional<Events> events, Dynamics.Function conditions, Dynamics.Function closeness) {
    this.events = events;
    this.conditions = conditions;
    this.closeness = closeness;
    hasConditions = events.flatMap(Events::conditions).isPresent();
    values = new double[events.map(Events::count).orElse(0)];
    armed = new boolean[values.length];
  }

  /** Runs the events that are timed for the start. No condition turns true there. */
  public void begin(double time, double[] state, double[] delayed) {
    events.ifPresent(all -> agenda = all.agenda(time));
    log = new EventLog(armed.length);
    ending = Optional.empty();
    due.clear();
    for (Agenda.Occurrence occurrence :
        agenda.next() <= time ? agenda.take(time) : List.<Agenda.Occurrence>of()) {
      if (ending.isEmpty()) {
        apply(occurrence.event(), time, state, delayed);
      }
    }
    next = agenda.next();
    Arrays.fill(armed, false);
    review(time, state, delayed);
  }

  public EventLog log() {
    return log;
  }

  /** How an event ended the run, if one did. */
  public Optional<Remark> ending() {
    return ending;
  }

  boolean hasConditions() {
    return hasConditions;
  }

  /** The time of the next timed event. */
  double next() {
    return next;
  }

  /** Whether a condition would turn true at a point. */
  boolean turnsTrue(double time, double[] state, double[] delayed) {
    conditions.evaluate(time, state, delayed, values);
    for (int event = 0; event < armed.length; event++) {
      if (armed[event] && values[event] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Passes a point, unless an event is due there; says whether it did. */
  boolean passes(double time, double[] state, double[] delayed) {
    if (next <= time || turnsTrue(time, state, delayed)) {
      return false;
    }
    for (int event = 0; event < armed.length; event++) {
      armed[event] = values[event] == 0;
    }
    return true;
  }

  /** The longest step in which no condition is likely to turn true and false again. */
  double patience(double time, double[] state, double[] delayed) {
    closeness.evaluate(time, state, delayed, values);
    double closest = 0;
    for (int event = 0; event < armed.length; event++) {
      closest = armed[event] && values[event] > closest ? values[event] : closest;
    }
    return 1 / closest;
  }

  /** Runs the events that are due at a point, and those that they cause; says whether any ran. */
  public boolean run(double time, double[] state, double[] delayed) {
    if (next <= time) {
      agenda.take(time).forEach(occurrence -> due.add(occurrence.event()));
      next = agenda.next();
    }
    review(time, state, delayed);
    int count = 0;
    for (; !due.isEmpty() && ending.isEmpty(); count++) {
      int event = due.remove();
      if (count > MOST_PILED + armed.length) {
        ending = Optional.of(new Remark(Remark.Kind.PILED_UP, event, time, 0));
      } else {
        apply(event, time, state, delayed);
        review(time, state, delayed);
      }
    }
    return count > 0;
  }

  private void review(double time, double[] state, double[] delayed) {
    if (hasConditions) {
      conditions.evaluate(time, state, delayed, values);
      for (int event = 0; event < armed.length; event++) {
        if (armed[event] && values[event] != 0) {
          due.add(event);
        }
        armed[event] = values[event] == 0;
      }
    }
  }

  private void apply(int event, double time, double[] state, double[] delayed) {
    Events all = events.orElseThrow();
    ending =
        all.apply(event, time, state, delayed)
            .map(
                fault ->
                    new Remark(
                        fault.isNegative() ? Remark.Kind.NEGATIVE : Remark.Kind.NOT_FINITE,
                        event,
                        time,
                        fault.component()));
    if (ending.isEmpty()) {
      log.add(event, time);
      ending =
          all.stops(event) ? Optional.of(new Remark(Remark.Kind.STOPPED, event, time, 0)) : ending;
    }
  }
}
