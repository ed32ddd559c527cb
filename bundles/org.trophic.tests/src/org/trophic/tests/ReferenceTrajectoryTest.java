package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trophic.model.Model;
import org.trophic.solver.Method;
import org.trophic.solver.Recording;
import org.trophic.solver.Settings;

class ReferenceTrajectoryTest {
  @TestFactory
  Stream<DynamicTest> trajectoriesHoldWithDefaultSettings() {
    return ReferenceCase.having("trajectory", reference -> check(reference, Settings.DEFAULT));
  }

  @TestFactory
  Stream<DynamicTest> andWithTheOtherMethods() {
    return Stream.of(Method.STIFF, Method.DOP853)
        .flatMap(
            method ->
                ReferenceCase.having(
                    "trajectory",
                    reference ->
                        check(
                            reference, Settings.DEFAULT.withMethod(method).withTolerance(1e-11))));
  }

  private static void check(ReferenceCase reference, Settings settings) {
    List<JsonElement> points = reference.expected().getAsJsonArray("trajectory").asList();
    List<Double> times =
        points.stream().map(point -> point.getAsJsonObject().get("t").getAsDouble()).toList();
    List<double[]> rows =
        Models.simulate(
                reference.model(),
                settings.withUntil(times.getLast()),
                sink -> new Recording.At(times, sink))
            .rows();
    assertEquals(times.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      reference.assertMatches(
          "trajectory",
          points.get(i).getAsJsonObject().get("state"),
          Arrays.copyOfRange(rows.get(i), 1, rows.get(i).length));
    }
  }

  @TestFactory
  Stream<DynamicTest> theFullPatchModel() {
    return ReferenceCase.having(
        "full_vs_aggregated",
        reference -> {
          for (JsonElement element : reference.expected().getAsJsonArray("full_vs_aggregated")) {
            JsonObject run = element.getAsJsonObject();
            Model full =
                reference
                    .model(
                        "patch(form = full, power = "
                            + reference.parameters().get("power").getAsInt()
                            + ")")
                    .with("epsilon", run.get("epsilon").getAsDouble());
            double[] row =
                Models.at(
                    ReferenceCase.startedAt(
                        full, ReferenceCase.numbers(run.get("full_initial_state"))),
                    Settings.DEFAULT,
                    20);
            reference.assertMatches(
                "full_vs_aggregated", run.get("full_state_at_20"), Arrays.copyOfRange(row, 1, 4));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> workloadsAgreeWithEightyBitSolutions() {
    Model w1 = Models.example("memory-collapse");
    Model w1b = w1.with(Map.of("x", 0.038, "y1", 0.0095, "y2", 0.0095));
    return Stream.of(
        DynamicTest.dynamicTest("W1", () -> checkWorkload(w1, "w1.txt", 1, 1000)),
        DynamicTest.dynamicTest("W1b", () -> checkWorkload(w1b, "w1b.txt", 1, 1000)),
        DynamicTest.dynamicTest(
            "W2", () -> checkWorkload(Models.example("cf-long-delay"), "w2.txt", 5, 5100)));
  }

  private static void checkWorkload(Model model, String file, double interval, double until) {
    List<double[]> expected =
        Models.resource(file)
            .lines()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    List<double[]> rows =
        Models.simulate(
                model,
                Settings.DEFAULT.withUntil(until).withTolerance(1e-9),
                sink -> new Recording.Every(interval, sink))
            .rows();
    assertEquals(expected.size(), rows.size());
    for (int column = 0; column < model.states().size(); column++) {
      int state = column;
      double scale = expected.stream().mapToDouble(row -> row[state]).max().orElseThrow();
      for (int row = 0; row < rows.size(); row++) {
        double wanted = expected.get(row)[state];
        assertEquals(wanted, rows.get(row)[state + 1], 1e-6 * scale, "row " + row);
        assertEquals(
            wanted,
            rows.get(row)[state + 1],
            1e-5 * wanted + 3e-308,
            "relative accuracy in row " + row);
      }
    }
  }
}
