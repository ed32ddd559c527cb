package org.trophic.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.trophic.model.Range;

/**
 * How each mode of a habitat fares at a uniform equilibrium. What does not exist is NaN.
 *
 * @param modes ascending, with repeats, the constant one first
 * @param dispersion the same for a smooth range of eigenvalues, without critical values
 * @param turingUnstable whether diffusion makes some mode of the habitat grow at every delay. The
 *     constant mode may grow beside it, as in a uniform oscillation.
 * @param band the eigenvalues for which that happens
 * @param diffusing the state whose diffusion the thresholds concern
 * @param threshold the least diffusion of that state for which the band is not empty
 * @param firstInstability what sets in first as the delay grows from 0; the faster, if a pattern
 *     and the constant mode both grow without delay
 */
public record Modes(
    Map<String, Double> state,
    List<Mode> modes,
    List<Mode> dispersion,
    boolean turingUnstable,
    Optional<Range> band,
    String diffusing,
    double threshold,
    double thresholdEigenvalue,
    Instability firstInstability,
    List<String> notes) {
  /**
   * One mode.
   *
   * @param growthRate with {@code frequency}, the rightmost root at the present delay
   * @param criticalDiffusion the diffusion above which it grows at every delay
   * @param shape its eigenfunction in X and Y
   */
  public record Mode(
      double eigenvalue,
      double growthRate,
      double frequency,
      double criticalDelay,
      double criticalFrequency,
      double criticalDiffusion,
      DoubleBinaryOperator shape) {}

  /** The ways in which a uniform state is lost. */
  public enum Instability {
    NONE,
    TURING,
    UNIFORM_HOPF,
    PATTERNED_OSCILLATION,
    UNIFORM
  }
}
