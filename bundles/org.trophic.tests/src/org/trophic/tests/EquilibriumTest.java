package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.equilibria;
import static org.trophic.tests.Models.model;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trophic.model.ModelException;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Equilibrium.Type;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;

class EquilibriumTest {
  private static List<Type> types(String lines) {
    return equilibria(model(lines)).stream().map(Equilibrium::type).toList();
  }

  @Test
  void degenerateOnesAreNamed() {
    assertEquals(List.of(Type.CENTRE, Type.SADDLE), types("family classical"));
    assertEquals(
        List.of(
            Type.LINE_OF_EQUILIBRIA, Type.NON_HYPERBOLIC, Type.NON_HYPERBOLIC, Type.UNSTABLE_NODE),
        types("family classical(model = competition)|parameter a12 = 1, a21 = 1"));
    assertEquals(List.of(Type.NON_HYPERBOLIC), types("variable x = 1|x' = -x^3"));
    assertEquals(List.of(Type.NON_HYPERBOLIC), types("variable x = 3|x' = (x - 1)^2"));
    assertEquals(
        List.of(Type.NON_HYPERBOLIC, Type.SADDLE),
        types("family classical(model = logistic-prey)|parameter c = 0.5, e = 0.5, d = 1, K = 4"));
    assertEquals(List.of(), types("variable x = 1|x' = exp(-x)"));
    assertEquals(List.of(Type.STABLE_NODE), types("population x = 0|x' = 1e-12 - x"));
  }

  @Test
  void badScalingHidesNoFocus() {
    assertEquals(
        List.of(new Root(-1, 1), new Root(-1, -1)),
        equilibria(model("variable x = 1, y = 1|x' = -x - 2^24*y|y' = x/2^24 - y"))
            .getFirst()
            .roots());
  }

  @Test
  void manyFacesAreSampledAndSaidSo() {
    Equilibria result =
        Installed.SOLVER.equilibria(model("family ratio-dependent(predators = 30)"), Monitor.NONE);
    assertEquals(0.1 * (1 - 5.0 / 13), result.equilibria().getFirst().state().get("x"), 1e-13);
    assertTrue(result.equilibria().getFirst().undelayed().orElseThrow().signStable());
    assertTrue(result.notes().getFirst().contains("left out"));
  }

  @Test
  void fastRootsOfALongDelayAreFound() {
    // x' = -a x(t - 1) has a pair of unstable roots for each k with pi/2 + 2 pi k < a.
    assertEquals(
        2 * 16,
        equilibria(model("variable x = 1|x' = -100*x(t - 1)")).getFirst().roots().stream()
            .filter(root -> root.real() > 0)
            .count());
    assertEquals(
        -1.000000001,
        equilibria(model("variable x = 1|x' = -x(t - 1e-9)")).getFirst().roots().getFirst().real(),
        1e-13);
    assertEquals(
        -0.3181315,
        equilibria(model("variable x = 1, y = 1|y' = 1e8*(x - y)|x' = -y(t - 1)"))
            .getFirst()
            .roots()
            .getFirst()
            .real(),
        1e-7);
  }

  @Test
  void aForcedModelIsRefused() {
    assertTrue(
        assertThrows(
                ModelException.class, () -> equilibria(model("variable x = 1|x' = sin(t) - x")))
            .getMessage()
            .startsWith("test:2:1: this equation depends on t"));
  }
}
