package org.trophic.numerics.cycle;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Lagrange;
import org.trophic.numerics.linear.Vectors;

/**
 * Intervals of one period, scaled to [0, 1]. On each, an orbit is a polynomial of degree 5 that is
 * collocated at the Radau points. That has order 9 at the ends, and unlike Gauss's points it damps
 * stiff components, so their multipliers come out as 0.
 *
 * <p>An orbit is an array of states at the nodes, in order; the last node is both 1 and 0.
 */
public final class Mesh {
  static final int DEGREE = 5;
  static final double[] NODES = {
    0, 0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1
  };
  static final double[] WEIGHTS = {
    0, 0.14371356079122594, 0.28135601514946206, 0.31182652297574125, 0.22310390108357074, 0.04
  };
  static final Lagrange BASIS = new Lagrange(NODES);
  static final double[][] SLOPES = BASIS.differentiation();

  /**
   * The error within an interval is about this times its width and the derivative, both of order 6.
   */
  private static final double ERROR_CONSTANT = 5e-6;

  /**
   * A place: the number of the node that starts its interval, and what that node and the next five
   * count for.
   */
  record Stencil(int first, double[] weights, double width) {
    /** Shares a derivative by the value at this place among the nodes. */
    void spread(int component, double derivative, NodeEquations.Terms terms) {
      for (int k = 0; k <= DEGREE; k++) {
        terms.add(first + k, component, derivative * weights[k]);
      }
    }
  }

  private final double[] edges;
  private final int dimension;

  public Mesh(double[] edges, int dimension) {
    this.edges = edges;
    this.dimension = dimension;
  }

  public static Mesh uniform(int intervals, int dimension) {
    return new Mesh(Vectors.of(intervals + 1, i -> (double) i / intervals), dimension);
  }

  public int dimension() {
    return dimension;
  }

  public int intervals() {
    return edges.length - 1;
  }

  public int nodes() {
    return DEGREE * intervals();
  }

  /** How many numbers an orbit has. */
  public int size() {
    return nodes() * dimension;
  }

  double edge(int edge) {
    return edges[edge];
  }

  double span(int interval) {
    return edges[interval + 1] - edges[interval];
  }

  double width(int node) {
    return span(node / DEGREE);
  }

  public double phase(int node) {
    return edges[node / DEGREE] + width(node) * NODES[node % DEGREE + 1];
  }

  /** A node's share in an average over the period. */
  public double weight(int node) {
    return width(node) * WEIGHTS[node % DEGREE + 1];
  }

  public double[] state(double[] orbit, int node) {
    return Arrays.copyOfRange(orbit, node * dimension, (node + 1) * dimension);
  }

  /** Where an orbit keeps a component at a node of any period. */
  int index(int node, int component) {
    return Math.floorMod(node, nodes()) * dimension + component;
  }

  /** The stencil of any phase; earlier periods have negative node numbers. */
  Stencil stencil(double phase) {
    double turns = Math.ceil(phase) - 1;
    int found = Arrays.binarySearch(edges, phase - turns);
    int interval = Math.clamp(found >= 0 ? found - 1 : -found - 2, 0, intervals() - 1);
    double width = edges[interval + 1] - edges[interval];
    return new Stencil(
        (int) turns * nodes() + interval * DEGREE - 1,
        BASIS.values((phase - turns - edges[interval]) / width),
        width);
  }

  Stencil stencilOfNode(int node) {
    return new Stencil(
        node / DEGREE * DEGREE - 1, Vectors.unit(DEGREE + 1, node % DEGREE + 1), width(node));
  }

  double value(double[] orbit, Stencil stencil, int component) {
    return combine(orbit, stencil.first(), stencil.weights(), component);
  }

  double slope(double[] orbit, Stencil stencil, int component) {
    double sum = 0;
    for (int k = 0; k <= DEGREE; k++) {
      sum += stencil.weights()[k] * combine(orbit, stencil.first(), SLOPES[k], component);
    }
    return sum / stencil.width();
  }

  /** The slope at a node, times the width of its interval. */
  double rise(double[] orbit, int node, int component) {
    return combine(orbit, node / DEGREE * DEGREE - 1, SLOPES[node % DEGREE + 1], component);
  }

  private double combine(double[] orbit, int first, double[] weights, int component) {
    double sum = 0;
    for (int k = 0; k <= DEGREE; k++) {
      sum += weights[k] * orbit[index(first + k, component)];
    }
    return sum;
  }

  public double[] stateAt(double[] orbit, double phase) {
    Stencil stencil = stencil(phase);
    return Vectors.of(dimension, component -> value(orbit, stencil, component));
  }

  /** The orbit that takes a function's states at the nodes. */
  public double[] sample(DoubleFunction<double[]> states) {
    return gather(node -> states.apply(phase(node)));
  }

  double[] gather(IntFunction<double[]> states) {
    double[] orbit = new double[size()];
    for (int node = 0; node < nodes(); node++) {
      System.arraycopy(states.apply(node), 0, orbit, node * dimension, dimension);
    }
    return orbit;
  }

  /** An orbit less its average. */
  public double[] deviation(double[] orbit) {
    double[] mean = new double[dimension];
    for (int i = 0; i < size(); i++) {
      mean[i % dimension] += weight(i / dimension) * orbit[i];
    }
    return Vectors.of(size(), i -> orbit[i] - mean[i % dimension]);
  }

  /** The phase at which a component, times a sign, is greatest. */
  public double peak(double[] orbit, int component, int sign) {
    int best =
        Vectors.indexOfLeast(Vectors.of(nodes(), node -> -sign * orbit[index(node, component)]));
    double low = best == 0 ? 0 : phase(best - 1);
    double high = best == nodes() - 1 ? 1 + phase(0) : phase(best + 1);
    for (int halving = 0; halving < 36; halving++) {
      double middle = (low + high) / 2;
      boolean rising = sign * slope(orbit, stencil(middle), component) > 0;
      low = rising ? middle : low;
      high = rising ? high : middle;
    }
    return low;
  }

  /** The same intervals twice over, for an orbit of twice the period. */
  public Mesh doubled() {
    double[] second = Vectors.of(intervals(), i -> edges[i + 1] + 1);
    return new Mesh(Vectors.times(0.5, Vectors.append(edges, second)), dimension);
  }

  /** The first half of the intervals, for an orbit of half the period. */
  public Mesh halved() {
    double[] first = Arrays.stream(edges).filter(edge -> edge < 0.499).toArray();
    return new Mesh(Vectors.append(Vectors.times(2, first), 1), dimension);
  }

  /** The same intervals for orbits of another dimension. */
  public Mesh withDimension(int other) {
    return new Mesh(edges, other);
  }

  /**
   * A mesh on which this orbit's error is about the tolerance in every interval (de Boor's
   * equidistribution). A corner on an edge costs nothing.
   */
  Mesh adapted(double[] orbit, double tolerance, int mostIntervals, IntPredicate isCorner) {
    int count = intervals();
    double[] leading = BASIS.leading();
    double[] density = new double[count];
    for (int i = 0; i < count; i++) {
      int next = (i + 1) % count;
      double here = span(i);
      double there = span(next);
      double jump = 0;
      for (int component = 0; component < dimension; component++) {
        double before = combine(orbit, i * DEGREE - 1, leading, component) / Math.pow(here, DEGREE);
        double after = combine(orbit, next * DEGREE - 1, leading, component);
        jump = Math.max(jump, Math.abs(after / Math.pow(there, DEGREE) - before));
      }
      // The fifth derivative is 120 times the leading coefficient, and its jump gives the sixth.
      double needed =
          Math.pow(
              ERROR_CONSTANT * 120 * jump / ((here + there) / 2) / tolerance, 1.0 / (DEGREE + 1));
      if (!isCorner.test(next)) {
        density[i] += isCorner.test(i) ? needed : needed / 2;
        density[next] += isCorner.test(next + 1) ? needed : needed / 2;
      }
    }
    double[] cumulative = new double[count + 1];
    double floor =
        8 + 0.15 * IntStream.range(0, count).mapToDouble(i -> density[i] * span(i)).sum();
    for (int i = 0; i < count; i++) {
      cumulative[i + 1] = cumulative[i] + (density[i] + floor) * span(i);
    }
    int intervals = Math.clamp((long) Math.ceil(cumulative[count]), 12, mostIntervals);
    return equidistributed(edges, cumulative, intervals, dimension);
  }

  /** The mesh whose intervals take equal shares of a measure that grows from 0 along the phases. */
  public static Mesh equidistributed(
      double[] phases, double[] measure, int intervals, int dimension) {
    double[] edges = new double[intervals + 1];
    for (int i = 1, at = 0; i < intervals; i++) {
      double share = measure[measure.length - 1] * i / intervals;
      while (measure[at + 1] < share) {
        at++;
      }
      double width = phases[at + 1] - phases[at];
      edges[i] = phases[at] + width * (share - measure[at]) / (measure[at + 1] - measure[at]);
    }
    edges[intervals] = 1;
    return new Mesh(edges, dimension);
  }
}
