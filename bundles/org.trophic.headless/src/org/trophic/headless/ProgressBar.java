package org.trophic.headless;

import java.util.Locale;

/** A line on the terminal with the share done and the time left. */
final class ProgressBar {
  private static final long INTERVAL = 250_000_000;
  private static final int WIDTH = 30;

  private final Console console;
  private final boolean shown;
  private final long total;
  private final long before;
  private final long start = System.nanoTime();
  private long done;
  private long last = start;

  ProgressBar(Console console, boolean shown, long before, long total) {
    this.console = console;
    this.shown = shown;
    this.before = before;
    this.total = total;
    done = before;
  }

  /** Counts one more cell, and says whether it is time to show and store the progress. */
  boolean advance() {
    done++;
    long now = System.nanoTime();
    if (now - last < INTERVAL && done < total) {
      return false;
    }
    last = now;
    if (shown) {
      long left = Math.round((now - start) / 1e9 / (done - before) * (total - done));
      int filled = (int) (WIDTH * done / total);
      console
          .err()
          .printf(
              Locale.ROOT,
              "\r[%s%s] %d of %d cells, %d:%02d:%02d left %s",
              "#".repeat(filled),
              ".".repeat(WIDTH - filled),
              done,
              total,
              left / 3600,
              left / 60 % 60,
              left % 60,
              done == total ? "\n" : "");
    }
    return true;
  }
}
