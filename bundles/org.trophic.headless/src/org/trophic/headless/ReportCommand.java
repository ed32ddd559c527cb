package org.trophic.headless;

import java.nio.file.Path;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Request;
import org.trophic.analysis.document.Report;
import org.trophic.model.ModelException;
import org.trophic.solver.service.Scope;

/** The {@code report} command. */
final class ReportCommand {
  static final Analysis REPORT =
      new Analysis(
          "report",
          Scope.RUNS,
          ReportCommand::write,
          "Write a model's equations, values and figures as one document.");
  static final Option<Path> OUT =
      Option.of(
          "--out FILE",
          name -> Report.checkName(Path.of(name)),
          "The .html or .pdf file to write.",
          Option.Mark.REQUIRED,
          Option.Mark.WRITTEN);

  private ReportCommand() {}

  private static boolean write(Request request, Output output) {
    Report.Faults faults =
        Report.write(
            request.services(),
            request.source(),
            request.choices().one(OUT).orElseThrow(),
            request.stage("Making the figures"));
    faults.failed().forEach(output::note);
    if (!faults.refused().isEmpty()) {
      throw new ModelException(faults.refused());
    }
    return faults.failed().isEmpty();
  }
}
