package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.RowLu;

/** The map that carries a disturbance, with its past, once round an orbit with delay. */
final class DelayedMonodromy {
  /** There are infinitely many multipliers; this many Arnoldi steps find the large ones. */
  private static final int KRYLOV_DIMENSION = 36;

  /** How well the sum of two multipliers near 1 is known, on the coarsest mesh. */
  private static final double SUM_ERROR = 1e-4;

  private final int size;
  private final int count;

  /** The places in the block of the components that some delay reads. */
  private final int[] tracked;

  private final int pastNodes;
  private final List<RowLu.Row> fromPast = new ArrayList<>();
  private final RowLu march;

  /** The longest lag spans {@code reach} periods. */
  DelayedMonodromy(List<NodeEquations> nodes, int[] block, double reach) {
    size = block.length;
    count = nodes.size();
    Mesh mesh = nodes.getFirst().mesh();
    tracked =
        Arrays.stream(nodes.getFirst().components())
            .map(component -> Arrays.binarySearch(block, component))
            .filter(place -> place >= 0)
            .sorted()
            .distinct()
            .toArray();
    pastNodes = Math.max(0, -1 - mesh.stencil(mesh.phase(0) - reach).first());
    var rows = new ArrayList<RowLu.Row>();
    for (NodeEquations node : nodes) {
      for (int i : block) {
        var row = new RowLu.Row();
        var past = new RowLu.Row();
        node.linearise(
            i,
            (other, component, value) -> {
              int member = Arrays.binarySearch(block, component);
              if (member >= 0 && other >= 0) {
                row.add(other * block.length + member, value);
              } else if (member >= 0) {
                past.add(place(other, member), -value);
              }
            });
        rows.add(row);
        fromPast.add(past);
      }
    }
    march = new RowLu(rows, 0);
  }

  /** The trivial multiplier is exactly 1, so its error is a measure of the others'. */
  Floquet.Block multipliers(boolean moving) {
    var all =
        new ArrayList<>(
            Eigenvalues.dominant(
                this::advance, size + pastNodes * tracked.length, KRYLOV_DIMENSION + size));
    all.sort(Comparator.comparingDouble(multiplier -> multiplier.subtract(1).norm()));
    if (!moving) {
      return new Floquet.Block(all, 0);
    }
    Complex error = all.removeFirst().subtract(1);
    // At a fold two multipliers meet at 1. Each is ill-conditioned, but their sum is not.
    if (!all.isEmpty()
        && all.getFirst().subtract(1).norm() < 0.05
        && all.getFirst().add(error).isReal()) {
      all.set(0, all.getFirst().add(error));
      return new Floquet.Block(all, Math.max(SUM_ERROR, error.norm() * error.norm()));
    }
    return new Floquet.Block(all, error.norm());
  }

  /** A disturbance is the state at node -1, then the delayed components at each node before. */
  private int place(int node, int member) {
    return node == -1
        ? member
        : size + (-2 - node) * tracked.length + Arrays.binarySearch(tracked, member);
  }

  private double[] advance(double[] disturbance) {
    double[] solution =
        march.solve(fromPast.stream().mapToDouble(row -> row.dot(disturbance)).toArray());
    double[] next = new double[disturbance.length];
    System.arraycopy(solution, (count - 1) * size, next, 0, size);
    for (int node = -2; node >= -1 - pastNodes; node--) {
      int later = node + count;
      for (int member : tracked) {
        next[place(node, member)] =
            later >= 0 ? solution[later * size + member] : disturbance[place(later, member)];
      }
    }
    return next;
  }
}
