package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trophic.numerics.continuation.Curve;
import org.trophic.numerics.linear.Vectors;

/**
 * The collocation equations, linearised at an orbit.
 *
 * @param columns the derivatives of the equations at the nodes by each unknown after the orbit
 * @param rows those of the other equations, by all unknowns
 * @param work counts the multiplications of solving them
 */
record OrbitEquations(
    double[] residual,
    List<NodeEquations> nodes,
    List<double[]> columns,
    List<double[]> rows,
    LongAdder work)
    implements Curve.Linearised {

  /** With one more unknown: the last of the same equations in which another parameter is free. */
  OrbitEquations widened(OrbitEquations other) {
    var wider = new ArrayList<double[]>();
    for (int j = 0; j < rows.size(); j++) {
      wider.add(Vectors.append(rows.get(j), Collocation.parameter(other.rows.get(j))));
    }
    return new OrbitEquations(residual, nodes, with(columns, other.columns.getLast()), wider, work);
  }

  OrbitEquations withRow(double[] row) {
    return new OrbitEquations(residual, nodes, columns, with(rows, row), work);
  }

  private static List<double[]> with(List<double[]> vectors, double[] more) {
    var all = new ArrayList<>(vectors);
    all.add(more);
    return all;
  }

  @Override
  public UnaryOperator<double[]> bordered(double[] row) {
    if (!Double.isFinite(Vectors.largest(residual))) {
      return vector -> Vectors.times(Double.NaN, vector);
    }
    Mesh mesh = nodes.getFirst().mesh();
    var march = new March(nodes, IntStream.range(0, mesh.dimension()).toArray());
    var intervals = new ArrayList<March.Interval>();
    for (int number = 0; number < march.intervals(); number++) {
      intervals.add(march.interval(number, mesh::index));
    }
    work.add(march.operations());
    return new Circuit(new Bordered(intervals, columns, with(rows, row)), work)::solve;
  }
}
