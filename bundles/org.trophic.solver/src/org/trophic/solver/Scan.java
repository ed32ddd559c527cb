package org.trophic.solver;

import org.trophic.model.Quantity;
import org.trophic.model.Range;

/** A parameter and the range over which it varies. */
public record Scan(String parameter, Range range) {
  /** Whether the range spans so many powers of ten that it is best seen on a logarithmic scale. */
  public boolean isWide() {
    // A tenth to ten times a value is wide however it is rounded.
    return range.low() > 0 && range.high() >= 99.999 * range.low();
  }

  /**
   * A quantity's declared range, widened to hold its value; without one, a range round the value.
   */
  public static Range rangeFor(Quantity quantity) {
    double value = quantity.value();
    double size = value == 0 ? 1 : Math.abs(value);
    Range usual =
        quantity
            .range()
            .orElse(
                quantity.kind() == Quantity.Kind.VARIABLE || value < 0
                    ? new Range(-3 * size, 3 * size)
                    : quantity.kind() == Quantity.Kind.POPULATION || value == 0
                        ? new Range(0, 3 * size)
                        : new Range(size / 10, 10 * size));
    return new Range(Math.min(usual.low(), value), Math.max(usual.high(), value));
  }

  /** The value at a share of the way through the range, on the scale that suits it. */
  public double at(double share) {
    return isWide()
        ? range.low() * Math.pow(range.high() / range.low(), share)
        : range.low() + share * (range.high() - range.low());
  }

  /** The inverse of {@link #at}. */
  public double share(double value) {
    return isWide()
        ? Math.log(value / range.low()) / Math.log(range.high() / range.low())
        : (value - range.low()) / (range.high() - range.low());
  }
}
