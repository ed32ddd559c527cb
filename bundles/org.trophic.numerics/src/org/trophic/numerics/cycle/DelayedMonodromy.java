package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The map that carries a disturbance, with its past, once round an orbit with delay. As in {@link
 * Monodromy}, the part along the flow is removed on the way.
 */
final class DelayedMonodromy {
  /** There are infinitely many multipliers; this many Arnoldi steps find the large ones. */
  private static final int KRYLOV_DIMENSION = 36;

  private static final int STAGES = 24;

  private final List<NodeEquations> nodes;
  private final int[] block;
  private final double reach;
  private final March march;

  /** The places in the block of the components that some delay reads. */
  private final int[] tracked;

  /** The longest lag spans {@code reach} periods. */
  DelayedMonodromy(List<NodeEquations> nodes, int[] block, double reach) {
    this.nodes = nodes;
    this.block = block;
    this.reach = reach;
    march = new March(nodes, block);
    tracked =
        Arrays.stream(nodes.getFirst().components())
            .map(component -> Arrays.binarySearch(block, component))
            .filter(place -> place >= 0)
            .sorted()
            .distinct()
            .toArray();
  }

  Floquet.Block multipliers(boolean moving) {
    int intervals = nodes.size() / Mesh.DEGREE;
    int count = moving ? Math.min(STAGES, intervals) : 1;
    IntUnaryOperator edge = stage -> intervals * stage / count * Mesh.DEGREE;
    List<Stage> stages =
        IntStream.range(0, count)
            .mapToObj(k -> new Stage(edge.applyAsInt(k), edge.applyAsInt(k + 1), moving))
            .toList();
    UnaryOperator<double[]> round =
        disturbance -> {
          double[] carried = disturbance;
          for (Stage stage : stages) {
            carried = stage.acrossFlow(stage.advance(carried));
          }
          return carried;
        };
    // The flow itself is a disturbance, and should be carried onto itself.
    double error = 0;
    for (int k = 0; moving && k < count; k++) {
      double[] image = stages.get(k).advance(stages.get(Math.floorMod(k - 1, count)).flow);
      error +=
          Vectors.length(Arrays.copyOf(stages.get(k).acrossFlow(image), block.length))
              / Math.max(1, Vectors.length(image));
    }
    return new Floquet.Block(
        Eigenvalues.dominant(round, stages.getLast().flow.length, KRYLOV_DIMENSION + block.length),
        error);
  }

  /**
   * A disturbance is the state at the node before an edge, then the delayed components at each node
   * before that.
   */
  private int place(int edge, int node, int member) {
    return node == edge - 1
        ? member
        : block.length + (edge - 2 - node) * tracked.length + Arrays.binarySearch(tracked, member);
  }

  /** Gives a value for a member of the block at a node. */
  private interface Values {
    double at(int node, int member);
  }

  /** The map from one edge of the mesh to a later one; an edge is known by the node after it. */
  private final class Stage {
    /** The direction of the flow at its end, of unit length; 0 if the orbit does not move. */
    final double[] flow;

    private final int from;
    private final int to;
    private final int pastNodes;
    private final List<March.Interval> intervals = new ArrayList<>();

    Stage(int from, int to, boolean moving) {
      this.from = from;
      this.to = to;
      Mesh mesh = nodes.getFirst().mesh();
      int next = to % nodes.size();
      pastNodes = Math.max(0, next - 1 - mesh.stencil(mesh.phase(next) - reach).first());
      for (int first = from; first < to; first += Mesh.DEGREE) {
        intervals.add(march.interval(first / Mesh.DEGREE, this::slot));
      }
      double[] rates =
          atEnd(
              (node, member) ->
                  nodes.get(Math.floorMod(node, nodes.size())).slopes().rates()[block[member]]);
      flow = moving ? Vectors.times(1 / Vectors.length(rates), rates) : new double[rates.length];
    }

    private double[] atEnd(Values values) {
      double[] disturbance = new double[block.length + pastNodes * tracked.length];
      int place = 0;
      for (int member = 0; member < block.length; member++) {
        disturbance[place++] = values.at(to - 1, member);
      }
      for (int node = to - 2; node >= to - 1 - pastNodes; node--) {
        for (int member : tracked) {
          disturbance[place++] = values.at(node, member);
        }
      }
      return disturbance;
    }

    /** While it advances, its own nodes are kept first, and then the disturbance that it got. */
    private int slot(int node, int member) {
      return node >= from
          ? (node - from) * block.length + member
          : (to - from) * block.length + place(from, node, member);
    }

    double[] advance(double[] disturbance) {
      double[] values = Vectors.append(new double[(to - from) * block.length], disturbance);
      for (int k = 0; k < intervals.size(); k++) {
        double[] own = intervals.get(k).after(values);
        System.arraycopy(own, 0, values, k * own.length, own.length);
      }
      return atEnd((node, member) -> values[slot(node, member)]);
    }

    double[] acrossFlow(double[] disturbance) {
      return Vectors.plus(disturbance, -Vectors.dot(flow, disturbance), flow);
    }
  }
}
