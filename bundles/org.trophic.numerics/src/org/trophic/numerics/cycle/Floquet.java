package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.RowLu;
import org.trophic.numerics.linear.Vectors;

/**
 * Floquet multipliers: the eigenvalues of the map that carries a small disturbance once round an
 * orbit.
 */
public final class Floquet {
  /**
   * With delays there are infinitely many multipliers; this many Arnoldi steps find the large ones.
   */
  private static final int KRYLOV_DIMENSION = 36;

  private final Mesh mesh;
  private final int[] tracked;
  private final int pastNodes;
  private final List<RowLu.Row> fromPast = new ArrayList<>();
  private final RowLu march;

  private Floquet(VectorField field, Mesh mesh, double[] y) {
    this.mesh = mesh;
    double[] lags = field.lags(Collocation.parameter(y));
    tracked = Arrays.stream(field.delayedComponents()).sorted().distinct().toArray();
    pastNodes =
        Math.max(
            0,
            -1
                - mesh.stencil(mesh.phase(0) - Vectors.largest(lags) / Collocation.period(y))
                    .first());
    var rows = new ArrayList<RowLu.Row>();
    for (int node = 0; node < mesh.nodes(); node++) {
      var local = new NodeEquations(field, mesh, y, node, lags);
      for (int i = 0; i < mesh.dimension(); i++) {
        var row = new RowLu.Row();
        var past = new RowLu.Row();
        local.linearise(
            i,
            (other, component, value) -> {
              if (other >= 0) {
                row.add(mesh.index(other, component), value);
              } else {
                past.add(place(other, component), -value);
              }
            });
        rows.add(row);
        fromPast.add(past);
      }
    }
    march = new RowLu(rows, 0);
  }

  /**
   * The multipliers of an orbit from {@link Collocation}, largest first; the trivial one, 1, is
   * among them.
   */
  public static List<Complex> multipliers(VectorField field, Mesh mesh, double[] y) {
    var floquet = new Floquet(field, mesh, y);
    int size = mesh.dimension() + floquet.pastNodes * floquet.tracked.length;
    return Eigenvalues.dominant(floquet::advance, size, KRYLOV_DIMENSION + mesh.dimension())
        .stream()
        .sorted(
            Comparator.comparingDouble((Complex z) -> -z.norm())
                .thenComparingDouble(z -> -z.getImaginary()))
        .toList();
  }

  /** A disturbance is the state at node -1, then the delayed components at each node before. */
  private int place(int node, int component) {
    return node == -1
        ? component
        : mesh.dimension() + (-2 - node) * tracked.length + Arrays.binarySearch(tracked, component);
  }

  private double[] advance(double[] disturbance) {
    double[] solution =
        march.solve(fromPast.stream().mapToDouble(row -> row.dot(disturbance)).toArray());
    double[] next = new double[disturbance.length];
    System.arraycopy(solution, mesh.size() - mesh.dimension(), next, 0, mesh.dimension());
    for (int node = -2; node >= -1 - pastNodes; node--) {
      int later = node + mesh.nodes();
      for (int component : tracked) {
        next[place(node, component)] =
            later >= 0
                ? solution[mesh.index(later, component)]
                : disturbance[place(later, component)];
      }
    }
    return next;
  }
}
