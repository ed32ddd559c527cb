package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.trophic.numerics.linear.Vectors;

/** A logarithm that is sampled along a run, and its mean rate over the last three quarters. */
final class Growth {
  private static final int BLOCKS = 20;

  /** A mean rate, with its standard error. */
  record Estimate(double rate, double error, double recentRate, double duration) {
    static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);

    double growth() {
      return rate * duration;
    }

    /** Whether it is positive and known to a share of itself. */
    boolean isChaotic(double share) {
      return growth() > 20 && error < share * rate && recentRate > 0.1 * rate;
    }

    boolean isNeutral() {
      return Math.abs(growth()) < 5;
    }
  }

  /** Times, each with the logarithm. */
  private final List<double[]> samples = new ArrayList<>();

  void add(double time, double logarithm) {
    samples.add(new double[] {time, logarithm});
  }

  /** Its error is the standard error of the mean of the rates in equal blocks. */
  Estimate estimate() {
    int length = 3 * samples.size() / 4 / BLOCKS;
    if (length == 0) {
      return Estimate.NONE;
    }

    double error = standardError(Vectors.of(BLOCKS, block -> rate(block * length, length)));
    double duration = back(0)[0] - back(BLOCKS * length)[0];
    return new Estimate(rate(0, BLOCKS * length), error, rate(0, length), duration);
  }

  /** Of the mean of a sample. */
  static double standardError(double[] sample) {
    double mean = Arrays.stream(sample).average().orElse(Double.NaN);
    double squares = Arrays.stream(sample).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / sample.length / (sample.length - 1));
  }

  /**
   * For even samples of a regular motion. Weights that fade at both ends average its swings out far
   * sooner (Das and others 2017). The error is the difference between two halves.
   */
  Estimate smoothEstimate() {
    int half = 3 * (samples.size() - 1) / 8;
    if (half < 1) {
      return Estimate.NONE;
    }
    double recent = smoothRate(0, half);
    double error = Math.abs(recent - smoothRate(half, half));
    return new Estimate(smoothRate(0, 2 * half), error, recent, back(0)[0] - back(2 * half)[0]);
  }

  private double smoothRate(int skip, int count) {
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < count; k++) {
      double weight = Math.pow(Math.sin(Math.PI * (k + 0.5) / count), 2);
      sum += weight * rate(skip + k, 1);
      weights += weight;
    }
    return sum / weights;
  }

  private double[] back(int count) {
    return samples.get(samples.size() - 1 - count);
  }

  private double rate(int skip, int count) {
    return (back(skip)[1] - back(skip + count)[1]) / (back(skip)[0] - back(skip + count)[0]);
  }
}
