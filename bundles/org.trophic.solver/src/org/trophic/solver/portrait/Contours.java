package org.trophic.solver.portrait;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.trophic.model.Range;
import org.trophic.numerics.linear.Vectors;

/** Where a function of two arguments is zero, by marching squares. */
public final class Contours {
  private static final int HALVINGS = 12;

  private Contours() {}

  /**
   * Segments {x0, y0, x1, y1} of the zero set. A change of sign through a pole is not part of it.
   */
  public static List<double[]> zeros(
      DoubleBinaryOperator function, Range across, Range up, int cells) {
    double[] x = grid(across, cells);
    double[] y = grid(up, cells);
    double[][] values =
        Vectors.rows(x.length, i -> Vectors.of(y.length, j -> function.applyAsDouble(x[i], y[j])));
    var segments = new ArrayList<double[]>();
    int[] offsets = {0, 0, 1, 1, 0, 0};
    for (int i = 0; i < cells; i++) {
      for (int j = 0; j < cells; j++) {
        var crossings = new ArrayList<double[]>();
        for (int side = 0; side < 4; side++) {
          int i0 = i + offsets[side + 1];
          int j0 = j + offsets[side];
          int i1 = i + offsets[side + 2];
          int j1 = j + offsets[side + 1];
          if (values[i0][j0] > 0 != values[i1][j1] > 0) {
            double[] first = {x[i0], y[j0], values[i0][j0]};
            double[] second = {x[i1], y[j1], values[i1][j1]};
            crossing(function, first, second).ifPresent(crossings::add);
          }
        }
        // Four crossings are two branches that meet: joining opposite sides draws the cross.
        for (int k = 0; k < crossings.size() / 2; k++) {
          double[] to = crossings.get(k + crossings.size() / 2);
          segments.add(new double[] {crossings.get(k)[0], crossings.get(k)[1], to[0], to[1]});
        }
      }
    }
    return segments;
  }

  private static double[] grid(Range range, int cells) {
    return Vectors.of(cells + 1, i -> range.low() + (range.high() - range.low()) * i / cells);
  }

  /** Bisects between two points {x, y, value}. */
  private static Optional<double[]> crossing(
      DoubleBinaryOperator function, double[] first, double[] second) {
    double[][] ends = {first, second};
    for (int halving = 0; halving < HALVINGS; halving++) {
      double x = (ends[0][0] + ends[1][0]) / 2;
      double y = (ends[0][1] + ends[1][1]) / 2;
      double value = function.applyAsDouble(x, y);
      ends[value > 0 == first[2] > 0 ? 0 : 1] = new double[] {x, y, value};
    }
    return Math.abs(ends[0][2] - ends[1][2]) < 0.5 * Math.abs(first[2] - second[2])
        ? Optional.of(ends[0])
        : Optional.empty();
  }
}
