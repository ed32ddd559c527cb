package org.trophic.numerics.ode;

/** How an integration stands. */
public enum Status {
  RUNNING,
  FINISHED,
  /** A component or its rate grows without bound. */
  BLOW_UP,
  /** The rates are not numbers. */
  UNDEFINED,
  /** No step is short enough for the tolerance, or the steps would never reach the end. */
  STALLED;

  public boolean isFailure() {
    return this != RUNNING && this != FINISHED;
  }
}
