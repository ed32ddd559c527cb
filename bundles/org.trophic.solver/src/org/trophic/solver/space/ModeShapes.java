package org.trophic.solver.space;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Grid;

/** Eigenfunctions on a mesh. */
public final class ModeShapes {
  private ModeShapes() {}

  /** The values at the nodes, scaled so that the largest in size is 1. */
  public static double[] sample(DoubleBinaryOperator shape, Grid grid) {
    double[] values =
        IntStream.range(0, grid.size())
            .parallel()
            .mapToDouble(node -> shape.applyAsDouble(grid.x()[node], grid.y()[node]))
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
