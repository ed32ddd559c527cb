package org.trophic.solver;

import java.util.List;
import java.util.Map;

/**
 * How a simulation went.
 *
 * @param time how far it came
 * @param extinctions when each population that ended at zero fell to it, in the order of the states
 * @param message the outcome in words; empty if it completed
 */
public record Run(
    Outcome outcome,
    double time,
    Map<String, Double> extinctions,
    String message,
    List<String> warnings,
    Effort effort) {
  /** The steps taken, how many of them by the stiff method, and the evaluations of the rates. */
  public record Effort(long steps, long stiffSteps, long evaluations) {}
}
