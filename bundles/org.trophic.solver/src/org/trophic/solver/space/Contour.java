package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
   * @param corners three for each element, in one array since that is quicker to search
   */
  record Frame(Lattice lattice, List<Range> extents, int[] corners) {
    static Frame of(Lattice lattice) {
      int[][] elements = lattice.elements();
      int[] corners = new int[3 * elements.length];
      for (int k = 0; k < corners.length; k++) {
        corners[k] = elements[k / 3][Math.min(k % 3, elements[k / 3].length - 1)];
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
      return new Frame(lattice, extents, corners);
    }

    /** The elements in which the field that starts at an offset crosses a level. */
    List<int[]> crossed(double[] fields, int offset, double level) {
      boolean[] isBelow = new boolean[lattice.size()];
      for (int node = 0; node < isBelow.length; node++) {
        isBelow[node] = fields[offset + node] < level;
      }
      var crossed = new ArrayList<int[]>();
      for (int k = 0; k < corners.length - 2; k += 3) {
        boolean first = isBelow[corners[k]];
        if (first ^ isBelow[corners[k + 1]] | first ^ isBelow[corners[k + 2]]) {
          crossed.add(lattice.elements()[k / 3]);
        }
      }
      return crossed;
    }
  }

  private static double along(int direction, double x, double y) {
    return COSINES[direction] * x + SINES[direction] * y;
  }

  /** The contour that follows this one, in the field that starts at an offset. */
  Contour next(Frame frame, double[] fields, int offset) {
    Lattice lattice = frame.lattice;
    Loops.Span span = Loops.span(fields, offset, offset + lattice.size());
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
    for (int[] element : frame.crossed(fields, offset, kept)) {
      for (int corner = 0; corner < element.length; corner++) {
        int from = element[corner];
        int to = element[corner + 1 < element.length ? corner + 1 : 0];
        if (fields[offset + from] < kept != fields[offset + to] < kept) {
          double share =
              (kept - fields[offset + from]) / (fields[offset + to] - fields[offset + from]);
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
      double[] gradient = gradient(lattice, holders[k], fields, offset);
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
  private static double[] gradient(Lattice lattice, int[] element, double[] fields, int offset) {
    IntFunction<double[]> side =
        corner ->
            new double[] {
              lattice.x()[element[corner]] - lattice.x()[element[0]],
              lattice.y()[element[corner]] - lattice.y()[element[0]],
              fields[offset + element[corner]] - fields[offset + element[0]]
            };
    double[] one = side.apply(1);
    double[] other = element.length > 2 ? side.apply(2) : new double[] {-one[1], one[0], 0};
    double area = one[0] * other[1] - one[1] * other[0];
    return new double[] {
      (one[2] * other[1] - other[2] * one[1]) / area, (other[2] * one[0] - one[2] * other[0]) / area
    };
  }
}
