package org.trophic.solver.fate;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The scatter of a sample. */
final class Scatter {
  private Scatter() {}

  /** The standard error of its mean. */
  static double error(DoubleStream sample) {
    double[] values = sample.toArray();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
            / values.length
            / (values.length - 1));
  }
}
