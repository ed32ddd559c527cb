package org.trophic.family.patch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** The phase portrait, and the error of aggregation. See docs/families.md. */
record PatchCriteria(Evidence evidence) {
  private static final String SOURCE = "Varol 2010, section 2.2, corrected";
  private static final String DERIVED = "derived from the equations of " + SOURCE;
  private static final double HORIZON = 20;

  private static final Criterion INVASION =
      new Criterion(
          "invasion",
          Criterion.Strength.EXACT,
          "Rare predators can invade when G(0) > 0. If flight depends on the predators, that is K1 > n = mu/(c a).",
          SOURCE);
  private static final Criterion PORTRAIT =
      new Criterion(
          "phase-portrait",
          Criterion.Strength.EXACT,
          "The aggregated model has a stable state of coexistence: a positive root of G(P) with G'(P) < 0. Its other roots are saddles, and it has no cycles.",
          DERIVED);
  private static final Criterion AGGREGATION =
      new Criterion(
          "aggregation-error",
          Criterion.Strength.NUMERICAL,
          "At this epsilon, the aggregated model follows the full one within 5% of the largest values, up to t = 20. The error is proportional to epsilon.",
          SOURCE);

  List<Criterion> all() {
    if (!evidence.changes().isEmpty()) {
      return evidence.unlessChanged(List.of(INVASION, PORTRAIT, AGGREGATION));
    }
    int power = Integer.parseInt(evidence.option("power"));
    double n = evidence.value("mu") / (evidence.value("c") * evidence.value("a"));
    double flight = evidence.value("alpha") / evidence.value("k");
    // G(P) = r1 (1 - n/K1) - a P + r2 (w/k)(1 - n w/(k K2)), with w = alpha P^power; g[4 - j] goes
    // with P^j.
    double[] g = {
      0, 0, 0, -evidence.value("a"), evidence.value("r1") * (1 - n / evidence.value("K1"))
    };
    g[4 - power] += evidence.value("r2") * flight;
    g[4 - 2 * power] -= evidence.value("r2") * n * flight * flight / evidence.value("K2");
    double[] roots = evidence.positiveRoots(g);
    List<Boolean> stable =
        Arrays.stream(roots)
            .mapToObj(p -> ((4 * g[0] * p + 3 * g[1]) * p + 2 * g[2]) * p + g[3] < 0)
            .toList();
    // At a fold G' = 0, which K1 does not enter; G = 0 then gives K1.
    double[] folds =
        Arrays.stream(evidence.positiveRoots(4 * g[0], 3 * g[1], 2 * g[2], g[3]))
            .map(
                p ->
                    n
                        / (1
                            + (((g[0] * p + g[1]) * p + g[2]) * p + g[3])
                                * p
                                / evidence.value("r1")))
            .filter(capacity -> capacity > 0)
            .toArray();
    return List.of(
        INVASION.judged(g[4] > 0).with("G0", g[4]).with("n", n),
        PORTRAIT
            .judged(stable.contains(true))
            .with("portrait", portrait(roots.length))
            .with("steadyStates", roots.length + 2)
            .with(
                "N", Arrays.stream(roots).map(p -> n * (1 + flight * Math.pow(p, power))).toArray())
            .with("P", roots)
            .with("stable", stable)
            .with("foldsInK1", folds),
        aggregation(power));
  }

  private static String portrait(int interiorStates) {
    return switch (interiorStates) {
      case 0 -> "the predators die out";
      case 1 -> "coexistence";
      case 2 -> "extinction or coexistence, depending on the start";
      default -> "two stable states of coexistence, and a saddle";
    };
  }

  /** Both forms start with the same totals, and the full one with its migration in balance. */
  private Criterion aggregation(int power) {
    boolean isFull = evidence.option("form").equals("full");
    double prey = isFull ? evidence.value("n1") + evidence.value("n2") : evidence.value("N");
    double predators = evidence.value(isFull ? "p" : "P");
    double exposed =
        evidence.value("k")
            / (evidence.value("k") + evidence.value("alpha") * Math.pow(predators, power));
    List<double[]> aggregated =
        evidence.simulate(
            evidence.variant(Map.of("form", "aggregated")).with(Map.of("N", prey, "P", predators)),
            0.1,
            HORIZON);
    List<double[]> full =
        evidence.simulate(
            evidence
                .variant(Map.of("form", "full"))
                .with(Map.of("n1", exposed * prey, "n2", (1 - exposed) * prey, "p", predators)),
            0.1,
            HORIZON);
    int rows = Math.min(full.size(), aggregated.size());
    double preyError = largest(rows, i -> full.get(i)[1] + full.get(i)[2] - aggregated.get(i)[1]);
    double predatorError = largest(rows, i -> full.get(i)[3] - aggregated.get(i)[2]);
    return AGGREGATION
        .judged(
            preyError <= 0.05 * largest(rows, i -> aggregated.get(i)[1])
                && predatorError <= 0.05 * largest(rows, i -> aggregated.get(i)[2]))
        .with("epsilon", evidence.value("epsilon"))
        .with("maxErrorN", preyError)
        .with("maxErrorP", predatorError);
  }

  private static double largest(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).map(Math::abs).max().orElse(0);
  }
}
