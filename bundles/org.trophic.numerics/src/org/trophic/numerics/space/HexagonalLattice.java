package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.trophic.numerics.linear.Vectors;

/**
 * Builds a hexagon's lattice of equilateral triangles. The plain Laplacian errs by h^2/16 times the
 * squared Laplacian, alike in every direction, so overlaps of h^2/16 times the conductances give
 * order 4.
 */
final class HexagonalLattice {
  /** The steps in column and row to the six neighbours, anticlockwise. */
  private static final int[][] TURN = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};

  private final double side;
  private final int intervals;
  private final List<int[]> places = new ArrayList<>();

  /** Each node's number by column and row, in a margin of -1. */
  private final int[][] numbers;

  HexagonalLattice(double side, int intervals) {
    this.side = side;
    this.intervals = intervals;
    numbers = new int[2 * intervals + 3][2 * intervals + 3];
    Arrays.stream(numbers).forEach(line -> Arrays.fill(line, -1));
    for (int i = -intervals; i <= intervals; i++) {
      for (int j = Math.max(-intervals, -intervals - i);
          j <= Math.min(intervals, intervals - i);
          j++) {
        numbers[i + intervals + 1][j + intervals + 1] = places.size();
        places.add(new int[] {i, j});
      }
    }
  }

  private int neighbour(int node, int direction) {
    int[] step = TURN[direction % 6];
    int[] place = places.get(node);
    return numbers[place[0] + step[0] + intervals + 1][place[1] + step[1] + intervals + 1];
  }

  /** 1 if a triangle lies between this direction and the next, else 0. */
  private int triangles(int node, int direction) {
    return neighbour(node, direction) >= 0 && neighbour(node, direction + 1) >= 0 ? 1 : 0;
  }

  Lattice build() {
    int size = places.size();
    double step = intervals == 0 ? 0 : side / intervals;
    Polygon outline = Polygon.hexagon(side);
    var plain = new Stencil(new int[size][], new double[size][], new double[size][]);
    Arrays.fill(plain.overlaps(), new double[6]);
    double[] volumes = new double[size];
    var elements = new ArrayList<int[]>();
    for (int node = 0; node < size; node++) {
      int here = node;
      int[] linked = Vectors.where(6, k -> neighbour(here, k) >= 0);
      plain.neighbours()[node] = Arrays.stream(linked).map(k -> neighbour(here, k)).toArray();
      plain.conductances()[node] =
          Arrays.stream(linked)
              .mapToDouble(k -> (triangles(here, k) + triangles(here, k + 5)) / Math.sqrt(12))
              .toArray();
      for (int k : linked) {
        volumes[node] += triangles(node, k) * step * step * Math.sqrt(3) / 12;
        if ((k == 0 || k == 5) && triangles(node, k) > 0) {
          elements.add(new int[] {node, neighbour(node, k), neighbour(node, k + 1)});
        }
      }
    }
    IntFunction<double[]> overlaps = i -> Vectors.times(step * step / 16, plain.conductances()[i]);
    return new Lattice(
        places.stream().mapToDouble(place -> place[0] * step * Math.sqrt(3) / 2).toArray(),
        places.stream().mapToDouble(place -> (place[1] + place[0] / 2.0) * step).toArray(),
        places.stream().mapToInt(place -> place[0]).toArray(),
        places.stream().mapToInt(place -> place[1]).toArray(),
        size == 1 ? new double[] {outline.area()} : volumes,
        elements.toArray(int[][]::new),
        plain,
        () -> new Stencil(plain.neighbours(), plain.conductances(), Vectors.rows(size, overlaps)),
        outline,
        step,
        new BitSet(),
        Optional.empty());
  }
}
