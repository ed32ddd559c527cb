package org.trophic.solver;

/** Hears of progress, and can cancel. It may be called from any thread. */
public interface Monitor {
  /** Hears nothing and never cancels. */
  Monitor NONE = () -> false;

  boolean isCancelled();

  /** Says how much is done, from 0 to 1. */
  default void progress(double fraction) {}
}
