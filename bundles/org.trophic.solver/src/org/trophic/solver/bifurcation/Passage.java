package org.trophic.solver.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.cycle.Solved;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.SteadyNewton;

/** The states along a cycle, and the equilibria beside which it lingers. */
final class Passage {
  /** Distances, as shares of the orbit's extent in each state. */
  static final double NEAR = 0.05;

  private static final double TOUCHING = 1e-3;

  private final Face face;
  private final Solved cycle;
  private final double[] parameters;
  private final double[][] states;
  private final double[] highs;
  private final double[] extent;
  private final double[] speeds;

  Passage(Face face, Solved cycle, double[] parameters) {
    this.face = face;
    this.cycle = cycle;
    this.parameters = parameters;
    Mesh mesh = cycle.mesh();
    int nodes = mesh.nodes();
    states = Vectors.rows(nodes, node -> face.state(mesh.state(cycle.y(), node)));
    highs = face.state(cycle.extremes(1));
    double[] lows = face.state(cycle.extremes(-1));
    extent =
        Vectors.of(
            highs.length, i -> highs[i] - lows[i] + 1e-9 * Math.abs(highs[i]) + Double.MIN_NORMAL);
    speeds =
        Vectors.of(
            nodes,
            node ->
                distance(states[node], states[Math.floorMod(node - 1, nodes)])
                    / (mesh.phase(node) - (node == 0 ? 0 : mesh.phase(node - 1))));
  }

  double distance(double[] one, double[] other) {
    double largest = 0;
    for (int i = 0; i < extent.length; i++) {
      largest = Math.max(largest, Math.abs(one[i] - other[i]) / extent[i]);
    }
    return largest;
  }

  /** How near the orbit comes to a state. */
  double gap(double[] state) {
    return distance(states[nearestNode(state)], state);
  }

  private int nearestNode(double[] state) {
    return Vectors.indexOfLeast(Vectors.of(states.length, node -> distance(states[node], state)));
  }

  double[] slowest() {
    return states[Vectors.indexOfLeast(speeds)];
  }

  /** The equilibria that the orbit all but touches, in its order, from the least of them. */
  List<double[]> saddles() {
    var tried = new ArrayList<double[]>();
    var found = new ArrayList<double[]>();
    // At the speed 1, the orbit would take a whole period to cross its extent.
    for (int node :
        IntStream.range(0, speeds.length)
            .filter(each -> speeds[each] < 1)
            .boxed()
            .sorted(Comparator.comparingDouble(each -> speeds[each]))
            .toList()) {
      if (tried.stream().allMatch(other -> distance(other, states[node]) > NEAR)) {
        tried.add(states[node]);
        equilibriumBeside(states[node])
            .filter(this::sinksTowards)
            .filter(
                saddle ->
                    gap(saddle) < TOUCHING
                        && found.stream().allMatch(other -> distance(other, saddle) > TOUCHING))
            .ifPresent(found::add);
      }
    }
    found.sort(Comparator.comparingInt(this::nearestNode));
    found.stream()
        .min(Arrays::compare)
        .ifPresent(least -> Collections.rotate(found, -found.indexOf(least)));
    return Vectors.all(face.dimension(), i -> isBalanced(i, found))
        ? List.copyOf(found)
        : List.of();
  }

  /**
   * Whether a population that falls beside the saddles that lack it also rises there. If not, the
   * time spent at them is bounded, as in a canard explosion.
   */
  private boolean isBalanced(int coordinate, List<double[]> saddles) {
    int state = face.members().stream().toArray()[coordinate];
    List<double[]> lacking =
        saddles.stream()
            .filter(saddle -> face.isLogarithmic(coordinate) && saddle[state] == 0)
            .toList();
    IntToDoubleFunction level =
        node -> cycle.mesh().state(cycle.y(), Math.floorMod(node, states.length))[coordinate];
    return lacking.isEmpty()
        || IntStream.range(0, states.length)
                .filter(
                    node ->
                        lacking.stream()
                            .anyMatch(saddle -> distance(states[node], saddle) < TOUCHING))
                .mapToObj(node -> level.applyAsDouble(node) > level.applyAsDouble(node - 1))
                .distinct()
                .count()
            == 2;
  }

  /**
   * Whether the troughs of a saddle's absent populations deepen as the period grows. A large cycle
   * may pass very close to a saddle on the boundary, and yet come no closer.
   */
  private boolean sinksTowards(double[] saddle) {
    Mesh mesh = cycle.mesh();
    double[] tangent = cycle.point().tangent();
    int[] members = face.members().stream().toArray();
    IntToDoubleFunction rise =
        i -> mesh.stateAt(tangent, mesh.peak(cycle.y(), i, -1))[i] / tangent[tangent.length - 2];
    return Vectors.all(
        members.length,
        i -> !face.isLogarithmic(i) || saddle[members[i]] != 0 || rise.applyAsDouble(i) < -1);
  }

  /** The nearest one, on the orbit's face or on a face without its rarest populations. */
  private Optional<double[]> equilibriumBeside(double[] state) {
    var found = new ArrayList<double[]>();
    double[] guess = state.clone();
    settled(guess).ifPresent(found::add);
    face.members().stream()
        .filter(i -> face.equations().isPopulation(i) && state[i] < NEAR * highs[i])
        .boxed()
        .sorted(Comparator.comparingDouble(i -> state[i] / highs[i]))
        .forEachOrdered(
            rare -> {
              guess[rare] = 0;
              settled(guess).ifPresent(found::add);
            });
    return found.stream().min(Comparator.comparingDouble(each -> distance(each, state)));
  }

  /** The equilibrium beside a state, with the same populations absent. */
  Optional<double[]> settled(double[] state) {
    Face own = face.with(Vectors.setOf(face.members().stream().filter(i -> state[i] != 0)));
    // With ratio dependence, the rates have no value where all have vanished.
    return own.dimension() == 0
        ? Optional.of(state.clone())
        : new SteadyNewton(own, parameters).near(state);
  }
}
