package org.trophic.solver;

import java.util.List;

/**
 * Points of a model's attractors, at each value of a parameter or at its own values.
 *
 * @param attractors in the order of the values
 */
public record OrbitDiagram(
    OrbitRequest request,
    Marking marking,
    List<Attractor> attractors,
    Outcome outcome,
    List<String> notes) {
  /** When the points were taken. */
  public enum Marking {
    PEAKS,
    SECTION,
    /** Once in each period of the forcing, or at each step of a map without one. */
    PERIOD
  }

  /** The regimes of a sweep, and then the ways in which a run fails. */
  public enum Regime {
    STEADY,
    CYCLE,
    IRREGULAR,
    EXTINCT,
    UNDECIDED,
    INVALID,
    BLOW_UP,
    UNDEFINED,
    STALLED;

    public boolean isConfirmed() {
      return compareTo(UNDECIDED) < 0;
    }

    public boolean isFailure() {
      return compareTo(UNDECIDED) > 0;
    }
  }

  /**
   * Where a run ended up. What does not exist is NaN.
   *
   * @param value of the parameter
   * @param number counts from 1 at each value
   * @param points each the time and then the declared states
   */
  public record Attractor(
      double value,
      int number,
      Regime regime,
      List<String> survivors,
      double period,
      List<double[]> points) {}
}
