package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.trophic.numerics.kernel.Quadrature;
import org.trophic.numerics.kernel.Weight;

/**
 * An integral over the past, to the tolerance of the run. Its panels end at the marks, at the edges
 * of the weight's panels and every few steps, so that they are as dense as the solution is lively.
 */
final class KernelSum implements Recall.Reader {
  /** Sixteen Gauss points resolve about this many steps. */
  private static final int STEPS_IN_PANEL = 12;

  /**
   * A step is repeated on its own polynomial at the same times, and the older past stays as it is.
   */
  private static final int REMEMBERED = 24;

  /** An older mark is so smooth that halving copes with it. */
  private static final int OLDEST_MARK = 3;

  private static final double TIGHTEST = 1e-14;

  private final Lookup.Integral lookup;
  private final Lookup.Integrand integrand;
  private final Weight weight;
  private final Field field;
  private final History history;
  private final Marks marks;
  private final double tolerance;
  private final double[] offsets;
  private final Quadrature quadrature;
  private final DoubleConsumer cutter = this::cutAtMoment;
  private final DoubleUnaryOperator sensitivity = lag -> Math.abs(term(lag, true));
  private final double[] results = new double[2];
  private final double[] times = new double[REMEMBERED];
  private final double[] sums = new double[REMEMBERED];
  private final double[] sizes = new double[REMEMBERED];
  private int remembered;
  private long edition = -1;
  private double[] cuts = new double[64];
  private int cutCount;
  private double time;
  private double offset;
  private double[] state = {};
  private double[] delayed = {};

  KernelSum(Lookup.Integral lookup, Field field, Marks marks, double tolerance) {
    this.lookup = lookup;
    this.field = field;
    this.marks = marks;
    this.tolerance = Math.max(TIGHTEST, tolerance / 4);
    history = field.history;
    integrand = lookup.integrand();
    weight = lookup.weight();
    offsets = Arrays.stream(integrand.offsets()).sorted().distinct().toArray();
    quadrature = new Quadrature(lag -> term(lag, false), weight.grading());
    if (Double.isFinite(weight.to())) {
      Arrays.stream(offsets).forEach(each -> history.reachBack(weight.to() + each));
    }
  }

  @Override
  public double value(double now, double[] present, double[] others) {
    time = now;
    state = present;
    delayed = others;
    lookup.ends().evaluate(time, state, delayed, results);
    double sign = Math.signum(results[1] - results[0]);
    double nearest = offsets.length == 0 ? Double.POSITIVE_INFINITY : offsets[0];
    double low = Math.max(Math.min(results[0], results[1]), -nearest);
    double high = Math.min(Math.max(results[0], results[1]), weight.to());
    if (!(low < high)) {
      return 0 * sign;
    }
    double split = Math.clamp(time - history.known() - nearest, low, high);
    int slot = older(split, high);
    return sign * (sums[slot] + integrate(low, split, sizes[slot]));
  }

  /**
   * Finds the part that lies before the step in hand, and gives its place among those remembered.
   */
  private int older(double from, double to) {
    remembered = edition == history.edition() && lookup.present().length == 0 ? remembered : 0;
    edition = history.edition();
    for (int slot = 0; slot < Math.min(remembered, REMEMBERED); slot++) {
      if (times[slot] == time) {
        return slot;
      }
    }
    int slot = remembered++ % REMEMBERED;
    times[slot] = time;
    sums[slot] = integrate(from, to, 0);
    sizes[slot] = quadrature.size();
    return slot;
  }

  /** NaN if the tolerance is far out of reach, which makes the step fail. */
  private double integrate(double from, double to, double sizeOfRest) {
    quadrature.begin(integrand.abrupt() ? 8 * Math.ulp(Math.abs(time) + to) : Double.NaN);
    if (!(from < to)) {
      return 0;
    }
    findCuts(from, to);
    double low = from;
    for (int i = 0; i < cutCount; i++) {
      if (cuts[i] > low && cuts[i] < to) {
        quadrature.add(low, cuts[i]);
        low = cuts[i];
      }
    }
    quadrature.add(low, to);
    double bound = tolerance * (quadrature.size() + sizeOfRest) + Double.MIN_NORMAL;
    if (quadrature.error() > bound) {
      // Where terms cancel, as in N - K, the past itself is less accurate than that.
      double inherited = tolerance * quadrature.roughly(sensitivity);
      bound = inherited > bound && Double.isFinite(inherited) ? inherited : bound;
      quadrature.refine(bound);
    }
    return quadrature.error() > 100 * Math.max(bound, tolerance * quadrature.size())
        ? Double.NaN
        : quadrature.sum();
  }

  private void findCuts(double from, double to) {
    cutCount = 0;
    for (double edge : weight.edges()) {
      cut(edge);
    }
    for (double each : offsets) {
      offset = each;
      double earliest = time - offset - to;
      marks.cover(earliest);
      marks
          .ages
          .subMap(earliest, true, time - offset - from, true)
          .forEach(
              (moment, age) -> {
                if (age <= OLDEST_MARK) {
                  cutAtMoment(moment);
                }
              });
      history.everyFew(integrand.abrupt() ? STEPS_IN_PANEL / 4 : STEPS_IN_PANEL, earliest, cutter);
    }
    Arrays.sort(cuts, 0, cutCount);
  }

  private void cutAtMoment(double moment) {
    cut(time - offset - moment);
  }

  private void cut(double lag) {
    cuts = cutCount < cuts.length ? cuts : Arrays.copyOf(cuts, 2 * cutCount);
    cuts[cutCount++] = lag;
  }

  private double term(double lag, boolean ofSensitivity) {
    int[] inner = integrand.inner();
    for (int j = 0; j < inner.length; j++) {
      delayed[inner[j]] =
          field.bounded(inner[j], history.recall(inner[j], time - integrand.offsets()[j] - lag));
    }
    delayed[lookup.delay()] = lag;
    (ofSensitivity ? integrand.sensitivity() : integrand.value())
        .evaluate(time, state, delayed, results);
    double factor = weight.function().applyAsDouble(lag);
    return factor == 0 ? 0 : factor * results[0];
  }
}
