package org.trophic.numerics.ode;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** The timed events that are still to come in a run, in order of time and then of their numbers. */
public final class Agenda {
  /**
   * The times of an event: a first one, and then one every period.
   *
   * @param period infinite for a single time
   */
  public record Series(int event, double first, double period) {
    /** Summed as decimal fractions, so that three times 0.1 is 0.3. */
    double time(long count) {
      return count == 0 || Double.isInfinite(period)
          ? count == 0 ? first : period
          : BigDecimal.valueOf(period)
              .multiply(BigDecimal.valueOf(count))
              .add(BigDecimal.valueOf(first))
              .doubleValue();
    }
  }

  /** An event at a time. */
  public record Occurrence(int event, double time) {}

  private record Entry(Series series, long count, double time) {
    Entry(Series series, long count) {
      this(series, count, series.time(count));
    }
  }

  private final Queue<Entry> coming =
      new PriorityQueue<>(
          Comparator.comparingDouble(Entry::time)
              .thenComparingInt(entry -> entry.series().event()));

  /** Holds the occurrences from a time on. */
  public Agenda(List<Series> all, double from) {
    for (Series series : all) {
      long count = (long) Math.max(0, Math.floor((from - series.first) / series.period));
      coming.add(new Entry(series, series.time(count) < from ? count + 1 : count));
    }
  }

  /** The time of the next occurrence, or infinity. */
  public double next() {
    return coming.isEmpty() ? Double.POSITIVE_INFINITY : coming.element().time;
  }

  /**
   * Takes the occurrences up to a time, at most one of each series, in the order of their events.
   */
  public List<Occurrence> take(double until) {
    var taken = new ArrayList<Entry>();
    while (next() <= until) {
      taken.add(coming.remove());
    }
    taken.forEach(entry -> coming.add(new Entry(entry.series, entry.count + 1)));
    return taken.stream()
        .map(entry -> new Occurrence(entry.series.event, entry.time))
        .sorted(Comparator.comparingInt(Occurrence::event))
        .toList();
  }
}
