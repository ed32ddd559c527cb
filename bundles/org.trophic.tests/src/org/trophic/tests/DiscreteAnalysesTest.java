package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Variations;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Diagram;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Fit;
import org.trophic.solver.FitRequest;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Outcome;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;
import org.trophic.solver.Sweep.Measure;

/** Fixed points, cycles, bifurcations, regimes and fits in discrete time, against closed forms. */
class DiscreteAnalysesTest {
  private static final Model LOGISTIC =
      Models.model("parameter r = 3.2|population x = 0.3|x(t + 1) = r*x*(1 - x)");
  private static final Model DELAYED =
      Models.model("parameter r = 1.9, k = 1|population x = 0.3|x(t + 1) = r*x*(1 - x(t - k))");
  private static final Model HENON =
      Models.model(
          "parameter a = 1.4, b = 0.3|variable x = 0, y = 0|x(t + 1) = 1 - a*x^2 + y|y(t + 1) = b*x");
  private static final Model RICKER =
      Models.model("parameter r = 2|population N = 0.5|N(t + 1) = N*exp(r*(1 - N))");

  /** The regime, the survivors, the period, the exponent and the extremes. */
  private static List<Object> fate(Model model, String name, double value) {
    return Analyses.cell(
            model,
            name,
            value,
            Settings.DEFAULT,
            Measure.REGIME,
            Measure.PERIOD,
            Measure.LYAPUNOV,
            Measure.EXTREMES)
        .results();
  }

  private static void assertFate(
      String regime, double period, double exponent, double within, List<Object> fate) {
    assertEquals(List.of(regime, period), List.of(fate.get(0), fate.get(2)));
    assertEquals(exponent, (double) fate.get(3), within);
  }

  @Test
  void fixedPointsAreJudgedByTheUnitCircle() {
    List<Equilibrium> all = Analyses.equilibria(LOGISTIC);
    assertEquals(1 - 1 / 3.2, all.getFirst().state().get("x"), 1e-14);
    assertArrayEquals(
        new double[] {-1.2, 0, 3.2, 0},
        Analyses.flatRoots(all.stream().flatMap(each -> each.roots().stream()).toList()),
        1e-13);
    assertEquals(Equilibrium.Type.UNSTABLE_NODE, all.getFirst().type());
    assertEquals(
        Equilibrium.Type.STABLE_NODE,
        Analyses.equilibria(LOGISTIC.with("r", 2.8)).getFirst().type());
    Equilibrium flip = Analyses.equilibria(RICKER).getFirst();
    assertEquals(
        List.of(Equilibrium.Type.NON_HYPERBOLIC, Optional.empty()),
        List.of(flip.type(), flip.stable()));
    Equilibrium saddle = Analyses.equilibria(HENON).getLast();
    double slope = 1.4 * saddle.state().get("x");
    double root = Math.sqrt(slope * slope + 0.3);
    assertEquals(Equilibrium.Type.SADDLE, saddle.type());
    assertArrayEquals(
        new double[] {-slope - root, 0, -slope + root, 0},
        Analyses.flatRoots(saddle.roots()),
        1e-13);
  }

  @Test
  void aLagAddsMultipliers() {
    Equilibrium focus = Analyses.equilibria(DELAYED).getFirst();
    assertEquals(Equilibrium.Type.STABLE_FOCUS, focus.type());
    assertArrayEquals(
        new double[] {0.5, Math.sqrt(0.65), 0.5, -Math.sqrt(0.65)},
        Analyses.flatRoots(focus.roots()),
        1e-13);
  }

  @Test
  void totalsAndTalliesAreSetAside() {
    Model epidemic =
        Models.model(
            "parameter b = 0.5|population S = 0.9, I = 0.1, C = 0|S(t + 1) = S - b*S*I + 0.2*I|I(t + 1) = I + b*S*I - 0.2*I|C(t + 1) = C + b*S*I");
    Equilibrium endemic = Analyses.equilibria(epidemic).getFirst();
    assertArrayEquals(
        new double[] {0.4, 0.6, Double.NaN}, Analyses.flat(endemic.state().values()), 1e-12);
    assertArrayEquals(new double[] {0.7, 0}, Analyses.flatRoots(endemic.roots()), 1e-12);
    assertFate("steady", Double.NaN, Math.log(0.7), 1e-9, fate(epidemic, "b", 0.5));
    Diagram diagram = Analyses.diagram(epidemic, true, Analyses.scan("b", 0.1, 2.5));
    assertArrayEquals(new double[] {0.2, 2.2}, Analyses.values(diagram.points()), 1e-8);
  }

  @Test
  void theLogisticCycleOfTwoHasItsClosedForm() {
    Cycle cycle = Analyses.cycle(LOGISTIC);
    assertTrue(cycle.stable() && cycle.period() == 2);
    assertEquals((4.2 + Math.sqrt(4.2 * 0.2)) / 6.4, cycle.max().get("x"), 1e-13);
    assertEquals(4.2 / 6.4, cycle.mean().get("x"), 1e-13);
    assertArrayEquals(
        new double[] {4 + 2 * 3.2 - 3.2 * 3.2, 0}, Analyses.flatRoots(cycle.multipliers()), 1e-12);
    Cycle hidden = Analyses.cycle(LOGISTIC.with(Map.of("r", 4.0, "x", 0.18826)));
    assertTrue(!hidden.stable() && hidden.period() == 3);
    assertEquals(8, hidden.multipliers().getFirst().modulus(), 1e-10);
  }

  @Test
  void whatNeverRepeatsIsSaidToBeSo() {
    Map.of(
            HENON,
            "chaotic",
            DELAYED.with("r", 0.5),
            "x = 0",
            DELAYED.with("r", 2.1),
            "invariant circle",
            DELAYED,
            "settles")
        .forEach(
            (model, word) -> {
              CycleSearch search = Installed.SOLVER.cycle(model, Monitor.NONE);
              assertTrue(
                  search.cycle().isEmpty()
                      && search.outcome() == Outcome.COMPLETED
                      && search.message().contains(word),
                  search.message());
            });
  }

  @Test
  void rickersPeriodDoublesAgainAndAgain() {
    Diagram diagram = Analyses.diagram(RICKER, true, Analyses.scan("r", 1, 2.67));
    assertArrayEquals(
        new double[] {2, 2.5264677}, Arrays.copyOf(Analyses.values(diagram.points()), 2), 5e-8);
    assertEquals(
        List.of(1.0, 2.0, 4.0), diagram.points().stream().map(Bifurcation::period).toList());
    assertEquals(-2.0 / 3, diagram.points().getFirst().lyapunov(), 1e-9);
    assertEquals(3, Analyses.cycles(diagram).size());
  }

  @Test
  void aBranchKeepsToItsOwnCycleThroughChaos() {
    for (Diagram.Branch branch :
        Analyses.cycles(Analyses.diagram(RICKER, true, Analyses.scan("r", 0.1, 4)))) {
      if (Integer.bitCount((int) branch.samples().getFirst().period()) == 1
          && branch.start() == Diagram.Ending.PERIOD_DOUBLING) {
        List<Double> values = branch.samples().stream().map(Diagram.Sample::value).toList();
        assertEquals(values.stream().sorted().toList(), values);
        assertEquals(
            branch.samples().getFirst().period() < 16
                ? Diagram.Ending.RANGE
                : Diagram.Ending.UNFINISHED,
            branch.end());
      }
    }
  }

  @Test
  void theLogisticCascadeAndItsWindowOfThree() {
    Diagram diagram = Analyses.diagram(LOGISTIC, true, Analyses.scan("r", 0.5, 3.567));
    assertArrayEquals(
        new double[] {1, 3, 1 + Math.sqrt(6), 3.5440903596, 3.5644072661},
        Analyses.values(diagram.points()),
        1e-9);
    Diagram window = Analyses.diagram(LOGISTIC, true, Analyses.scan("r", 3.82, 3.845));
    List<Bifurcation> ofThree =
        window.points().stream().filter(point -> point.period() == 3).toList();
    assertEquals(
        List.of(Type.CYCLE_FOLD, Type.PERIOD_DOUBLING),
        ofThree.stream().map(Bifurcation::type).toList());
    assertArrayEquals(
        new double[] {1 + Math.sqrt(8), 3.8414990075}, Analyses.values(ofThree), 1e-9);
  }

  /** Kuznetsov's coefficient is -2, for an eigenvector of squared length 2. */
  @Test
  void theDelayedLogisticHasATorusPointAtTwo() {
    Diagram diagram = Analyses.diagram(DELAYED, false, Analyses.scan("r", 1.5, 2.2));
    Bifurcation torus = diagram.points().getFirst();
    assertEquals(List.of(Type.TORUS), diagram.points().stream().map(Bifurcation::type).toList());
    assertArrayEquals(
        new double[] {2, Math.PI / 3, -1},
        new double[] {torus.values().getFirst(), torus.omega(), torus.lyapunov()},
        1e-10);
    assertTrue(
        assertThrows(
                ModelException.class,
                () -> Analyses.diagram(DELAYED, false, Analyses.scan("k", 1, 3)))
            .getMessage()
            .contains("sets a lag"));
  }

  @Test
  void henonsCurvesAreParabolas() {
    Diagram line = Analyses.diagram(HENON, true, Analyses.scan("a", -0.5, 1));
    assertArrayEquals(
        new double[] {-0.1225, 0.3675, 0.9125}, Analyses.values(line.points()), 1e-10);
    Diagram plane =
        Analyses.diagram(HENON, false, Analyses.scan("a", -1.5, 4), Analyses.scan("b", -1.2, 0.5));
    assertEquals(
        List.of(Type.FOLD, Type.PERIOD_DOUBLING, Type.TORUS),
        plane.curves().stream().map(Diagram.Locus::type).sorted().toList());
    for (Diagram.Locus curve : plane.curves()) {
      for (Bifurcation point : curve.points()) {
        double b = point.values().get(1);
        double factor = curve.type() == Type.FOLD ? -0.25 : 0.75;
        assertEquals(
            0,
            curve.type() == Type.TORUS ? b + 1 : point.values().get(0) - factor * (1 - b) * (1 - b),
            1e-8);
      }
    }
    assertArrayEquals(
        new double[] {-1}, Analyses.values(Analyses.points(plane, Type.BOGDANOV_TAKENS)), 1e-7);
  }

  @Test
  void aLockedCycleLivesBetweenTwoFoldsAndIsFollowedOnce() {
    Model beetles =
        Models.model(
            "parameter c = 0.05|population L = 250, P = 5, A = 100|L(t + 1) = 6.598*A*exp(-0.01209*L - 0.01155*A)|P(t + 1) = 0.7945*L|A(t + 1) = P*exp(-c*A) + 0.04*A");
    Diagram diagram = Analyses.diagram(beetles, true, Analyses.scan("c", 0.045, 0.06));
    assertEquals(
        List.of(Type.CYCLE_FOLD, Type.CYCLE_FOLD),
        diagram.points().stream().map(Bifurcation::type).toList());
    Diagram.Branch branch = Analyses.cycles(diagram).getFirst();
    assertEquals(
        List.of(Diagram.Ending.CLOSED, 8.0),
        List.of(branch.end(), branch.samples().getFirst().period()));
    assertEquals(
        2,
        IntStream.range(1, branch.samples().size())
            .filter(i -> branch.samples().get(i).stable() != branch.samples().get(i - 1).stable())
            .count());
  }

  @Test
  void reportsSpeakOfMultipliers() {
    assertTrue(Invocation.run("equilibria ricker").done().matches("(?s).*multipliers +-1.3\n.*"));
    assertTrue(Invocation.run("criteria ricker").done().contains("equilibrium is unstable"));
    JsonObject first =
        Invocation.run("equilibria ricker --json")
            .json()
            .getAsJsonArray("equilibria")
            .get(0)
            .getAsJsonObject();
    assertTrue(first.get("signStable").isJsonNull() && first.get("routhHurwitz").isJsonNull());
    assertEquals(-1.3, first.getAsJsonArray("jacobian").get(0).getAsDouble(), 1e-14);
  }

  @Test
  void regimesAreConfirmed() {
    assertFate("extinct", Double.NaN, Math.log(0.9), 1e-12, fate(LOGISTIC, "r", 0.9));
    assertFate("steady", Double.NaN, Math.log(0.999), 1e-10, fate(LOGISTIC, "r", 2.999));
    assertFate("steady", Double.NaN, Double.NaN, 0, fate(LOGISTIC.with("x", 0.5), "r", 2));
    assertFate("cycle", 2, Math.log(0.16) / 2, 1e-10, fate(LOGISTIC, "r", 3.2));
    assertEquals(3.0, fate(LOGISTIC, "r", 3.83).get(2));
    assertFate("irregular", Double.NaN, Math.log(2), 1e-3, fate(LOGISTIC, "r", 4));
    assertEquals("extinct", fate(LOGISTIC, "r", 4.2).getFirst());
    assertFate("irregular", Double.NaN, 0.4192, 0.01, fate(HENON, "a", 1.4));
    assertFate("irregular", Double.NaN, 0, 1e-4, fate(DELAYED, "r", 2.1));
    assertEquals(Math.exp(2) / 3, (double) fate(RICKER, "r", 3).get(5), 1e-6);
    assertArrayEquals(
        new double[] {-1.2, 0},
        Analyses.cell(LOGISTIC, "r", 3.2, Settings.DEFAULT, Measure.ROOT).results().stream()
            .mapToDouble(Double.class::cast)
            .toArray(),
        1e-12);
    assertEquals(
        Sweep.Status.INVALID,
        Analyses.cell(DELAYED, "k", 1.5, Settings.DEFAULT, Measure.FINAL).status());
    assertEquals(
        Sweep.Status.BLOW_UP,
        Analyses.cell(HENON, "a", 3, Settings.DEFAULT, Measure.REGIME).status());
  }

  @Test
  void neitherABifurcationNorAnUnderflowPassesForARegime() {
    assertEquals("undecided", fate(LOGISTIC, "r", 1 + Math.sqrt(6)).getFirst());
    assertEquals("undecided", fate(DELAYED, "r", 2).getFirst());
    assertThrows(ModelException.class, () -> fate(DELAYED.with("k", 500), "r", 2));
    assertEquals(List.of("undecided", "N"), fate(RICKER, "r", 12).subList(0, 2));
  }

  @Test
  void aCompetitorIsLostToChaosOnlyIfItCannotInvade() {
    // The mean of N is 1, so M grows at the rate g - 1 when it is rare.
    Model pair =
        Models.model(
            "parameter g = 1|population N = 0.5, M = 0.5|N(t + 1) = N*exp(3*(1 - N))|M(t + 1) = M*exp(g - N - M)");
    assertEquals(List.of("irregular", "N"), fate(pair, "g", 0.99).subList(0, 2));
    assertEquals(List.of("irregular", "N M"), fate(pair, "g", 1.1).subList(0, 2));
  }

  @Test
  void aForcingSetsThePeriod() {
    Model seasonal =
        Models.model("parameter p = 12|variable x = 0|x(t + 1) = 0.5*x + sin(2*pi*t/p)");
    assertFate("cycle", 12, Math.log(0.5), 1e-12, fate(seasonal, "p", 12));
    assertFate("cycle", 5, Math.log(0.5), 1e-12, fate(seasonal, "p", 2.5));
    assertFate("irregular", Double.NaN, Math.log(0.5), 1e-9, fate(seasonal, "p", Math.sqrt(50)));
  }

  @Test
  void sensitivitiesAreExact() {
    DefinedModel model = DELAYED.defined();
    DefinedModel both =
        Variations.sensitivities(model, List.of("r"), new Range(0, 2))
            .withUnchecked(Map.of(Variations.weight("r"), 0.0));
    // x(2) = r^2 x (1 - x)^2
    assertEquals(2 * 1.9 * 0.3 * 0.49, Models.curve(both).last()[2], 1e-15);
  }

  @Test
  void aFitFindsTheValuesAndRefusesTimesBetweenSteps() {
    var data = new ArrayList<Observation>();
    Models.curve(DELAYED.with(Map.of("r", 2.1, "x", 0.2))).rows().stream()
        .limit(30)
        .forEach(row -> data.add(new Observation(1990 + row[0], "x", row[1], data.size() + 2)));
    Fit fit = Installed.SOLVER.fit(DELAYED, new FitRequest(data, List.of("r", "x")), Monitor.NONE);
    assertArrayEquals(new double[] {2.1, 0.2}, Analyses.flat(fit.values().values()), 1e-8);
    data.add(new Observation(1995.5, "x", 0.4, 32));
    String message =
        assertThrows(
                ModelException.class,
                () ->
                    Installed.SOLVER.fit(DELAYED, new FitRequest(data, List.of("r")), Monitor.NONE))
            .getMessage();
    assertTrue(message.contains("1995.5") && message.contains("line 32"), message);
  }

  @Test
  void theCobwebClimbsBetweenTheGraphAndTheDiagonal() {
    List<String> orbit =
        Invocation.run("portrait beverton-holt --set N=0.25")
            .done()
            .lines()
            .filter(line -> line.startsWith("orbit,"))
            .limit(3)
            .toList();
    assertEquals(List.of("orbit,1,0.25,0.25", "orbit,1,0.25,0.4", "orbit,1,0.4,0.4"), orbit);
  }
}
