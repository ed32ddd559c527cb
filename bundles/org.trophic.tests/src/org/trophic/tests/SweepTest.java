package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.Models.example;
import static org.trophic.tests.Models.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.solver.Cycle;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Root;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep;
import org.trophic.solver.Sweep.Measure;

class SweepTest {
  private static final String SMALL =
      "sweep rosenzweig --vary K=1:6:12 --vary x=0.01:3:5:log --measure final,regime";

  @TempDir Path folder;

  private static List<Sweep.Cell> cells(
      Model model, Settings settings, List<Measure> measures, Sweep.Axis... axes) {
    var sweep = new Sweep(List.of(axes), measures, settings);
    var cells = new ArrayList<Sweep.Cell>();
    assertEquals(
        Outcome.COMPLETED,
        Installed.SOLVER.sweep(
            model,
            sweep,
            LongStream.range(0, sweep.cells()).iterator(),
            2,
            cells::add,
            Monitor.NONE));
    return cells;
  }

  private static List<Object> results(
      Model model, double until, String name, double value, Measure... measures) {
    return Analyses.cell(model, name, value, Settings.DEFAULT.withUntil(until), measures).results();
  }

  private static double[] numbers(List<Object> results) {
    return results.stream().mapToDouble(result -> (Double) result).toArray();
  }

  @TestFactory
  Stream<DynamicTest> lanesAgreeWithTheScalarSolverOnEveryFamily() {
    return Installed.CATALOG.examples().stream()
        .filter(each -> !example(each.name()).isSpatial())
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.name(),
                    () -> {
                      Model model = example(each.name());
                      Quantity first = model.parameters().getFirst();
                      var axis =
                          new Sweep.Axis(
                              first.name(), 0.9 * first.value(), 1.1 * first.value(), 9, false);
                      Settings settings =
                          Settings.DEFAULT
                              .withUntil(Math.min(20, model.until()))
                              .withTolerance(1e-10);
                      for (Sweep.Cell cell : cells(model, settings, List.of(Measure.FINAL), axis)) {
                        double[] scalar =
                            Models.at(
                                model.with(first.name(), cell.values().getFirst()),
                                settings,
                                settings.until(model));
                        IntStream.range(1, scalar.length)
                            .forEach(
                                i ->
                                    Models.assertRelative(
                                        scalar[i], numbers(cell.results())[i - 1], 1e-6));
                      }
                    }));
  }

  @Test
  void noCellOfWorkloadThreeIsWrong() {
    List<Sweep.Cell> cells =
        cells(
            example("memory-collapse"),
            Settings.DEFAULT.withTolerance(1e-6),
            List.of(Measure.FINAL),
            new Sweep.Axis("r", 7.5, 14, 64, false),
            new Sweep.Axis("alpha", 0.1, 5, 64, false));
    List<double[]> expected =
        Models.resource("w3.txt")
            .lines()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double[] scale =
        IntStream.range(0, 4)
            .mapToDouble(j -> expected.stream().mapToDouble(row -> row[j]).max().orElseThrow())
            .toArray();
    double[] errors = new double[expected.size()];
    for (int i = 0; i < errors.length; i++) {
      double[] found = numbers(cells.get(i).results());
      for (int j = 0; j < scale.length; j++) {
        errors[i] = Math.max(errors[i], Math.abs(found[j] - expected.get(i)[j]) / scale[j]);
      }
    }
    Arrays.sort(errors);
    // A cell is wrong past 1e-2. At this tolerance, CVODE's BDF has 99% of them within 7.2e-6.
    assertEquals(0, errors[errors.length - 1], 1e-2);
    assertEquals(0, errors[errors.length * 99 / 100], 7.2e-6);
  }

  @Test
  void noCellEndsTheSweep() {
    Model model =
        model(
            "parameter p = 0|require p > -2.5|variable x = 1|x' = p*x^2 + sqrt(p + 1.5)*0.001 - x|until 5");
    assertEquals(
        List.of(
            Sweep.Status.INVALID,
            Sweep.Status.UNDEFINED,
            Sweep.Status.OK,
            Sweep.Status.OK,
            Sweep.Status.BLOW_UP),
        cells(model, Settings.DEFAULT, List.of(Measure.FINAL), new Sweep.Axis("p", -3, 2, 5, false))
            .stream()
            .map(Sweep.Cell::status)
            .toList());
    assertEquals(
        Models.curve(example("patch-five-states")).last()[2],
        numbers(results(example("patch-full"), 50, "epsilon", 1e-8, Measure.FINAL))[2],
        1e-5);
  }

  @Test
  void regimesAndTheirMeasures() {
    assertEquals(
        List.of("steady", "x"), results(example("rosenzweig"), 1000, "K", 0.8, Measure.REGIME));
    assertEquals(
        List.of("steady", "x y", Double.NaN),
        results(example("rosenzweig"), 1000, "K", 2.9, Measure.REGIME, Measure.PERIOD));
    assertEquals(
        List.of("extinct", ""), results(example("memory-collapse"), 200, "r", 8, Measure.REGIME));
    assertEquals(
        "irregular",
        results(example("foodchain-chaos"), 10_000, "b1", 3, Measure.REGIME).getFirst());
    for (Model model : List.of(example("rosenzweig"), example("hutchinson"))) {
      Cycle cycle = Analyses.cycle(model);
      String state = model.states().getFirst().name();
      List<Object> results =
          results(
              model,
              1000,
              "K",
              model.value("K"),
              Measure.REGIME,
              Measure.PERIOD,
              Measure.LYAPUNOV,
              Measure.EXTREMES);
      assertEquals("cycle", results.getFirst());
      assertArrayEquals(
          new double[] {cycle.period(), 0, cycle.min().get(state), cycle.max().get(state)},
          numbers(results.subList(2, 6)),
          1e-3);
    }
  }

  @Test
  void rootsAndLyapunovExponents() {
    Root root = Analyses.equilibria(example("hutchinson-stable")).getFirst().roots().getFirst();
    assertArrayEquals(
        new double[] {root.real(), root.imaginary(), root.real()},
        numbers(results(example("hutchinson"), 400, "tau", 1, Measure.ROOT, Measure.LYAPUNOV)),
        1e-3);
    // Sprott's value for the Lorenz attractor.
    Model lorenz =
        model(
            "parameter r = 28|variable x = 1, y = 1, z = 1|x' = 10*(y - x)|y' = r*x - y - x*z|z' = x*y - 8/3*z");
    assertEquals(0.9056, numbers(results(lorenz, 1000, "r", 28, Measure.LYAPUNOV))[0], 0.03);
  }

  @Test
  void threadsShardsAndResumingGiveOneFile() throws IOException {
    String whole = Invocation.run(SMALL, "--threads 1").done();
    assertEquals(
        List.of("K,x,status,final_x,y,regime,survivors", 61L),
        List.of(whole.lines().findFirst().orElseThrow(), whole.lines().count()));
    assertEquals(whole, Invocation.run(SMALL, "--threads 3").done());
    IntStream.rangeClosed(1, 3)
        .forEach(
            i ->
                Invocation.run(
                        SMALL, "--shard " + i + "/3 --out", folder.resolve("shard-" + i + ".csv"))
                    .done());
    assertEquals(whole, Invocation.run("merge", folder).done());
    Invocation.run("merge", folder.resolve("shard-1.csv"), folder.resolve("shard-3.csv"))
        .assertRefused("missing: 2");
    Invocation.run(SMALL, "--set d=0.2 --shard 2/3 --out", folder.resolve("shard-2.csv")).done();
    Invocation.run("merge", folder).assertRefused("another sweep");

    Files.writeString(
        folder.resolve("map.csv.partial"),
        Invocation.run(SMALL, "--shard 1/1").done().substring(0, 1500));
    Invocation.run(SMALL, "--until 7 --out", folder.resolve("map.csv")).assertRefused("--restart");
    assertTrue(
        Invocation.run(
                SMALL, "--out", folder.resolve("map.csv"), "--plot", folder.resolve("map.svg"))
            .err()
            .startsWith("Resuming after"));
    assertEquals(whole, Files.readString(folder.resolve("map.csv")));
    assertFalse(Files.exists(folder.resolve("map.csv.partial")));
    assertEquals(60, Invocation.run(SMALL, "--json").json().getAsJsonArray("rows").size());
  }
}
