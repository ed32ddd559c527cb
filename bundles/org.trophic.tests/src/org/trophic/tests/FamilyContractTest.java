package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.trophic.model.Model;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.FamilyContract;

class FamilyContractTest {
  @TestFactory
  Stream<DynamicTest> everyFamilyKeepsTheContract() {
    assertEquals(List.of(), Installed.CATALOG.problems());
    return Installed.CATALOG.families().keySet().stream()
        .map(
            id ->
                DynamicTest.dynamicTest(
                    id,
                    () ->
                        assertEquals(
                            List.of(),
                            FamilyContract.breaches(id, Installed.CATALOG, Installed.SOLVER))));
  }

  @Test
  void theFoodChainsCriterionAgreesWithItsEquilibria() {
    for (double death : new double[] {0.01, 0.02, 0.04}) {
      Model model = Models.example("foodchain-chaos").with("d2", death);
      assertEquals(
          Analyses.equilibria(model).stream().anyMatch(each -> model.isInterior(each.state())),
          Analyses.holds(Analyses.criterion(model, "coexistence")));
      Equilibrium below =
          Analyses.equilibria(model).stream()
              .filter(each -> each.state().get("y") > 0 && each.state().get("z") == 0)
              .findFirst()
              .orElseThrow();
      assertEquals(
          below.undelayed().orElseThrow().jacobian().get(2).get(2),
          Analyses.numbers(Analyses.criterion(model, "top-predator-invasion"), "invasionRate")[0],
          1e-12);
    }
  }
}
