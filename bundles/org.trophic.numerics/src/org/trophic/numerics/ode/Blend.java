package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A function on all sides of some surfaces, and its mean for given weights. The mean is linear in
 * each weight (Alexander and Seidman 1998), which for one surface, or for effects that add, is
 * Filippov's. Only surfaces that interact are tried in every combination.
 */
final class Blend {
  static final int MOST_INTERACTING = 10;

  /** The surfaces that are taken from above, and those of the same group that are not. */
  record Corner(int[] above, int[] below) {}

  final Corner[] corners;

  /** The function below all surfaces, and by how much it differs from that at each corner. */
  final double[] base;

  final double[][] jumps;

  private final List<Surface> surfaces;
  private final Dynamics.Function function;

  Blend(List<Surface> surfaces, Dynamics.Function function, int size) {
    this.surfaces = surfaces;
    this.function = function;
    var all = new ArrayList<Corner>();
    for (List<Integer> group : groups(surfaces)) {
      for (int mask = 1; mask < 1 << group.size(); mask++) {
        all.add(new Corner(chosen(group, mask), chosen(group, ~mask)));
      }
    }
    corners = all.toArray(Corner[]::new);
    base = new double[size];
    jumps = new double[corners.length][size];
  }

  /** The positions of the surfaces, in groups of which no two interact. */
  static List<List<Integer>> groups(List<Surface> surfaces) {
    var groups = new ArrayList<List<Integer>>();
    boolean[] placed = new boolean[surfaces.size()];
    for (int first = 0; first < placed.length; first++) {
      if (!placed[first]) {
        var group = new ArrayList<>(List.of(first));
        for (int next = 0; next < group.size(); next++) {
          for (int other = first + 1; other < placed.length; other++) {
            if (!placed[other]
                && surfaces.get(group.get(next)).interactsWith(surfaces.get(other))) {
              placed[other] = true;
              group.add(other);
            }
          }
        }
        groups.add(group);
      }
    }
    return groups;
  }

  private static int[] chosen(List<Integer> group, int mask) {
    int[] picked = new int[group.size()];
    int count = 0;
    for (int bit = 0; bit < picked.length; bit++) {
      if ((mask >> bit & 1) != 0) {
        picked[count++] = group.get(bit);
      }
    }
    return Arrays.copyOf(picked, count);
  }

  /** Evaluates the function on every side, and leaves all surfaces held below. */
  Blend sample(double time, double[] state, double[] delayed) {
    for (int j = 0; j < surfaces.size(); j++) {
      surfaces.get(j).hold(0);
    }
    function.evaluate(time, state, delayed, base);
    for (int c = 0; c < corners.length; c++) {
      hold(corners[c], 1);
      function.evaluate(time, state, delayed, jumps[c]);
      hold(corners[c], 0);
      for (int i = 0; i < base.length; i++) {
        jumps[c][i] = jumps[c][i] == base[i] ? 0 : jumps[c][i] - base[i];
      }
    }
    return this;
  }

  private void hold(Corner corner, double side) {
    for (int j : corner.above()) {
      surfaces.get(j).hold(side);
    }
  }

  void mean(double[] weights, double[] results) {
    System.arraycopy(base, 0, results, 0, base.length);
    add(weights, -1, results);
  }

  /** The derivative of the mean by one surface's weight. */
  void direction(double[] weights, int surface, double[] results) {
    Arrays.fill(results, 0);
    add(weights, surface, results);
  }

  private void add(double[] weights, int by, double[] results) {
    for (int c = 0; c < corners.length; c++) {
      double share = share(c, weights, by);
      for (int i = 0; share != 0 && i < base.length; i++) {
        results[i] += share * jumps[c][i];
      }
    }
  }

  /** A corner's share in the mean if {@code by} is -1, and else its derivative by that weight. */
  double share(int corner, double[] weights, int by) {
    double product = 1;
    boolean depends = by < 0;
    for (int j : corners[corner].above()) {
      product *= j == by ? 1 : weights[j];
      depends |= j == by;
    }
    for (int j : corners[corner].below()) {
      product *= j == by ? -1 : 1 - weights[j];
      depends |= j == by;
    }
    return depends ? product : 0;
  }
}
