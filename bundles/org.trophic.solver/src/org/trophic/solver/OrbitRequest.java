package org.trophic.solver;

import java.util.Optional;

/**
 * What an orbit diagram is to show.
 *
 * @param axis the values of a parameter; without it, there is one run
 * @param state the name of the state whose peaks are taken
 * @param section the name of an output, whose upward zeros are taken in place of those
 * @param points how many to take of a run that does not repeat
 */
public record OrbitRequest(
    Optional<Sweep.Axis> axis, String state, Optional<String> section, int points) {
  private static final int MOST_VALUES = 5_000;
  private static final int MOST_POINTS = 2_000_000;

  public OrbitRequest {
    int values = axis.map(Sweep.Axis::count).orElse(1);
    if (points < 1 || values > MOST_VALUES || (long) values * points > MOST_POINTS) {
      throw new IllegalArgumentException(
          "an orbit diagram has at most 5,000 values, and from 1 to 2 million points at all of them together");
    }
  }
}
