package org.trophic.numerics.space;

/**
 * The five-point stencil on the rows of a rectangle, with working storage. The JIT vectorises only
 * what has one index, so each neighbour is a row of its own.
 */
public final class RowStencil {
  private final double sideways;
  private final double upwards;
  private final double[] left;
  private final double[] right;

  /** For rows of at least two nodes, given one over the squared spacing in each direction. */
  public RowStencil(int length, double sideways, double upwards) {
    this.sideways = sideways;
    this.upwards = upwards;
    left = new double[length];
    right = new double[length];
  }

  /** Adds a row's rates of change. At an edge, the row beyond is the one within. */
  public void add(
      double coefficient, double[] below, double[] here, double[] above, double[] rates) {
    int last = rates.length - 1;
    System.arraycopy(here, 0, left, 1, last);
    System.arraycopy(here, 1, right, 0, last);
    left[0] = here[1];
    right[last] = here[last - 1];
    double along = coefficient * sideways;
    double across = coefficient * upwards;
    for (int i = 0; i < rates.length; i++) {
      double twice = 2 * here[i];
      rates[i] += along * (left[i] + right[i] - twice) + across * (below[i] + above[i] - twice);
    }
  }
}
