package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;

/**
 * Cycles of many patches. In step, each mode of the network has the multipliers of two equations.
 */
class PatchCyclesTest {
  private static final String RING =
      "m*(%1$s[mod(i, n) + 1] + %1$s[mod(i - 2, n) + 1] - 2*%1$s[i])";
  private static final String POOL = "m*(sum(j, %1$s[j])/n - %1$s[i])";

  private static Model patches(int count, double migration, String movement, String eaten) {
    return Models.model(
        "parameter n = %d, m = %s|index i, j = 1..n|population N[i] = 1 + 0.3*sin(i), P[i] = 0.5 + 0.1*cos(2*i)"
                .formatted(count, migration)
            + "|N[i]' = N[i]*(1 - N[i]/3) - N[i]*P[i]/(1 + N[i]) + "
            + movement.formatted("N")
            + "|P[i]' = %1$s*P[i]/(1 + %1$s) - 0.4*P[i] + ".formatted(eaten)
            + movement.formatted("P"));
  }

  private static double[] sizes(Cycle cycle) {
    return cycle.multipliers().stream().mapToDouble(Root::modulus).toArray();
  }

  /** Both species move alike, so a mode has one patch's multipliers, damped at its own rate. */
  private static void assertModes(Model model, int count, IntToDoubleFunction damping) {
    Cycle one = Analyses.cycle(patches(1, 0, RING, "N[i]"));
    CycleSearch search = Installed.SOLVER.cycle(model, Monitor.NONE);
    assertEquals("The start approaches this cycle.", search.message());
    Cycle all = search.cycle().orElseThrow();
    assertEquals(one.period(), all.period(), 1e-10);
    assertEquals(one.min().get("N1"), all.min().get("N" + count), 1e-8);
    double[] expected =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    Arrays.stream(sizes(one))
                        .map(size -> -size * Math.exp(-damping.applyAsDouble(k) * one.period())))
            .flatMapToDouble(each -> each)
            .sorted()
            .map(Math::abs)
            .toArray();
    assertArrayEquals(expected, sizes(all), 1e-9);
  }

  private static void assertRing(int count, double migration) {
    assertModes(
        patches(count, migration, RING, "N[i]"),
        count,
        k -> 4 * migration * Math.pow(Math.sin(k * Math.PI / count), 2));
  }

  @Test
  void aRingThatFallsIntoStepSlowlyIsSeenToApproachItsCycle() {
    assertRing(30, 0.002);
  }

  @Test
  void fastMigrationLeavesOnlyTheMultipliersOfOnePatch() {
    assertRing(12, 1000);
  }

  @Test
  void aCommonPoolDampsAllDifferencesAlike() {
    assertModes(patches(12, 0.05, POOL, "N[i]"), 12, k -> k == 0 ? 0 : 0.05);
  }

  /** The second mode of a ring is the first of one with half as many patches. */
  @Test
  void aDelayedRingHasTheModesOfASmallerOne() {
    Cycle large = Analyses.cycle(patches(8, 0.02, RING, "N[i](t - 0.5)"));
    Cycle small = Analyses.cycle(patches(4, 0.02, RING, "N[i](t - 0.5)"));
    assertTrue(large.stable());
    assertEquals(small.period(), large.period(), 1e-8);
    assertEquals(sizes(small)[1], sizes(large)[3], 1e-8);
    assertEquals(sizes(large)[1], sizes(large)[2], 1e-8);
  }
}
