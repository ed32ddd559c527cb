package org.trophic.numerics.chance;

/** The statistics of one quantity over many runs, in memory that does not grow with them. */
public final class Tally {
  private static final double TAIL = 0.025;

  private final Quantile low;
  private final Quantile high;
  private int count;
  private int zeros;
  private double mean;
  private double squares;

  /** For at most so many values. */
  public Tally(int most) {
    low = new Quantile(TAIL, most);
    high = new Quantile(TAIL, most);
  }

  /** By Welford's updates, which do not cancel. */
  public void add(double value) {
    count++;
    zeros += value == 0 ? 1 : 0;
    double change = value - mean;
    mean += change / count;
    squares += change * (value - mean);
    if (!Double.isNaN(value)) {
      low.add(value, count);
      high.add(-value, count);
    }
  }

  public double mean() {
    return zeros == count ? 0 : mean;
  }

  /** That of a sample, so one value has none. */
  public double deviation() {
    return Math.sqrt(squares / (count - 1));
  }

  /** The 2.5% point. */
  public double low() {
    return Double.isNaN(mean) ? mean : low.value(count);
  }

  /** The 97.5% point. */
  public double high() {
    return Double.isNaN(mean) ? mean : 0 - high.value(count);
  }

  public double shareOfZeros() {
    return (double) zeros / count;
  }
}
