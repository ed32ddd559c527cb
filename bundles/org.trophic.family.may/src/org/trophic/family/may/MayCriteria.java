package org.trophic.family.may;

import static org.trophic.model.family.Criterion.Strength.EXACT;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.trophic.model.Range;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** Stability without memory, and the regimes of memory. See docs/families.md. */
record MayCriteria(Evidence evidence) {
  private static final String SOURCE = "Varol 2010, section 3.1, corrected";

  private static final Criterion UNDELAYED =
      new Criterion(
          "stable-without-memory",
          EXACT,
          "Without memory, coexistence is stable when the trace T = A11 + A22 is negative.",
          SOURCE);
  private static final Criterion REGIME =
      new Criterion(
          "memory-regime",
          EXACT,
          "With fading memory, coexistence is stable at this a when a > T and Q(a) > 0. The regime reads from short memory to long: S is stable and U unstable.",
          SOURCE);
  private static final Criterion PEAKED =
      new Criterion(
          "memory-regime",
          Criterion.Strength.NUMERICAL,
          "With a peaked memory, coexistence is stable at this a. The regime reads from short memory to long: S is stable and U unstable.",
          "continuation in a");

  List<Criterion> all() {
    double growth = evidence.value("eps1");
    double eps2 = evidence.value("eps2");
    double k = evidence.value("k");
    double b = evidence.value("B");
    double prey =
        evidence
            .positiveRoots(
                1, b - k + evidence.value("A") * evidence.value("C") * k / growth, -k * b)[0];
    double a11 = growth * prey * (k - b - 2 * prey) / (k * (prey + b));
    double coupling = -evidence.value("A") * prey / (prey + b) * eps2 * evidence.value("C");
    double trace = a11 - eps2;
    int order = Integer.parseInt(evidence.option("memory"));
    return evidence.unlessChanged(
        List.of(
            UNDELAYED
                .judged(trace < 0)
                .with("T", trace)
                .with("A11", a11)
                .with("A12A21", coupling)
                .with("N1", prey)
                .with("N2", evidence.value("C") * prey),
            order == 0
                ? REGIME.unless("the model has no memory")
                : order == 1
                    ? fading(a11, -eps2, coupling)
                    : peaked(order, Math.abs(a11) + eps2 + Math.sqrt(-coupling), trace < 0)));
  }

  private Criterion fading(double a11, double a22, double coupling) {
    double trace = a11 + a22;
    double[] q = {-trace, trace * trace + coupling, -trace * a11 * a22};
    DoubleUnaryOperator function = a -> (q[0] * a + q[1]) * a + q[2];
    double[] roots = evidence.positiveRoots(q);
    double[] critical = trace < 0 ? roots : new double[0];
    double rate = evidence.value("a");
    return REGIME
        .judged(rate > trace && trace < 0 && function.applyAsDouble(rate) > 0)
        .with("regime", Criterion.regime(trace < 0, critical.length))
        .with("criticalRates", critical)
        .with("omega", Arrays.stream(critical).map(a -> Math.sqrt(a11 * a22 - a * trace)).toArray())
        .with("Q", function.applyAsDouble(rate))
        .with("coefficients", q)
        .with("roots", roots)
        .with(new Criterion.Graph("a", "Q", function, Arrays.stream(roots).boxed().toList()));
  }

  /**
   * The search spans memories from far shorter than the model's fastest time scale to far longer
   * than its slowest.
   */
  private Criterion peaked(int order, double fastest, boolean stableWhenShort) {
    var range = new Range(1e-5 * fastest, 1e4 * order * fastest);
    List<Double> critical = evidence.stabilitySwitches(evidence.model(), "a", range);
    long crossed = critical.stream().filter(rate -> rate > evidence.value("a")).count();
    return PEAKED
        .judged(stableWhenShort == (crossed % 2 == 0))
        .with("regime", Criterion.regime(stableWhenShort, critical.size()))
        .with("criticalRates", critical)
        .with("searched", new double[] {range.low(), range.high()});
  }
}
