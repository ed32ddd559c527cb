package org.trophic.headless;

/** The exit codes. */
final class Exit {
  static final int DONE = 0;
  static final int OTHER = 1;
  static final int BAD_INPUT = 2;
  static final int NUMERICS_FAILED = 3;

  private Exit() {}

  static int doneIf(boolean succeeded) {
    return succeeded ? DONE : NUMERICS_FAILED;
  }
}
