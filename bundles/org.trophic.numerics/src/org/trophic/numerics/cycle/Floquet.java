package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The linear equations of an orbit's small disturbances, and their multipliers. They have a mesh of
 * their own: beside a saddle the orbit hardly changes, but its disturbances change fast.
 */
public final class Floquet {
  /** An interval is cut until each piece spans this much of the fastest change, if it decays. */
  private static final double PIECE = 2;

  private static final int MOST_PIECES_FOR_DECAY = 12;
  private static final int MOST_NODES = 60_000;

  /** The width of the interval that stands for a jump of the rates. */
  private static final double THIN = 1e-10;

  /**
   * The multipliers of a block of components.
   *
   * @param others all but the trivial one, largest first
   * @param error about how wrong they are, from what should have been exact
   */
  public record Block(List<Complex> others, double error) {}

  private final List<NodeEquations> nodes = new ArrayList<>();
  private final Mesh mesh;
  private final double reach;
  private final boolean pinned;
  private final boolean resolved;

  Floquet(Orbit orbit, Pins pins) {
    Mesh coarse = orbit.mesh();
    DoubleStream.Builder edges = DoubleStream.builder().add(0);
    var slopes = new ArrayList<Derivatives>();
    boolean whole = true;
    pinned = pins.complete();
    for (int i = 0; i < coarse.intervals(); i++) {
      for (Pins.Pin pin : pins.all()) {
        if (pin.edge() == i) {
          double width = Math.min(THIN, coarse.span(i) / 1e3);
          edges.add(coarse.edge(i) + width);
          slopes.addAll(Collections.nCopies(Mesh.DEGREE, jump(orbit, pin, width)));
        }
      }
      int wanted = pieces(orbit, i);
      int pieces = Math.min(wanted, Math.max(1, MOST_NODES / coarse.size()));
      whole &= wanted <= Math.max(pieces, MOST_PIECES_FOR_DECAY);
      for (int piece = 0; piece < pieces; piece++) {
        boolean last = piece + 1 == pieces;
        edges.add(
            last ? coarse.edge(i + 1) : coarse.edge(i) + coarse.span(i) * (piece + 1) / pieces);
        for (int k = 1; k <= Mesh.DEGREE; k++) {
          double phase = coarse.edge(i) + coarse.span(i) * (piece + Mesh.NODES[k]) / pieces;
          boolean onPin = k == Mesh.DEGREE && last && pins.holds(i + 1);
          slopes.add(onPin ? orbit.beside(i + 1, true) : orbit.slopes(phase));
        }
      }
    }
    resolved = whole;
    mesh = new Mesh(edges.build().toArray(), coarse.dimension());
    reach = Vectors.largest(orbit.lags()) / orbit.period();
    for (int node = 0; node < mesh.nodes(); node++) {
      nodes.add(new NodeEquations(orbit, mesh, node, slopes.get(node)));
    }
  }

  /** Growth must be resolved, by Gershgorin's bound; a fast decay may be left to the damping. */
  private static int pieces(Orbit orbit, int interval) {
    double[][] matrix =
        Eigenvalues.balance(
            orbit.slopesAtNode(interval * Mesh.DEGREE + 2).dense(orbit.mesh().dimension()));
    double fastest = 0;
    double growth = 0;
    for (int[] block : Eigenvalues.blocks(matrix)) {
      for (int i : block) {
        double sum = Arrays.stream(block).mapToDouble(k -> Math.abs(matrix[i][k])).sum();
        fastest = Math.max(fastest, sum);
        growth = Math.max(growth, sum - Math.abs(matrix[i][i]) + matrix[i][i]);
      }
    }
    double share = orbit.mesh().span(interval) * orbit.period() / PIECE;
    double forDecay = Math.min(fastest * share, MOST_PIECES_FOR_DECAY - 1);
    return 1 + (int) Math.min(1e6, Math.max(growth * share, forDecay));
  }

  /**
   * A field that, in a thin interval, does what the saltation matrix I + (f+ - f-) g'/(g' f-) does
   * at a threshold g (Aizerman and Gantmakher 1958). It has rank one, so its exponential is known.
   */
  private static Derivatives jump(Orbit orbit, Pins.Pin pin, double width) {
    double phase = orbit.mesh().edge(pin.edge());
    double[] before = orbit.beside(pin.edge(), true).rates();
    double[] after = orbit.beside(pin.edge(), false).rates();
    double[] change = Vectors.minus(after, before);
    double[] gradient = orbit.gradient(phase, pin.threshold());
    double[] pastRates = Vectors.times(1 / orbit.period(), orbit.pastSlopes(phase));
    double speed = Vectors.dot(gradient, Vectors.append(before, pastRates));
    double gain = Vectors.dot(change, gradient) / speed;
    double strength = (gain == 0 ? 1 : Math.log1p(gain) / gain) / speed / width / orbit.period();
    int size = change.length;
    double[][] byState = new double[size][];
    double[][] byDelayed = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.times(strength * change[i], gradient);
      byState[i] = Arrays.copyOf(row, size);
      byDelayed[i] = Arrays.copyOfRange(row, size, row.length);
    }
    return Derivatives.of(new VectorField.Slopes(after, byState, byDelayed, new double[size]));
  }

  /** The sets of the given components that all act on one another somewhere on the orbit. */
  public List<int[]> blocks(int[] components) {
    double[][] acts = new double[mesh.dimension()][mesh.dimension()];
    for (NodeEquations node : nodes) {
      Derivatives slopes = node.slopes();
      for (int i : components) {
        for (int entry = slopes.starts()[i]; entry < slopes.starts()[i + 1]; entry++) {
          acts[i][node.component(slopes.columns()[entry])] += Math.abs(slopes.values()[entry]);
        }
      }
    }
    return Eigenvalues.blocks(Vectors.pick(acts, components)).stream()
        .map(block -> Arrays.stream(block).map(i -> components[i]).toArray())
        .toList();
  }

  /**
   * The multipliers of some components, with the others undisturbed.
   *
   * @param moving whether the orbit moves in them, so that one multiplier is the trivial 1
   */
  public Block multipliers(int[] block, boolean moving) {
    boolean delayed = reach > 0 && nodes.stream().anyMatch(node -> node.readsThePast(block));
    if (!delayed && block.length == (moving ? 2 : 1)) {
      return new Block(List.of(new Complex(Monodromy.exp(trace(block)))), pinned ? 0 : 1);
    }
    Block found =
        delayed
            ? new DelayedMonodromy(nodes, block, reach).multipliers(moving)
            : new Monodromy(nodes, block).multipliers(moving);
    return new Block(
        found.others.stream().sorted(Eigenvalues.LARGEST_FIRST).toList(),
        pinned && resolved ? found.error : 1);
  }

  /** By Liouville's formula, the logarithm of the product of the multipliers. */
  private double trace(int[] block) {
    double sum = 0;
    for (NodeEquations node : nodes) {

      for (int i : block) {
        sum += mesh.weight(node.node()) * node.period() * node.ownSlope(i);
      }
    }
    return sum;
  }
}
