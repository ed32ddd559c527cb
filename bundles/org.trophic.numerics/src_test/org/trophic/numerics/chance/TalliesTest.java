package org.trophic.numerics.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.numerics.linear.Vectors;

/** The streamed statistics against those of all the values. */
class TalliesTest {
  /** How many ranks the two points are off, at most. */
  private static int rankError(double[] values) {
    var tally = new Tallies(1, values.length);
    Arrays.stream(values).forEach(value -> tally.add(new double[] {value}, 1));
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    assertEquals(mean, tally.mean(0), 1e-12 * Math.abs(mean));
    int rank = Math.ceilDiv(values.length, 40);
    return Math.max(
        distance(sorted, tally.low(0), rank - 1),
        distance(sorted, tally.high(0), values.length - rank));
  }

  private static int distance(double[] sorted, double value, int wanted) {
    return IntStream.range(0, sorted.length)
        .filter(i -> sorted[i] == value)
        .map(i -> Math.abs(i - wanted))
        .min()
        .orElseThrow();
  }

  @Test
  void theyAreExactForFewValuesAndForCounts() {
    var random = new SplittableRandom(1);
    for (int count : new int[] {1, 2, 39, 40, 41, 1_000, 2_400}) {
      assertEquals(0, rankError(Vectors.of(count, i -> Math.exp(5 * random.nextGaussian()))));
    }
    assertEquals(
        0, rankError(Vectors.of(100_000, i -> Math.rint(1_000 + 30 * random.nextGaussian()))));
    assertEquals(0, rankError(Vectors.of(100_000, i -> Math.floor(random.nextExponential() / 3))));
  }

  @Test
  void ofManyTheErrorIsBelowThatOfSampling() {
    var random = new SplittableRandom(2);
    for (int count : new int[] {3_000, 10_000, 10_000, 30_000, 300_000}) {
      int error = rankError(Vectors.of(count, i -> Math.exp(5 * random.nextGaussian())));
      assertTrue(error <= 0.4 * Math.sqrt(count / 40.0), error + " of " + count);
    }
  }
}
