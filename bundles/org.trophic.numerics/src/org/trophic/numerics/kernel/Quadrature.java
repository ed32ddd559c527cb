package org.trophic.numerics.kernel;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Lagrange;
import org.trophic.numerics.linear.Vectors;

/**
 * Adaptive Gauss quadrature over panels that the caller lays between the kinks that it knows of. A
 * panel's error is read from the decay of its last Legendre coefficients (after Berntsen and
 * Espelid 1991), and the worst panel is halved. One thread uses it, again and again.
 */
public final class Quadrature {
  private static final int POINTS = 16;
  private static final int MOST_HALVINGS = 1_000;
  private static final GaussRule RULE = GaussRule.of(POINTS);

  /** What each value counts for in the last six coefficients, and in the values at the two ends. */
  private static final double[][] TAIL = Vectors.rows(6, k -> RULE.coefficient(POINTS - 1 - k));

  private static final double[][] ENDS = Vectors.rows(2, new Lagrange(RULE.nodes())::values);

  private static final int LOW = 0;
  private static final int HIGH = 1;
  private static final int SUM = 2;
  private static final int SIZE = 3;
  private static final int ERROR = 4;

  private final DoubleUnaryOperator function;
  private final Grading grading;
  private final double[] values = new double[POINTS];
  private final double[] points = new double[POINTS];
  private final double[] stretches = new double[POINTS];
  private double[][] panels = new double[0][];
  private int count;
  private double resolution;

  public Quadrature(DoubleUnaryOperator function, Grading grading) {
    this.function = function;
    this.grading = grading;
  }

  /**
   * Forgets all panels.
   *
   * @param resolution how near to its ends a panel is probed, since no Gauss point would see a jump
   *     there; NaN if there can be none
   */
  public void begin(double resolution) {
    this.resolution = resolution;
    count = 0;
  }

  public void add(double low, double high) {
    if (low < high) {
      if (count == panels.length) {
        panels = Arrays.copyOf(panels, 2 * count + 8);
        IntStream.range(count, panels.length).forEach(i -> panels[i] = new double[ERROR + 1]);
      }
      measure(panels[count++], low, high);
    }
  }

  /** Halves panels until the error is within a bound, or there are too many. */
  public void refine(double bound) {
    for (int halving = 0; halving < MOST_HALVINGS && error() > bound; halving++) {
      double[] worst = panels[0];
      for (int i = 1; i < count; i++) {
        worst = panels[i][ERROR] > worst[ERROR] ? panels[i] : worst;
      }
      double middle = grading.middle(worst[LOW], worst[HIGH]);
      if (middle > worst[LOW] && middle < worst[HIGH]) {
        add(middle, worst[HIGH]);
        measure(worst, worst[LOW], middle);
      } else {
        worst[ERROR] = 0;
      }
    }
  }

  public double sum() {
    return total(SUM);
  }

  /** The integral of the function's magnitude. */
  public double size() {
    return total(SIZE);
  }

  public double error() {
    return total(ERROR);
  }

  /** The integral of another function over the same panels, roughly: by the midpoint rule. */
  public double roughly(DoubleUnaryOperator other) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double width = panels[i][HIGH] - panels[i][LOW];
      sum += width * other.applyAsDouble(panels[i][LOW] + width / 2);
    }
    return sum;
  }

  /** The ends of the panels, in order. */
  double[] edges() {
    return Arrays.stream(panels, 0, count)
        .flatMapToDouble(panel -> DoubleStream.of(panel[LOW], panel[HIGH]))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Hands over the points of a panel, each with the function's value times its Gauss weight. */
  void sample(double low, double high, BiConsumer<Double, Double> taker) {
    evaluate(low, high);
    for (int j = 0; j < POINTS; j++) {
      taker.accept(points[j], RULE.weights()[j] * values[j]);
    }
  }

  private double total(int part) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += panels[i][part];
    }
    return sum;
  }

  private void evaluate(double low, double high) {
    grading.place(low, high, RULE.nodes(), points, stretches);
    for (int j = 0; j < POINTS; j++) {
      values[j] = stretches[j] * function.applyAsDouble(points[j]);
    }
  }

  private void measure(double[] panel, double low, double high) {
    evaluate(low, high);
    double size = 0;
    for (int j = 0; j < POINTS; j++) {
      size += RULE.weights()[j] * Math.abs(values[j]);
    }
    double last = pair(0);
    double before = pair(2);
    double first = pair(4);
    // Twice the ratio in which the pairs fall. If they went on so, the error would be near its
    // eighth power.
    double decay = 2 * Math.max(last / before, before / first);
    panel[LOW] = low;
    panel[HIGH] = high;
    panel[SUM] = Vectors.dot(RULE.weights(), values);
    panel[SIZE] = size;
    panel[ERROR] =
        (decay < 1 ? last * decay * decay * decay * decay : Math.max(last, before)) / 4
            + unseen(low, high, 0)
            + unseen(low, high, 1);
  }

  private double pair(int first) {
    return Math.abs(Vectors.dot(TAIL[first], values))
        + Math.abs(Vectors.dot(TAIL[first + 1], values));
  }

  /** The most that a jump between an end and the nearest point could add. */
  private double unseen(double low, double high, int end) {
    double gap = RULE.nodes()[0];
    double inset = Math.max(resolution, 4 * Math.ulp(end == 0 ? low : high));
    if (!(inset < gap * (high - low))) {
      return 0;
    }
    double at = end == 0 ? low + inset : high - inset;
    double miss =
        grading.stretch(low, high, at) * function.applyAsDouble(at)
            - Vectors.dot(ENDS[end], values);
    return Double.isFinite(miss) && (end == 1 || !grading.bends(low, high))
        ? gap * Math.abs(miss)
        : 0;
  }
}
