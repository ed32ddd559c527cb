package org.trophic.numerics.space;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/* * A mesh of a domain: regular, or the triangulation of an {@link Outline}. Each node stands for its
 * cell, the part of the domain that is nearest to it.
 *
 * @param column with {@code row}, a node's place in the lattice; in a regular one, neighbours differ
 *     by at most 1 in each
 * @param volumes the length or area of each cell
 * @param elements the triangles between the nodes, or the segments of a single line of them
 * @param plain finite volumes of order 2, an M-matrix, so that diffusion makes nothing negative
 * @param compact makes Collatz's compact scheme of order 4, which is positive on smooth fields
 * @param outline the domain, or the bounds of a triangulation
 * @param spacing the longest distance from a node to the next along a line of the lattice
 * @param shore the nodes on the edge of a triangulation; none in a regular lattice. Its nodes'
 *     neighbours are in anticlockwise order, and on the shore the first and last are along that.
 * @param shape that of a rectangle or a line, whose nodes go row by row
 */
public record Lattice(
    double[] x,
    double[] y,
    int[] column,
    int[] row,
    double[] volumes,
    int[][] elements,
    Stencil plain,
    Supplier<Stencil> compact,
    Polygon outline,
    double spacing,
    BitSet shore,
    Optional<Separable.Shape> shape) {

  public boolean isRegular() {
    return shore.isEmpty();
  }

  public int size() {
    return x.length;
  }

  /** An interval centred on the origin. Its outline is a square. */
  public static Lattice interval(double length, int intervals) {
    return rectangle(length, length, intervals, 0);
  }

  /**
   * A rectangle centred on the origin. A direction with 0 intervals has one line of nodes, along
   * its middle.
   */
  public static Lattice rectangle(double width, double height, int across, int up) {
    return new RectangularLattice(width, height, across, up).build();
  }

  /** A regular hexagon with corners at (0, ±side), in equilateral triangles. */
  public static Lattice hexagon(double side, int intervals) {
    return new HexagonalLattice(side, intervals).build();
  }

  /** The average over the domain of the field that starts at an offset. */
  public double mean(double[] field, int offset) {
    double level = field[offset];
    // Two of each sum keep the processor's adders busy.
    double even = 0;
    double odd = 0;
    double evenArea = volumes[0];
    double oddArea = 0;
    int node = 1;
    for (; node < volumes.length - 1; node += 2) {
      odd += volumes[node] * (field[offset + node] - level);
      even += volumes[node + 1] * (field[offset + node + 1] - level);
      oddArea += volumes[node];
      evenArea += volumes[node + 1];
    }
    if (node < volumes.length) {
      odd += volumes[node] * (field[offset + node] - level);
      oddArea += volumes[node];
    }
    return level + (even + odd) / (evenArea + oddArea);
  }

  /** A node's cell, in convex pieces. */
  public List<Polygon> cell(int node) {
    if (shape.isPresent()) {
      Polygon.Box all = outline.bounds();
      int up = shape.get().across() + 1;
      return List.of(
          Polygon.box(
              column[node] > 0 ? (x[node] + x[node - 1]) / 2 : all.left(),
              column[node] < up - 1 ? (x[node] + x[node + 1]) / 2 : all.right(),
              row[node] > 0 ? (y[node] + y[node - up]) / 2 : all.bottom(),
              node + up < size() ? (y[node] + y[node + up]) / 2 : all.top()));
    }
    return isRegular() ? List.of(inCell(node, outline)) : Voronoi.cell(this, node);
  }

  /** The part of a region of the domain that lies in a node's cell, in a regular lattice. */
  Polygon inCell(int node, Polygon region) {
    Polygon part = region;
    for (int other : plain.neighbours()[node]) {
      double middleX = (x[node] + x[other]) / 2;
      double middleY = (y[node] + y[other]) / 2;
      part = part.clipped(middleX, middleY, x[other] - x[node], y[other] - y[node]);
    }
    return part;
  }
}
