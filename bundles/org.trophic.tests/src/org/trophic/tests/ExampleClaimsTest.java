package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Cycle;
import org.trophic.solver.Equilibrium.Type;
import org.trophic.solver.Example;
import org.trophic.solver.Modes;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;

/** Each example does what its first comment says. A new or changed comment needs its check here. */
class ExampleClaimsTest {
  private record Claim(String example, String comment, Consumer<Behaviour> check) {}

  private static final List<Claim> CLAIMS =
      List.of(
          new Claim(
              "cf-example1a",
              "Kovács's Example 1(1): a stable focus in the Allee zone.",
              it -> it.is(Type.STABLE_FOCUS).meets("allee-zone").settles()),
          new Claim(
              "cf-example1b",
              "Kovács's Example 1(2): an unstable node, which no delay can stabilise.",
              it -> it.is(Type.UNSTABLE_NODE).with("tau", 3).has("U").with("tau", 30).has("U")),
          new Claim(
              "cf-example2",
              "Kovács's Example 2: past the critical delay of 1.909, a large cycle appears.",
              it -> it.switches("tau", 0, 2.2, 5e-4, 1.909).has("U").oscillates()),
          new Claim(
              "cf-example2-tau1",
              "Below the critical delay, the oscillation dies away.",
              it -> it.is(Type.STABLE_FOCUS).meets("critical-delay").settles()),
          new Claim(
              "cf-example3-large-d",
              "Very mobile predators make a pattern, although the paper's bound is met.",
              it -> it.patterns(1).fails("hexagon-subfamily").with("d", 1000).fails("turing")),
          new Claim(
              "cf-figure2-caption",
              "The values in the caption of Kovács's Figure 2: the critical delay is 17.7.",
              it -> it.switches("tau", 0, 30, 0.05, 17.7).settles()),
          new Claim(
              "cf-hexagon-oscillation",
              "Kovács's Example 3: the delay drives an oscillation across the hexagon.",
              it -> oscillatesInPatterns(it)),
          new Claim(
              "cf-long-delay",
              "With a long delay the prey falls to 1e-31, and recovers.",
              it -> assertEquals(-31, Math.log10(it.oscillates().late().getMin()), 0.5)),
          new Claim(
              "cf-second-quadrant",
              "A critical delay of 52.8, which the printed arcsine gets wrong.",
              it -> it.switches("tau", 0, 80, 0.05, 52.8).settles()),
          new Claim(
              "cf-stable-for-every-delay",
              "The prey limits itself so strongly that no delay destabilises coexistence.",
              it -> it.meets("stable-for-every-delay").settles().with("tau", 300).has("S")),
          new Claim(
              "cf-three-equilibria",
              "The standing assumptions allow three states of coexistence.",
              it -> it.meets("standing-assumptions").has("SUS")),
          new Claim(
              "cf-turing",
              "A stationary Turing pattern on the hexagon. See the Habitat view.",
              it -> it.patterns(1)),
          new Claim(
              "cf-turing-spots",
              "A larger hexagon, with room for many spots.",
              it -> it.patterns(10)),
          new Claim(
              "competition",
              "Two competitors coexist when each limits itself more than the other.",
              it -> it.settles().with("a12", 1.5).has("")),
          new Claim(
              "four-competitors",
              "Four competitors in chaos, the fewest that Lotka-Volterra competition allows (Vano and others 2006).",
              it -> it.has("U").oscillates().loses()),
          new Claim(
              "patch-chain",
              "One hunting ground and a chain of five refuges: the prey thin out towards the predators.",
              it -> {
                double[] end = it.settles().end();
                assertTrue(
                    end[1] < end[2] && end[2] < end[3] && end[3] < end[6], Arrays.toString(end));
              }),
          new Claim(
              "competition-bistable",
              "Strong competition: the start decides who wins.",
              it -> it.has("U").loses("y").with("x", 0.05).loses("x")),
          new Claim(
              "beverton-holt",
              "Crowding that only compensates lets a stock rise smoothly to its capacity.",
              it -> it.is(Type.STABLE_NODE).meets("growth").settles()),
          new Claim(
              "host-parasitoid",
              "Crowding among the hosts tames Nicholson and Bailey's swings (Beddington, Free and Lawton 1975).",
              it -> it.oscillates().with("K", 40).is(Type.STABLE_FOCUS).settles()),
          new Claim(
              "nicholson-bailey",
              "A parasitoid that searches at random drives ever wider swings of its host.",
              it ->
                  assertEquals(
                      Math.sqrt(2 * Math.log(2)),
                      it.meets("divergence")
                          .is(Type.UNSTABLE_FOCUS)
                          .oscillates()
                          .coexistence()
                          .getFirst()
                          .roots()
                          .getFirst()
                          .modulus(),
                      1e-12)),
          new Claim(
              "ricker",
              "Crowding that overcompensates gives cycles of 2, 4 and 8 generations, and then chaos.",
              it ->
                  assertEquals(
                      List.of(2.0, 4.0, 8.0),
                      Stream.of(it.fails("overcompensation"), it.with("r", 2.6), it.with("r", 2.67))
                          .map(each -> Analyses.cycle(each.model()).period())
                          .toList())),
          new Claim(
              "exponential",
              "Growth without limit.",
              it -> assertEquals(0.5 * Math.exp(5), it.end()[1], 1e-5)),
          new Claim(
              "foodchain-chaos",
              "Chaos: the orbit in three dimensions looks like an upturned teacup.",
              it -> partsFromItsNeighbour(it.oscillates())),
          new Claim(
              "foodchain-cycle",
              "A simple cycle, before the period doublings that lead to chaos.",
              it -> doublesLater(it)),
          new Claim(
              "hastings-powell",
              "A food chain of three species doubles its period again and again, into chaos (Hastings and Powell 1991).",
              it -> {
                doublesLater(it.with("b1", 2.2));
                partsFromItsNeighbour(it.oscillates());
              }),
          new Claim(
              "holling-allee-zone",
              "In the Allee zone the sign test fails, yet coexistence is stable.",
              it -> it.meets("allee-zone").fails("sign-stability").settles()),
          new Claim(
              "holling-collapse",
              "Coexistence is sign-stable, yet this start falls into the origin.",
              it -> it.meets("sign-stability").has("S").loses("x", "y1")),
          new Claim(
              "holling-n2",
              "Two Holling predators coexist with their prey, and the equilibrium is sign-stable.",
              it -> it.meets("sign-stability").settles()),
          new Claim("holling-n5", "Five Holling predators share one prey.", it -> it.settles()),
          new Claim(
              "holling-no-coexistence",
              "The prey grows too slowly for both predators, and all collapse.",
              it -> it.has("").loses("x", "y1", "y2")),
          new Claim(
              "hutchinson",
              "The delayed logistic cycles once r tau exceeds pi/2.",
              it -> it.oscillates().switches("tau", 0, 3, 1e-6, Math.PI / 2)),
          new Claim(
              "moving-average",
              "Crowding that is felt evenly over the last T brings a cycle once r T exceeds pi^2/2 (Campbell and Jessop 2009).",
              it -> it.oscillates().switches("T", 3, 7, 1e-8, Math.PI * Math.PI / 2)),
          new Claim(
              "bazykin",
              "Predators that saturate and compete have cycles that end in a homoclinic loop (Bazykin 1998).",
              it -> endsInLoop(it.with("a", 0.44))),
          new Claim(
              "stage-structure",
              "The young mature later when it is crowded, and the stages settle (Aiello, Freedman and Wu 1992).",
              it ->
                  assertTrue(
                      it.settles().end()[3] > 1.4 * Models.curve(it.model()).rows().getFirst()[3])),
          new Claim(
              "seasonal-plankton",
              "Daphnia clears the water each spring, before the fish catch up.",
              it -> it.oscillates()),
          new Claim(
              "extinction-risk",
              "A small population that would persist is lost to bad years and bad luck.",
              it -> assertTrue(it.settles().ensemble(100)[5] > 0.1)),
          new Claim(
              "quasi-cycles",
              "Chance in births and deaths keeps up cycles that the mean rates let die away.",
              it ->
                  assertTrue(it.is(Type.STABLE_FOCUS).settles().ensemble(10)[2] > Math.sqrt(640))),
          new Claim("hutchinson-stable", "With a shorter delay it settles.", it -> it.settles()),
          new Claim(
              "ivlev-n2",
              "Two predators with Ivlev's response coexist with their prey.",
              it -> it.settles()),
          new Claim("logistic", "Growth to a carrying capacity.", it -> it.settles()),
          new Claim(
              "logistic-prey",
              "A limit on the prey damps the cycles.",
              it -> it.is(Type.STABLE_FOCUS).settles()),
          new Claim(
              "logistic-prey-exclusion",
              "The prey is too scarce for the predators to invade.",
              it -> it.has("").loses("y")),
          new Claim(
              "lotka-volterra",
              "Closed orbits round a centre.",
              it -> closesItsOrbit(it.is(Type.CENTRE).oscillates())),
          new Claim(
              "may-S", "Stable for every memory.", it -> it.settles().switches("a", 0.001, 100, 0)),
          new Claim(
              "may-S-U",
              "Stable for short memory, cycling for long.",
              it -> it.cycles().with("a", 0.01).has("U").with("a", 10).has("S")),
          new Claim(
              "may-S-U-S",
              "Stable for short and for long memory, and cycling between.",
              it -> it.cycles().with("a", 1).has("S").with("a", 0.001).has("S")),
          new Claim(
              "may-U",
              "Unstable for every memory.",
              it -> it.has("U").switches("a", 0.001, 100, 0)),
          new Claim(
              "may-cycle",
              "Without memory: slow predators make a stable cycle.",
              it -> it.cycles()),
          new Claim(
              "may-peaked",
              "A peaked memory destabilises what a fading one cannot.",
              it -> fading(it.cycles()).has("S").switches("a", 0.001, 100, 0)),
          new Claim("may-stable", "Without memory: fast predators settle.", it -> it.settles()),
          new Claim(
              "memory-collapse",
              "Coexistence is stable, but from outside the unstable cycle the prey dies out.",
              it -> it.has("S").loses("x", "y1", "y2", "q")),
          new Claim(
              "memory-example",
              "Fading memory, stable for every alpha; lower r below 8 and a long memory destabilises it.",
              it ->
                  it.settles()
                      .switches("alpha", 0.01, 20, 0)
                      .with("r", 7.9)
                      .with("alpha", 0.01)
                      .has("U")),
          new Claim(
              "memory-holling-window",
              "Short and long memories are stable; alpha from 0.33 to 2.39 is not.",
              it -> it.settles().switches("alpha", 0.01, 20, 5e-3, 0.33, 2.39)),
          new Claim(
              "memory-ivlev-cycle",
              "A stable cycle, just past a supercritical Hopf point.",
              it -> followsASupercriticalPoint(it.cycles())),
          new Claim(
              "memory-ivlev-window",
              "An unstable window of alpha with Ivlev's response, although each a exceeds 1/2.",
              it -> it.settles().with("alpha", 1).has("U").with("alpha", 0.05).has("S")),
          new Claim(
              "memory-peaked",
              "A memory of order 3, which peaks in the past.",
              it -> assertEquals(6, it.settles().coexistence().getFirst().roots().size())),
          new Claim(
              "memory-r13",
              "The Kiss-Toth criterion holds, so no memory can destabilise coexistence.",
              it -> it.meets("kiss-toth").settles().switches("alpha", 0.01, 20, 0)),
          new Claim(
              "memory-r7",
              "Below the Hopf point at alpha = 2.56, oscillations grow until all collapse.",
              it -> it.switches("alpha", 1, 20, 5e-3, 2.56).has("U").loses("x", "y1", "y2", "q")),
          new Claim(
              "memory-unstable-cycle",
              "A slowly damped oscillation, inside an unstable cycle of period 10.15.",
              it -> liesInAnUnstableCycle(it.is(Type.STABLE_FOCUS).settles())),
          new Claim(
              "patch-constant-coexistence",
              "Flight at a constant rate: coexistence.",
              it -> it.has("S").settles()),
          new Claim(
              "patch-constant-exclusion",
              "Flight at a constant rate: the predators die out.",
              it -> it.has("").loses("P")),
          new Claim(
              "patch-five-states",
              "Two stable states of coexistence, with a saddle between them.",
              it -> it.has("SUS").settles()),
          new Claim(
              "patch-four-states",
              "The predators die out or persist, depending on the start.",
              it -> it.settles().from(Map.of("N", 1.5, "P", 0.5)).loses("P")),
          new Claim(
              "patch-full",
              "Both patches in full; the smaller epsilon, the nearer to patch-five-states.",
              it -> assertTrue(gap(it.with("epsilon", 0.001)) < gap(it) / 5 && gap(it) < 0.01)),
          new Claim(
              "patch-linear-bistable",
              "Flight in proportion to the predators: extinction or coexistence.",
              it -> it.settles().from(Map.of("N", 1.0, "P", 0.05)).loses("P")),
          new Claim(
              "patch-linear-coexistence",
              "Flight in proportion to the predators: coexistence.",
              it -> it.has("S").settles()),
          new Claim(
              "patch-three-states",
              "One state of coexistence attracts every start.",
              it -> it.has("S").settles().from(Map.of("N", 0.1, "P", 0.1)).settles()),
          new Claim(
              "patch-two-states",
              "The hunting ground is too poor, and the predators die out.",
              it -> it.has("").loses("P")),
          new Claim(
              "prey-holling2",
              "Replacing the response: the prey-dependent Holling II, which cycles.",
              it -> it.cycles()),
          new Claim(
              "prey-holling3",
              "Replacing the response: the prey-dependent, sigmoid Holling III.",
              it -> restsAt(it, "x", 1)),
          new Claim(
              "prey-ivlev",
              "Replacing the response: the prey-dependent Ivlev.",
              it -> restsAt(it, "x", Math.log(2))),
          new Claim(
              "ratio-gompertz",
              "Replacing the growth law: Gompertz's, with two ratio-dependent predators.",
              it -> restsAt(it, "x", 0.1 * Math.exp(-5.0 / 7))),
          new Claim(
              "rosenzweig",
              "The paradox of enrichment: past K = 3, a cycle.",
              it -> it.cycles().switches("K", 1.5, 8, 1e-6, 3)),
          new Claim(
              "rosenzweig-stable", "Before enrichment, coexistence is stable.", it -> it.settles()),
          new Claim(
              "pest-control",
              "Spraying and releasing enemies at set times wipes out a pest, if enough are released (Liu, Zhang and Chen 2005).",
              it -> {
                // The pest's growth in a round without pests is 0 at a release of 19.705.
                assertTrue(
                    Models.at(it.with("R", 19.8).model(), Settings.DEFAULT, 4_000)[1] < 1e-6);
                assertTrue(
                    Models.at(it.with("R", 19.6).model(), Settings.DEFAULT, 4_000)[1] > 1e-2);
              }),
          new Claim(
              "seasonal-predation",
              "Seasons make a predator and its prey resonate, and lead them to chaos.",
              it -> {
                assertEquals(2, Analyses.cycle(it.model()).period(), 1e-12);
                assertEquals(
                    "irregular",
                    Analyses.cell(
                            it.model(), "epsilon", 0.7, Settings.DEFAULT, Sweep.Measure.REGIME)
                        .results()
                        .getFirst());
              }),
          new Claim(
              "economic-threshold",
              "Treating a pest only when it reaches a threshold settles into a regular round (Tang and Cheke 2005).",
              it -> {
                Models.Result result = Models.curve(it.model());
                List<Run.Event> last = result.run().events().reversed();
                assertEquals(15, result.column(1).max().orElseThrow(), 1e-9);
                Models.assertRelative(
                    last.get(1).time() - last.get(2).time(),
                    last.get(0).time() - last.get(1).time(),
                    1e-3);
              }),
          new Claim(
              "threshold-harvest",
              "Harvesting only above a threshold holds the stock there, and takes just its growth.",
              it ->
                  assertArrayEquals(
                      new double[] {10, 4, 2.4 * (10 - Math.log(6))},
                      Models.curve(it.model()).last(),
                      1e-8)));

  @Test
  void everyExampleHasACheckOfItsPresentComment() {
    assertEquals(
        List.of(),
        Installed.CATALOG.examples().stream()
            .filter(example -> CLAIMS.stream().noneMatch(claim -> concerns(claim, example)))
            .map(Example::name)
            .toList());
  }

  private static boolean concerns(Claim claim, Example example) {
    return claim.example().equals(example.name()) && claim.comment().equals(example.description());
  }

  @TestFactory
  Stream<DynamicTest> everyExampleDoesWhatItSays() {
    return DynamicTest.stream(
        CLAIMS.stream(),
        Claim::example,
        claim -> claim.check().accept(new Behaviour(Models.example(claim.example()))));
  }

  @Test
  void criteriaDenyNoEquilibriumAndCiteTheirOwnSources() {
    String growth = Invocation.run("criteria exponential").done();
    assertTrue(growth.contains("There are no positive equilibria"), growth);
    assertEquals(
        "Kiss and Tóth 2008, section 2.1",
        Analyses.criterion(Models.example("holling-allee-zone"), "allee-zone").source());
  }

  @Test
  void criteriaGiveTheAnswerThenTheVerdictsThenTheDetails() {
    String[] parts = Invocation.run("criteria memory-r7").done().split("\n\n");
    assertTrue(parts[1].startsWith("Numerically: Coexistence is unstable."), parts[1]);
    assertEquals(12, parts[2].lines().count());
    assertTrue(parts[2].matches("(?s).*\nhurwitz-cubic +fails +an exact condition\n.*"), parts[2]);
    assertTrue(parts[3].startsWith("coexistence: holds"), parts[3]);
  }

  private static void oscillatesInPatterns(Behaviour it) {
    List<Modes.Mode> growing = it.growing(3);
    assertTrue(growing.stream().anyMatch(mode -> mode.eigenvalue() > 1e-9 && mode.frequency() > 0));
    assertEquals(List.of(), it.with("tau", 0).growing(3));
  }

  /** The first integral of Lotka and Volterra, at the example's values. */
  private static void closesItsOrbit(Behaviour it) {
    double[] end = it.end();
    assertEquals(
        0,
        0.075 * (end[1] - 10)
            - 1.5 * Math.log(end[1] / 10)
            + 0.1 * (end[2] - 5)
            - Math.log(end[2] / 5),
        1e-6);
  }

  private static void partsFromItsNeighbour(Behaviour it) {
    Behaviour neighbour = it.with("x", it.model().value("x") + 1e-7);
    assertTrue(Math.abs(it.end()[3] - neighbour.end()[3]) > 1e-3);
  }

  private static void doublesLater(Behaviour it) {
    Cycle simple = Analyses.cycle(it.model());
    Cycle doubled = Analyses.cycle(it.with("b1", 2.3).model());
    assertTrue(simple.stable() && doubled.stable());
    assertEquals(2, doubled.period() / simple.period(), 0.2);
  }

  private static Behaviour fading(Behaviour it) {
    String text = Installed.CATALOG.example(it.model().source()).orElseThrow().text();
    return new Behaviour(Models.model(text.replaceFirst("memory = \\d+", "memory = 1")));
  }

  /** Between the prey of the two forms, early on. */
  private static double gap(Behaviour full) {
    double aggregated = Models.at(Models.example("patch-five-states"), Settings.DEFAULT, 2)[1];
    return Math.abs(Models.at(full.model(), Settings.DEFAULT, 2)[4] / aggregated - 1);
  }

  private static void followsASupercriticalPoint(Behaviour it) {
    double alpha = it.model().value("alpha");
    List<Bifurcation> points = it.hopfPoints("alpha", alpha, 1.1 * alpha);
    assertTrue(points.size() == 1 && points.getFirst().lyapunov() < 0, points.toString());
  }

  private static void liesInAnUnstableCycle(Behaviour it) {
    Cycle cycle = Analyses.cycle(it.model());
    assertFalse(cycle.stable());
    assertEquals(10.15, cycle.period(), 5e-3);
  }

  /** The value follows from the law that the example puts in, and not from the family's own. */
  private static void restsAt(Behaviour it, String state, double value) {
    assertEquals(value, it.settles().coexistence().getFirst().state().get(state), 1e-9);
  }

  private static void endsInLoop(Behaviour it) {
    var diagram = Analyses.diagram(it.model(), true, Analyses.scan("d", 0.17, 0.2));
    assertEquals(
        0.1873586, Analyses.values(Analyses.points(diagram, Bifurcation.Type.HOMOCLINIC))[0], 1e-7);
  }
}
