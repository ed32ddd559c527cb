package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.trophic.tests.Models.assertRelative;
import static org.trophic.tests.Models.model;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trophic.model.Model;
import org.trophic.solver.Settings;
import org.trophic.solver.Sweep.Measure;

/** Shares that add up to a whole go on doing so, even if that level repels. */
class SharesTest {
  /** Hawks and doves settle at a half each, whatever their cost of living. */
  private static String game(String hawks, String doves, double unit) {
    return "let fH = -H + 2*D/U - k|let fD = D/U - k|let meanH = H*fH + D/U*fD|H' = H*(fH - meanH)|D' = D*(fD - meanH)|"
        .replace("H", hawks)
        .replace("D", doves)
        .replace("U", String.valueOf(unit));
  }

  private static double[] last(String lines) {
    return Models.at(model("parameter k = 2|" + lines), Settings.DEFAULT, 100);
  }

  @Test
  void aSimulationKeepsToTheLevel() {
    double[] row = last(game("h", "d", 1) + "population h = 0.25, d = 0.75|output sum = h + d");
    assertEquals(0.5, row[1], 1e-9);
    assertEquals(1, row[3], 1e-12);
  }

  @Test
  void inAnyUnitsInSeveralGroupsAndAtRest() {
    double[] row =
        last(
            game("h", "d", 100)
                + game("x", "y", 1)
                + "population h = 0.3, d = 70, x = 0.9, y = 0.1");
    assertRelative(50, row[2], 1e-9);
    assertRelative(0.5, row[3], 1e-9);
    String rest =
        game("h", "d", 1).replace("= -h", "= -2.3*h") + "population h = 1/3.3, d = 2.3/3.3";
    assertRelative(1 / 3.3, last(rest)[1], 1e-9);
  }

  @Test
  void aSweepDoesToo() {
    Model model = model(game("h", "d", 1) + "parameter k = 1|population h = 0.3, d = 0.7");
    for (int cost = 0; cost < 3; cost++) {
      List<Object> results =
          Analyses.cell(
                  model,
                  "k",
                  cost,
                  Settings.DEFAULT,
                  Measure.FINAL,
                  Measure.REGIME,
                  Measure.EXTREMES)
              .results();
      assertEquals(0.5, (Double) results.get(0), 1e-6);
      assertEquals(List.of("steady", "h d"), results.subList(2, 4));
      assertEquals(0.5, (Double) results.get(4), 1e-6);
    }
  }

  @Test
  void aLevelThatTheEquationsLeaveIsLeft() {
    assertEquals(0, last(game("h", "d", 1) + "population h = 0.3, d = 0.699")[1], 1e-9);
    String culled =
        game("h", "d", 1).replace("fh - meanh", "fh - meanh - if(t > 20 and t < 20.01, 1, 0)");
    assertEquals(0, last(culled + "population h = 0.3, d = 0.7")[1], 1e-9);
  }
}
