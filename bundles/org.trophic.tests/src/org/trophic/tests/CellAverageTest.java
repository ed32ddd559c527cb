package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.tests.MeshErrorTest.at;
import static org.trophic.tests.MeshErrorTest.checked;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trophic.solver.Settings;

/** Starts, histories and conditions are averaged over cells, however narrow their features. */
class CellAverageTest {
  private static final Settings COARSE = Settings.DEFAULT.withResolution(6);

  private static void assertMass(String start, String habitat, double area, double tolerance) {
    String lines = "population N = " + start + "|N' = 0|diffusion N = 1|habitat " + habitat;
    for (double[] row : at(lines, COARSE, 0.0, 1.0).rows()) {
      assertEquals(1, area * row[1], tolerance, start);
    }
  }

  @Test
  void aReleaseOnALineKeepsItsMass() {
    for (String start :
        List.of(
            "if(abs(X - 1.2345) < 0.5e-9, 1e9, 0)",
            "if(X > 25/3, if(X < 25/3 + 1e-3, 1e3, 0), 0)",
            "exp(-((X - 1.2345)/1e-6)^2)/1e-6/sqrt(pi)",
            "max(0, 1e4 - 1e8*abs(X + 7))")) {
      assertMass(start, "interval(100)", 100, 1e-4);
    }
  }

  @Test
  void aReleaseInThePlaneKeepsItsMass() {
    String disc = "if((X - 1.2345)^2 + (Y - 0.777)^2 < 1e-12, 1e12/pi, 0)";
    assertMass(disc, "hexagon(10)", 150 * Math.sqrt(3), 2e-3);
    for (String start :
        List.of(
            "exp(-((X - 1.2345)^2 + (Y + 0.3)^2)/1e-8)/1e-8/pi",
            "if(abs(X - Y - 0.1) + abs(X + Y - 0.33) < 1e-5, 1e10, 0)",
            "if(abs(sqrt(X^2 + Y^2) - 2) < 1e-4, 1e4/8/pi, 0)")) {
      assertMass(start, "rectangle(10, 8)", 80, 2e-3);
    }
  }

  @Test
  void aCrowdedReleaseIsSaidToBeUnsure() {
    // A mass of 0.05 loses about 0.05/(4 pi) of itself each time that its width grows by e.
    String lines =
        "population N = if(X^2 + Y^2 < 1e-10, 0.05e10/pi, 0)|N' = -N^2|diffusion N = 1|habitat rectangle(4, 4)";
    assertRelative(
        0.05 / (4 * Math.PI) * Math.log(0.2 / 1e-5),
        at(lines, Settings.DEFAULT.withResolution(20), 1.0).run().spaceError(),
        0.5);
  }

  @Test
  void aStartAtAPointIsNamed() {
    assertTrue(
        at(
                "population N = if(X == 0, 1, 0)|N' = N|diffusion N = 1|habitat interval(9)",
                COARSE,
                1.0)
            .run()
            .warnings()
            .getFirst()
            .contains("give it a width"));
  }

  @Test
  void aSourcePatchBalancesItsMass() {
    String lines =
        "parameter w = 1, c = 0|variable source = if(abs(X - c) < w/2, 1, 0)|population N = 0"
            + "|source' = 0|N' = source - 0.1*N|diffusion N = 1|habitat interval(100)";
    assertRelative(0.0999955, Models.at(model(lines), Settings.DEFAULT, 100)[2], 1e-5);
    assertRelative(
        0.0199991,
        Models.at(model(lines).with(Map.of("w", 0.2, "c", 0.125)), Settings.DEFAULT, 100)[2],
        1e-5);
    assertRelative(
        10 * -Math.expm1(-10), Models.at(model(lines).with("source", 1), COARSE, 100)[2], 1e-5);
  }

  @Test
  void ratesAreAveragedAndNotTheirConditions() {
    for (String source :
        List.of(
            "variable s = if(abs(X - 0.123) < 0.0005, 100, 0)|N' = s^2 - N",
            "variable s = X|N' = if(abs(s - 0.123) < 0.0005, 1e4, 0) - N",
            "variable s = X|N' = if(abs(s - 0.123) < 0.0005, 1e4 - N, -N)")) {
      String lines = source + "|s' = 0|population N = 0|diffusion N = 1|habitat interval(100)";
      assertRelative(0.1 * -Math.expm1(-2), at(lines, COARSE, 2.0).last()[2], 1e-4);
    }
  }

  @Test
  void aStandThatDoesNotDiffuseKeepsItsWidth() {
    String lines =
        "population P = if(abs(X - 3) < 0.1, 0.5, 0)|output square = P^2|P' = P*(1 - P)|habitat interval(100)";
    for (double[] row : at(lines, COARSE, 0.0, 2.0).rows()) {
      double density = 1 / (1 + Math.exp(-row[0]));
      assertRelative(0.002 * density, row[1], 1e-4);
      assertRelative(0.002 * density * density, row[2], 1e-4);
    }
  }

  @Test
  void aNarrowHistoryIsRemembered() {
    String past =
        "population N = 0|history N = if(abs(X - 1.1) < 0.005, 100, 0)|diffusion N = 1|habitat interval(50)|N' = ";
    assertRelative(0.02, checked(past + "N(t - 1)", 1.0).getFirst()[1], 1e-4);
    // Until the first lag has passed, births come from the release at its own density.
    String blowflies =
        "population N = if(abs(X - 1.1) < 0.005, 3, 0)|N' = 9*N(t - 1)*exp(-N(t - 1))|diffusion N = 1|habitat interval(50)";
    assertRelative(6e-4 * (1 + 9 * Math.exp(-3)), at(blowflies, COARSE, 1.0).last()[1], 1e-4);
    // With m' = N - m and N' = m - N, the sum of the two is constant.
    assertRelative(
        0.01 * -Math.expm1(-2), at(past + "memory(N, 1) - N", COARSE, 1.0).last()[1], 1e-4);
  }
}
