package org.trophic.numerics.ode;

/**
 * Refuses a step that could hide a smooth pulse between its stages. Error control sees whatever is
 * about as large at one end of the step as anywhere within it, so the rest is refused.
 */
final class PulseWatch {
  /** The logarithm of how much larger a factor may be within a step than at both ends. */
  private static final double HIDDEN = 2;

  private static final double HIDDEN_FACTOR = Math.exp(HIDDEN);

  /** Beyond this, an exponential is 0 or infinite. */
  private static final double FARTHEST = 750;

  private final Dynamics.Pulses pulses;
  private final ExitSearch search;

  PulseWatch(Dynamics.Pulses pulses, Field field, Step step) {
    this.pulses = pulses;
    search = new ExitSearch(pulses.gauges().count(), new Trace(pulses.gauges(), field, step));
  }

  /** Whether the step in hand, whose polynomial must be known, hides nothing. */
  boolean isClear() {
    search.begin();
    for (int k = 0; k < search.start.length; k++) {
      double first = search.start[k];
      double last = search.end[k];
      double nearest = Math.min(Math.abs(first), Math.abs(last));
      boolean oneSign = first > 0 == last > 0;
      if (k < pulses.fronts()) {
        if (nearest > HIDDEN && !oneSign) {
          return false;
        }
        keepFromZero(k, nearest > HIDDEN ? Math.min(nearest, FARTHEST) - HIDDEN : 0);
      } else if (k < pulses.fronts() + pulses.peaks()) {
        double highest = Math.max(-FARTHEST, Math.max(first, last));
        search.upper[k] = highest < FARTHEST ? highest + HIDDEN : Double.POSITIVE_INFINITY;
      } else if (oneSign) {
        // A denominator that changes sign is a pole, which error control finds, or harmless.
        keepFromZero(k, Math.min(nearest, Double.MAX_VALUE) / HIDDEN_FACTOR);
      }
    }
    return search.first() == ExitSearch.NONE;
  }

  private void keepFromZero(int k, double distance) {
    if (distance > 0 && search.start[k] > 0) {
      search.lower[k] = distance;
    } else if (distance > 0) {
      search.upper[k] = -distance;
    }
  }
}
