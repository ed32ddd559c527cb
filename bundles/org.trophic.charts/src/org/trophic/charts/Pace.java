package org.trophic.charts;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lets partial results through no faster than the eye wants them, so that drawing does not hold up
 * the work.
 */
final class Pace {
  private static final long NANOSECONDS = 150_000_000;

  private long last;

  private final boolean defers;
  private Optional<Runnable> waiting = Optional.empty();

  /**
   * If it defers, the last update that came too soon is run later, on another thread. If the whole
   * is expected soon, the first waits too, so that what comes last does not blink during a drag.
   */
  Pace(boolean defers, boolean endsSoon) {
    last = System.nanoTime() - (endsSoon ? 0 : NANOSECONDS);
    this.defers = defers;
  }

  synchronized void offer(Runnable update) {
    long early = NANOSECONDS - (System.nanoTime() - last);
    if (early <= 0) {
      waiting = Optional.empty();
      update.run();
      last = System.nanoTime();
    } else if (defers) {
      if (waiting.isEmpty()) {
        CompletableFuture.delayedExecutor(early, TimeUnit.NANOSECONDS).execute(this::catchUp);
      }
      waiting = Optional.of(update);
    }
  }

  private synchronized void catchUp() {
    Optional<Runnable> update = waiting;
    waiting = Optional.empty();
    update.ifPresent(this::offer);
  }

  /** No update follows. */
  synchronized void end() {
    waiting = Optional.empty();
  }
}
