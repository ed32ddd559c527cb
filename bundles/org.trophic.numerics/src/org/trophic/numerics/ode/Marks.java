package org.trophic.numerics.ode;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The breakpoints that lie behind a run, those of its history among them, for the delays that must
 * know where their past is not smooth. Each has an age, as in {@link Breakpoints}.
 */
final class Marks {
  /** The earlier switches of a history that has more are left to the error control. */
  private static final int MOST_IN_HISTORY = 2_000;

  /**
   * A moment that swings to and fro multiplies the marks. Past so many within reach, over their
   * age, smooth ones are left out.
   */
  private static final int CROWD = 128;

  final NavigableMap<Double, Integer> ages = new TreeMap<>();

  private final Dynamics.Times switches;
  private final double origin;
  private double searched;
  private int found;

  Marks(Dynamics.Times switches, double origin) {
    this.switches = switches;
    this.origin = origin;
    searched = origin;
    ages.put(origin, 0);
  }

  /** Finds the history's switches from a time on, the latest first. */
  void cover(double time) {
    while (time < searched && found < MOST_IN_HISTORY) {
      double from = Math.nextDown(searched - Math.max(origin - searched, (origin - time) / 1024));
      double margin = 8 * Math.ulp(Math.max(Math.abs(from), Math.abs(origin)));
      for (double at = switches.next(from, searched);
          at < origin && found < MOST_IN_HISTORY;
          at = switches.next(at + margin, searched)) {
        ages.put(at, 0);
        found++;
      }
      searched = from;
    }
  }

  /** The last at or before a time; or minus infinity. */
  double before(double time) {
    return Objects.requireNonNullElse(ages.floorKey(time), Double.NEGATIVE_INFINITY);
  }

  /** The first after a time; or infinity. */
  double after(double time) {
    return Objects.requireNonNullElse(ages.higherKey(time), Double.POSITIVE_INFINITY);
  }

  /** Adds one, and forgets those of the run that are older than its kept history. */
  void add(double time, int age, History history) {
    if (age < 2 || ages.tailMap(time - history.reach()).size() * age < CROWD) {
      ages.merge(time, age, Math::min);
    }
    ages.subMap(origin, false, Math.max(origin, history.oldest()), false).clear();
  }
}
