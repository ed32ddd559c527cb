package org.trophic.charts;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Request;
import org.trophic.analysis.fit.DataPlots;
import org.trophic.analysis.fit.Dataset;
import org.trophic.analysis.fit.FitAnalysis;
import org.trophic.analysis.fit.FitReport;
import org.trophic.analysis.report.Words;
import org.trophic.data.DataTable;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Fit;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.fit.Observations;

/**
 * The work behind the Fit view: the fit of the analysis, with the data drawn before and after it.
 */
record FitJob(Model model, DataTable table, Choices choices) {
  /** Draws the data over the model as it is, and then fits it if that is wanted. */
  FitView.Shown run(Request request, boolean fitting, Consumer<Supplier<FitView.Shown>> partial) {
    Monitor monitor = request.stage("Drawing")::isCancelled;
    Dataset dataset = FitAnalysis.dataset(request, table);
    Observations data = dataset.observations();
    DataPlots before = DataPlots.of(model, data, request.solver(), monitor);
    BiFunction<String, List<String>, FitView.Shown> unfitted =
        (headline, warnings) ->
            new FitView.Shown(before, Optional.empty(), notes(headline, warnings, dataset));
    if (!fitting || !choices.has(FitAnalysis.FREE)) {
      return unfitted.apply(
          data.size() + " values. Tick what is free, and press Fit.", dataset.warnings());
    }
    partial.accept(() -> unfitted.apply("Fitting…", dataset.warnings()));
    Fit fit;
    try {
      fit = FitAnalysis.fit(request, data);
    } catch (ModelException e) {
      return unfitted.apply("No fit: " + e.problems().getFirst().message() + ".", List.of());
    }
    List<String> warnings = FitReport.warnings(dataset, fit);
    if (fit.outcome() != Outcome.COMPLETED) {
      return unfitted.apply(
          fit.outcome() == Outcome.CANCELLED ? "The fit was cancelled." : "No fit was found.",
          warnings);
    }
    String headline =
        (warnings.isEmpty() ? "" : Words.count(warnings.size(), "warning", "warnings") + ". ")
            + FitReport.summary(fit);
    return new FitView.Shown(
        DataPlots.of(model.with(fit.values()), data, request.solver(), monitor),
        Optional.of(fit),
        notes(headline, warnings, dataset));
  }

  private static List<String> notes(String headline, List<String> warnings, Dataset dataset) {
    return Stream.of(
            Stream.of(headline),
            warnings.stream().map(warning -> "Warning: " + warning + "."),
            Stream.of(dataset.reading() + "."))
        .flatMap(lines -> lines)
        .toList();
  }
}
