package org.trophic.numerics.spectrum;

/**
 * Where the lags of a system stand for a kernel, the roots that are the kernel's own.
 *
 * @param frequency the highest that the lags resolve
 * @param leftmost roots with lower real parts depend on a tail that was cut off
 */
public record Validity(double frequency, double leftmost) {
  public static final Validity EVERYWHERE =
      new Validity(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Says that unstable roots could lie beyond what is valid. */
  public static final class Exceeded extends ArithmeticException {
    private static final long serialVersionUID = 1;

    Exceeded() {
      super(
          "the kernel, with its tail, spans too many of the model's fastest oscillations; end it sooner, or use memory");
    }
  }
}
