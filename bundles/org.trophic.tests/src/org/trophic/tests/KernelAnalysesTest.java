package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.scan;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.Modes;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;

/** Roots, bifurcations, cycles and modes of models with integrals over the past. */
class KernelAnalysesTest {
  private static final String LOGISTIC =
      "parameter r = 1, T = 1, k = 2|population N = 0.5|N' = r*N*(1 - %s)";

  /** The order is a parameter, so this is no chain of memories. */
  private static final String GAMMA =
      "integral(s = 0..infinity, s^(k - 1)*exp(-s/T)*N(t - s))/integral(s = 0..infinity, s^(k - 1)*exp(-s/T))";

  private static List<Bifurcation> hopfPoints(Model model, String name, double low, double high) {
    return Analyses.points(
        Analyses.diagram(model, false, scan(name, low, high)), Bifurcation.Type.HOPF);
  }

  @Test
  void aWindowHasItsHopfPointInTheRateAndInItsLength() {
    Model window =
        model("parameter a = 1, T = 1|variable x = 1|x' = -a*integral(s = 0..T, x(t - s))");
    Bifurcation hopf = hopfPoints(window, "a", 1, 10).getFirst();
    assertEquals(Math.PI * Math.PI / 2, hopf.values().getFirst(), 1e-9);
    assertEquals(Math.PI, hopf.omega(), 1e-9);
    assertEquals(
        Math.PI / Math.sqrt(2),
        hopfPoints(window, "T", 0.5, 3).getFirst().values().getFirst(),
        1e-9);
  }

  /** On the axis k atan(omega T) = pi/2, and r is omega (1 + omega^2 T^2)^(k/2). */
  @Test
  void aGammaKernelOfBrokenOrder() {
    double omega = Math.tan(Math.PI / 5);
    Bifurcation hopf =
        hopfPoints(model(LOGISTIC.formatted(GAMMA)).with("k", 2.5), "r", 0.5, 2).getFirst();
    assertEquals(omega * Math.pow(1 + omega * omega, 1.25), hopf.values().getFirst(), 1e-8);
    assertEquals(omega, hopf.omega(), 1e-8);
  }

  @Test
  void theCycleOfAGammaKernelIsThatOfItsChain() {
    Cycle general =
        Analyses.cycle(model(LOGISTIC.formatted(GAMMA)).with(Map.of("k", 3.0, "r", 1.0)));
    Cycle chain = Analyses.cycle(model(LOGISTIC.formatted("memory(N, 1/T, 3)")));
    assertRelative(chain.period(), general.period(), 1e-8);
    assertRelative(chain.max().get("N"), general.max().get("N"), 1e-7);
    assertEquals(chain.multipliers().get(1).real(), general.multipliers().get(1).real(), 1e-6);
  }

  @Test
  void aNonlinearIntegrandHasTheCoefficientOfItsLags() {
    Bifurcation kernel =
        hopfPoints(
                model(LOGISTIC.formatted("integral(s = 1..1.0001, N(t - s)^2)/0.0001")),
                "r",
                0.5,
                1)
            .getFirst();
    Bifurcation lagged =
        hopfPoints(model(LOGISTIC.formatted("N(t - 1.00005)^2")), "r", 0.5, 1).getFirst();
    assertRelative(lagged.values().getFirst(), kernel.values().getFirst(), 1e-8);
    assertRelative(lagged.lyapunov(), kernel.lyapunov(), 1e-7);
  }

  @Test
  void everyListedRootSolvesTheCharacteristicEquation() {
    List<Root> roots =
        Analyses.equilibria(
                model(LOGISTIC.formatted("integral(s = 0..2, (1 - abs(s - 1))*N(t - s))"))
                    .with("r", 30))
            .getFirst()
            .roots();
    assertTrue(roots.size() >= 10, roots.toString());
    for (Root root : roots) {
      double[] window = window(root.real(), root.imaginary());
      assertEquals(
          root.real(),
          -30 * (window[0] * window[0] - window[1] * window[1]),
          1e-9 * root.modulus());
      assertEquals(root.imaginary(), -60 * window[0] * window[1], 1e-9 * root.modulus());
    }
  }

  @Test
  void modesFeelTheKernel() {
    Model spread =
        model(
                LOGISTIC.formatted("integral(s = 0..1, N(t - s))")
                    + "|diffusion N = 0.1|habitat interval(pi)")
            .with("r", 6);
    for (Modes.Mode mode : Installed.SOLVER.modes(spread, 3, 0, Monitor.NONE).modes()) {
      double[] window = window(mode.growthRate(), mode.frequency());
      assertEquals(mode.growthRate(), -6 * window[0] - 0.1 * mode.eigenvalue(), 1e-9);
      assertEquals(mode.frequency(), -6 * window[1], 1e-9);
    }
  }

  /** The two parts of (1 - exp(-z))/z. */
  private static double[] window(double re, double im) {
    double a = 1 - Math.exp(-re) * Math.cos(im);
    double b = Math.exp(-re) * Math.sin(im);
    return Vectors.times(1 / (re * re + im * im), new double[] {a * re + b * im, b * re - a * im});
  }
}
