package org.trophic.numerics.chance;

import java.util.Arrays;

/**
 * Draws among many rates at a cost that does not grow with their number: composition and rejection
 * (Slepoy, Thompson and Plimpton, 2008). Rates are grouped by the power of 2 above them. Trials
 * come at the sum of those bounds, and at least half succeed, so no sum of rates can drift by
 * rounding.
 */
final class RateGroups {
  private static final int GROUPS = 2_048;

  private final double[] rates;
  private final int[] places;
  private final int[][] members = new int[GROUPS][0];
  private final int[] sizes = new int[GROUPS];

  /** The groups that have members, from the greatest rates down. */
  private final int[] active = new int[GROUPS];

  private int actives;
  private double rest;

  RateGroups(int count) {
    rates = new double[count];
    places = new int[count];
  }

  void clear() {
    Arrays.fill(rates, 0);
    while (actives > 0) {
      sizes[active[--actives]] = 0;
    }
  }

  /** The rate must be finite and not negative. */
  void set(int index, double rate) {
    int from = groupOf(rates[index]);
    int to = groupOf(rate);
    rates[index] = rate;
    if (from != to && from > 0) {
      leave(from, places[index]);
    }
    if (from != to && to > 0) {
      join(to, index);
    }
  }

  private static int groupOf(double rate) {
    return Math.getExponent(rate) + Double.MAX_EXPONENT;
  }

  private static double boundOf(int group) {
    return Double.longBitsToDouble(group + 1L << 52);
  }

  private void leave(int group, int place) {
    int last = members[group][--sizes[group]];
    members[group][place] = last;
    places[last] = place;
    if (sizes[group] == 0) {
      int rank = rankOf(group);
      System.arraycopy(active, rank + 1, active, rank, --actives - rank);
    }
  }

  private void join(int group, int index) {
    if (sizes[group] == 0) {
      int rank = rankOf(group);
      System.arraycopy(active, rank, active, rank + 1, actives++ - rank);
      active[rank] = group;
    }
    if (sizes[group] == members[group].length) {
      members[group] = Arrays.copyOf(members[group], 2 * sizes[group] + 4);
    }
    places[index] = sizes[group]++;
    members[group][places[index]] = index;
  }

  private int rankOf(int group) {
    int rank = 0;
    while (rank < actives && active[rank] > group) {
      rank++;
    }
    return rank;
  }

  /** The rate of trials. */
  double bound() {
    double sum = 0;
    for (int rank = 0; rank < actives; rank++) {
      sum += sizes[active[rank]] * boundOf(active[rank]);
    }
    return sum;
  }

  /** The index on which a level below the {@link #bound} falls, or -1. */
  int at(double level) {
    double left = level;
    for (int rank = 0; rank < actives; rank++) {
      int group = active[rank];
      double each = boundOf(group);
      if (left < sizes[group] * each) {
        int place = (int) (left / each);
        int index = members[group][place];
        rest = left - place * each;
        return rest < rates[index] ? index : -1;
      }
      left -= sizes[group] * each;
    }
    return -1;
  }

  /** How far within that index's rate the last level fell. It is uniform if the level is. */
  double rest() {
    return rest;
  }
}
