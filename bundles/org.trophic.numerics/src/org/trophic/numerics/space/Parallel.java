package org.trophic.numerics.space;

import java.util.stream.IntStream;

/** Shares a loop among the cores, if it is long enough to gain by that. */
public final class Parallel {
  /** About the nanoseconds that waking another thread takes. */
  private static final double LEAST_SHARE = 60_000;

  /** About the nanoseconds for each index of a loop that the JIT cannot vectorise. */
  private static final double USUAL = 15;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Does the work from one index up to another. */
  public interface Range {
    void run(int from, int to);
  }

  private Parallel() {}

  /** Into how many parts a loop is cut, given about the nanoseconds for each index. */
  public static int parts(int length, double each) {
    return Math.clamp(Math.min(length, (long) (length * each / LEAST_SHARE)), 1, CORES);
  }

  /** Where a part starts; the part after the last starts at the end. */
  public static int start(int length, int part, int parts) {
    return (int) ((long) length * part / parts);
  }

  public static void ranges(int length, Range work) {
    ranges(length, USUAL, work);
  }

  /** The same, given about the nanoseconds for each index. */
  public static void ranges(int length, double each, Range work) {
    int parts = parts(length, each);
    if (parts == 1) {
      work.run(0, length);
      return;
    }
    IntStream.range(0, parts)
        .parallel()
        .forEach(part -> work.run(start(length, part, parts), start(length, part + 1, parts)));
  }
}
