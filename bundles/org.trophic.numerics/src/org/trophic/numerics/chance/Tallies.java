package org.trophic.numerics.chance;

import java.util.Arrays;
import org.trophic.numerics.linear.Vectors;

/** The statistics of many quantities over many runs, in memory that does not grow with the runs. */
public final class Tallies {
  private static final double TAIL = 0.025;

  private final double[] means;
  private final double[] squares;
  private final int[] zeros;
  private final Quantile[] lows;
  private final Quantile[] highs;

  /** A value between these two tells nothing about the tails, and most values are such. */
  private final double[] lowEdges;

  private final double[] highEdges;
  private int count;

  /** For so many quantities, over at most so many runs. */
  public Tallies(int quantities, int most) {
    means = new double[quantities];
    squares = new double[quantities];
    zeros = new int[quantities];
    lows = new Quantile[quantities];
    highs = new Quantile[quantities];
    Arrays.setAll(lows, i -> new Quantile(TAIL, most));
    Arrays.setAll(highs, i -> new Quantile(TAIL, most));
    lowEdges = Vectors.of(quantities, i -> Double.POSITIVE_INFINITY);
    highEdges = Vectors.of(quantities, i -> Double.NEGATIVE_INFINITY);
  }

  /** Takes a run's first values; the later quantities are given up. */
  public void add(double[] values, int known) {
    double total = ++count;
    // Welford's updates, which do not cancel, in a loop that the JIT can vectorise.
    for (int i = 0; i < known; i++) {
      double change = values[i] - means[i];
      means[i] += change / total;
      squares[i] += change * (values[i] - means[i]);
    }
    for (int i = 0; i < known; i++) {
      double value = values[i];
      // Without a branch, which chance would decide: only the bits of 0 turn negative here.
      zeros[i] += (int) (Double.doubleToRawLongBits(Math.abs(value)) - 1 >>> 63);
      if (value < lowEdges[i] || count == 1) {
        lowEdges[i] = lows[i].add(value, count);
      }
      if (value > highEdges[i] || count == 1) {
        highEdges[i] = -highs[i].add(-value, count);
      }
    }
  }

  public double mean(int quantity) {
    return zeros[quantity] == count ? 0 : means[quantity];
  }

  /** That of a sample, so one value has none. */
  public double deviation(int quantity) {
    return Math.sqrt(squares[quantity] / (count - 1));
  }

  /** The 2.5% point. */
  public double low(int quantity) {
    return Double.isNaN(means[quantity]) ? Double.NaN : lows[quantity].value(count);
  }

  /** The 97.5% point. */
  public double high(int quantity) {
    return Double.isNaN(means[quantity]) ? Double.NaN : 0 - highs[quantity].value(count);
  }

  public double shareOfZeros(int quantity) {
    return (double) zeros[quantity] / count;
  }
}
