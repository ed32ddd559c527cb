package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.List;

/** The events that a run has had: how many, and the first of them. */
public final class EventLog {
  /** Later ones are only counted, so that a run of any length fits in memory. */
  public static final int MOST_LISTED = 100_000;

  private final List<Agenda.Occurrence> listed = new ArrayList<>();
  private final long[] counts;
  private long count;

  /** For a run that has so many events to choose from. */
  public EventLog(int events) {
    counts = new long[events];
  }

  public void add(int event, double time) {
    counts[event]++;
    if (count++ < MOST_LISTED) {
      listed.add(new Agenda.Occurrence(event, time));
    }
  }

  public List<Agenda.Occurrence> listed() {
    return List.copyOf(listed);
  }

  public long count() {
    return count;
  }

  public long count(int event) {
    return counts[event];
  }
}
