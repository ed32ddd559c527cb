package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trophic.numerics.linear.Cancellation;

/**
 * The linearised collocation equations of some components, interval by interval. Given the values
 * at earlier nodes, those of an interval follow from a small sparse system.
 */
final class March {
  private final List<NodeEquations> nodes;
  private final int[] block;

  /** Each component's place in the block, or -1. */
  private final int[] members;

  private final BlockLu plan;

  /** Says where the caller keeps the value of a member of the block at a node of any period. */
  interface Layout {
    int place(int node, int member);
  }

  March(List<NodeEquations> nodes, int[] block) {
    this.nodes = nodes;
    this.block = block;
    members = new int[nodes.getFirst().mesh().dimension()];
    Arrays.fill(members, -1);
    BitSet[] links = new BitSet[block.length];
    for (int member = 0; member < block.length; member++) {
      members[block[member]] = member;
      links[member] = new BitSet();
    }
    for (int k = 0; k < nodes.size(); k++) {
      NodeEquations node = nodes.get(k);
      if (k == 0
          || node.stencils().length > 0
          || !Arrays.equals(node.slopes().columns(), nodes.get(k - 1).slopes().columns())
          || !Arrays.equals(node.slopes().starts(), nodes.get(k - 1).slopes().starts())) {
        link(node, links);
      }
    }
    plan = new BlockLu(links);
  }

  /** Links the members that act on one another within a node's interval. */
  private void link(NodeEquations node, BitSet[] links) {
    int[] starts = node.slopes().starts();
    for (int member = 0; member < block.length; member++) {
      for (int entry = starts[block[member]]; entry < starts[block[member] + 1]; entry++) {
        int column = node.slopes().columns()[entry];
        int other = members[node.component(column)];
        if (other >= 0 && !links[member].get(other) && node.readsItsInterval(column)) {
          links[member].set(other);
          links[other].set(member);
        }
      }
    }
  }

  int intervals() {
    return nodes.size() / Mesh.DEGREE;
  }

  /** The multiplications that factoring all intervals takes. */
  long operations() {
    return intervals() * plan.operations();
  }

  Interval interval(int number, Layout layout) {
    Cancellation.current().check();
    var assembly = new Assembly(number * Mesh.DEGREE, layout);
    int[] starts = new int[Mesh.DEGREE * block.length + 1];
    for (int k = 0, row = 0; k < Mesh.DEGREE; k++) {
      for (int member = 0; member < block.length; member++) {
        assembly.addRow(k, member);
        starts[++row] = assembly.past.size();
      }
    }
    plan.factor(assembly.matrix);
    return new Interval(
        plan, assembly.matrix, starts, assembly.past.places(), assembly.past.values());
  }

  /**
   * Sorts the entries of an interval's equations into those of its own nodes and those of the past.
   */
  private final class Assembly implements NodeEquations.Terms {
    private final int first;
    private final Layout layout;
    private final double[] matrix = new double[plan.length()];
    private final Entries past = new Entries(Mesh.DEGREE * block.length);
    private int rowNode;
    private int rowMember;

    Assembly(int first, Layout layout) {
      this.first = first;
      this.layout = layout;
    }

    void addRow(int node, int member) {
      rowNode = node;
      rowMember = member;
      nodes.get(first + node).linearise(block[member], this);
    }

    @Override
    public void add(int node, int component, double value) {
      int member = members[component];
      if (member >= 0 && node >= first) {
        // Rounding may put a vanishing lag into the next interval.
        matrix[plan.place(rowMember, rowNode, member, Math.min(node - first, Mesh.DEGREE - 1))] +=
            value;
      } else if (member >= 0 && value != 0) {
        past.add(layout.place(node, member), value);
      }
    }
  }

  /**
   * The equations of one interval, node by node. Their terms in earlier values are listed row by
   * row.
   */
  record Interval(BlockLu plan, double[] factors, int[] starts, int[] places, double[] weights) {
    /** How many unknowns it has. */
    int size() {
      return starts.length - 1;
    }

    /** Its values if all earlier ones are 0. The right-hand side is used up. */
    double[] solve(double[] right) {
      return plan.solve(factors, right);
    }

    /** Its values after some earlier ones. */
    double[] solve(double[] right, double[] earlier) {
      for (int row = 0; row < right.length; row++) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
          sum += weights[entry] * earlier[places[entry]];
        }
        right[row] -= sum;
      }
      return solve(right);
    }

    /** The same with no right-hand side. */
    double[] after(double[] earlier) {
      return solve(new double[size()], earlier);
    }
  }
}
