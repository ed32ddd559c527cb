package org.trophic.analysis.portrait;

import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import org.trophic.model.Range;

/** Joins the segments of a contour into whole curves. */
record Curves(Range across, Range up) {
  /** Two cells find their common point to within this share of the spans. */
  private static final double TOLERANCE = 2e-5;

  /** Curves of points {x, y}, from segments {x0, y0, x1, y1} in any order and direction. */
  List<List<double[]>> join(List<double[]> segments) {
    var loose = new ArrayList<>(segments);
    var curves = new ArrayList<List<double[]>>();
    while (!loose.isEmpty()) {
      double[] first = loose.removeFirst();
      List<double[]> curve = new LinkedList<>(List.of(end(first, 0), end(first, 1)));
      extend(curve, loose);
      extend(curve.reversed(), loose);
      curves.add(curve);
    }
    return curves;
  }

  private void extend(List<double[]> curve, List<double[]> loose) {
    for (int i = 0; i < 2 * loose.size(); ) {
      if (meets(curve.getLast(), loose.get(i / 2), i % 2)) {
        curve.addLast(end(loose.remove(i / 2), 1 - i % 2));
        i = 0;
      } else {
        i++;
      }
    }
  }

  private boolean meets(double[] point, double[] segment, int end) {
    return Math.abs(point[0] - segment[2 * end]) <= TOLERANCE * (across.high() - across.low())
        && Math.abs(point[1] - segment[2 * end + 1]) <= TOLERANCE * (up.high() - up.low());
  }

  private static double[] end(double[] segment, int end) {
    return new double[] {segment[2 * end], segment[2 * end + 1]};
  }
}
