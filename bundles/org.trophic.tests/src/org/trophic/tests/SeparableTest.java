package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Eliminator;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Separable;
import org.trophic.solver.Recording;
import org.trophic.solver.Settings;

/** The quick diffusion on rectangles is that of the general elimination. */
class SeparableTest {
  private static final int OFFSET = 3;

  @Test
  void ratesAndSolvesAgreeOnAnyShape() {
    var random = new SplittableRandom(20);
    for (int trial = 0; trial < 300; trial++) {
      Lattice lattice =
          Lattice.rectangle(
              random.nextDouble(1, 9),
              random.nextDouble(1, 9),
              random.nextInt(14),
              random.nextInt(14));
      boolean compact = random.nextBoolean();
      double coefficient = Math.pow(10, random.nextDouble(-4, 14));
      double[] field = random.doubles(OFFSET + lattice.size(), 1, 2).toArray();
      var quick = new Separable(lattice.shape().orElseThrow());
      var general = new Eliminator(lattice, 1, compact);
      double[] expected = field.clone();
      double[] actual = field.clone();
      general.addRates(0.3, compact, field, OFFSET, expected);
      quick.addRates(0.3, compact, field, OFFSET, actual);
      assertArrayEquals(expected, actual, 1e-13 * Vectors.largest(expected));
      expected = field.clone();
      general.solve(coefficient, compact, expected, OFFSET);
      assertTrue(quick.solve(coefficient, compact, field, OFFSET, true));
      assertArrayEquals(expected, field, 1e-13);
    }
  }

  @Test
  void aUniformFieldStaysSoToTheLastBit() {
    Lattice lattice = Lattice.rectangle(3, 2, 11, 7);
    double[] field = Vectors.of(lattice.size(), node -> 0.1);
    assertTrue(new Separable(lattice.shape().orElseThrow()).solve(0.7, true, field, 0, true));
    assertArrayEquals(Vectors.of(lattice.size(), node -> 0.1), field);
  }

  @Test
  void aTailIsKeptOnALineAndLeftToEliminationInThePlane() {
    double[] line = Vectors.unit(101, 0);
    assertTrue(
        new Separable(Lattice.interval(100, 100).shape().orElseThrow())
            .solve(0.01, false, line, 0, true));
    // Each node has the smaller root of r^2 - 102 r + 1 times the value of the one before.
    Models.assertRelative(1 / (51 + Math.sqrt(2600)), line[61] / line[60], 1e-12);
    double[] plane = Vectors.unit(25, 0);
    assertFalse(
        new Separable(Lattice.rectangle(1, 1, 4, 4).shape().orElseThrow())
            .solve(0.01, false, plane, 0, true));
    assertArrayEquals(Vectors.unit(25, 0), plane);
  }

  /** Rounding errors ahead of the front would have filled the far end by t = 40. */
  @Test
  void noColonyArisesAheadOfAFront() {
    Model model =
        Models.model(
            "population N = if(X + Y < -95, 1, 0)|N' = N*(1 - N)|diffusion N = 1"
                + "|output far = if(X > 50, N, 0)|habitat rectangle(200, 1)|resolution 1000");
    double[] row = Models.at(model, Settings.DEFAULT.withTolerance(1e-3), 40);
    assertTrue(row[1] > 0.3 && row[2] < 1e-20, Arrays.toString(row));
  }

  /** A mode of the mesh decays at its own exact rate, whether the steps are explicit or not. */
  @Test
  void stepsAreImplicitOnlyWhereDiffusionIsStiff() {
    for (double diffusion : new double[] {0.01, 100}) {
      Model model =
          Models.model(
              ("variable u = 1 + cos(pi*(X + 1)/2)*cos(pi*(Y + 1)/2)|u' = cos(t)*u|diffusion u = %s"
                      + "|output square = u^2|habitat rectangle(2, 2)|resolution 16|until 6")
                  .formatted(diffusion));
      Models.Result result =
          Models.simulate(
              model, Settings.DEFAULT.withTolerance(1e-7), rows -> new Recording.Every(3, rows));
      double rate = 2 * diffusion * Math.pow(16 * Math.sin(Math.PI / 32), 2);
      double[] middle = result.rows().get(1);
      double[] last = result.last();
      Models.assertRelative(Math.exp(Math.sin(6)), last[1], 1e-6);
      double before = middle[2] / (middle[1] * middle[1]) - 1;
      assertEquals(before * Math.exp(-6 * rate), last[2] / (last[1] * last[1]) - 1, 1e-5);
      assertEquals(diffusion > 1, result.run().effort().stiffSteps() > 0);
    }
  }

  /** A wide rectangle takes its steps in one pass, and a narrow one stage by stage. */
  @Test
  void aStepInOnePassIsThatOfItsStages() {
    String text =
        "let x = %s|let y = %s|population N = if(x < -60.5, 1 + y/40, 0), P = 0.2 + y/100|variable v = x/90"
            + "|N' = N*(1 + sin(t)/2 - N - P) - 0.001|P' = P*(N - 0.4) + v^2/50|v' = N - v"
            + "|diffusion N = 1, P = 0.5, v = 0.1|habitat rectangle(%s)|resolution 200|until 2";
    Settings settings = Settings.DEFAULT.withTolerance(1e-3);
    List<Models.Result> runs =
        Stream.of(text.formatted("X", "Y", "200, 40"), text.formatted("Y", "X", "40, 200"))
            .map(
                each ->
                    Models.simulate(
                        Models.model(each), settings, rows -> new Recording.Every(0.7, rows)))
            .toList();
    assertEquals(runs.get(0).run().effort(), runs.get(1).run().effort());
    assertTrue(2 * runs.get(0).run().effort().stiffSteps() < runs.get(0).run().effort().steps());
    assertArrayEquals(runs.get(1).last(), runs.get(0).last(), 1e-12);
    // Within a step, only one of them knows that the step before ended a little below 0.
    for (int row = 0; row < runs.get(0).rows().size(); row++) {
      assertArrayEquals(runs.get(1).rows().get(row), runs.get(0).rows().get(row), 1e-7);
    }
  }

  /** An output makes the rows come from the fields. */
  @Test
  void theMeansOwnPolynomialsGiveTheFieldsMeans() {
    String text =
        "population N = 1 + cos(X)*sin(Y)/2|N' = N*(1 + cos(t) - N)|diffusion N = 3|habitat rectangle(5, 4)|resolution 20|until 9";
    List<double[]> quick =
        Models.simulate(
                Models.model(text), Settings.DEFAULT, rows -> new Recording.Every(0.01, rows))
            .rows();
    List<double[]> plain =
        Models.simulate(
                Models.model(text + "|output M = N"),
                Settings.DEFAULT,
                rows -> new Recording.Every(0.01, rows))
            .rows();
    assertEquals(901, quick.size());
    for (int row = 0; row < quick.size(); row++) {
      assertEquals(plain.get(row)[1], quick.get(row)[1], 1e-13);
    }
  }
}
