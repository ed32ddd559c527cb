package org.trophic.charts;

import java.util.List;
import java.util.function.Function;
import org.trophic.io.Trace;
import org.trophic.io.report.RunReport;
import org.trophic.model.Model;
import org.trophic.solver.Monitor;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;

/** A simulation's rows, and how it went. */
record Simulated(Trace trace, Run run) {
  static Simulated of(
      Model model,
      Solver solver,
      int mostValues,
      Function<Trace, Recording> recording,
      Monitor monitor) {
    var trace = new Trace(model, model.until() - model.from(), mostValues);
    return new Simulated(
        trace, solver.simulate(model, Settings.DEFAULT, List.of(recording.apply(trace)), monitor));
  }

  String remark() {
    return String.join("; ", RunReport.remarks(run).reversed());
  }
}
