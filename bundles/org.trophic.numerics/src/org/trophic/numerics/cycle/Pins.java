package org.trophic.numerics.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.trophic.numerics.linear.Vectors;

/**
 * The edges of a mesh that lie where an orbit crosses a threshold, and move with the crossing. Then
 * the rates are smooth within every interval, and collocation keeps its order.
 *
 * @param complete whether every crossing has a pin
 */
record Pins(List<Pin> all, boolean complete) {
  static final Pins NONE = new Pins(List.of(), true);

  /** Crossings nearer than this share of the period are one, and a pair nearer than that grazes. */
  private static final double SAME = 1e-7;

  private static final double GRAZING = 5e-4;
  private static final int MOST = 64;

  /** An edge, and the threshold that is 0 on it. */
  record Pin(int edge, int threshold) {}

  /** A phase, and the threshold that is 0 there. */
  private record Crossing(double phase, int threshold) {}

  /** A mesh with pins, whose phase 0 is the given phase of the orbit. */
  record Placed(Mesh mesh, Pins pins, double shift) {}

  /** Moves edges onto the crossings of an orbit, and the phase 0 far from them. */
  static Placed place(Mesh mesh, Orbit orbit) {
    List<Crossing> found = crossings(orbit);
    Predicate<Crossing> isAlone =
        one ->
            found.stream().allMatch(each -> each == one || apart(one.phase, each.phase) > GRAZING);
    List<Crossing> clear =
        found.size() > MOST ? List.of() : found.stream().filter(isAlone).toList();
    if (clear.isEmpty()) {
      return new Placed(mesh, new Pins(List.of(), found.isEmpty()), 0);
    }
    ToDoubleFunction<Double> room =
        phase -> clear.stream().mapToDouble(each -> apart(each.phase, phase)).min().orElseThrow();
    var free = new ArrayList<Double>();
    for (int i = 0; i < mesh.intervals(); i++) {
      double narrower = Math.min(mesh.span(i), mesh.span(Math.floorMod(i - 1, mesh.intervals())));
      if (room.applyAsDouble(mesh.edge(i)) > 0.3 * narrower) {
        free.add(mesh.edge(i));
      }
    }
    double shift = Collections.max(free, Comparator.comparingDouble(room));
    DoubleUnaryOperator turned = phase -> phase - shift - Math.floor(phase - shift);
    double[] edges =
        Vectors.append(
            Stream.concat(free.stream(), clear.stream().map(Crossing::phase))
                .mapToDouble(turned::applyAsDouble)
                .sorted()
                .toArray(),
            1);
    var pins = new ArrayList<Pin>();
    for (Crossing each : clear) {
      pins.add(
          new Pin(Arrays.binarySearch(edges, turned.applyAsDouble(each.phase)), each.threshold));
    }
    pins.sort(Comparator.comparingInt(Pin::edge));
    return new Placed(
        new Mesh(edges, mesh.dimension()),
        new Pins(List.copyOf(pins), clear.size() == found.size()),
        shift);
  }

  private static double apart(double first, double second) {
    return Math.abs(Math.IEEEremainder(first - second, 1));
  }

  private static List<Crossing> crossings(Orbit orbit) {
    var found = new ArrayList<Crossing>();
    double from = 0;
    double[] before = orbit.thresholds(1);
    for (int node = 0; node < orbit.mesh().nodes() && before.length > 0; node++) {
      double to = orbit.mesh().phase(node);
      double[] after = orbit.thresholds(to);
      for (int k = 0; k < after.length; k++) {
        if (before[k] < 0 != after[k] < 0) {
          double low = from;
          double high = to;
          while (high - low > 1e-15) {
            double middle = (low + high) / 2;
            boolean past = orbit.thresholds(middle)[k] < 0 == after[k] < 0;
            low = past ? low : middle;
            high = past ? middle : high;
          }
          var crossing = new Crossing(high, k);
          if (found.stream().allMatch(known -> apart(known.phase, crossing.phase) > SAME)
              && isFelt(orbit, high)) {
            found.add(crossing);
          }
        }
      }
      from = to;
      before = after;
    }
    return found;
  }

  /** A threshold in a term that an absent population multiplies changes nothing. */
  private static boolean isFelt(Orbit orbit, double phase) {
    double[] before = flat(orbit, phase - 1e-11);
    double[] after = flat(orbit, phase + 1e-11);
    return !(Vectors.distance(after, before) < 1e-6 * Vectors.largest(before));
  }

  private static double[] flat(Orbit orbit, double phase) {
    Derivatives slopes = orbit.slopes(phase);
    double[][] matrix = slopes.dense(orbit.mesh().dimension() + orbit.lags().length);
    return Vectors.append(
        slopes.rates(), Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray());
  }

  boolean holds(int edge) {
    return all.stream().anyMatch(pin -> pin.edge == edge);
  }

  /** The mesh with each pin moved by an offset, and the edges between them in proportion. */
  Mesh move(Mesh mesh, double[] y, int firstOffset) {
    if (all.isEmpty()) {
      return mesh;
    }
    double[] edges = new double[mesh.intervals() + 1];
    int from = 0;
    for (int k = 0; k <= all.size(); k++) {
      int to = k < all.size() ? all.get(k).edge : mesh.intervals();
      double end = k < all.size() ? mesh.edge(to) + y[firstOffset + k] : 1;
      double stretch = (end - edges[from]) / (mesh.edge(to) - mesh.edge(from));
      for (int i = from + 1; i <= to; i++) {
        // Pins that have passed one another make no mesh.
        edges[i] = stretch > 0 ? end - stretch * (mesh.edge(to) - mesh.edge(i)) : Double.NaN;
      }
      from = to;
    }
    return new Mesh(edges, mesh.dimension());
  }
}
