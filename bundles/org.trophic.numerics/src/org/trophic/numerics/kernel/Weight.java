package org.trophic.numerics.kernel;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.trophic.numerics.linear.Vectors;

/**
 * The weight of a kernel, surveyed: how far it reaches, and panels on each of which it is smooth.
 *
 * @param to the upper end, or where the rest of the weight becomes negligible
 * @param truncated whether some weight lies beyond that
 * @param edges of the panels, in order
 */
public record Weight(
    DoubleUnaryOperator function,
    Grading grading,
    double from,
    double to,
    boolean truncated,
    double[] edges) {
  /** A weight ends where s w(s) has fallen for good below this share of its integral. */
  public static final double NEGLIGIBLE = 1e-12;

  /** No weight is looked at beyond this lag. */
  public static final double FARTHEST = 0x1p64;

  private static final double ACCURACY = 1e-13;

  /** Rounding errors in a weight's formula may leave no more than this. */
  private static final double LEAST_ACCURACY = 1e-9;

  private static final int SAMPLES = 16;

  /**
   * Surveys a weight between two ends, of which the upper may be infinite.
   *
   * @param cuts where it jumps, bends or peaks
   * @throws ArithmeticException that says what is wrong with it
   */
  public static Weight of(DoubleUnaryOperator function, double[] cuts, double from, double to) {
    if (!(from < to)) {
      return new Weight(function, new Grading(from, 1), from, from, false, new double[] {from});
    }
    Grading grading = Grading.of(function, from);
    var quadrature = new Quadrature(function, grading);
    double end = Math.min(to, FARTHEST);
    // Its scale is not known, so every scale has a panel.
    lay(
        quadrature,
        Vectors.append(
            cuts, Vectors.of(46, k -> from + Math.scalb(Math.max(1, Math.abs(from)), 2 * k - 28))),
        from,
        end);
    if (end < to
        && !(Math.max(share(function, from, end), share(function, from, 0.7 * end))
                <= NEGLIGIBLE * quadrature.size()
            && Double.isFinite(quadrature.size()))) {
      throw new ArithmeticException(
          "does not decay, or too slowly for the upper end to be infinity");
    }
    refine(quadrature);
    double size = quadrature.size();
    double[] fine = quadrature.edges();
    double horizon = horizon(lag -> share(function, from, lag) > NEGLIGIBLE * size, fine);
    double last = horizon - from > 0.99 * (to - from) ? to : horizon;
    // As a rule far fewer panels will do.
    lay(quadrature, cuts, from, last);
    quadrature.refine(ACCURACY * size);
    if (!(Math.abs(quadrature.size() - size) <= 1e-3 * size)) {
      lay(quadrature, fine, from, last);
    }
    return new Weight(
        function,
        grading,
        from,
        last,
        last < to && function.applyAsDouble(last + 0.01 * (last - from)) != 0,
        quadrature.edges());
  }

  /** A weight that is not surveyed, for a range that is not known beforehand. */
  public static Weight unbounded(DoubleUnaryOperator function, double[] cuts, double from) {
    return new Weight(
        function,
        Grading.of(function, from),
        from,
        Double.POSITIVE_INFINITY,
        false,
        Arrays.stream(cuts).sorted().toArray());
  }

  private static double share(DoubleUnaryOperator function, double from, double lag) {
    return (lag - from) * Math.abs(function.applyAsDouble(lag));
  }

  private static void lay(Quadrature quadrature, double[] cuts, double from, double to) {
    double[] edges = between(cuts, from, to);
    quadrature.begin(0);
    for (int i = 1; i < edges.length; i++) {
      quadrature.add(edges[i - 1], edges[i]);
    }
  }

  private static double[] between(double[] cuts, double from, double to) {
    return Arrays.stream(Vectors.append(cuts, from, to))
        .filter(cut -> cut >= from && cut <= to)
        .sorted()
        .toArray();
  }

  private static void refine(Quadrature quadrature) {
    // A narrow peak may show only as the panels are halved.
    quadrature.refine(Math.max(ACCURACY * quadrature.size(), 1e-3 * quadrature.error()));
    quadrature.refine(ACCURACY * quadrature.size());
    if (!Double.isFinite(quadrature.size())) {
      throw new ArithmeticException("is not a finite number all through its range");
    }
    if (quadrature.error() > LEAST_ACCURACY * quadrature.size()) {
      throw new ArithmeticException("is too singular or too rough to be integrated");
    }
  }

  /**
   * The last lag that counts. It is found to the last digit, so that it moves smoothly with the
   * parameters.
   */
  private static double horizon(DoublePredicate counts, double[] edges) {
    double high = edges[edges.length - 1];
    for (int sample = SAMPLES * (edges.length - 1) - 1; sample >= 0; sample--) {
      int panel = sample / SAMPLES;
      double low =
          edges[panel] + (edges[panel + 1] - edges[panel]) * (sample % SAMPLES + 0.5) / SAMPLES;
      if (counts.test(low)) {
        for (double middle = (low + high) / 2;
            low < middle && middle < high;
            middle = (low + high) / 2) {
          boolean within = counts.test(middle);
          low = within ? middle : low;
          high = within ? high : middle;
        }
        return high;
      }
      high = low;
    }
    return edges[0];
  }

  /**
   * Weights for the values at a rule's nodes, spread over the range, that integrate this weight
   * times the polynomial through those values (product integration; Sloan and Smith 1980).
   */
  public double[] at(GaussRule rule) {
    double[] nodes = rule.nodes();
    double[] moments = new double[nodes.length];
    double[] cuts =
        between(
            Vectors.append(
                edges, Vectors.of(nodes.length / 4, k -> from + (to - from) * nodes[4 * k + 2])),
            from,
            to);
    var quadrature = new Quadrature(function, grading);
    for (int i = 1; i < cuts.length; i++) {
      if (cuts[i - 1] < cuts[i]) {
        quadrature.sample(
            cuts[i - 1],
            cuts[i],
            (lag, mass) ->
                Vectors.addMultiple(
                    moments,
                    mass,
                    rule.polynomials((lag - from) / (to - from)),
                    0,
                    moments.length));
      }
    }
    Arrays.setAll(moments, k -> (2 * k + 1) * moments[k]);
    return Vectors.of(
        nodes.length, j -> rule.weights()[j] * Vectors.dot(moments, rule.polynomials(nodes[j])));
  }
}
