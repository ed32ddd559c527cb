package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.scan;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.family.Criterion;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Modes;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;
import org.trophic.solver.service.ModelSource;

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

  @ParameterizedTest
  @CsvSource({
    "memory-example, q, x(t - s), alpha, r, 5.5, 10",
    "may-S-U-S, N3, 1/N1(t - s), a, a, 0.01, 0.6"
  })
  void aFamilyTakesAKernelInOneLet(
      String example,
      String state,
      String past,
      String rate,
      String varied,
      double low,
      double high) {
    Model own = Models.example(example);
    String text = ModelSource.find(Installed.CATALOG, example).text();
    Model changed =
        model(
            text.replaceAll("(?m)^population .*", "")
                + "|let %s = integral(s = 0..infinity, %s*exp(-%2$s*s)*%s)"
                    .formatted(state, rate, past));
    double[] expected = Analyses.values(hopfPoints(own, varied, low, high));
    assertTrue(expected.length > 0);
    assertArrayEquals(expected, Analyses.values(hopfPoints(changed, varied, low, high)), 1e-8);
    // The integral starts as the average of the history, where the family's memory has a start of
    // its own.
    Quantity memory = own.states().getLast();
    Model alike =
        own.with(memory.name(), memory.name().equals("q") ? own.value("x") : 1 / own.value("N1"));
    assertRelative(
        Models.at(alike, Settings.DEFAULT, 20)[1],
        Models.at(
            changed.with(
                own.states().stream()
                    .filter(each -> !each.equals(memory))
                    .collect(Collectors.toMap(Quantity::name, Quantity::value))),
            Settings.DEFAULT,
            20)[1],
        1e-9);
    assertTrue(
        Installed.SOLVER.criteria(changed, Monitor.NONE).stream()
            .allMatch(each -> each.verdict() == Criterion.Verdict.NOT_APPLICABLE));
  }

  @Test
  void aTailThatNoLagsResolveIsRefused() {
    Model heavy = model(LOGISTIC.formatted("integral(s = 0..infinity, 2*N(t - s)/(1 + s)^3)"));
    String message =
        assertThrows(ModelException.class, () -> Analyses.equilibria(heavy)).getMessage();
    assertTrue(message.matches("test:3:.*spans too many.*"), message);
  }

  /**
   * Of Hethcote, Stech and van den Driessche (1981), with immunity that lasts from 6 to 7. S + I is
   * conserved with the immune, who number 6.5 I at rest.
   */
  @Test
  void aTotalMayBeInTransitThroughAKernel() {
    Model sirs =
        model(
            "parameter b = 3|population S = 0.9, I = 0.1|S' = -b*S*I + integral(s = 6..7, 7*I(t - s))/integral(s = 6..7, 7)|I' = b*S*I - I");
    Equilibrium endemic = Analyses.equilibria(sirs).getFirst();
    assertEquals((1.65 - 1.0 / 3) / 7.5, endemic.state().get("I"), 1e-10);
    Bifurcation hopf = hopfPoints(sirs, "b", 1.3, 1.6).getFirst();
    // On the axis, z^2 + b I (z + 1 - exp(-6 z) (1 - exp(-z))/z) = 0.
    double omega = hopf.omega();
    double mean = 2 * Math.sin(omega / 2) / omega;
    assertEquals(omega, -mean * Math.sin(6.5 * omega), 1e-8);
    assertEquals(
        omega * omega,
        hopf.values().getFirst() * hopf.state().get("I") * (1 - mean * Math.cos(6.5 * omega)),
        1e-8);
  }
}
