package org.trophic.headless;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.trophic.solver.Monitor;

/**
 * How far a command has come. Any thread may tell it. Ctrl-C ends the process, so it never cancels.
 */
final class Progress implements Monitor {
  private static final int WIDTH = 20;

  private final long start = System.nanoTime();
  private volatile String stage = "Working";
  private volatile double share = Double.NaN;
  private volatile Supplier<String> detail = this::elapsed;

  /** Starts a part of the work, of which the share done is not known yet. */
  Progress stage(String name) {
    stage = name;
    share = Double.NaN;
    detail = this::elapsed;
    return this;
  }

  /**
   * Starts on cells, some of which were done before, and gives what to run after each other one.
   */
  Runnable cells(long before, long total) {
    long since = System.nanoTime();
    var done = new AtomicLong(before);
    stage("Sweeping").progress((double) before / total);
    detail =
        () -> {
          long now = done.get();
          double each = (double) (System.nanoTime() - since) / (now - before);
          return now
              + " of "
              + total
              + " cells, "
              + (now == before
                  ? elapsed()
                  : clock(Math.round(each * (total - now) / 1e9)) + " left");
        };
    return () -> progress((double) done.incrementAndGet() / total);
  }

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public void progress(double fraction) {
    share = fraction;
  }

  String line() {
    double known = share;
    int filled = (int) (WIDTH * Math.clamp(known, 0, 1));
    return stage
        + (Double.isNaN(known)
            ? ", "
            : " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] ")
        + detail.get();
  }

  private String elapsed() {
    return clock((System.nanoTime() - start) / 1_000_000_000) + " so far";
  }

  private static String clock(long seconds) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
