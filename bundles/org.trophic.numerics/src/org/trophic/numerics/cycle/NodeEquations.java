package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trophic.numerics.cycle.VectorField.Slopes;
import org.trophic.numerics.spectrum.LinearSystem;

/**
 * The linearised collocation equations at one node of a mesh.
 *
 * @param stencils where each delay reads the component that {@code components} gives
 */
record NodeEquations(
    Mesh mesh, int node, double period, Slopes slopes, Mesh.Stencil[] stencils, int[] components) {

  /**
   * Takes the derivative of an equation by one component at one node, of this period or an earlier
   * one.
   */
  interface Entries {
    void add(int node, int component, double value);
  }

  NodeEquations(Orbit orbit, Mesh mesh, int node, Slopes slopes) {
    this(
        mesh,
        node,
        orbit.period(),
        slopes,
        orbit.stencils(mesh, mesh.phase(node)),
        orbit.field().delayedComponents());
  }

  void linearise(int equation, Entries entries) {
    double step = mesh.width(node) * period;
    int first = node / Mesh.DEGREE * Mesh.DEGREE - 1;
    for (int k = 0; k <= Mesh.DEGREE; k++) {
      entries.add(first + k, equation, Mesh.SLOPES[node % Mesh.DEGREE + 1][k]);
    }
    for (int component = 0; component < mesh.dimension(); component++) {
      entries.add(node, component, -step * slopes.byState()[equation][component]);
    }
    for (int j = 0; j < stencils.length; j++) {
      stencils[j].spread(components[j], -step * slopes.byDelayed()[equation][j], entries);
    }
  }

  /** Whether some components act on one another through a delay here. */
  boolean readsThePast(int[] block) {
    return IntStream.range(0, components.length)
        .filter(j -> Arrays.binarySearch(block, components[j]) >= 0)
        .anyMatch(j -> Arrays.stream(block).anyMatch(i -> slopes.byDelayed()[i][j] != 0));
  }

  /** The derivatives by the state, if every lag is 0. */
  double[][] withoutDelay() {
    return components.length == 0
        ? slopes.byState()
        : new LinearSystem(
                slopes.byState(), slopes.byDelayed(), components, new double[components.length])
            .undelayed();
  }
}
