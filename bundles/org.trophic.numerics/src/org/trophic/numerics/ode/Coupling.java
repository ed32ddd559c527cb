package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Factoring;
import org.trophic.numerics.space.Flow;
import org.trophic.numerics.space.Mover;
import org.trophic.numerics.space.Network;
import org.trophic.numerics.space.Slopes;

/**
 * Fields whose movements depend on one another, and their implicit Euler step. It is solved by
 * Newton's method with a Jacobian that is kept while it serves (Hairer and Wanner 1996, IV.8). The
 * Jacobian is one of fluxes too, so every iterate has the right mass.
 */
final class Coupling {
  /** The share of the tolerance that the iteration may leave. */
  private static final double LEFT = 0.02;

  private static final int MOST_ITERATIONS = 24;
  private static final int SIZES_KEPT = 3;

  /** An iteration that gains less than this is given a new Jacobian at once. */
  private static final double SLOW = 0.6;

  /** A Jacobian may be this many times too stiff. */
  private static final double STIFFER = 3;

  /** The iterations that a solve takes with a good Jacobian. */
  private static final int USUAL = 2;

  final List<Flow> flows;
  final int[] fields;
  private final Network network;
  private final Factoring factoring;
  private final double[][] values;
  private final double tolerance;
  private final boolean[] isNonlinear;
  private final boolean isSteady;
  private final double[] outflows;

  /** By cell, and then by field. */
  private final double[] changes;

  /** These go by field. */
  private final double[][] given;

  private final double[][] origins;

  /** Of each cell, when the Jacobian was made. */
  private final double[][] stiffnesses;

  /** The mean rate of change from the origin to the last solution; it gives the next guess. */
  private final double[][] trends;

  private final Map<Double, Factoring.Factors> factors = new LinkedHashMap<>(16, 0.75f, true);
  private @Nullable Slopes slopes;
  private double origin;
  private double lastDuration;

  /** The error that an iteration leaves, over the change that it makes. */
  private double remainder = 1;

  /** The iterations beyond the usual since the Jacobian was new. */
  private int wasted;

  Coupling(
      List<Flow> flows, Network network, Factoring factoring, double[][] values, double tolerance) {
    this.flows = flows;
    this.network = network;
    this.factoring = factoring;
    this.values = values;
    this.tolerance = tolerance;
    fields = flows.stream().mapToInt(flow -> flow.mover().field()).toArray();
    isNonlinear = new boolean[fields.length];
    for (int k = 0; k < fields.length; k++) {
      isNonlinear[k] = flows.get(k).dependsOn(fields);
    }
    isSteady =
        flows.stream()
            .map(Flow::mover)
            .allMatch(
                mover ->
                    mover.isSteady()
                        && mover.edges().values().stream().allMatch(Mover.Edge::isHeld));
    outflows = new double[network.size()];
    changes = new double[network.size() * fields.length];
    given = new double[fields.length][network.size()];
    stiffnesses = new double[fields.length][network.size()];
    origins = new double[fields.length][network.size()];
    trends = new double[fields.length][network.size()];
  }

  /** Takes the present values as the start of a step. */
  void begin(double time, boolean afresh) {
    origin = time;
    for (int k = 0; k < fields.length; k++) {
      System.arraycopy(values[fields[k]], 0, origins[k], 0, outflows.length);
    }
    if (afresh) {
      forget();
    }
  }

  private void forget() {
    Arrays.stream(trends).forEach(trend -> Arrays.fill(trend, 0));
    remainder = 1;
  }

  /** Replaces the values with the end of a step that arrives at a time; with NaN if that fails. */
  void solve(double time, double duration) {
    for (int k = 0; k < fields.length; k++) {
      double[] field = values[fields[k]];
      System.arraycopy(field, 0, given[k], 0, field.length);
      double least = flows.get(k).mover().isNonNegative() ? 0 : Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < field.length; cell++) {
        field[cell] = Math.max(least, origins[k][cell] + (time - origin) * trends[k][cell]);
      }
      flows.get(k).hold(time, field);
    }
    remainder = duration == lastDuration ? Math.pow(Math.max(remainder, 1e-16), 0.8) : 1;
    lastDuration = duration;
    if (!Vectors.isFinite(given) || !converges(time, duration)) {
      Arrays.stream(fields).forEach(field -> Arrays.fill(values[field], Double.NaN));
      forget();
      slopes = isSteady ? slopes : null;
    } else if (time > origin) {
      for (int k = 0; k < fields.length; k++) {
        for (int cell = 0; cell < outflows.length; cell++) {
          trends[k][cell] = (values[fields[k]][cell] - origins[k][cell]) / (time - origin);
        }
      }
    }
  }

  private boolean converges(double time, double duration) {
    double before = Double.NaN;
    boolean isStale = !isSteady && wasted > factoring.cost(fields.length);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (int k = 0; k < fields.length; k++) {
        if (iteration == 0 || isNonlinear[k]) {
          flows.get(k).weigh(time);
        }
        setResiduals(k, time, duration);
      }
      if (isStale || slopes == null) {
        differentiate(time);
      }
      factoring.solve(factors(duration), changes);
      double size = apply();
      double rate = size / before;
      if (!(size < Double.POSITIVE_INFINITY) || rate > 2 && (isSteady || isStale)) {
        return false;
      }
      remainder = Double.isNaN(rate) ? remainder : rate < 0.9 ? rate / (1 - rate) : 9;
      if (remainder * size <= LEFT) {
        if (isSteady || !isTooStiff(time, duration)) {
          return true;
        }
        isStale = true;
        remainder = 1;
        before = Double.NaN;
        continue;
      }
      wasted += iteration + 1 >= USUAL ? 1 : 0;
      isStale =
          !isSteady && (rate > SLOW && !isStale || wasted > 2 * factoring.cost(fields.length));
      before = size;
    }
    return false;
  }

  /** A Jacobian that is far too stiff somewhere makes changes small although they are not done. */
  private boolean isTooStiff(double time, double duration) {
    for (int k = 0; k < fields.length; k++) {
      flows.get(k).stiffness(time, Objects.requireNonNull(slopes), outflows);
      double[] volumes = flows.get(k).volumes();
      for (int cell = 0; cell < volumes.length; cell++) {
        if (duration * (stiffnesses[k][cell] - STIFFER * outflows[cell])
            > STIFFER * volumes[cell]) {
          return true;
        }
      }
    }
    return false;
  }

  private void setResiduals(int member, double time, double duration) {
    flows.get(member).outflows(time, outflows);
    flows.get(member).hold(time, given[member]);
    double[] field = values[fields[member]];
    double[] volumes = flows.get(member).volumes();
    for (int cell = 0; cell < field.length; cell++) {
      changes[cell * fields.length + member] =
          volumes[cell] * (given[member][cell] - field[cell]) - duration * outflows[cell];
    }
  }

  private void differentiate(double time) {
    var fresh = new Slopes(network, fields, values);
    flows.forEach(flow -> flow.addSlopes(time, fresh));
    for (int k = 0; k < fields.length; k++) {
      flows.get(k).stiffness(time, fresh, stiffnesses[k]);
    }
    slopes = fresh;
    factors.clear();
    wasted = 0;
  }

  private Factoring.Factors factors(double duration) {
    Factoring.Factors found =
        factors.computeIfAbsent(
            duration, key -> factoring.factor(Objects.requireNonNull(slopes), duration));
    if (factors.size() > SIZES_KEPT) {
      factors.remove(factors.keySet().iterator().next());
    }
    return found;
  }

  /** Makes the changes, and gives the largest over the error that a step may have there. */
  private double apply() {
    double largest = 0;
    for (int k = 0; k < fields.length; k++) {
      double[] field = values[fields[k]];
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < field.length; cell++) {
        field[cell] += changes[cell * fields.length + k];
        least = Math.min(least, field[cell]);
        greatest = Math.max(greatest, field[cell]);
      }
      double peak = Math.max(-least, greatest);
      double floor = Double.MIN_NORMAL + FieldError.FLOOR * tolerance * peak;
      double pattern = Double.MIN_NORMAL + FieldError.PATTERN * (greatest - least) + 1e-11 * peak;
      for (int cell = 0; cell < field.length; cell++) {
        double allowed = Math.min(pattern, floor + tolerance * Math.abs(field[cell]));
        largest = Math.max(largest, Math.abs(changes[cell * fields.length + k]) / allowed);
      }
    }
    return largest;
  }
}
