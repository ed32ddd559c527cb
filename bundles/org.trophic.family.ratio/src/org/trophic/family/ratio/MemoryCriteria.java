package org.trophic.family.ratio;

import static org.trophic.model.family.Criterion.Strength.EXACT;
import static org.trophic.model.family.Criterion.Strength.SUFFICIENT;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/**
 * The theorems on fading memory. See docs/families.md.
 *
 * @param s the prey's limitation of itself at coexistence, -a11
 */
record MemoryCriteria(Evidence evidence, List<Predator> predators, double s) {
  private static final String SOURCE = "Kiss and Tóth 2008";
  private static final String DERIVED = "derived from the characteristic polynomial of " + SOURCE;

  private static final Criterion CUBIC =
      new Criterion(
          "hurwitz-cubic",
          EXACT,
          "With two predators, coexistence is stable at this alpha when the coefficients k and the cubic H(alpha) are positive. A root of H with k1/k3 > 0 is a Hopf point.",
          SOURCE + ", section 2.1");
  private static final Criterion KISS_TOTH =
      new Criterion(
          "kiss-toth",
          SUFFICIENT,
          "With two predators, coexistence is stable for every alpha if s > b and b^2 > c for both, where s = -a11.",
          SOURCE + ", Theorem 2.3");
  private static final Criterion BOUNDS =
      new Criterion(
          "half-saturation-bounds",
          EXACT,
          "Every predator has b^2 > c when its a exceeds its bound: 1 for Holling's response, and (X - 1 - ln X)/(ln X)^2 with X = m/(m - d) for Ivlev's."
              + " This is only half of the Kiss-Toth criterion.",
          SOURCE + ", Theorems 2.4 and 2.5, corrected");
  private static final Criterion ENDS =
      new Criterion(
          "short-and-long-memory",
          SUFFICIENT,
          "If s > 0, coexistence is stable for all short enough and all long enough memories. An unstable window may lie between.",
          SOURCE + ", Theorem 2.6");
  private static final Criterion EVERY =
      new Criterion(
          "stable-for-every-memory",
          SUFFICIENT,
          "For any number of predators, coexistence is stable for every alpha if s >= 0 and the sum of c/b^2 is at most 1.",
          DERIVED);
  private static final Criterion LONG =
      new Criterion(
          "long-memory-destabilises",
          SUFFICIENT,
          "If s < 0, coexistence is unstable for all long enough memories.",
          DERIVED);
  private static final Criterion WINDOW =
      new Criterion(
          "one-predator-window",
          EXACT,
          "With one predator and s > 0, a window of alpha is unstable when c > (s + b)(sqrt(s) + sqrt(b))^2.",
          DERIVED);

  static final List<Criterion> UNJUDGED =
      List.of(CUBIC, KISS_TOTH, BOUNDS, ENDS, EVERY, LONG, WINDOW);

  List<Criterion> all() {
    if (!evidence.option("memory").equals("1")) {
      return UNJUDGED.stream()
          .map(each -> each.unless("it concerns fading memory, memory = 1"))
          .toList();
    }
    List<Double> feedbacks = predators.stream().map(Predator::feedback).toList();
    double sum = feedbacks.stream().mapToDouble(Double::doubleValue).sum();
    boolean two = predators.size() == 2;
    return List.of(
        two ? cubic() : CUBIC.unless("it needs two predators"),
        two ? kissToth() : KISS_TOTH.unless("it needs two predators"),
        BOUNDS
            .judged(predators.stream().allMatch(each -> each.saturation() > each.leastSaturation()))
            .with("a", predators.stream().map(Predator::saturation).toList())
            .with("bounds", predators.stream().map(Predator::leastSaturation).toList())
            .with("cOverBSquared", feedbacks),
        ENDS.judged(s > 0).with("s", s),
        EVERY.judged(s >= 0 && sum <= 1).with("s", s).with("sum", sum),
        LONG.judged(s < 0).with("s", s),
        predators.size() == 1 && s > 0
            ? window(predators.getFirst())
            : WINDOW.unless("it needs one predator and s > 0"));
  }

  private Criterion kissToth() {
    double largest = predators.stream().mapToDouble(Predator::limitation).max().orElseThrow();
    return KISS_TOTH
        .judged(s > largest && predators.stream().allMatch(each -> each.feedback() < 1))
        .with("s", s)
        .with("b", predators.stream().map(Predator::limitation).toList())
        .with("c", predators.stream().map(Predator::coupling).toList())
        .with("rNeeded", evidence.value("r") - s + largest);
  }

  private Criterion window(Predator predator) {
    double b = predator.limitation();
    double threshold = (s + b) * Math.pow(Math.sqrt(s) + Math.sqrt(b), 2);
    return WINDOW
        .judged(predator.coupling() > threshold)
        .with("c", predator.coupling())
        .with("threshold", threshold)
        .with(
            "criticalAlpha",
            evidence.positiveRoots(
                s + b, (s + b) * (s + b) - predator.coupling(), (s + b) * s * b));
  }

  /**
   * Each coefficient k is linear in alpha: k3 = s1 + alpha, k2 = s2 + s1 alpha, k1 = s3 + p alpha,
   * k0 = q alpha.
   */
  private Criterion cubic() {
    Predator first = predators.get(0);
    Predator second = predators.get(1);
    double s1 = s + first.limitation() + second.limitation();
    double s2 =
        s * (first.limitation() + second.limitation()) + first.limitation() * second.limitation();
    double s3 = s * first.limitation() * second.limitation();
    double p = s2 + first.coupling() + second.coupling();
    double q = s3 + first.coupling() * second.limitation() + second.coupling() * first.limitation();
    // H = k3 (k1 k2 - k0 k3) - k1^2, where the bracket is inner2 alpha^2 + inner1 alpha + inner0.
    double inner2 = p * s1 - q;
    double inner1 = s3 * s1 + p * s2 - q * s1;
    double inner0 = s3 * s2;
    double[] h = {
      inner2, s1 * inner2 + inner1 - p * p, s1 * inner1 + inner0 - 2 * s3 * p, s1 * inner0 - s3 * s3
    };
    DoubleUnaryOperator function = alpha -> ((h[0] * alpha + h[1]) * alpha + h[2]) * alpha + h[3];
    DoubleFunction<double[]> coefficients =
        alpha -> new double[] {s1 + alpha, s2 + s1 * alpha, s3 + p * alpha, q * alpha};
    DoublePredicate positive =
        alpha -> Arrays.stream(coefficients.apply(alpha)).allMatch(k -> k > 0);
    DoublePredicate stable = alpha -> positive.test(alpha) && function.applyAsDouble(alpha) > 0;
    double[] roots = evidence.positiveRoots(h);
    double[] critical = Arrays.stream(roots).filter(positive).toArray();
    boolean stableWhenShort =
        stable.test(
            2 * Arrays.stream(roots).max().orElse(0)
                + 1e3 * (1 + Math.abs(s1) + Math.abs(s2) + Math.abs(s3)));
    double alpha = evidence.value("alpha");
    return CUBIC
        .judged(stable.test(alpha))
        .with("H", function.applyAsDouble(alpha))
        .with("k", coefficients.apply(alpha))
        .with("coefficients", h)
        .with("roots", roots)
        .with("criticalAlpha", critical)
        .with(
            "omega",
            Arrays.stream(critical).map(root -> Math.sqrt((s3 + p * root) / (s1 + root))).toArray())
        .with("regime", Criterion.regime(stableWhenShort, critical.length))
        .with(new Criterion.Graph("alpha", "H", function, Arrays.stream(roots).boxed().toList()));
  }
}
