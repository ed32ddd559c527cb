package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.cycle;
import static org.trophic.tests.Analyses.cycles;
import static org.trophic.tests.Analyses.diagram;
import static org.trophic.tests.Analyses.flat;
import static org.trophic.tests.Analyses.points;
import static org.trophic.tests.Analyses.scan;
import static org.trophic.tests.Analyses.values;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.fault;
import static org.trophic.tests.Models.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Bifurcation.Type;
import org.trophic.solver.Cycle;
import org.trophic.solver.Diagram;
import org.trophic.solver.Diagram.Ending;

/** No cycle and no curve goes missing without a word. */
class MissingBranchTest {
  /** The period at a value, between the samples of a branch. */
  private static double period(Diagram.Branch branch, double value) {
    List<Diagram.Sample> nearest =
        branch.samples().stream()
            .sorted(Comparator.comparingDouble(each -> Math.abs(each.value() - value)))
            .limit(2)
            .toList();
    Diagram.Sample a = nearest.getFirst();
    Diagram.Sample b = nearest.getLast();
    return a.period() + (b.period() - a.period()) * (value - a.value()) / (b.value() - a.value());
  }

  private static boolean isStableWithin(Diagram.Branch branch) {
    return branch.samples().subList(1, branch.samples().size() - 1).stream()
        .allMatch(Diagram.Sample::stable);
  }

  @Test
  void cyclesWhoseHopfPointIsOutOfRange() {
    List<Diagram.Branch> found =
        cycles(diagram(fault("cycles-without-hopf-in-range"), true, scan("K", 3.5, 8)));
    assertEquals(1, found.size());
    assertTrue(isStableWithin(found.getFirst()));
    assertRelative(16.89091377, period(found.getFirst(), 3.5), 1e-7);
    assertRelative(31.38188880, period(found.getFirst(), 8), 1e-7);
    Diagram.Branch repelling =
        cycles(
                diagram(
                    model(
                        "parameter p = -1|variable x = 0.1, y = 0|let g = p + x^2 + y^2|x' = g*x - y|y' = x + g*y"),
                    true,
                    scan("p", -1, -0.25)))
            .getFirst();
    repelling
        .samples()
        .forEach(each -> assertEquals(Math.sqrt(-each.value()), each.max().getFirst(), 1e-5));
  }

  @Test
  void anIsolaOfCyclesClosesOnItself() {
    Diagram diagram =
        diagram(
            model(
                "parameter p = 0|variable x = 2, y = 0|let g = 1 - p^2 - (x^2 + y^2 - 3)^2|x' = 0.1*g*x - y|y' = x + 0.1*g*y"),
            true,
            scan("p", -2, 2));
    assertEquals(
        List.of(Ending.CLOSED), cycles(diagram).stream().map(Diagram.Branch::end).toList());
    assertArrayEquals(new double[] {-1, 1}, values(diagram.points()), 1e-6);
  }

  @Test
  void anInvaderStartsItsOwnBranch() {
    Diagram diagram = diagram(fault("invaded-cycle"), true, scan("K", 0.2, 2));
    assertArrayEquals(new double[] {1.09494185}, values(points(diagram, Type.CYCLE_BRANCH)), 1e-7);
    Diagram.Branch all = cycles(diagram).getLast();
    assertEquals(2, cycles(diagram).size());
    assertTrue(isStableWithin(all));
    assertRelative(14.74138946, period(all, 1.5), 1e-3);
    assertRelative(13.36524975, period(all, 2), 1e-7);
  }

  @Test
  void aBranchEndsOnAFace() {
    Diagram.Branch branch =
        cycles(diagram(fault("cycle-branch-meets-face"), true, scan("d", 0.1, 0.5))).getFirst();
    Diagram.Sample last = branch.samples().getLast();
    assertEquals(Ending.EXTINCTION, branch.end());
    assertArrayEquals(
        new double[] {0.28791152, 12.51502942, 0},
        new double[] {last.value(), last.period(), last.max().getLast()},
        1e-7);
  }

  @Test
  void aCanardExplosionIsPassed() {
    Diagram diagram = diagram(fault("slow-predator-canard"), true, scan("K", 2, 4));
    assertEquals(List.of(Type.HOPF), diagram.points().stream().map(Bifurcation::type).toList());
    assertRelative(1956.1574, period(cycles(diagram).getFirst(), 3.5), 1e-3);
    assertRelative(2117.2981, period(cycles(diagram).getFirst(), 4), 1e-7);
  }

  @Test
  void cyclesStayStableBesideAnAttractingLoop() {
    Diagram.Branch branch =
        cycles(diagram(fault("allee-cycle-near-loop"), true, scan("m", 0.4, 0.8))).getFirst();
    assertEquals(Ending.UNBOUNDED_PERIOD, branch.end());
    assertEquals(0.5384159835, branch.samples().getLast().value(), 1e-8);
    assertTrue(branch.samples().stream().skip(1).allMatch(Diagram.Sample::stable));
  }

  @Test
  void multipliersAcrossKinksAndJumps() {
    Cycle kinked = cycle(fault("multipliers-across-kink"));
    assertEquals(38.52431723, kinked.period(), 1e-7);
    assertRelative(8.241361e-6, kinked.multipliers().getLast().real(), 1e-6);
    Model switched = fault("multipliers-across-switch");
    assertEquals(17.95512321, cycle(switched).period(), 1e-7);
    assertEquals(0.12750981, cycle(switched).multipliers().getLast().real(), 1e-7);
    // A third state that only follows leaves that multiplier as it is, and takes the general route.
    Cycle followed = cycle(model(switched.text() + "|variable z = 0|z' = N - 0.05*z"));
    assertArrayEquals(
        new double[] {1, 0, Math.exp(-0.05 * 17.95512321), 0, 0.12750981, 0},
        Analyses.flatRoots(followed.multipliers()),
        1e-6);
  }

  @Test
  void aDelayedRelay() {
    Diagram diagram =
        diagram(
            model("parameter tau = 2|population x = 0.5|x' = if(x(t - tau) < 1, 2, 0) - x"),
            true,
            scan("tau", 0.5, 3));
    assertEquals(1, cycles(diagram).size());
    cycles(diagram)
        .getFirst()
        .samples()
        .forEach(
            each ->
                assertRelative(
                    2 * each.value() + 2 * Math.log(2 - Math.exp(-each.value())),
                    each.period(),
                    1e-6));
  }

  @Test
  void equilibriaGoRoundAKink() {
    Diagram diagram =
        diagram(
            model("parameter p = 0|variable x = 1|x' = p - x - 3*max(x - 1, 0)"),
            false,
            scan("p", -1, 5));
    assertEquals(1, diagram.branches().size());
    assertEquals(2, diagram.branches().getFirst().samples().getLast().max().getFirst(), 1e-12);
  }

  @Test
  void aHopfCurveIsStartedFromItsTakensPoint() {
    Diagram diagram =
        diagram(
            fault("bazykin-lost-hopf-curve"),
            false,
            scan("alpha", 0.1, 1.2),
            scan("delta", 0.002, 0.18));
    List<double[]> ends =
        diagram.curves().stream()
            .filter(curve -> curve.type() == Type.HOPF)
            .flatMap(curve -> Stream.of(curve.points().getFirst(), curve.points().getLast()))
            .map(point -> flat(point.values()))
            .filter(end -> end[0] > 0.4 && end[0] < 0.5)
            .sorted(Arrays::compare)
            .toList();
    assertArrayEquals(new double[] {0.44880168, 0.18}, ends.getFirst(), 5e-9);
    assertArrayEquals(new double[] {0.45362433, 0.17512759}, ends.getLast(), 5e-9);
  }

  @Test
  void aPitchforkIsDrawnAndItsTakensPointListedOnce() {
    Diagram diagram =
        diagram(fault("pitchfork-and-repeated-takens"), false, scan("b", 0, 6), scan("tau", 0, 8));
    List<Diagram.Locus> pitchforks =
        diagram.curves().stream().filter(curve -> curve.type() == Type.BRANCH).toList();
    assertEquals(1, pitchforks.size());
    pitchforks
        .getFirst()
        .points()
        .forEach(point -> assertEquals(2, point.values().getFirst(), 1e-9));
    assertEquals(1, points(diagram, Type.BOGDANOV_TAKENS).size());
    assertArrayEquals(
        new double[] {2, 2}, flat(points(diagram, Type.BOGDANOV_TAKENS).getFirst().values()), 1e-7);
  }
}
