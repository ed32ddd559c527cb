package org.trophic.solver;

/**
 * The mesh of a habitat. Its arrays belong to the caller.
 *
 * @param cells the corners of each triangle, or on an interval the ends of each segment
 * @param resolution the number of intervals along a side; along the longer one of a rectangle
 */
public record Grid(double[] x, double[] y, int[][] cells, int resolution) {
  public int size() {
    return x.length;
  }

  public boolean isLine() {
    return cells[0].length == 2;
  }
}
