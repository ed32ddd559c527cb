package org.trophic.numerics.chance;

import java.util.Arrays;

/**
 * One low quantile of values that come in random order, in bounded memory. It keeps a window of
 * distinct values around the wanted rank, each with its count (after Munro and Paterson, 1980). It
 * is exact for up to 2,400 values at 2.5%, and for whole numbers that are not widely spread. Beyond
 * that, neighbours are merged, and the error stays a small part of the error of sampling.
 */
final class Quantile {
  private static final int WIDEST = 64;

  /** Ranks that are farther from the wanted one than so many deviations will not come back. */
  private static final double MARGIN = 5;

  private final double share;
  private final int mostRank;
  private final boolean holdsAll;
  private final double[] values;
  private final int[] counts;
  private int size;

  /** Values beyond these are only counted, with the ends of the window. */
  private double floor = Double.NEGATIVE_INFINITY;

  private double ceiling = Double.POSITIVE_INFINITY;

  /** The total at which the window is next trimmed. */
  private int review;

  /** For a share below a half, of at most so many values. */
  Quantile(double share, int most) {
    this.share = share;
    mostRank = rank(most);
    holdsAll = mostRank + 2 <= WIDEST;
    values = new double[holdsAll ? mostRank + 2 : WIDEST];
    counts = new int[values.length];
  }

  private int rank(int total) {
    return (int) Math.ceil(share * total * (1 - 1e-12));
  }

  /**
   * Takes a number, which makes a total of so many. Gives the ceiling: later numbers need be passed
   * only if they are below it.
   */
  double add(double value, int total) {
    int place = value <= floor && size > 0 ? 0 : Arrays.binarySearch(values, 0, size, value + 0.0);
    if (place >= 0) {
      counts[place]++;
    } else {
      insert(-place - 1, value);
    }
    if (total >= review || size == values.length) {
      review = total + total / 8;
      trim(share * total);
    }
    if (size == values.length) {
      makeRoom(share * total);
    }
    return ceiling;
  }

  private void insert(int place, double value) {
    System.arraycopy(values, place, values, place + 1, size - place);
    System.arraycopy(counts, place, counts, place + 1, size++ - place);
    values[place] = value + 0.0;
    counts[place] = 1;
  }

  private static double margin(double wanted) {
    return MARGIN * (Math.sqrt(wanted) + 1);
  }

  /** Drops the values that are too high ever to be the answer. */
  private void trim(double wanted) {
    double needed = holdsAll ? mostRank : wanted + margin(wanted);
    long reached = 0;
    for (int place = 0; place < size; place++) {
      reached += counts[place];
      if (reached >= needed) {
        ceiling = values[place];
        size = place + 1;
      }
    }
  }

  private void makeRoom(double wanted) {
    long below = 0;
    int lightest = 1;
    for (int i = 0; i < size - 2; i++) {
      below += counts[i];
      lightest =
          i > 1 && counts[i] + counts[i + 1] < counts[lightest] + counts[lightest + 1]
              ? i
              : lightest;
    }
    if (counts[0] + counts[1] < wanted - margin(wanted)) {
      floor = values[1];
      merge(0, 1);
    } else {
      merge(
          lightest,
          counts[lightest + 1] > counts[lightest]
                  || counts[lightest + 1] == counts[lightest] && below % 2 == 0
              ? lightest + 1
              : lightest);
    }
  }

  private void merge(int first, int kept) {
    values[first] = values[kept];
    counts[first] += counts[first + 1];
    System.arraycopy(values, first + 2, values, first + 1, size - first - 2);
    System.arraycopy(counts, first + 2, counts, first + 1, --size - first - 1);
  }

  /** The least value that at least the share of all do not exceed. */
  double value(int total) {
    int place = 0;
    for (long reached = counts[0]; place < size - 1 && reached < rank(total); ) {
      reached += counts[++place];
    }
    return values[place];
  }
}
