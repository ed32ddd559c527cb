package org.trophic.model;

import java.util.Optional;

/**
 * A number that a user may set: a parameter, or the starting value of a state.
 *
 * @param range serves sliders, scans and fits; it does not restrict the value
 * @param description the comment on the line that declares it
 */
public record Quantity(
    String name, Kind kind, double value, Optional<Range> range, String description) {
  /** The statement that declares a quantity. */
  public enum Kind {
    PARAMETER,
    POPULATION,
    VARIABLE
  }
}
