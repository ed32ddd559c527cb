package org.trophic.numerics.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Solves a linear system that is known only by its products (Saad and Schultz 1986). */
public final class Gmres {
  private Gmres() {}

  /** The vector of least residual, once that is within a length or after a number of products. */
  public static double[] solve(
      UnaryOperator<double[]> operator, double[] right, double tolerance, int mostProducts) {
    var basis = new ArrayList<double[]>();
    var triangle = new ArrayList<double[]>();
    double[] cosines = new double[mostProducts];
    double[] sines = new double[mostProducts];
    double[] next = right;
    double length = Vectors.length(right);
    double[] rotated = new double[mostProducts + 1];
    rotated[0] = length;
    for (int step = 0; step < mostProducts && Math.abs(rotated[step]) > tolerance; step++) {
      basis.add(Vectors.times(1 / length, next));
      next = operator.apply(basis.getLast());
      double[] column = removeOverlaps(next, basis);
      length = Vectors.length(next);
      for (int i = 0; i < step; i++) {
        double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      double diagonal = Math.hypot(column[step], length);
      cosines[step] = column[step] / diagonal;
      sines[step] = length / diagonal;
      column[step] = diagonal;
      triangle.add(column);
      rotated[step + 1] = -sines[step] * rotated[step];
      rotated[step] *= cosines[step];
    }
    double[] solution = new double[right.length];
    for (int step = basis.size() - 1; step >= 0; step--) {
      double weight = rotated[step] / triangle.get(step)[step];
      Vectors.addMultiple(rotated, -weight, triangle.get(step), 0, step);
      Vectors.addMultiple(solution, weight, basis.get(step), 0, solution.length);
    }
    return solution;
  }

  /** Makes a vector normal to orthonormal ones, in two passes, and gives what it had of each. */
  private static double[] removeOverlaps(double[] vector, List<double[]> basis) {
    double[] overlaps = new double[basis.size()];
    for (int i = 0; i < 2 * overlaps.length; i++) {
      double[] unit = basis.get(i % overlaps.length);
      double overlap = Vectors.dot(vector, unit);
      overlaps[i % overlaps.length] += overlap;
      Vectors.addMultiple(vector, -overlap, unit, 0, vector.length);
    }
    return overlaps;
  }
}
