package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A regular mesh that fits a domain exactly, with finite volumes round its nodes. Its Laplacian is
 * second order, conserves mass, and is an M-matrix, so diffusion makes nothing negative.
 *
 * @param column with {@code row}, a node's place in the lattice; neighbours differ by at most 1 in
 *     each
 * @param volumes the length or area that each node stands for
 * @param cells triangles, or segments in one dimension
 * @param conductances the flux to each neighbour for a unit difference
 */
public record Lattice(
    double[] x,
    double[] y,
    int[] column,
    int[] row,
    double[] volumes,
    int[][] cells,
    int[][] neighbours,
    double[][] conductances,
    double spacing) {
  public int size() {
    return x.length;
  }

  /** An interval centred on the origin. */
  public static Lattice interval(double length, int intervals) {
    var builder = new Builder();
    double step = length / intervals;
    for (int i = 0; i <= intervals; i++) {
      builder.node(i, 0, (i - intervals / 2.0) * step, 0);
      if (i > 0) {
        builder.cells.add(new int[] {i - 1, i});
        builder.link(i - 1, i, 1 / step, step / 2);
      }
    }
    return builder.build(step);
  }

  /** A rectangle centred on the origin, with the five-point stencil. */
  public static Lattice rectangle(double width, double height, int across, int up) {
    var builder = new Builder();
    double dx = width / across;
    double dy = height / up;
    for (int j = 0; j <= up; j++) {
      for (int i = 0; i <= across; i++) {
        int corner = builder.node(i, j, (i - across / 2.0) * dx, (j - up / 2.0) * dy);
        if (i > 0 && j > 0) {
          int[] quad = {corner - across - 2, corner - across - 1, corner, corner - 1};
          builder.cells.addAll(
              List.of(
                  new int[] {quad[0], quad[1], quad[2]}, new int[] {quad[0], quad[2], quad[3]}));
          for (int side = 0; side < 4; side++) {
            builder.link(
                quad[side],
                quad[(side + 1) % 4],
                side % 2 == 0 ? dy / dx / 2 : dx / dy / 2,
                dx * dy / 8);
          }
        }
      }
    }
    return builder.build(Math.max(dx, dy));
  }

  /** A regular hexagon with corners at (0, ±side), in equilateral triangles. */
  public static Lattice hexagon(double side, int intervals) {
    var builder = new Builder();
    double step = side / intervals;
    int[][] numbers = new int[2 * intervals + 2][2 * intervals + 2];
    Arrays.stream(numbers).forEach(line -> Arrays.fill(line, -1));
    for (int i = -intervals; i <= intervals; i++) {
      for (int j = Math.max(-intervals, -intervals - i);
          j <= Math.min(intervals, intervals - i);
          j++) {
        numbers[i + intervals][j + intervals] =
            builder.node(i, j, i * step * Math.sqrt(3) / 2, (j + i / 2.0) * step);
      }
    }
    for (int i = 0; i <= 2 * intervals; i++) {
      for (int j = 0; j <= 2 * intervals; j++) {
        for (int[] triangle :
            List.of(
                new int[] {numbers[i][j], numbers[i + 1][j], numbers[i][j + 1]},
                new int[] {numbers[i + 1][j], numbers[i + 1][j + 1], numbers[i][j + 1]})) {
          if (Arrays.stream(triangle).allMatch(node -> node >= 0)) {
            builder.cells.add(triangle);
            IntStream.range(0, 3)
                .forEach(
                    k ->
                        builder.link(
                            triangle[k],
                            triangle[(k + 1) % 3],
                            0.5 / Math.sqrt(3),
                            step * step * Math.sqrt(3) / 24));
          }
        }
      }
    }
    return builder.build(step);
  }

  /** The Laplacian at a node of the field that starts at an offset. */
  public double laplacian(double[] field, int offset, int node) {
    double flux = 0;
    for (int k = 0; k < neighbours[node].length; k++) {
      flux += conductances[node][k] * (field[offset + neighbours[node][k]] - field[offset + node]);
    }
    return flux / volumes[node];
  }

  /** The average over the domain of the field that starts at an offset. */
  public double mean(double[] field, int offset) {
    double sum = 0;
    double total = 0;
    for (int node = 0; node < volumes.length; node++) {
      sum += volumes[node] * (field[offset + node] - field[offset]);
      total += volumes[node];
    }
    return field[offset] + sum / total;
  }

  private static final class Builder {
    private final List<Node> nodes = new ArrayList<>();
    private final List<int[]> cells = new ArrayList<>();

    private static final class Node {
      private final double[] place;
      private int[] neighbours = {};
      private double[] conductances = {};
      private double volume;

      Node(double... place) {
        this.place = place;
      }
    }

    int node(int column, int row, double x, double y) {
      nodes.add(new Node(x, y, column, row));
      return nodes.size() - 1;
    }

    /** Adds one cell's share of an edge, and of the volume at both its ends. */
    void link(int from, int to, double conductance, double volume) {
      join(nodes.get(from), to, conductance, volume);
      join(nodes.get(to), from, conductance, volume);
    }

    private static void join(Node node, int other, double conductance, double volume) {
      int slot = 0;
      while (slot < node.neighbours.length && node.neighbours[slot] != other) {
        slot++;
      }
      if (slot == node.neighbours.length) {
        node.neighbours = Arrays.copyOf(node.neighbours, slot + 1);
        node.conductances = Arrays.copyOf(node.conductances, slot + 1);
        node.neighbours[slot] = other;
      }
      node.conductances[slot] += conductance;
      node.volume += volume;
    }

    Lattice build(double spacing) {
      IntFunction<DoubleStream> place =
          index -> nodes.stream().mapToDouble(node -> node.place[index]);
      return new Lattice(
          place.apply(0).toArray(),
          place.apply(1).toArray(),
          place.apply(2).mapToInt(value -> (int) value).toArray(),
          place.apply(3).mapToInt(value -> (int) value).toArray(),
          nodes.stream().mapToDouble(node -> node.volume).toArray(),
          cells.toArray(int[][]::new),
          nodes.stream().map(node -> node.neighbours).toArray(int[][]::new),
          nodes.stream().map(node -> node.conductances).toArray(double[][]::new),
          spacing);
    }
  }
}
