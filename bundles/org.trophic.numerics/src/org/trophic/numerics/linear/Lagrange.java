package org.trophic.numerics.linear;

/**
 * The polynomial through values at fixed nodes, in barycentric form (Berrut and Trefethen 2004).
 */
public final class Lagrange {
  private final double[] nodes;
  private final double[] weights;

  /** Nodes should be spread over about [0, 1]. */
  public Lagrange(double[] nodes) {
    this.nodes = nodes.clone();
    weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      weights[i] = 1;
      for (int j = 0; j < nodes.length; j++) {
        weights[i] /= j == i ? 1 : 4 * (nodes[i] - nodes[j]);
      }
    }
  }

  /** Chebyshev's points from 0 to 1, with both ends, for a polynomial of a degree. */
  public static double[] chebyshevPoints(int degree) {
    return Vectors.of(degree + 1, k -> (1 - Math.cos(Math.PI * k / degree)) / 2);
  }

  /** What each node's value counts for in the polynomial at a point. */
  public double[] values(double at) {
    double[] basis = new double[nodes.length];
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      if (Math.abs(at - nodes[i]) < 1e-16) {
        return Vectors.unit(nodes.length, i);
      }
      basis[i] = weights[i] / (at - nodes[i]);
      sum += basis[i];
    }
    return Vectors.times(1 / sum, basis);
  }

  /** The matrix that turns the values at the nodes into the slopes there. */
  public double[][] differentiation() {
    double[][] matrix = new double[nodes.length][nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        if (j != i) {
          matrix[i][j] = weights[j] / weights[i] / (nodes[i] - nodes[j]);
          matrix[i][i] -= matrix[i][j];
        }
      }
    }
    return matrix;
  }

  /** What each node's value counts for in the coefficient of the highest power. */
  public double[] leading() {
    return Vectors.times(Math.pow(4, nodes.length - 1), weights);
  }
}
