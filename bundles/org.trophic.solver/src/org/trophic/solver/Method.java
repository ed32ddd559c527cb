package org.trophic.solver;

/** How to integrate. */
public enum Method {
  /** The explicit method, and the stiff one wherever that is faster. */
  AUTO,
  /** Dormand and Prince's explicit method of order 5. */
  DOPRI5,
  /** Rodas5P, a Rosenbrock method of order 5 for stiff models. */
  STIFF,
  /** Hipparchus's explicit method of order 8. */
  DOP853
}
