package org.trophic.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A steady state.
 *
 * @param state the declared states, by name; NaN for one on which nothing depends
 * @param stable whether it is locally asymptotically stable; empty where that cannot be told
 * @param roots the characteristic roots, rightmost first; with delays, only the rightmost ones; in
 *     discrete time, the multipliers, largest first
 * @param undelayed the linearisation with every lag set to 0; empty at a singular point
 */
public record Equilibrium(
    Map<String, Double> state,
    Type type,
    Optional<Boolean> stable,
    List<Root> roots,
    Optional<Linearisation> undelayed) {
  /** The look of the flow nearby. It is a focus if the rightmost roots are complex. */
  public enum Type {
    STABLE_NODE,
    STABLE_FOCUS,
    UNSTABLE_NODE,
    UNSTABLE_FOCUS,
    SADDLE,
    SADDLE_FOCUS,
    /** The rightmost roots are purely imaginary. */
    CENTRE,
    /** A root is zero. */
    NON_HYPERBOLIC,
    /** One point of a line, or a surface, of equilibria. */
    LINE_OF_EQUILIBRIA,
    /** The equations have no derivative here. */
    SINGULAR
  }

  /**
   * A Jacobian, and the classical tests on it.
   *
   * @param jacobian over the declared states, then the hidden ones of memories
   * @param signStable whether every matrix with its signs is stable
   * @param polynomial its characteristic polynomial, highest power first; empty above 12 states
   * @param hurwitz the Hurwitz determinants, which are all positive exactly if it is stable
   */
  public record Linearisation(
      List<List<Double>> jacobian,
      boolean signStable,
      List<Double> polynomial,
      List<Double> hurwitz) {}

  public boolean isStable() {
    return stable.orElse(false);
  }
}
