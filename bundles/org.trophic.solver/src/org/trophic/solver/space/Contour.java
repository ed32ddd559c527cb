package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.trophic.model.Range;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Lattice;

/**
 * Where a field crosses a level at one time, by its outermost point in each of some directions. The
 * pace of that point is the spreading speed in that direction (Weinberger 1982), wherever a front
 * began and whatever goes on in its wake.
 *
 * @param tips in the order of the directions; none if nothing crosses the level
 */
record Contour(double level, List<Tip> tips) {
  static final Contour NONE = new Contour(Double.NaN, List.of());

  /** They are evenly spaced, anticlockwise from that of X. */
  static final int DIRECTIONS = 16;

  private static final double[] COSINES =
      Vectors.of(DIRECTIONS, k -> Math.cos(2 * Math.PI * k / DIRECTIONS));
  private static final double[] SINES =
      Vectors.of(DIRECTIONS, k -> Math.sin(2 * Math.PI * k / DIRECTIONS));

  /** A level is kept while it is at least this share of the field's range from both of its ends. */
  private static final double MARGIN = 0.25;

  /** A field whose range is a smaller share of its size has no front. */
  private static final double FLAT = 1e-3;

  /**
   * An outermost point.
   *
   * @param place its coordinate along the direction
   * @param room how much further the habitat goes that way, or less if it ends sooner the other way
   * @param width the field's range over its slope
   * @param facing the cosine between the direction and the way that the field falls
   */
  record Tip(double place, double room, double slope, double width, double facing) {}

  /**
   * What every contour needs of a lattice.
   *
   * @param extents the least and the greatest coordinate along each direction
   * @param blocks for each group of consecutive elements, the blocks of consecutive nodes that it
   *     touches. Most groups lie wholly on one side of a level, and these show that quickly.
   */
  record Frame(Lattice lattice, List<Range> extents, int[][] blocks) {
    private static final int GROUP = 32;
    private static final int BLOCK = 16;
    private static final int BELOW = 1;
    private static final int ABOVE = 2;

    static Frame of(Lattice lattice) {
      int[][] blocks = new int[Math.ceilDiv(lattice.elements().length, GROUP)][];
      int[] lastSeen = new int[lattice.size() / BLOCK + 1];
      for (int group = 0; group < blocks.length; group++) {
        IntStream.Builder touched = IntStream.builder();
        for (int[] element : elements(lattice, group)) {
          for (int node : element) {
            if (lastSeen[node / BLOCK] <= group) {
              lastSeen[node / BLOCK] = group + 1;
              touched.add(node / BLOCK);
            }
          }
        }
        blocks[group] = touched.build().toArray();
      }
      double[] places = new double[lattice.size()];
      var extents = new ArrayList<Range>();
      for (int k = 0; k < DIRECTIONS; k++) {
        double[][] coordinates = {lattice.x(), lattice.y()};
        Arrays.fill(places, 0);
        Loops.combine(
            places, places, new double[] {COSINES[k], SINES[k]}, coordinates, 0, places.length);
        Loops.Span span = Loops.span(places, 0, places.length);
        extents.add(new Range(span.least(), span.greatest()));
      }
      return new Frame(lattice, extents, blocks);
    }

    private static int[][] elements(Lattice lattice, int group) {
      int[][] all = lattice.elements();
      return Arrays.copyOfRange(all, group * GROUP, Math.min(all.length, (group + 1) * GROUP));
    }

    /** The elements in which a field crosses a level. */
    List<int[]> crossed(double[] field, double level) {
      int[] sides = new int[Math.ceilDiv(field.length, BLOCK)];
      for (int block = 0; block < sides.length; block++) {
        int end = Math.min(field.length, (block + 1) * BLOCK);
        int node = block * BLOCK;
        boolean isBelow = field[node] < level;
        while (node < end && field[node] < level == isBelow) {
          node++;
        }
        sides[block] = node < end ? BELOW | ABOVE : isBelow ? BELOW : ABOVE;
      }
      var crossed = new ArrayList<int[]>();
      for (int group = 0; group < blocks.length; group++) {
        int seen = 0;
        for (int block : blocks[group]) {
          seen |= sides[block];
        }
        if (seen == (BELOW | ABOVE)) {
          for (int[] element : elements(lattice, group)) {
            boolean first = field[element[0]] < level;
            if (first != field[element[1]] < level
                || first != field[element[element.length - 1]] < level) {
              crossed.add(element);
            }
          }
        }
      }
      return crossed;
    }
  }

  private static double along(int direction, double x, double y) {
    return COSINES[direction] * x + SINES[direction] * y;
  }

  /** The contour that follows this one, in a later field. */
  Contour next(Frame frame, double[] field) {
    Lattice lattice = frame.lattice;
    Loops.Span span = Loops.span(field, 0, field.length);
    double low = span.least();
    double high = span.greatest();
    double range = high - low;
    if (!(range > FLAT * Math.max(high, -low))) {
      return NONE;
    }
    double kept =
        level > low + MARGIN * range && level < high - MARGIN * range ? level : low + range / 2;
    double[] places = Vectors.of(DIRECTIONS, k -> Double.NEGATIVE_INFINITY);
    int[][] holders = new int[DIRECTIONS][];
    for (int[] element : frame.crossed(field, kept)) {
      for (int corner = 0; corner < element.length; corner++) {
        int from = element[corner];
        int to = element[corner + 1 < element.length ? corner + 1 : 0];
        if (field[from] < kept != field[to] < kept) {
          double share = (kept - field[from]) / (field[to] - field[from]);
          double x = lattice.x()[from] + share * (lattice.x()[to] - lattice.x()[from]);
          double y = lattice.y()[from] + share * (lattice.y()[to] - lattice.y()[from]);
          for (int k = 0; k < DIRECTIONS; k++) {
            if (along(k, x, y) > places[k]) {
              places[k] = along(k, x, y);
              holders[k] = element;
            }
          }
        }
      }
    }
    var found = new ArrayList<Tip>();
    for (int k = 0; k < DIRECTIONS && Double.isFinite(places[k]); k++) {
      double[] gradient = gradient(lattice, holders[k], field);
      double slope = Math.hypot(gradient[0], gradient[1]);
      Range extent = frame.extents.get(k);
      double room = Math.min(extent.high() - places[k], places[k] - extent.low());
      found.add(
          new Tip(
              places[k], room, slope, range / slope, -along(k, gradient[0], gradient[1]) / slope));
    }
    return new Contour(kept, List.copyOf(found));
  }

  /** On a segment or a triangle. */
  private static double[] gradient(Lattice lattice, int[] element, double[] field) {
    IntFunction<double[]> side =
        corner ->
            new double[] {
              lattice.x()[element[corner]] - lattice.x()[element[0]],
              lattice.y()[element[corner]] - lattice.y()[element[0]],
              field[element[corner]] - field[element[0]]
            };
    double[] one = side.apply(1);
    double[] other = element.length > 2 ? side.apply(2) : new double[] {-one[1], one[0], 0};
    double area = one[0] * other[1] - one[1] * other[0];
    return new double[] {
      (one[2] * other[1] - other[2] * one[1]) / area, (other[2] * one[0] - one[2] * other[0]) / area
    };
  }
}
