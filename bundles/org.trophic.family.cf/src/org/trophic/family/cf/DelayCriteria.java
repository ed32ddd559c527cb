package org.trophic.family.cf;

import static org.trophic.model.family.Criterion.Strength.EXACT;
import static org.trophic.model.family.Criterion.Strength.SUFFICIENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.trophic.model.family.Criterion;
import org.trophic.model.family.Evidence;

/** The theorems on the delay. See docs/families.md. */
final class DelayCriteria {
  static final String SOURCE = "Kovács 2007";

  private static final Criterion ASSUMPTIONS =
      new Criterion(
          "standing-assumptions",
          SUFFICIENT,
          "If gamma < beta <= delta, beta < K and gamma < beta K/(beta + K), then (0, 0) and (K, 0) are saddles, and one to three states of coexistence exist.",
          SOURCE + ", section 2");
  private static final Criterion ALLEE_ZONE =
      new Criterion(
          "allee-zone",
          EXACT,
          "Coexistence lies in the Allee zone, N < (K - beta)/2, where it may be stable or not. Outside, it is stable without delay.",
          SOURCE + ", section 2");
  private static final Criterion UNDELAYED =
      new Criterion(
          "stable-without-delay",
          EXACT,
          "Without delay, coexistence is stable when A > 0 and B + C > 0. If it is not, no delay stabilises it.",
          SOURCE + ", Theorem 2, corrected");
  private static final Criterion EVERY_DELAY =
      new Criterion(
          "stable-for-every-delay",
          EXACT,
          "A state that is stable without delay stays so for every delay when B >= C.",
          SOURCE + ", Theorem 2, corrected");
  private static final Criterion CRITICAL_DELAY =
      new Criterion(
          "critical-delay",
          EXACT,
          "A state that is stable without delay and has B < C is stable when tau < tau0. At tau0 a pair of roots crosses rightwards at frequency psi0, and cycles of period 2 pi/psi0 appear.",
          SOURCE + ", Theorem 2, corrected");

  private DelayCriteria() {}

  /** Those on an equilibrium come once for each. */
  static List<Criterion> all(Evidence evidence, List<Steady> states) {
    double beta = evidence.value("beta");
    double gamma = evidence.value("gamma");
    double capacity = evidence.value("K");
    double invasion = beta * capacity / (beta + capacity) - gamma;
    var criteria =
        new ArrayList<>(
            List.of(
                ASSUMPTIONS
                    .judged(
                        gamma < beta
                            && beta <= evidence.value("delta")
                            && beta < capacity
                            && invasion > 0)
                    .with("invasionRate", invasion)
                    .with("states", states.size())));
    for (Steady state : states) {
      boolean stable = state.isStableWithoutDelay();
      Stream.of(
              ALLEE_ZONE.judged(state.j11() > 0).with("J11", state.j11()),
              UNDELAYED
                  .judged(stable)
                  .with("A", state.a())
                  .with("B", state.b())
                  .with("C", state.c()),
              stable
                  ? EVERY_DELAY
                      .judged(state.b() >= state.c())
                      .with("B", state.b())
                      .with("C", state.c())
                  : EVERY_DELAY.unless("it is unstable without delay"),
              criticalDelay(state, evidence.value("tau")))
          .forEach(each -> criteria.add(each.with("N", state.prey()).with("P", state.predators())));
    }
    if (states.isEmpty()) {
      Stream.of(ALLEE_ZONE, UNDELAYED, EVERY_DELAY, CRITICAL_DELAY)
          .forEach(each -> criteria.add(each.unless("there is no coexistence")));
    }
    return criteria;
  }

  private static Criterion criticalDelay(Steady state, double tau) {
    if (Double.isNaN(state.frequency())) {
      return CRITICAL_DELAY.unless("no delay changes its stability").with("tau0", Double.NaN);
    }
    return CRITICAL_DELAY
        .judged(tau < state.criticalDelay())
        .with("tau", tau)
        .with("tau0", state.criticalDelay())
        .with("psi0", state.frequency())
        .with("onsetPeriod", 2 * Math.PI / state.frequency())
        .with("crossingSpeed", state.crossingSpeed())
        .with("direction", "rightwards");
  }
}
