package org.trophic.charts;

/**
 * Lets partial results through no faster than the eye wants them, so that drawing does not hold up
 * the work.
 */
final class Pace {
  private static final long NANOSECONDS = 150_000_000;

  private long last = System.nanoTime() - NANOSECONDS;

  synchronized void offer(Runnable update) {
    if (System.nanoTime() - last >= NANOSECONDS) {
      update.run();
      last = System.nanoTime();
    }
  }
}
