package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Analyses.equilibria;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Equilibria;
import org.trophic.solver.Equilibrium;
import org.trophic.solver.Monitor;
import org.trophic.solver.Root;

/** The equilibria of models that are large enough for the sparse methods, against closed forms. */
class LargeWebTest {

  private static String ring(String state) {
    return "0.1*(X[mod(i, n) + 1] + X[mod(i - 2 + n, n) + 1] - 2*X[i])".replace("X", state);
  }

  /** The loss by migration of each mode of the ring. */
  private static DoubleStream losses(int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> 0.4 * Math.pow(Math.sin(k * Math.PI / count), 2));
  }

  private static double[] growths(Stream<Root> roots) {
    return roots.mapToDouble(root -> -root.real()).sorted().map(rate -> -rate).toArray();
  }

  private static Equilibrium first(String lines) {
    return equilibria(model(lines)).getFirst();
  }

  @Test
  void theRootsOfARingAreTheLocalOnesLessTheLossOfEachMode() {
    List<Equilibrium> all =
        equilibria(
            model(
                "parameter n = 40|index i = 1..n|population N[i] = 1.1, P[i] = 0.8|let eaten[i] = N[i]*P[i]/(1 + N[i])"
                    + "|N[i]' = N[i]*(1 - N[i]/4) - eaten[i] + "
                    + ring("N")
                    + "|P[i]' = eaten[i] - P[i]/2 + "
                    + ring("P")));
    assertEquals(3, all.size());
    assertEquals(1.5, all.getFirst().state().get("P17"), 1e-13);
    // The local traces are 1/8 with both species, and the roots -1 and 0.3 with the prey alone.
    assertArrayEquals(
        growths(
            losses(40)
                .flatMap(loss -> DoubleStream.of(loss, loss))
                .mapToObj(loss -> new Root(0.0625 - loss, 0))),
        growths(all.get(0).roots().stream()),
        1e-13);
    assertArrayEquals(
        growths(
            losses(40)
                .flatMap(loss -> DoubleStream.of(-1 - loss, 0.3 - loss))
                .mapToObj(rate -> new Root(rate, 0))),
        growths(all.get(1).roots().stream()),
        1e-13);
    assertTrue(all.get(1).roots().stream().allMatch(root -> root.imaginary() == 0));
  }

  @Test
  void roundingErrorsDoNotMakeARiverPersist() {
    int size = 410;
    List<Equilibrium> all =
        equilibria(
            model(
                "index i = 1..410|population N[i] = 0.5|until 1|N[i]' = -0.8*N[i] - N[i]^2 + if(i > 1, N[i-1], 0) + if(i < 410, 0.1*N[i+1], 0)"));
    assertEquals(
        List.of(Equilibrium.Type.STABLE_NODE), all.stream().map(Equilibrium::type).toList());
    assertArrayEquals(
        IntStream.rangeClosed(1, size)
            .mapToDouble(k -> -0.8 + 2 * Math.sqrt(0.1) * Math.cos(k * Math.PI / (size + 1)))
            .toArray(),
        growths(all.getFirst().roots().stream()),
        1e-12);
  }

  @Test
  void theRootsOfADelayedRingAreThoseOfItsModes() {
    // Each mode obeys z = -loss - 1.7 exp(-z), and is unstable if the lag 1 is above its critical
    // one.
    Equilibrium found =
        first(
            "parameter n = 150|index i = 1..n|population N[i] = 1|until 1|N[i]' = 1.7*N[i]*(1 - N[i](t - 1)) + "
                + ring("N"));
    long unstable =
        losses(150)
            .filter(loss -> Math.acos(-loss / 1.7) < Math.sqrt(1.7 * 1.7 - loss * loss))
            .count();
    assertEquals(2 * unstable, found.roots().stream().filter(root -> root.real() > 0).count());
    double[] losses = losses(150).sorted().toArray();
    List<Root> upper = found.roots().stream().filter(root -> root.imaginary() > 0).toList();
    assertTrue(upper.size() >= unstable + 5);
    for (int k = 0; k < upper.size(); k++) {
      Root z = upper.get(k);
      assertEquals(
          -losses[k], z.real() + 1.7 * Math.exp(-z.real()) * Math.cos(z.imaginary()), 1e-11);
      assertEquals(z.imaginary(), 1.7 * Math.exp(-z.real()) * Math.sin(z.imaginary()), 1e-11);
    }
  }

  @Test
  void aSumOverAllPatchesIsInEveryRowOfTheJacobian() {
    Equilibrium found =
        first(
            "index i, j = 1..50|population N[i] = 0.5|N[i]' = N[i]*(1 - N[i]) + 0.2*(sum(j, N[j])/50 - N[i])");
    assertEquals(0.004, found.undelayed().orElseThrow().jacobian().get(7).get(31), 1e-15);
    assertArrayEquals(
        IntStream.range(0, 50).mapToDouble(k -> k == 0 ? -1 : -1.2).toArray(),
        growths(found.roots().stream()),
        1e-13);
  }

  @Test
  void aDelayedSumActsOnTheCommonModeAlone() {
    // That mode obeys z = -exp(-z), and all the others z = -0.5.
    Equilibrium found =
        first(
            "index i, j = 1..50|population N[i] = 1|until 1|N[i]' = N[i]*(1 - sum(j, N[j](t - 1))/50) + 0.5*(sum(j, N[j])/50 - N[i])");
    assertEquals(-0.3181315052047641, found.roots().getFirst().real(), 1e-13);
    assertEquals(
        49, found.roots().stream().filter(root -> Math.abs(root.real() + 0.5) < 1e-12).count());
  }

  @Test
  void theHostsOfAllPatchesAreOneTotal() {
    Equilibria result =
        Installed.SOLVER.equilibria(
            model(
                "parameter n = 35|index i = 1..n|population S[i] = 2.5, I[i] = 0.25|S[i]' = 2*I[i] - 2*S[i]*I[i] + "
                    + ring("S")
                    + "|I[i]' = S[i]*I[i] - I[i] + "
                    + ring("I")),
            Monitor.NONE);
    assertTrue(
        result
            .notes()
            .getFirst()
            .startsWith("The model conserves S1 + S2 + S3 + ... + 2 I35 = 105."),
        result.notes().toString());
    Equilibrium endemic = result.equilibria().getFirst();
    assertEquals(1, endemic.state().get("I20"), 1e-12);
    assertEquals(Equilibrium.Type.STABLE_NODE, endemic.type());
    assertEquals(69, endemic.roots().size());
    assertEquals(-losses(35).sorted().toArray()[1], endemic.roots().getFirst().real(), 1e-13);
  }

  @Test
  void aTangledWebAssemblesToItsOneStableState() {
    // Each species has four competitors, and every tenth cannot grow.
    String rivals =
        "0.2*(N[mod(7*i, 200) + 1] + N[mod(11*i + 3, 200) + 1] + N[mod(13*i + 5, 200) + 1] + N[mod(37*i + 9, 200) + 1])";
    List<Equilibrium> stable =
        equilibria(
                model(
                    "index i = 1..200|population N[i] = 0.5|N[i]' = N[i]*(if(mod(i, 10) == 0, -1, 1) - N[i] - "
                        + rivals
                        + ")"))
            .stream()
            .filter(Equilibrium::isStable)
            .toList();
    assertEquals(1, stable.size());
    double[] state = Analyses.flat(stable.getFirst().state().values());
    for (int i = 1; i <= 200; i++) {
      assertEquals(
          i % 10 == 0
              ? 0
              : 1
                  - 0.2
                      * (state[7 * i % 200]
                          + state[(11 * i + 3) % 200]
                          + state[(13 * i + 5) % 200]
                          + state[(37 * i + 9) % 200]),
          state[i - 1],
          1e-13);
    }
  }

  @Test
  void otherAnalysesKeepTheirLimit() {
    Model large = model("parameter r = 1|index i = 1..401|population N[i] = 1|N[i]' = r - N[i]");
    assertTrue(
        String.valueOf(
                assertThrows(
                        ModelException.class,
                        () -> Analyses.diagram(large, false, Analyses.scan("r", 1, 2)))
                    .getMessage())
            .contains("at most 400 states"));
    assertTrue(equilibria(large).getFirst().isStable());
  }
}
