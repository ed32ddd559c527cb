package org.trophic.solver.forced;

import java.util.Arrays;
import org.trophic.numerics.linear.Lagrange;
import org.trophic.numerics.linear.Vectors;

/**
 * The past that a delayed state carries from one round to the next: a polynomial on each of some
 * pieces, given by its values at Gauss's points. Times are counted from the end of the past.
 */
record Memory(double[] edges) {
  static final int NODES = 8;

  private static final double[] PLACES = {
    0.019855071751231884, 0.10166676129318664, 0.2372337950418355, 0.4082826787521751,
    0.5917173212478249, 0.7627662049581645, 0.8983332387068134, 0.9801449282487681
  };
  private static final Lagrange BASIS = new Lagrange(PLACES);

  /** The leading coefficient of Legendre's polynomial of degree 7 on [0, 1]. */
  private static final double LEADING = 3432;

  /**
   * Equal pieces, cut again at some corners. Spare cuts make empty pieces, so that the number of
   * values stays the same while a parameter moves the corners.
   */
  static Memory of(double reach, int pieces, double[] corners, int cuts) {
    double[] edges =
        Vectors.append(
            Vectors.of(pieces + 1, i -> reach * (i - pieces) / Math.max(1, pieces)),
            Vectors.of(cuts, i -> i < corners.length ? corners[i] : -reach));
    Arrays.sort(edges);
    return new Memory(edges);
  }

  int size() {
    return NODES * (edges.length - 1);
  }

  double time(int node) {
    return edges[node / NODES] + width(node / NODES) * PLACES[node % NODES];
  }

  private double width(int piece) {
    return edges[piece + 1] - edges[piece];
  }

  /** The value at a time, of a state whose values begin at a place in an array. */
  double value(double[] values, int first, double time) {
    int piece = edges.length - 2;
    while (piece > 0 && time < edges[piece] && edges[piece] > edges[0]) {
      piece--;
    }
    double[] weights =
        BASIS.values(width(piece) > 0 ? Math.clamp((time - edges[piece]) / width(piece), 0, 1) : 0);
    return combine(weights, values, first + piece * NODES);
  }

  private static double combine(double[] weights, double[] values, int first) {
    double sum = 0;
    for (int k = 0; k < NODES; k++) {
      sum += weights[k] * values[first + k];
    }
    return sum;
  }

  /** The largest share that the last Legendre term has in any piece, and at least of a floor. */
  double roughness(double[] values, int first, double floor) {
    double roughness = 0;
    for (int piece = 0; piece < edges.length - 1; piece++) {
      int start = first + piece * NODES;
      double size = floor + Vectors.largest(Arrays.copyOfRange(values, start, start + NODES));
      if (size > 0 && width(piece) > -1e-9 * edges[0]) {
        roughness =
            Math.max(roughness, Math.abs(combine(BASIS.leading(), values, start)) / LEADING / size);
      }
    }
    return roughness;
  }
}
