package org.trophic.numerics.ode;

import java.util.Arrays;
import org.trophic.numerics.linear.Vectors;

/** A threshold's function near one point: its value, and how it changes with state and time. */
final class Normal {
  static final double EPSILON = Math.ulp(1.0);

  /** Gradients that agree this closely belong to one surface. */
  private static final double PARALLEL = 1e-9;

  /** The components that it depends on, in order, and its slope by each. */
  final int[] components;

  final double[] slopes;
  double value;

  /** The bound on the value's rounding error, in units of the machine precision. */
  double magnitude;

  /** Its rate of change while the state stands still. */
  double drift;

  private final Field field;
  private final Switching.Gradient gradient;
  private final double[] results;

  /** For each partial derivative: its place among the components, or a negative number. */
  private final int[] places;

  Normal(Switching.Gradient gradient, Field field) {
    this.field = field;
    this.gradient = gradient;
    int[] read = Arrays.stream(gradient.columns()).map(field::presentComponent).toArray();
    components = Arrays.stream(read).filter(i -> i >= 0).distinct().sorted().toArray();
    places = Arrays.stream(read).map(i -> Arrays.binarySearch(components, i)).toArray();
    slopes = new double[components.length];
    results = new double[2 + read.length];
  }

  Normal at(double time, double[] state, double[] delayed) {
    gradient.results().evaluate(time, state, delayed, results);
    value = results[0];
    magnitude = Double.isFinite(results[1]) ? results[1] : 0;
    drift = 0;
    Arrays.fill(slopes, 0);
    for (int entry = 0; entry < places.length; entry++) {
      if (places[entry] >= 0) {
        slopes[places[entry]] += results[2 + entry];
      } else {
        drift += results[2 + entry] * field.pace(gradient.columns()[entry], time);
      }
    }
    return this;
  }

  /** The change that a small displacement makes. */
  double along(double[] displacement) {
    double sum = 0;
    for (int place = 0; place < components.length; place++) {
      sum += slopes[place] * displacement[components[place]];
    }
    return sum;
  }

  /** The most that displacements of these sizes could change it. */
  double reach(double[] sizes) {
    double sum = 0;
    for (int place = 0; place < components.length; place++) {
      sum += Math.abs(slopes[place] * sizes[components[place]]);
    }
    return sum;
  }

  /** 1 or -1 if the other's gradient points the same or the opposite way; otherwise 0. */
  double alignment(Normal other) {
    if (!Arrays.equals(components, other.components)) {
      return 0;
    }
    double ratio = other.drift / drift;
    for (int place = 0; place < slopes.length; place++) {
      ratio = slopes[place] == 0 ? ratio : other.slopes[place] / slopes[place];
    }
    double factor = ratio;
    boolean parallel =
        agree(factor * drift, other.drift)
            && Vectors.all(slopes.length, i -> agree(factor * slopes[i], other.slopes[i]));
    return parallel ? Math.signum(ratio) : 0;
  }

  private static boolean agree(double first, double second) {
    return Math.abs(first - second) <= PARALLEL * Math.abs(first);
  }

  /**
   * Moves one component so that the value is the level, if that takes no more than the given share
   * of the component's scale.
   */
  void snap(double level, double[] state, double[] scales, double share) {
    int pivot = -1;
    double strongest = 0;
    for (int place = 0; place < components.length; place++) {
      double strength = Math.abs(slopes[place] * scales[components[place]]);
      pivot = strength > strongest ? place : pivot;
      strongest = Math.max(strongest, strength);
    }
    if (pivot >= 0 && Math.abs(value - level) <= share * strongest) {
      field.move(state, components[pivot], (level - value) / slopes[pivot]);
    }
  }
}
