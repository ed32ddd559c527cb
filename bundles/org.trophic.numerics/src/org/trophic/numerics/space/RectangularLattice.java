package org.trophic.numerics.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/**
 * Builds a rectangle's lattice as the product of two lines: M is Mx My, and K is Kx My + Mx Ky. So
 * the plain stencil has five points, and the compact one nine.
 */
final class RectangularLattice {
  /** Numerov's overlap of two neighbours on a line, as a share of the step. */
  static final double NUMEROV = 1.0 / 12;

  private record Line(double length, int intervals) {
    double step() {
      return intervals == 0 ? 0 : length / intervals;
    }

    double place(int i) {
      return (i - intervals / 2.0) * step();
    }

    boolean holds(int i) {
      return i >= 0 && i <= intervals;
    }

    int links(int i) {
      return (i > 0 ? 1 : 0) + (i < intervals ? 1 : 0);
    }

    double volume(int i) {
      return intervals == 0 ? length : step() * links(i) / 2;
    }

    double mass(int i, int shift, double overlap) {
      return shift == 0 ? volume(i) - links(i) * overlap * step() : overlap * step();
    }

    double stiffness(int i, int shift) {
      return intervals == 0 ? 0 : (shift == 0 ? -links(i) : 1) / step();
    }
  }

  private final Line across;
  private final Line up;
  private final int[] column;
  private final int[] row;

  RectangularLattice(double width, double height, int columns, int rows) {
    across = new Line(width, columns);
    up = new Line(height, rows);
    int size = (columns + 1) * (rows + 1);
    column = IntStream.range(0, size).map(node -> node % (columns + 1)).toArray();
    row = IntStream.range(0, size).map(node -> node / (columns + 1)).toArray();
  }

  Lattice build() {
    return new Lattice(
        Arrays.stream(column).mapToDouble(across::place).toArray(),
        Arrays.stream(row).mapToDouble(j -> up.place(j) + 0.0).toArray(),
        column,
        row,
        Vectors.of(row.length, node -> across.volume(column[node]) * up.volume(row[node])),
        elements(),
        stencil(0),
        () -> stencil(NUMEROV),
        Polygon.box(-across.length / 2, across.length / 2, -up.length / 2, up.length / 2),
        Math.max(across.step(), up.step()),
        new BitSet(),
        Optional.of(new Separable.Shape(across.intervals, across.step(), up.intervals, up.step())));
  }

  private int[][] elements() {
    var elements = new ArrayList<int[]>();
    for (int node = 1; node < row.length; node++) {
      int below = node - across.intervals - 1;
      if (across.intervals == 0 || up.intervals == 0) {
        elements.add(new int[] {node - 1, node});
      } else if (column[node] > 0 && row[node] > 0) {
        elements.add(new int[] {below - 1, below, node});
        elements.add(new int[] {below - 1, node, node - 1});
      }
    }
    return elements.toArray(int[][]::new);
  }

  private Stencil stencil(double overlap) {
    var stencil =
        new Stencil(new int[row.length][], new double[row.length][], new double[row.length][]);
    int[] others = new int[8];
    double[] conductances = new double[8];
    double[] overlaps = new double[8];
    for (int node = 0; node < row.length; node++) {
      int i = column[node];
      int j = row[node];
      int count = 0;
      for (int slot = 0; slot < 9; slot++) {
        int right = slot % 3 - 1;
        int above = slot / 3 - 1;
        if (slot != 4
            && (overlap > 0 || right * above == 0)
            && across.holds(i + right)
            && up.holds(j + above)) {
          double massAcross = across.mass(i, right, overlap);
          double massUp = up.mass(j, above, overlap);
          others[count] = node + right + above * (across.intervals + 1);
          conductances[count] =
              across.stiffness(i, right) * massUp + massAcross * up.stiffness(j, above);
          overlaps[count++] = massAcross * massUp;
        }
      }
      stencil.neighbours()[node] = Arrays.copyOf(others, count);
      stencil.conductances()[node] = Arrays.copyOf(conductances, count);
      stencil.overlaps()[node] = overlap > 0 ? Arrays.copyOf(overlaps, count) : overlaps;
    }
    return stencil;
  }
}
