package org.trophic.numerics.ode;

/** A way to step. */
public enum Scheme {
  /** Dormand-Prince, and Rosenbrock wherever that is faster. */
  AUTOMATIC,
  DORMAND_PRINCE,
  ROSENBROCK,
  DOP853
}
