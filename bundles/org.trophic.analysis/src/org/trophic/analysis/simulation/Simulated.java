package org.trophic.analysis.simulation;

import java.util.List;
import java.util.function.Function;
import org.trophic.analysis.Request;
import org.trophic.model.Model;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;

/** A simulation's rows, and how it went. */
public record Simulated(Trace trace, Run run) {
  /** Runs, and keeps about so many values. */
  public static Simulated of(
      Request request, int mostValues, Function<Trace, Recording> recording) {
    Model model = request.model();
    Settings settings = ChanceOptions.settings(request);
    var trace =
        new Trace(ChanceOptions.columns(request), settings.until(model) - model.from(), mostValues);
    return new Simulated(
        trace,
        request
            .solver()
            .simulate(
                model, settings, List.of(recording.apply(trace)), request.stage("Simulating")));
  }

  public String remark() {
    return String.join("; ", RunReport.remarks(run).reversed());
  }
}
