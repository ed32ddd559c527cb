package org.trophic.solver.space;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.trophic.model.Model;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Grid;

/** Eigenfunctions on a mesh. */
public final class ModeShapes {
  private ModeShapes() {}

  /** A mesh of a model's habitat on which to draw a mode with an eigenvalue. */
  public static Grid grid(Model model, double eigenvalue) {
    return Mesh.spaced(Habitat.of(model.defined()), Mesh.spacingFor(eigenvalue)).grid();
  }

  /** The values at the nodes, scaled so that the largest in size is 1. */
  public static double[] sample(DoubleBinaryOperator shape, double[] x, double[] y) {
    double[] values =
        IntStream.range(0, x.length)
            .parallel()
            .mapToDouble(node -> shape.applyAsDouble(x[node], y[node]))
            .toArray();
    double largest = Vectors.largest(values);
    double peak =
        Arrays.stream(values)
            .filter(value -> Math.abs(value) >= (1 - 1e-6) * largest)
            .findFirst()
            .orElseThrow();
    return Vectors.times(1 / Math.copySign(largest, peak), values);
  }
}
