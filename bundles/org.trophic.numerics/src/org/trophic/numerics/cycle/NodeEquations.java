package org.trophic.numerics.cycle;

import java.util.Arrays;

/** The collocation equations at one node of an orbit. */
final class NodeEquations {
  /**
   * Takes the derivative of an equation by one component at one node, of this period or an earlier
   * one.
   */
  interface Entries {
    void add(int node, int component, double value);
  }

  final VectorField.Slopes slopes;

  private final Mesh mesh;
  private final double[] y;
  private final int node;
  private final int[] components;
  private final Mesh.Stencil[] stencils;

  NodeEquations(VectorField field, Mesh mesh, double[] y, int node, double[] lags) {
    this.mesh = mesh;
    this.y = y;
    this.node = node;
    components = field.delayedComponents();
    stencils = new Mesh.Stencil[lags.length];
    double[] delayed = new double[lags.length];
    for (int j = 0; j < lags.length; j++) {
      stencils[j] = mesh.stencil(mesh.phase(node) - Math.max(0, lags[j]) / Collocation.period(y));
      delayed[j] = mesh.value(y, stencils[j], components[j]);
    }
    slopes = field.evaluate(mesh.state(y, node), delayed, Collocation.parameter(y));
  }

  /** The slope of each delayed value, by the phase. */
  double[] pastSlopes() {
    double[] past = new double[stencils.length];
    Arrays.setAll(past, j -> mesh.slope(y, stencils[j], components[j]));
    return past;
  }

  void linearise(int equation, Entries entries) {
    double step = mesh.width(node) * Collocation.period(y);
    for (int k = 0; k <= Mesh.DEGREE; k++) {
      entries.add(
          node / Mesh.DEGREE * Mesh.DEGREE - 1 + k,
          equation,
          Mesh.SLOPES[node % Mesh.DEGREE + 1][k]);
    }
    for (int component = 0; component < mesh.dimension(); component++) {
      entries.add(node, component, -step * slopes.byState()[equation][component]);
    }
    for (int j = 0; j < stencils.length; j++) {
      for (int k = 0; k <= Mesh.DEGREE; k++) {
        entries.add(
            stencils[j].first() + k,
            components[j],
            -step * slopes.byDelayed()[equation][j] * stencils[j].weights()[k]);
      }
    }
  }
}
