package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trophic.tests.Analyses.criterion;
import static org.trophic.tests.Analyses.holds;
import static org.trophic.tests.Analyses.numbers;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.family.Criterion;

/** The values of reference.json, through the families' closed forms. */
class ReferenceCriteriaTest {
  @TestFactory
  Stream<DynamicTest> numbersOfTheCriteria() {
    return """
        r_coexistence coexistence rCoexistence
        r_sign_stable sign-stability rSignStable
        a11 sign-stability a11
        c_over_b_squared half-saturation-bounds cOverBSquared
        H_coefficients_descending hurwitz-cubic coefficients
        H_positive_roots hurwitz-cubic roots
        quadratic_descending memory-regime coefficients
        quadratic_positive_roots memory-regime roots
        critical_a memory-regime criticalRates
        steady_state_count phase-portrait steadyStates
        transcritical_K1 invasion n
        first_integral first-integral V
        small_orbit_period first-integral smallOrbitPeriod
        K_invasion invasion kInvasion
        K_hopf enrichment kHopf
        tau0 critical-delay tau0
        onset_period critical-delay onsetPeriod
        """
        .lines()
        .map(line -> line.split(" "))
        .flatMap(
            words ->
                ReferenceCase.having(
                    words[0],
                    reference ->
                        reference.assertMember(
                            reference.expected(),
                            words[0],
                            numbers(criterion(reference.model(), words[1]), words[2]))));
  }

  @TestFactory
  Stream<DynamicTest> verdicts() {
    return Map.of("sign_stable", "sign-stability", "kiss_toth_criterion", "kiss-toth")
        .entrySet()
        .stream()
        .flatMap(
            entry ->
                ReferenceCase.having(
                    entry.getKey(),
                    reference ->
                        assertEquals(
                            new JsonPrimitive(true)
                                .equals(reference.expected().get(entry.getKey())),
                            holds(criterion(reference.model(), entry.getValue())))));
  }

  @TestFactory
  Stream<DynamicTest> regimes() {
    return ReferenceCase.having(
        "regime",
        reference -> {
          Model model = reference.model();
          JsonObject expected = reference.expected();
          int predators = model.states().size() - 2;
          if (reference.kind().startsWith("may") || predators == 2) {
            Criterion criterion =
                criterion(model, predators == 2 ? "hurwitz-cubic" : "memory-regime");
            assertEquals(expected.get("regime").getAsString(), criterion.values().get("regime"));
            double[] omegas = numbers(criterion, "omega");
            IntStream.range(0, omegas.length)
                .forEach(
                    i ->
                        reference.assertMember(
                            reference.objects("hopf").get(i), "omega", omegas[i]));
          }
          if (expected.has("critical_alpha") && predators <= 2) {
            reference.assertMember(
                expected,
                "critical_alpha",
                numbers(
                    criterion(model, predators == 2 ? "hurwitz-cubic" : "one-predator-window"),
                    "criticalAlpha"));
          }
          if (expected.has("prey_limitation_dominates")) {
            Criterion signs = criterion(model, "sign-stability");
            assertEquals(
                expected.get("prey_limitation_dominates"),
                Json.element(
                    Arrays.stream(numbers(signs, "b"))
                        .mapToObj(b -> Math.abs(numbers(signs, "a11")[0]) > b)
                        .toList()));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> thresholdsOfTheWorkedExample() {
    return ReferenceCase.having(
        "r_kiss_toth_criterion",
        reference -> {
          reference.assertMember(
              reference.expected(),
              "r_kiss_toth_criterion",
              numbers(criterion(reference.model(), "kiss-toth"), "rNeeded"));
          double least = reference.expected().get("r_stable_for_all_alpha").getAsDouble();
          assertEquals(
              "S",
              criterion(reference.model().with("r", least), "hurwitz-cubic")
                  .values()
                  .get("regime"));
          assertEquals(
              "S->U",
              criterion(reference.model().with("r", least - 1e-9), "hurwitz-cubic")
                  .values()
                  .get("regime"));
        });
  }

  @TestFactory
  Stream<DynamicTest> criticalDelays() {
    return ReferenceCase.ALL.stream()
        .filter(reference -> reference.kind().equals("cf") && reference.expected().has("interior"))
        .map(
            reference ->
                DynamicTest.dynamicTest(
                    reference.name(),
                    () -> {
                      List<JsonObject> states = reference.objects("interior");
                      assertEquals(
                          states.size(), Analyses.criteria(reference.model(), "allee-zone").size());
                      for (int i = 0; i < states.size(); i++) {
                        JsonObject delay = states.get(i).getAsJsonObject("delay");
                        Criterion undelayed =
                            Analyses.criteria(reference.model(), "stable-without-delay").get(i);
                        Criterion critical =
                            Analyses.criteria(reference.model(), "critical-delay").get(i);
                        assertEquals(
                            states.get(i).get("in_allee_zone").getAsBoolean(),
                            holds(Analyses.criteria(reference.model(), "allee-zone").get(i)));
                        assertEquals(
                            delay.get("stable_without_delay").getAsBoolean(), holds(undelayed));
                        List.of("A", "B", "C")
                            .forEach(
                                name ->
                                    reference.assertMember(delay, name, numbers(undelayed, name)));
                        Map.of(
                                "psi0",
                                "psi0",
                                "tau0",
                                "tau0",
                                "onset_period",
                                "onsetPeriod",
                                "d_real_part_d_tau",
                                "crossingSpeed")
                            .forEach(
                                (key, name) ->
                                    reference.assertMatches(
                                        key,
                                        delay.has(key) ? delay.get(key) : JsonNull.INSTANCE,
                                        numbers(critical, name)));
                        if (delay.has("cos_psi0_tau0")) {
                          reference.assertMember(
                              delay,
                              "cos_psi0_tau0",
                              Math.cos(
                                  numbers(critical, "psi0")[0] * numbers(critical, "tau0")[0]));
                        }
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> errorsOfAggregation() {
    return ReferenceCase.having(
        "full_vs_aggregated",
        reference ->
            reference
                .objects("full_vs_aggregated")
                .forEach(
                    run -> {
                      Criterion criterion =
                          criterion(
                              reference.model().with("epsilon", run.get("epsilon").getAsDouble()),
                              "aggregation-error");
                      reference.assertMatches(
                          "full_vs_aggregated",
                          run.get("max_error_N"),
                          numbers(criterion, "maxErrorN"));
                      reference.assertMatches(
                          "full_vs_aggregated",
                          run.get("max_error_P"),
                          numbers(criterion, "maxErrorP"));
                    }));
  }
}
