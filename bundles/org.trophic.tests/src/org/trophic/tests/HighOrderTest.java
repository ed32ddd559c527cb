package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trophic.model.Model;
import org.trophic.solver.Method;
import org.trophic.solver.Recording;
import org.trophic.solver.Settings;

/**
 * The methods of order 8 meet the tolerance as well as that of order 5, between their steps too.
 */
class HighOrderTest {
  private static final double TOLERANCE = 1e-10;

  @TestFactory
  Stream<DynamicTest> onExamplesWhoseStepsGrowLong() {
    return DynamicTest.stream(
        Stream.of(
            "competition",
            "patch-three-states",
            "patch-five-states",
            "patch-linear-bistable",
            "memory-r13",
            "holling-n5",
            "cf-stable-for-every-delay",
            "cf-figure2-caption"),
        name -> name,
        name -> {
          Model model = Models.example(name);
          List<double[]> reference = rows(model, Method.DOPRI5, 1e-14);
          double fifth = error(rows(model, Method.DOPRI5, TOLERANCE), reference);
          for (Method method : List.of(Method.AUTO, Method.DOP853)) {
            double eighth = error(rows(model, method, TOLERANCE), reference);
            assertTrue(
                eighth < 3 * Math.max(fifth, TOLERANCE), method + ": " + eighth + ", " + fifth);
          }
        });
  }

  private static List<double[]> rows(Model model, Method method, double tolerance) {
    return Models.simulate(
            model,
            Settings.DEFAULT.withMethod(method).withTolerance(tolerance),
            rows -> new Recording.Every((model.until() - model.from()) / 2000, rows))
        .rows();
  }

  /** The largest difference in any column, over that column's largest value. */
  private static double error(List<double[]> rows, List<double[]> reference) {
    double worst = 0;
    for (int column = 1; column < reference.getFirst().length; column++) {
      double size = 0;
      double gap = 0;
      for (int row = 0; row < reference.size(); row++) {
        size = Math.max(size, Math.abs(reference.get(row)[column]));
        gap = Math.max(gap, Math.abs(rows.get(row)[column] - reference.get(row)[column]));
      }
      worst = Math.max(worst, gap / size);
    }
    return worst;
  }
}
