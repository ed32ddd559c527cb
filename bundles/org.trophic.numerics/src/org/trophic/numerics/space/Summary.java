package org.trophic.numerics.space;

import java.util.List;

/** The total weight of some samples, and each function's mean, least and greatest value. */
public record Summary(double weight, double[] means, double[] lows, double[] highs) {
  /** The mean of equal values is that value, to the last bit. */
  public static Summary of(List<Cubature.Sample> samples) {
    double[] first = samples.getFirst().values();
    if (samples.size() == 1) {
      return new Summary(samples.getFirst().weight(), first, first, first);
    }
    double[] lows = first.clone();
    double[] highs = first.clone();
    double weight = 0;
    for (Cubature.Sample sample : samples) {
      weight += sample.weight();
      for (int i = 0; i < first.length; i++) {
        lows[i] = Math.min(lows[i], sample.values()[i]);
        highs[i] = Math.max(highs[i], sample.values()[i]);
      }
    }
    double[] means = lows.clone();
    for (Cubature.Sample sample : samples) {
      double share = weight > 0 ? sample.weight() / weight : 1.0 / samples.size();
      for (int i = 0; i < first.length; i++) {
        means[i] += lows[i] < highs[i] ? share * (sample.values()[i] - lows[i]) : 0;
      }
    }
    return new Summary(weight, means, lows, highs);
  }

  public double range(int function) {
    return highs[function] - lows[function];
  }
}
