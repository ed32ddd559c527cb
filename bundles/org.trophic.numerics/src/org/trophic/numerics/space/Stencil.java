package org.trophic.numerics.space;

/**
 * Diffusion on a lattice as M u' = K u. At a node, K u sums the conductances times the differences
 * from its neighbours, and M u is its volume times u plus the same sum with the overlaps. Both are
 * symmetric, so mass is conserved.
 *
 * @param overlaps all 0 in plain finite volumes
 */
public record Stencil(int[][] neighbours, double[][] conductances, double[][] overlaps) {
  /** K u at a node, for the field that starts at an offset. */
  public double flux(double[] field, int offset, int node) {
    return differences(conductances[node], field, offset, node);
  }

  /** What M u at a node holds besides its own volume's share. */
  public double overlap(double[] field, int offset, int node) {
    return differences(overlaps[node], field, offset, node);
  }

  /** The greatest rate at which a node loses what it holds, given the volumes. */
  public double fastestLoss(double[] volumes) {
    double fastest = 0;
    for (int node = 0; node < volumes.length; node++) {
      double sum = 0;
      for (double conductance : conductances[node]) {
        sum += conductance;
      }
      fastest = Math.max(fastest, sum / volumes[node]);
    }
    return fastest;
  }

  private double differences(double[] weights, double[] field, int offset, int node) {
    int[] others = neighbours[node];
    double sum = 0;
    for (int k = 0; k < others.length; k++) {
      sum += weights[k] * (field[offset + others[k]] - field[offset + node]);
    }
    return sum;
  }
}
