package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.solver.Fit;
import org.trophic.solver.FitRequest;
import org.trophic.solver.Flow;
import org.trophic.solver.Monitor;
import org.trophic.solver.Observation;
import org.trophic.solver.Scan;

/** Fits and phase planes, through the public API alone. */
class SolverServiceTest {
  @Test
  void aBundleCanFit() {
    Model model = Models.model("parameter r = 1|population N = 1|N' = r*N");
    List<Observation> data =
        IntStream.range(0, 6)
            .mapToObj(time -> new Observation(time, "N", 2 * Math.exp(0.3 * time), time))
            .toList();
    Fit fit = Installed.SOLVER.fit(model, new FitRequest(data, List.of("r", "N")), Monitor.NONE);
    assertEquals(0.3, fit.values().get("r"), 1e-7);
    assertEquals(2, fit.values().get("N"), 1e-7);
    for (List<Observation> bad :
        List.of(List.<Observation>of(), List.of(new Observation(1, "M", 1, 1)))) {
      assertThrows(
          ModelException.class,
          () -> Installed.SOLVER.fit(model, new FitRequest(bad, List.of("r")), Monitor.NONE));
    }
  }

  /** Between equal competitors, the diagonal parts the starts from which each wins. */
  @Test
  void aBundleCanFindTheCurvesOfAPhasePlane() {
    Flow flow =
        Installed.SOLVER.flow(
            Models.model("population x = 1, y = 1|x' = x*(1 - x - 2*y)|y' = y*(1 - y - 2*x)"),
            Monitor.NONE);
    assertEquals(4, flow.equilibria().size());
    assertEquals(-1.25, flow.rate("x", Map.of("x", 0.5, "y", 1.5)), 1e-15);
    assertEquals(-2.5, flow.growth("x", Map.of("x", 0.5, "y", 1.5)), 1e-15);
    List<List<double[]>> curves =
        flow.separatrices(new Scan("y", new Range(0, 1)), new Scan("x", new Range(0, 1)));
    assertEquals(2, curves.size());
    curves.stream().flatMap(List::stream).forEach(point -> assertEquals(point[0], point[1], 1e-6));
  }
}
