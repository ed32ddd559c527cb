package org.trophic.solver.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Eigenvalues;
import org.trophic.numerics.linear.Vectors;

/**
 * The states of a map through one period, from a time on.
 *
 * @param floors the least size by which each state is measured; a population's is 0
 */
public record PeriodicOrbit(TangentMap map, double time, List<double[]> points, double[] floors) {
  private static final int ITERATIONS = 12;

  /**
   * Where a state first comes back within a relative gap, the orbit that Newton's method finds
   * within a hundred such gaps. Populations that are 0 in that state stay so.
   *
   * @param beat the period of the forcing, or 1
   */
  public static Optional<PeriodicOrbit> through(
      TangentMap map,
      double time,
      double[] state,
      double[] floors,
      double gap,
      int beat,
      int longest) {
    double[] later = state;
    for (int period = 1; period <= longest; period++) {
      later = map.next(time + period - 1, later);
      if (period % beat == 0 && gap(state, later, floors) < gap) {
        return new PeriodicOrbit(map, time, map.orbit(time, state, period), floors)
            .closed()
            .filter(orbit -> gap(state, orbit.first(), floors) < 100 * gap)
            .map(orbit -> orbit.shortened(beat));
      }
    }
    return Optional.empty();
  }

  /** The largest relative difference of two states. */
  public static double gap(double[] state, double[] other, double[] floors) {
    double largest = 0;
    for (int i = 0; i < state.length; i++) {
      largest =
          state[i] == other[i]
              ? largest
              : Math.max(
                  largest, Math.abs(state[i] - other[i]) / Math.max(Math.abs(state[i]), floors[i]));
    }
    return largest;
  }

  public double[] first() {
    return points.getFirst();
  }

  /** The variables, and the populations that are present in the first state. */
  public int[] present() {
    return Vectors.where(floors.length, i -> first()[i] != 0 || !map.isPopulation(i));
  }

  private Optional<PeriodicOrbit> closed() {
    int[] free = present();
    PeriodicOrbit orbit = this;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] state = orbit.first();
      double[] end = map.next(time + points.size() - 1, orbit.points.getLast());
      double gap = gap(state, end, floors);
      if (gap < 1e-14) {
        return Optional.of(orbit);
      }
      double[][] matrix = map.product(time, orbit.points, free);
      IntStream.range(0, free.length).forEach(k -> matrix[k][k] -= 1);
      double[] step = new DenseLu(matrix).solve(Vectors.pick(Vectors.minus(state, end), free));
      double[] moved = state.clone();
      IntStream.range(0, free.length).forEach(k -> moved[free[k]] += step[k]);
      orbit = new PeriodicOrbit(map, time, map.orbit(time, moved, points.size()), floors);
      if (gap(state, moved, floors) < 1e-11) {
        return Optional.of(orbit).filter(found -> gap < 1e-6);
      }
    }
    return Optional.empty();
  }

  private PeriodicOrbit shortened(int beat) {
    int least = leastPeriod();
    int period =
        IntStream.iterate(least, steps -> steps + least)
            .filter(steps -> steps % beat == 0)
            .findFirst()
            .orElseThrow();
    return new PeriodicOrbit(map, time, points.subList(0, period), floors);
  }

  /** The fewest steps after which the states repeat. Under a forcing there may be more points. */
  public int leastPeriod() {
    int count = points.size();
    return IntStream.rangeClosed(1, count)
        .filter(
            steps ->
                count % steps == 0
                    && Vectors.all(
                        count - steps,
                        k -> gap(points.get(k), points.get(k + steps), floors) < 1e-8))
        .findFirst()
        .orElse(count);
  }

  /**
   * The multipliers of disturbances of some states, largest first, without the 1 of each conserved
   * total. There are none if the equations have no derivative on the orbit.
   */
  public List<Complex> multipliers(int[] among) {
    double[][] product = map.released().product(time, points, among);
    var all =
        new ArrayList<Complex>(Vectors.isFinite(product) ? Eigenvalues.of(product) : List.of());
    all.sort(Comparator.comparingDouble(each -> each.subtract(1).norm()));
    long conserved =
        all.stream().limit(map.totals()).filter(each -> each.subtract(1).norm() < 1e-6).count();
    return all.stream().skip(conserved).sorted(Eigenvalues.LARGEST_FIRST).toList();
  }

  /** The logarithm of the largest of those, for one step; NaN if there is none. */
  public double exponent(int[] among) {
    return multipliers(among).stream()
        .findFirst()
        .map(largest -> Math.log(largest.norm()) / points.size())
        .orElse(Double.NaN);
  }

  /** The statistics of a state over the period. */
  public DoubleSummaryStatistics values(int state) {
    return points.stream().mapToDouble(point -> point[state]).summaryStatistics();
  }
}
