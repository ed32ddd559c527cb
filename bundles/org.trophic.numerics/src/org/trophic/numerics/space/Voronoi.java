package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/**
 * Finite volumes on the Voronoi cells of a Delaunay triangulation. A conductance is the length of a
 * face over the distance d across it, which is half the sum of the opposite angles' cotangents.
 * Overlaps of d^2/16 times the conductances give order 4 where the triangles are equilateral, as on
 * a hexagon; and since they sum to a quarter of the volume, they do no harm elsewhere.
 */
record Voronoi(Triangles mesh) {
  /** Corners of a cell that are closer than this share of their distance from its node are one. */
  private static final double SAME = 1e-7;

  /** All of a region as one cell. */
  static Lattice single(Polygon.Box bounds, double area) {
    var none = new Stencil(new int[1][0], new double[1][0], new double[1][0]);
    return new Lattice(
        new double[] {bounds.x()},
        new double[] {bounds.y()},
        new int[1],
        new int[1],
        new double[] {area},
        new int[0][],
        none,
        () -> none,
        frame(bounds),
        0,
        new BitSet(),
        Optional.empty());
  }

  private static Polygon frame(Polygon.Box bounds) {
    return Polygon.box(bounds.left(), bounds.right(), bounds.bottom(), bounds.top());
  }

  /** The mesh is in units of the spacing, from the centre of the bounds. */
  Lattice lattice(Polygon.Box bounds, double spacing) {
    int size = mesh.nodes();
    int[] firsts = new int[size];
    var shore = new BitSet();
    for (int side = 0; side < mesh.sides(); side++) {
      if (!shore.get(mesh.from(side))) {
        firsts[mesh.from(side)] = side;
        shore.set(mesh.from(side), mesh.twin(side) < 0);
      }
    }
    var plain = new Stencil(new int[size][], new double[size][], new double[size][]);
    double[][] overlaps = new double[size][];
    double[] volumes = new double[size];
    int most = 0;
    for (int node = 0; node < size; node++) {
      int here = node;
      int[] edges = fan(firsts[node]);
      int[] others = new int[edges.length];
      double[] conductances = Vectors.of(edges.length, k -> conductance(edges[k]));
      Arrays.setAll(others, k -> mesh.from(edges[k]) + mesh.to(edges[k]) - here);
      overlaps[node] =
          Vectors.of(
              edges.length,
              k -> conductances[k] * mesh.squaredLength(edges[k]) * spacing * spacing / 16);
      plain.neighbours()[node] = others;
      plain.conductances()[node] = conductances;
      for (double overlap : overlaps[node]) {
        volumes[node] += 4 * overlap;
      }
      most = Math.max(most, edges.length);
    }
    Arrays.fill(plain.overlaps(), new double[most]);
    double scale =
        1e9 * spacing / Math.max(bounds.right() - bounds.left(), bounds.top() - bounds.bottom());
    double rounded = Math.scalb(1.0, Math.getExponent(scale));
    return new Lattice(
        Vectors.of(
            size,
            node -> Math.clamp(bounds.x() + spacing * mesh.x(node), bounds.left(), bounds.right())),
        Vectors.of(
            size,
            node -> Math.clamp(bounds.y() + spacing * mesh.y(node), bounds.bottom(), bounds.top())),
        IntStream.range(0, size).map(node -> (int) (rounded * mesh.x(node))).toArray(),
        IntStream.range(0, size).map(node -> (int) (rounded * mesh.y(node))).toArray(),
        volumes,
        IntStream.range(0, mesh.sides() / 3)
            .mapToObj(t -> new int[] {mesh.from(3 * t), mesh.to(3 * t), mesh.apex(3 * t)})
            .toArray(int[][]::new),
        plain,
        () -> new Stencil(plain.neighbours(), plain.conductances(), overlaps),
        frame(bounds),
        spacing,
        shore,
        Optional.empty());
  }

  /** The edges at a node, anticlockwise from one that leaves it; on the shore the last arrives. */
  private int[] fan(int first) {
    IntStream.Builder edges = IntStream.builder();
    int side = first;
    do {
      edges.add(side);
      int arriving = Triangles.previous(side);
      side = mesh.twin(arriving);
      if (side < 0) {
        edges.add(arriving);
      }
    } while (side >= 0 && side != first);
    return edges.build().toArray();
  }

  private double conductance(int side) {
    int twin = mesh.twin(side);
    return Math.max(0, mesh.cotangent(side) + (twin < 0 ? 0 : mesh.cotangent(twin))) / 2;
  }

  /** A node's cell in a lattice that was made here: one convex polygon, or two at a headland. */
  static List<Polygon> cell(Lattice lattice, int node) {
    int[] others = lattice.plain().neighbours()[node];
    double x = lattice.x()[node];
    double y = lattice.y()[node];
    double[] across = Vectors.of(others.length, k -> lattice.x()[others[k]] - x);
    double[] up = Vectors.of(others.length, k -> lattice.y()[others[k]] - y);
    int last = others.length - 1;
    boolean isShore = lattice.shore().get(node);
    var corners = new ArrayList<double[]>();
    if (isShore) {
      corners.add(new double[2]);
      corners.add(new double[] {across[0] / 2, up[0] / 2});
    }
    for (int k = 0; k < (isShore ? last : others.length); k++) {
      int next = k == last ? 0 : k + 1;
      double twice = 2 * (across[k] * up[next] - up[k] * across[next]);
      double one = (across[k] * across[k] + up[k] * up[k]) / twice;
      double other = (across[next] * across[next] + up[next] * up[next]) / twice;
      add(corners, one * up[next] - other * up[k], other * across[k] - one * across[next]);
    }
    if (isShore) {
      add(corners, across[last] / 2, up[last] / 2);
    }
    var cell =
        new Polygon(
            Vectors.of(corners.size(), k -> x + corners.get(k)[0]),
            Vectors.of(corners.size(), k -> y + corners.get(k)[1]));
    double first = Math.hypot(across[0], up[0]);
    double second = Math.hypot(across[last], up[last]);
    if (!isShore || across[0] * up[last] - up[0] * across[last] > -SAME * first * second) {
      return List.of(cell);
    }
    double normalX = across[0] / first - across[last] / second;
    double normalY = up[0] / first - up[last] / second;
    return List.of(cell.clipped(x, y, normalX, normalY), cell.clipped(x, y, -normalX, -normalY));
  }

  private static void add(List<double[]> corners, double x, double y) {
    double near = SAME * (Math.abs(x) + Math.abs(y));
    if (corners.stream()
        .noneMatch(known -> Math.abs(known[0] - x) + Math.abs(known[1] - y) < near)) {
      corners.add(new double[] {x, y});
    }
  }
}
