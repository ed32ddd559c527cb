package org.trophic.numerics.cycle;

import java.util.Arrays;

/**
 * The linearised collocation equations at one node of a mesh.
 *
 * @param stencils where each delay reads the component that {@code components} gives
 */
record NodeEquations(
    Mesh mesh,
    int node,
    double period,
    Derivatives slopes,
    Mesh.Stencil[] stencils,
    int[] components) {

  /**
   * Takes the derivative of an equation by one component at one node, of this period or an earlier
   * one.
   */
  interface Terms {
    void add(int node, int component, double value);
  }

  NodeEquations(Orbit orbit, Mesh mesh, int node, Derivatives slopes) {
    this(
        mesh,
        node,
        orbit.period(),
        slopes,
        stencils(orbit, mesh, node),
        orbit.field().delayedComponents());
  }

  /** A lag of 0 reads the node itself, whatever the rounding of its phase. */
  private static Mesh.Stencil[] stencils(Orbit orbit, Mesh mesh, int node) {
    Mesh.Stencil[] stencils = orbit.stencils(mesh, mesh.phase(node));
    for (int j = 0; j < stencils.length; j++) {
      stencils[j] = orbit.lags()[j] > 0 ? stencils[j] : mesh.stencilOfNode(node);
    }
    return stencils;
  }

  /** The node before its interval. */
  private int start() {
    return node / Mesh.DEGREE * Mesh.DEGREE - 1;
  }

  void linearise(int equation, Terms terms) {
    double step = mesh.width(node) * period;
    for (int k = 0; k <= Mesh.DEGREE; k++) {
      terms.add(start() + k, equation, Mesh.SLOPES[node % Mesh.DEGREE + 1][k]);
    }
    for (int entry = slopes.starts()[equation]; entry < slopes.starts()[equation + 1]; entry++) {
      int column = slopes.columns()[entry];
      double value = -step * slopes.values()[entry];
      if (column < mesh.dimension()) {
        terms.add(node, column, value);
      } else {
        stencils[column - mesh.dimension()].spread(component(column), value, terms);
      }
    }
  }

  /** The component that a column of the derivatives reads. */
  int component(int column) {
    return column < mesh.dimension() ? column : components[column - mesh.dimension()];
  }

  /** Whether a column reads the node's own interval. */
  boolean readsItsInterval(int column) {
    return column < mesh.dimension() || stencils[column - mesh.dimension()].first() >= start();
  }

  /** Whether some components act on one another through a delay here. */
  boolean readsThePast(int[] block) {
    for (int i : block) {
      for (int entry = slopes.starts()[i]; entry < slopes.starts()[i + 1]; entry++) {
        int column = slopes.columns()[entry];
        if (column >= mesh.dimension()
            && slopes.values()[entry] != 0
            && Arrays.binarySearch(block, component(column)) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The derivative of a rate by its own component, if every lag is 0. */
  double ownSlope(int i) {
    double sum = 0;
    for (int entry = slopes.starts()[i]; entry < slopes.starts()[i + 1]; entry++) {
      sum += component(slopes.columns()[entry]) == i ? slopes.values()[entry] : 0;
    }
    return sum;
  }
}
