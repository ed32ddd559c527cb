package org.trophic.numerics.linear;

import java.util.Arrays;

/**
 * Loops over long arrays, in shapes that the JIT turns into SIMD code: few operations, no branch,
 * and one index for every array. It leaves a loop that gathers one number as it is, so such work is
 * done for many columns side by side.
 */
public final class Loops {
  /** So many numbers of several arrays stay in the nearest cache. */
  private static final int BLOCK = 1_024;

  private static final int COLUMNS = 256;

  /** The least and the greatest of some numbers; NaN if any of them is. */
  public record Span(double least, double greatest) {
    public double width() {
      return greatest - least;
    }

    /** The greatest magnitude. */
    public double peak() {
      return Math.max(Math.abs(least), Math.abs(greatest));
    }
  }

  private Loops() {}

  /** Sets a stretch to that of a base, which may be the same array, plus a weighted sum of rows. */
  public static void combine(
      double[] sum, double[] base, double[] weights, double[][] rows, int from, int to) {
    int last = weights.length - 1;
    for (int start = from; start < to; start += BLOCK) {
      int end = Math.min(to, start + BLOCK);
      for (int k = 0; k <= last; k += 4) {
        double[] first = k == 0 ? base : sum;
        double a = weights[k];
        double b = k + 1 <= last ? weights[k + 1] : 0;
        double c = k + 2 <= last ? weights[k + 2] : 0;
        double d = k + 3 <= last ? weights[k + 3] : 0;
        double[] p = rows[k];
        double[] q = rows[Math.min(last, k + 1)];
        double[] r = rows[Math.min(last, k + 2)];
        double[] s = rows[Math.min(last, k + 3)];
        for (int i = start; i < end; i++) {
          sum[i] = first[i] + (a * p[i] + b * q[i] + (c * r[i] + d * s[i]));
        }
      }
    }
  }

  /** That of a stretch, which must not be empty. */
  public static Span span(double[] values, int from, int to) {
    int width = to - from < 8 * COLUMNS ? to - from : COLUMNS;
    double[] lows = Arrays.copyOfRange(values, from, from + width);
    double[] highs = width < to - from ? lows.clone() : lows;
    double[] row = new double[width < to - from ? width : 0];
    for (int start = from + width; start < to; start += width) {
      // The last row overlaps the one before.
      System.arraycopy(values, Math.min(start, to - width), row, 0, width);
      for (int i = 0; i < row.length; i++) {
        double value = row[i];
        lows[i] = Math.min(lows[i], value);
        highs[i] = Math.max(highs[i], value);
      }
    }
    double least = lows[0];
    double greatest = highs[0];
    for (int i = 1; i < width; i++) {
      if (lows[i] < least || Double.isNaN(lows[i])) {
        least = lows[i];
      }
      if (highs[i] > greatest || Double.isNaN(highs[i])) {
        greatest = highs[i];
      }
    }
    return new Span(least, greatest);
  }
}
