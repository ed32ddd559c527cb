package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.Diagram;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Root;

/** Cycles under a forcing or events, and their bifurcations, against closed forms. */
@Tag("long")
class ForcedCyclesTest {
  private static final String HARVEST =
      "parameter h = 0.3, r = 1|population N = 0.5|N' = N*(r - N)|every 1: N = (1 - h)*N";
  private static final Model SEASONAL =
      Models.model(
          "parameter e = 0.2|population N = 1, P = 1|N' = N*(1 + e*sin(2*pi*t/8) - N/2.6) - N*P/(1 + N)|P' = N*P/(1 + N) - 0.5*P");

  /**
   * A factor on all rates changes only the pace, so the bifurcations are those of the equilibria.
   */
  private static final String PACE = "(1 + 0.5*sin(2*pi*t))";

  private static final Model QUOTA =
      Models.model("parameter H = 0.1, r = 1|variable N = 1|N' = " + PACE + "*(r*N*(1 - N) - H)");

  private static double leading(Cycle cycle) {
    return cycle.multipliers().getFirst().real();
  }

  private static double value(Diagram diagram, Bifurcation.Type type) {
    return Analyses.values(Analyses.points(diagram, type))[0];
  }

  @Test
  void aPulsedHarvestHasOneMultiplier() {
    Cycle cycle = Analyses.cycle(Models.model(HARVEST));
    assertEquals(List.of(1.0, 1), List.of(cycle.period(), cycle.multipliers().size()));
    assertEquals(Math.exp(-1) / 0.7, leading(cycle), 1e-8);
    assertEquals((0.7 * Math.E - 1) / (Math.E - 1), cycle.state().get("N"), 1e-9);
    assertEquals(cycle.state().get("N") / 0.7, cycle.max().get("N"), 1e-9);
    Cycle lost = Analyses.cycle(Models.model(HARVEST).with("h", 0.64));
    assertTrue(lost.stable());
    assertEquals(1 + Math.log(0.36), lost.invasion().get("N"), 1e-9);
  }

  @Test
  void aSeasonalLogisticHasTheMeanOfItsRate() {
    Cycle cycle = Analyses.cycle(Models.model("population N = 0.5|N' = N*(0.8*" + PACE + " - N)"));
    assertEquals(0.8, cycle.mean().get("N"), 1e-9);
    assertEquals(Math.exp(-0.8), leading(cycle), 1e-8);
  }

  @Test
  void aSeasonalPredatorDoublesItsPeriod() {
    Cycle cycle = Analyses.cycle(SEASONAL);
    assertArrayEquals(
        new double[] {0.71636235, 1.18838152}, Analyses.flat(cycle.state().values()), 1e-8);
    assertArrayEquals(
        new double[] {-0.9619937, 0, -0.4784770, 0}, Analyses.flatRoots(cycle.multipliers()), 2e-7);
    Model doubled = SEASONAL.with("e", 0.3);
    assertEquals(16, Analyses.cycle(doubled).period(), 1e-12);
    assertTrue(
        leading(Installed.SOLVER.cycle(doubled, 8, Monitor.NONE).cycle().orElseThrow()) < -1);
    Diagram diagram = Analyses.diagram(SEASONAL, false, Analyses.scan("e", 0, 0.4));
    assertEquals(0.2501266, value(diagram, Bifurcation.Type.PERIOD_DOUBLING), 1e-7);
    assertEquals(
        1,
        diagram.branches().stream()
            .filter(branch -> branch.samples().getFirst().period() > 15)
            .count());
  }

  /** With a lag of one period the cycle is that without delay, and m log m is minus its mean. */
  @Test
  void aLagOfOnePeriodKeepsTheCycle() {
    Cycle cycle = Analyses.cycle(Models.model(HARVEST.replace("r - N", "r - N(t - 1)")));
    assertEquals((0.7 * Math.E - 1) / (Math.E - 1), cycle.state().get("N"), 1e-8);
    Root root = cycle.multipliers().getFirst();
    double size = Math.log(root.modulus());
    double angle = Math.atan2(root.imaginary(), root.real());
    assertEquals(-1 - Math.log(0.7), root.real() * size - root.imaginary() * angle, 1e-6);
    assertEquals(0, root.real() * angle + root.imaginary() * size, 1e-6);
  }

  @Test
  void aBounceScalesADisturbance() {
    Cycle cycle =
        Analyses.cycle(
            Models.model("variable x = 1, v = 0|x' = v|v' = -1|when x < 0: v = 1 - v/2"));
    assertEquals(4, cycle.period(), 1e-8);
    assertArrayEquals(new double[] {1, 0, 0.5, 0}, Analyses.flatRoots(cycle.multipliers()), 1e-6);
  }

  @Test
  void anUnforcedCycleHasInvasionRatesToo() {
    Cycle cycle =
        Analyses.cycle(
            Models.model(
                "population N = 1, P = 1, Q = 0|N' = N*(1 - N/4 - Q) - N*P/(1 + N)|P' = N*P/(1 + N) - 0.5*P|Q' = Q*(N - 3)"));
    assertEquals(cycle.mean().get("N") - 3, cycle.invasion().get("Q"), 1e-7);
    Cycle steps =
        Analyses.cycle(
            Models.model(
                "population N = 0.5, Q = 0|N(t + 1) = N*exp(2.3*(1 - N) - Q)|Q(t + 1) = Q*exp(N - 3)"));
    assertEquals(-2, steps.invasion().get("Q"), 1e-9);
  }

  @Test
  void branchesShowInvasionsFoldsAndTori() {
    Diagram harvest = Analyses.diagram(Models.model(HARVEST), true, Analyses.scan("h", 0, 1));
    assertEquals(1 - Math.exp(-1), value(harvest, Bifurcation.Type.CYCLE_BRANCH), 1e-9);
    assertEquals(2, harvest.branches().size());
    assertEquals(
        0.25,
        value(
            Analyses.diagram(QUOTA, true, Analyses.scan("H", 0.05, 0.4)),
            Bifurcation.Type.CYCLE_FOLD),
        1e-9);
    Model enriched =
        Models.model(
            "parameter K = 2|population N = 1, P = 1|N' = %1$s*(N*(1 - N/K) - N*P/(1 + N))|P' = %1$s*P*(N/(1 + N) - 0.5)"
                .formatted(PACE));
    assertEquals(
        3,
        value(Analyses.diagram(enriched, true, Analyses.scan("K", 2, 3.3)), Bifurcation.Type.TORUS),
        1e-6);
  }

  @Test
  void curvesLieWhereTheyShould() {
    assertCurve(
        Analyses.diagram(
            Models.model(HARVEST), false, Analyses.scan("r", 0.5, 2), Analyses.scan("h", 0, 0.95)),
        r -> 1 - Math.exp(-r));
    assertCurve(
        Analyses.diagram(QUOTA, true, Analyses.scan("r", 0.5, 1.5), Analyses.scan("H", 0.05, 0.4)),
        r -> r / 4);
  }

  private static void assertCurve(Diagram diagram, DoubleUnaryOperator height) {
    assertEquals(
        List.of(Outcome.COMPLETED, 1), List.of(diagram.outcome(), diagram.curves().size()));
    for (Bifurcation point : diagram.curves().getFirst().points()) {
      assertEquals(height.applyAsDouble(point.values().get(0)), point.values().get(1), 1e-6);
    }
  }

  @Test
  void whatDoesNotRepeatIsRefused() {
    Model trend = Models.model("population N = 1|N' = N*(1 + t/100 - N)");
    for (Runnable work :
        List.<Runnable>of(
            () -> Analyses.cycle(trend),
            () -> Installed.SOLVER.cycle(trend, 2, Monitor.NONE),
            () -> Installed.SOLVER.cycle(SEASONAL, 12, Monitor.NONE))) {
      assertTrue(assertThrows(ModelException.class, work::run).getMessage().contains("period"));
    }
  }

  /**
   * Cycles exist between b = 0.54 - 0.04a and 0.56. Runs meet them only on a line that stays below
   * the upper side.
   */
  @Test
  void oneSideOfATongueLeadsToTheOther() {
    Model tongue =
        Models.model(
            "parameter a = 0.9, b = 0.52|variable x = 1|x' = %s*tanh(1000*(0.56 - b)*(b - 0.54 + 0.04*a) - x^2)"
                .formatted(PACE));
    List<Diagram.Locus> sides =
        Analyses.diagram(tongue, false, Analyses.scan("a", 0, 1), Analyses.scan("b", 0, 1))
            .curves();
    assertEquals(2, sides.size());
    sides
        .getFirst()
        .points()
        .forEach(
            point ->
                assertEquals(0.54 - 0.04 * point.values().get(0), point.values().get(1), 1e-6));
    sides.getLast().points().forEach(point -> assertEquals(0.56, point.values().get(1), 1e-6));
  }

  /** The values are from the variational equations, solved by SciPy. */
  @Test
  void anEpidemicOfEightYearsIsFollowedRoundItsSharpFold() {
    // It starts beside that cycle, which a chaotic run from afar finds only by chance.
    Model measles =
        Models.model(
            "parameter e = 0.107898|population S = 0.05939712, I = 0.00027483323|let b = 1800*(1 + e*cos(2*pi*t))|S' = 0.02 - 0.02*S - b*S*I|I' = b*S*I - 100.02*I");
    Diagram diagram = Analyses.diagram(measles, true, Analyses.scan("e", 0.10785, 0.10792));
    assertEquals(0.107900245, value(diagram, Bifurcation.Type.CYCLE_FOLD), 2e-9);
    assertEquals(0.107893305, value(diagram, Bifurcation.Type.PERIOD_DOUBLING), 2e-9);
  }
}
