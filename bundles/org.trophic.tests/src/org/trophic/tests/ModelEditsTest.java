package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.simulation.Trace;
import org.trophic.figure.Axis;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.Polylines;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Monitor;
import org.trophic.solver.Scan;

class ModelEditsTest {
  private static final String TEXT =
      "# Mine.\r\nfamily ratio-dependent  # two\r\nparameter  r = 9 in [1, 20],m2 = 17   # mine\r\npopulation y2 = 0.02\r\n";

  @Test
  void valuesChangeAndNothingElse() {
    Model model = Installed.CATALOG.read("m", TEXT);
    assertEquals(
        TEXT.replace("r = 9", "r = 7.5").replace("# mine", "# mine\r\nparameter K = 2"),
        ModelEdits.withValues(TEXT, model, Map.of("r", 7.5, "K", 2.0)));
  }

  @Test
  void aRemovedPredatorTakesItsValuesAlong() {
    assertEquals(
        "# Mine.\r\nfamily ratio-dependent(predators = 1)  # two\r\nparameter  r = 9 in [1, 20]   # mine\r\n",
        ModelEdits.withOption(Installed.CATALOG, TEXT, "predators", "1"));
  }

  @Test
  void everyKindOfFigureInThePapersComesFromAnExample(@TempDir Path folder) throws IOException {
    Map<String, List<String>> figures =
        Map.of(
            "simulate memory-r7",
            List.of("time t"),
            "portrait holling-allee-zone --axes x,y1,y2",
            List.of("zero growth of x", "orbit"),
            "criteria memory-r7",
            List.of("H(alpha)", "2.5616"),
            "portrait cf-example1a",
            List.of("N′ = 0", "P′ = 0", "flow"),
            "portrait patch-four-states",
            List.of("separatrix", "saddle"));
    for (Map.Entry<String, List<String>> figure : figures.entrySet()) {
      Invocation.run(figure.getKey(), "--plot", folder.resolve("f.svg")).done();
      String svg = Files.readString(folder.resolve("f.svg"));
      figure
          .getValue()
          .forEach(
              label ->
                  assertTrue(svg.contains(">" + label + "<"), figure.getKey() + " lacks " + label));
    }
  }

  @Test
  void bothBranchesOfANullclineAreFound() {
    Model model =
        Models.model("population x = 1, y = 1|x' = x*(1 - x) - x*y/(0.3 + x)|y' = y*(x - 0.5)");
    List<double[]> segments =
        Installed.SOLVER
            .flow(model, Monitor.NONE)
            .nullcline("x", new Scan("x", new Range(0, 1.2)), new Scan("y", new Range(0, 1)));
    assertArrayEquals(new double[] {0, 0, 0, 1}, segments.removeLast());
    assertTrue(segments.size() > 100);
    segments.forEach(
        segment -> assertEquals((1 - segment[0]) * (0.3 + segment[0]), segment[1], 1e-5));
  }

  @Test
  void aMillionPointsKeepTheirPeaksOnScreenAndInMemory() {
    var trace = new Trace(List.of("x"), 1e6, 20_000);
    double[] values =
        IntStream.range(0, 1_000_000).mapToDouble(i -> i == 654_321 ? 9 : Math.sin(i)).toArray();
    IntStream.range(0, values.length).forEach(i -> trace.accept(new double[] {i, values[i]}));
    assertTrue(trace.size() <= 10_000);
    assertEquals(9, Vectors.largest(trace.column(1)));
    var line =
        new Layer.Line(
            "x",
            IntStream.range(0, values.length).asDoubleStream().toArray(),
            values,
            0,
            Layer.Stroke.SOLID);
    var plot = new Plot("", Axis.of("t"), Axis.of("x"), List.of(line));
    double[] drawn =
        Polylines.visible(line, plot, plot.horizontalSpan(), plot.verticalSpan(), 800)
            .getFirst()
            .y();
    assertTrue(drawn.length <= 3_202);
    assertEquals(9, Vectors.largest(drawn));
  }
}
