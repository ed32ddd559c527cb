package org.trophic.analysis;

import java.util.Arrays;

/** Words for a failure that is no fault of the input. */
public final class Failures {
  private static final int MOST_CAUSES = 20;

  private Failures() {}

  /**
   * How to give Java more memory, if that ran out; otherwise what to report. It starts in lower
   * case.
   */
  public static String describe(Throwable failure) {
    if (!isOutOfMemory(failure)) {
      return "internal error, please report it: "
          + failure
          + Arrays.stream(failure.getStackTrace())
              .findFirst()
              .map(place -> " in " + place)
              .orElse("");
    }
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    // A native launcher does not read Trophic's own variable.
    String variable =
        System.getProperty("jpackage.app-path") == null
            ? "TROPHIC_JAVA_OPTIONS"
            : "JAVA_TOOL_OPTIONS";
    return "out of memory at Java's limit of "
        + megabytes
        + " MB; raise it by starting Trophic with "
        + variable
        + "=-Xmx"
        + Math.ceilDiv(4 * megabytes, 1024)
        + "g";
  }

  /** Whether memory ran out, perhaps on another thread or while a class was loaded. */
  public static boolean isOutOfMemory(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
      // Of an error that broke a class earlier, Java keeps only the name.
      if (cause instanceof OutOfMemoryError
          || cause instanceof LinkageError
              && String.valueOf(cause.getMessage()).contains("OutOfMemoryError")) {
        return true;
      }
      cause = cause.getCause();
    }
    return false;
  }
}
