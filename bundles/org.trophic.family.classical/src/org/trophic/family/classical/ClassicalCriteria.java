package org.trophic.family.classical;

import java.util.List;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** The textbook thresholds. See docs/families.md. */
record ClassicalCriteria(Evidence evidence) {
  private static final String GROWTH = "Varol 2010, section 1.1";
  private static final String VAROL = "Varol 2010, section 2.1";
  private static final String DERIVED = "derived from the equations of " + VAROL;

  List<Criterion> all() {
    return evidence.unlessChanged(
        switch (evidence.option("model")) {
          case "lotka-volterra" -> List.of(firstIntegral());
          case "logistic-prey" ->
              List.of(
                  invasion(
                      value("d") / (value("e") * value("c")), "and coexistence is then stable"));
          case "rosenzweig" -> rosenzweig();
          case "hutchinson" -> List.of(hutchinson());
          case "competition" -> List.of(competition());
          case "ricker" ->
              List.of(
                  exact(
                          "overcompensation",
                          "K is stable when 0 < r < 2. Above that a cycle of two generations takes its place.",
                          "Ricker 1954; May and Oster 1976")
                      .judged(value("r") > 0 && value("r") < 2)
                      .with("r", value("r"))
                      .with("multiplier", 1 - value("r")));
          case "beverton-holt" ->
              List.of(
                  exact(
                          "growth",
                          "Every positive start approaches (R - 1) M, without overshooting, when R > 1.",
                          "Beverton and Holt 1957")
                      .judged(value("R") > 1)
                      .with(
                          "capacity", value("R") > 1 ? (value("R") - 1) * value("M") : Double.NaN));
          case "nicholson-bailey" -> List.of(divergence());
          case "logistic" ->
              List.of(
                  exact("growth", "Every positive start approaches K when r > 0.", GROWTH)
                      .judged(value("r") > 0)
                      .with("r", value("r"))
                      .with("K", value("K")));
          default ->
              List.of(
                  exact("growth", "Every positive start grows without bound when r > 0.", GROWTH)
                      .judged(value("r") > 0)
                      .with(
                          "doublingTime", value("r") > 0 ? Math.log(2) / value("r") : Double.NaN));
        });
  }

  private Criterion firstIntegral() {
    Criterion criterion =
        exact(
            "first-integral",
            "V = e c x - d ln x + c y - b ln y is conserved, so every orbit is closed and has the centre as its average.",
            DERIVED);
    double x = value("x");
    double y = value("y");
    return (x > 0 && y > 0
            ? criterion
                .judged(true)
                .with(
                    "V",
                    value("e") * value("c") * x
                        - value("d") * Math.log(x)
                        + value("c") * y
                        - value("b") * Math.log(y))
            : criterion.unless("a species is absent"))
        .with(
            "centre",
            new double[] {value("d") / (value("e") * value("c")), value("b") / value("c")})
        .with("smallOrbitPeriod", 2 * Math.PI / Math.sqrt(value("b") * value("d")));
  }

  private Criterion invasion(double threshold, String sequel) {
    return exact(
            "invasion",
            "Predators can invade when K exceeds the prey that they need, " + sequel + ".",
            VAROL)
        .judged(value("K") > threshold)
        .with("K", value("K"))
        .with("kInvasion", threshold);
  }

  private List<Criterion> rosenzweig() {
    double surplus = value("e") * value("c") - value("d");
    double needed = surplus > 0 ? value("a") * value("d") / surplus : Double.NaN;
    double hopf = value("a") + 2 * needed;
    Criterion enrichment =
        exact(
            "enrichment",
            "Coexistence is stable when K < a + 2 x*. Above that a stable cycle surrounds it: the paradox of enrichment.",
            "Rosenzweig 1971; the threshold is " + DERIVED);
    return List.of(
        invasion(needed, "x* = a d/(e c - d)"),
        (value("K") > needed
                ? enrichment.judged(value("K") < hopf)
                : enrichment.unless("there is no coexistence"))
            .with("K", value("K"))
            .with("kHopf", hopf));
  }

  private Criterion hutchinson() {
    Criterion criterion =
        exact(
            "critical-delay",
            "K is stable when r tau < pi/2. At that value a stable cycle of period 4 tau is born.",
            "Hutchinson 1948");
    double critical = Math.PI / 2 / value("r");
    return value("r") > 0
        ? criterion
            .judged(value("tau") < critical)
            .with("rTau", value("r") * value("tau"))
            .with("tau0", critical)
            .with("onsetPeriod", 4 * critical)
        : criterion.unless("r is not positive");
  }

  private Criterion divergence() {
    Criterion criterion =
        exact(
            "divergence",
            "When R > 1 there is coexistence, but the product of its multipliers, R ln R/(R - 1), exceeds 1, so the oscillations grow.",
            "Nicholson and Bailey 1935");
    double product = value("R") * Math.log(value("R")) / (value("R") - 1);
    return value("R") > 1
        ? criterion
            .judged(true)
            .with(
                "coexistence",
                new double[] {
                  product / (value("a") * value("c")), Math.log(value("R")) / value("a")
                })
            .with("modulus", Math.sqrt(product))
        : criterion.judged(false);
  }

  private Criterion competition() {
    double first = value("r1") * (1 - value("a12") * value("K2") / value("K1"));
    double second = value("r2") * (1 - value("a21") * value("K1") / value("K2"));
    return exact(
            "invasion",
            "The competitors coexist stably when each can invade the other: a12 < K1/K2 and a21 < K2/K1.",
            "the Lotka-Volterra competition equations")
        .judged(first > 0 && second > 0)
        .with("invasionRates", new double[] {first, second})
        .with(
            "outcome",
            first > 0 && second > 0
                ? "coexistence"
                : first > second && second <= 0 && first >= 0
                    ? "x wins"
                    : second > first && second >= 0 ? "y wins" : "the start decides");
  }

  private static Criterion exact(String id, String statement, String source) {
    return new Criterion(id, Criterion.Strength.EXACT, statement, source);
  }

  private double value(String name) {
    return evidence.value(name);
  }
}
