package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * Carries disturbances once round an orbit without delay. After each interval it removes their part
 * along the flow, which is only a shift in time; left in, that part can outgrow the rest by any
 * factor and take all their digits.
 */
record Monodromy(List<NodeEquations> nodes, int[] block) {
  /** The exponential, held within the range of a double. */
  static double exp(double logarithm) {
    return Math.exp(Math.clamp(logarithm, -650, 650));
  }

  Floquet.Block multipliers(boolean moving) {
    int size = block.length;
    double[] flow = moving ? flow(nodes.getLast()) : new double[size];
    double[][] basis = basis(flow, moving ? size - 1 : size);
    double[][] carried = Vectors.copy(basis);
    double growth = 0;
    double error = 0;
    var march = new March(nodes, block);
    for (int first = 0; first < nodes.size(); first += Mesh.DEGREE) {
      UnaryOperator<double[]> across =
          across(march.interval(first / Mesh.DEGREE, (node, member) -> member));
      double[] next = moving ? flow(nodes.get(first + Mesh.DEGREE - 1)) : flow;
      double largest = 0;
      for (int k = 0; k < carried.length; k++) {
        carried[k] = without(next, across.apply(carried[k]));
        largest = Math.max(largest, Vectors.largest(carried[k]));
      }
      for (int k = 0; k < carried.length; k++) {
        carried[k] = Vectors.times(1 / largest, carried[k]);
      }
      growth += Math.log(largest);
      if (moving) {
        // The flow itself is a disturbance, and should be carried onto itself.
        double[] image = across.apply(flow);
        error =
            Math.max(
                error, Vectors.length(without(next, image)) / Math.max(1, Vectors.length(image)));
      }
      flow = next;
    }
    double[][] matrix = new double[basis.length][];
    Arrays.setAll(matrix, i -> Vectors.of(basis.length, k -> Vectors.dot(basis[i], carried[k])));
    double factor = exp(growth);
    return new Floquet.Block(
        Eigenvalues.of(matrix).stream().map(value -> value.multiply(factor)).toList(), error);
  }

  private double[] flow(NodeEquations node) {
    double[] rates = Vectors.pick(node.slopes().rates(), block);
    return Vectors.times(1 / Vectors.length(rates), rates);
  }

  private static double[] without(double[] unit, double[] vector) {
    return Vectors.plus(vector, -Vectors.dot(unit, vector), unit);
  }

  /** Orthonormal vectors that are normal to a unit vector, by Householder's reflection. */
  private static double[][] basis(double[] unit, int count) {
    int last = unit.length - 1;
    double[] mirror = Vectors.moved(unit, last, unit[last] < 0 ? -1 : 1);
    double squared = Vectors.dot(mirror, mirror);
    return Vectors.rows(
        count, k -> Vectors.plus(Vectors.unit(last + 1, k), -2 * mirror[k] / squared, mirror));
  }

  /** The map across an interval. */
  private UnaryOperator<double[]> across(March.Interval interval) {
    return start ->
        Arrays.copyOfRange(interval.after(start), interval.size() - block.length, interval.size());
  }
}
