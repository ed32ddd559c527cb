package org.trophic.solver;

/** How a computation ended. Whatever it had found by then is kept. */
public enum Outcome {
  COMPLETED,
  CANCELLED,
  /** A state grew without bound. */
  BLOW_UP,
  /** The equations gave something that is not a number. */
  UNDEFINED,
  /** The steps became too short to go on. */
  STALLED,
  /** A search or a branch broke off. */
  INCOMPLETE
}
