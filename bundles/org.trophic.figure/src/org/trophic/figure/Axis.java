package org.trophic.figure;

import java.util.Optional;
import org.trophic.model.Range;

/**
 * An axis of a plot. A logarithmic one leaves out what is not positive.
 *
 * @param range what it shows; if empty, all the data
 */
public record Axis(String label, boolean logarithmic, Optional<Range> range) {
  public static Axis of(String label) {
    return new Axis(label, false, Optional.empty());
  }

  public Axis showing(Range shown) {
    return new Axis(label, logarithmic, Optional.of(shown));
  }

  public Axis logarithmic(boolean wanted) {
    return new Axis(label, wanted, range);
  }

  /** A value's place along the axis, in its own units; NaN if it has none. */
  public double position(double value) {
    return !logarithmic ? value : value > 0 ? Math.log10(value) : Double.NaN;
  }

  public Range values(Range positions) {
    return new Range(value(positions.low()), value(positions.high()));
  }

  public double value(double position) {
    return logarithmic ? Math.pow(10, position) : position;
  }
}
