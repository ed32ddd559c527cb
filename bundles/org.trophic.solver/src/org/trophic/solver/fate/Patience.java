package org.trophic.solver.fate;

/**
 * How long a run may take to confirm its fate.
 *
 * @param plainLoops a run that has not repeated after so many is taken for more than a chaotic
 *     transient
 * @param twinnedLoops it is then started again with a twin, for at least so many
 * @param mostSteps they are divided among the states, from four states on
 * @param share of a positive exponent, to which it must be known before the limits are reached
 */
public record Patience(
    int plainLoops, int twinnedLoops, int mostLoops, int mostSteps, double share) {
  public static final Patience FULL =
      new Patience(5_000, 1_000, Runner.MOST_LOOPS, 8_000_000, 0.03);

  /** For a run that starts from the attractor of nearly the same model, and needs no exponent. */
  public static final Patience BRIEF = new Patience(200, 300, 4_000, 4_000_000, 0.2);
}
