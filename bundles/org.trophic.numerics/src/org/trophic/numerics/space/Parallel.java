package org.trophic.numerics.space;

import java.util.stream.IntStream;

/** Shares a loop among the cores, if it is long enough to gain by that. */
public final class Parallel {
  private static final int LEAST_SHARE = 4_000;

  /** Does the work from one index up to another. */
  public interface Range {
    void run(int from, int to);
  }

  private Parallel() {}

  /** Into how many parts a loop is cut. */
  public static int parts(int length) {
    return Math.clamp(length / LEAST_SHARE, 1, Runtime.getRuntime().availableProcessors());
  }

  /** Where a part starts; the part after the last starts at the end. */
  public static int start(int length, int part, int parts) {
    return (int) ((long) length * part / parts);
  }

  public static void ranges(int length, Range work) {
    int parts = parts(length);
    IntStream.range(0, parts)
        .parallel()
        .forEach(part -> work.run(start(length, part, parts), start(length, part + 1, parts)));
  }
}
