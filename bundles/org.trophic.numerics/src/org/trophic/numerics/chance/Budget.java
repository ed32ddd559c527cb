package org.trophic.numerics.chance;

import org.trophic.numerics.linear.Cancellation;

/** Gives up on a run early, if at its pace it would take more steps than a limit. */
public final class Budget {
  private final double most;
  private final long period;
  private long count;
  private double checked;
  private double pace;

  /** The pace is taken over periods of so many steps. */
  public Budget(double most, long period) {
    this.most = most;
    this.period = period;
  }

  public void begin(double time) {
    count = 0;
    checked = time;
    pace = Double.POSITIVE_INFINITY;
  }

  public long count() {
    return count;
  }

  /** Counts a step. A run whose pace is falling, as when a population dies out, may go on. */
  public boolean allows(double time, double end) {
    if ((++count & 0xfff) != 0) {
      return true;
    }
    Cancellation.current().check();
    if (count % period != 0) {
      return true;
    }
    double earlier = pace;
    pace = period / (time - checked);
    checked = time;
    return count < most && (pace < 0.9 * earlier || count + pace * (end - time) <= most);
  }
}
