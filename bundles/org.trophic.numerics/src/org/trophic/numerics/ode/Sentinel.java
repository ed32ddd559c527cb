package org.trophic.numerics.ode;

/** Watches the conditions of events, and passes on each event whose condition turns true. */
interface Sentinel {
  /** Takes the conditions at the start as they are, so that none has turned. */
  void arm(double time, double[] state);

  /**
   * Follows the step in hand, whose polynomial must be known, as far as a condition turns true.
   * There it puts the step's end, and gives the fraction; or else {@link ExitSearch#NONE}.
   */
  double follow();

  /** Looks at the end of a step. */
  void arrive(double time, double[] state);

  /** Looks again after the state, the past or the rates may have jumped. */
  void review(double time, double[] state);

  /** Whether the condition that turned last had been false by no more than the tolerance. */
  boolean wasFaint();
}
