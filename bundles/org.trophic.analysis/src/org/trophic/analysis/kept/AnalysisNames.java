package org.trophic.analysis.kept;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.bifurcation.ContinueAnalysis;
import org.trophic.analysis.cycle.CycleAnalysis;
import org.trophic.analysis.fit.FitAnalysis;
import org.trophic.analysis.modes.ModesAnalysis;
import org.trophic.analysis.orbits.OrbitsAnalysis;
import org.trophic.analysis.portrait.PortraitAnalysis;
import org.trophic.analysis.simulation.SimulateAnalysis;
import org.trophic.analysis.stability.StabilityAnalyses;
import org.trophic.analysis.sweep.SweepAnalysis;

/** The analyses that commands and figure lines can name. */
public final class AnalysisNames {
  private AnalysisNames() {}

  /** A new map, by name. No analysis is loaded until it is asked for. */
  public static Map<String, Supplier<Analysis>> all() {
    var all = new LinkedHashMap<String, Supplier<Analysis>>();
    all.put("simulate", () -> SimulateAnalysis.SIMULATE);
    all.put("equilibria", () -> StabilityAnalyses.EQUILIBRIA);
    all.put("criteria", () -> StabilityAnalyses.CRITERIA);
    all.put("continue", () -> ContinueAnalysis.CONTINUE);
    all.put("cycle", () -> CycleAnalysis.CYCLE);
    all.put("orbits", () -> OrbitsAnalysis.ORBITS);
    all.put("modes", () -> ModesAnalysis.MODES);
    all.put("portrait", () -> PortraitAnalysis.PORTRAIT);
    all.put("fit", () -> FitAnalysis.FIT);
    all.put("sweep", () -> SweepAnalysis.SWEEP);
    return all;
  }
}
