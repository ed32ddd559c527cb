package org.trophic.numerics.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.trophic.numerics.linear.Vectors;

/** Gauss and Legendre's nodes and weights on [0, 1]. They are shared, and must not be changed. */
public record GaussRule(double[] nodes, double[] weights) {
  private static final Map<Integer, GaussRule> KNOWN = new ConcurrentHashMap<>();

  public static GaussRule of(int points) {
    return KNOWN.computeIfAbsent(
        points,
        absent -> {
          GaussIntegrator rule = new GaussIntegratorFactory().legendre(points, 0, 1);
          return new GaussRule(
              Vectors.of(points, rule::getPoint), Vectors.of(points, rule::getWeight));
        });
  }

  /** Legendre's polynomials on [0, 1] at a point, from degree 0, one for each node. */
  double[] polynomials(double at) {
    double[] values = new double[nodes.length];
    values[0] = 1;
    values[1] = 2 * at - 1;
    for (int k = 2; k < values.length; k++) {
      values[k] = ((2 * k - 1) * values[1] * values[k - 1] - (k - 1) * values[k - 2]) / k;
    }
    return values;
  }

  /** What the value at each node counts for in the Legendre coefficient of a degree. */
  double[] coefficient(int degree) {
    return Vectors.of(
        nodes.length, j -> (2 * degree + 1) * weights[j] * polynomials(nodes[j])[degree]);
  }
}
