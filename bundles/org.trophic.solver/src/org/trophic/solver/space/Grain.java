package org.trophic.solver.space;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiPredicate;
import org.trophic.numerics.space.Lattice;

/**
 * A threshold gives an output, or a state that hardly diffuses, jumps that can lie only between
 * cells. Two meshes may by chance put them in the same wrong place, so their error is found here.
 */
final class Grain {
  /** A difference of neighbours that is more than this share of a field's range is a jump. */
  private static final double JUMP = 0.3;

  private Grain() {}

  /**
   * The largest relative error of a mean in the last row of fields, if each jump is off by half a
   * cell, at random. What does not diffuse keeps the start's jumps exactly; what does keeps its
   * mass beside them, unless it has had time to grow.
   */
  static double error(
      Meshing meshing, Layout layout, Lattice lattice, double[] first, double[] last) {
    int nodes = lattice.size();
    int declared = meshing.landscape().model().definition().declared();
    double error = 0;
    for (int column = 0; column < (last.length - 1) / nodes; column++) {
      int offset = 1 + column * nodes;
      double least = JUMP * range(first, offset, nodes);
      boolean diffuses = column < declared && layout.diffuses(column);
      if (!diffuses || meshing.growth()[column] * (last[0] - first[0]) > 1) {
        BiPredicate<Integer, Integer> isExact =
            (node, other) ->
                !diffuses
                    && (layout.cells.get(node).hasJump()
                        || layout.cells.get(other).hasJump()
                        || Math.abs(first[offset + node] - first[offset + other]) > least);
        double own = error(lattice, last, offset, isExact);
        error = own > error ? own : error;
      }
    }
    return error;
  }

  private static double error(
      Lattice lattice, double[] last, int offset, BiPredicate<Integer, Integer> isExact) {
    double range = range(last, offset, lattice.size());
    double squares = 0;
    double total = 0;
    for (int node = 0; node < lattice.size(); node++) {
      total += lattice.volumes()[node] * Math.abs(last[offset + node]);
      for (int other : lattice.plain().neighbours()[node]) {
        double jump = (last[offset + node] - last[offset + other]) / range;
        if (jump > JUMP && !isExact.test(node, other)) {
          squares += Math.pow(jump * lattice.volumes()[node] / 2, 2);
        }
      }
    }
    return range / total * Math.sqrt(squares);
  }

  private static double range(double[] fields, int offset, int nodes) {
    DoubleSummaryStatistics values =
        Arrays.stream(fields, offset, offset + nodes).summaryStatistics();
    return values.getMax() - values.getMin();
  }
}
