package org.trophic.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trophic.io.ModelEdits;
import org.trophic.io.data.Columns;
import org.trophic.io.data.DataTable;
import org.trophic.io.data.Dataset;
import org.trophic.io.figures.DataPlots;
import org.trophic.io.report.FitReport;
import org.trophic.io.report.Words;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.solver.Catalog;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Solver;
import org.trophic.solver.fit.Fit;
import org.trophic.solver.fit.FitRequest;
import org.trophic.solver.fit.Fitter;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.fit.Unknown;

/**
 * The work behind the Fit view, with its controls as they stood.
 *
 * @param ticks where the user has departed from what is usually free
 */
record FitJob(
    Model model,
    DataTable table,
    Columns columns,
    Map<String, Boolean> ticks,
    boolean logarithmic,
    boolean pooled,
    Catalog catalog,
    Solver solver) {
  static List<String> free(Model model, Observations data, Map<String, Boolean> ticks) {
    List<String> usual = Unknown.usual(model, data);
    return ModelEdits.quantities(model).stream()
        .map(Quantity::name)
        .filter(name -> ticks.getOrDefault(name, usual.contains(name)))
        .toList();
  }

  /** Draws the data over the model as it is, and then fits it if that is wanted. */
  FitView.Shown run(boolean fitting, Monitor monitor, Consumer<FitView.Shown> partial) {
    Dataset dataset = Dataset.of(table, columns, Optional.empty(), pooled);
    Observations data = dataset.observations();
    List<String> free = free(model, data, ticks);
    List<String> arguments = arguments(free);
    DataPlots before = DataPlots.of(model, data, solver, monitor::isCancelled);
    BiFunction<String, List<String>, FitView.Shown> unfitted =
        (headline, warnings) ->
            new FitView.Shown(
                before, Optional.empty(), notes(headline, warnings, dataset), arguments);
    if (!fitting) {
      return unfitted.apply(
          data.size() + " values. Tick what is free, and press Fit.", dataset.warnings());
    }
    partial.accept(unfitted.apply("Fitting…", dataset.warnings()));
    Fit fit;
    try {
      Optional<Model> example =
          catalog.example(model.source()).map(each -> catalog.read(each.name(), each.text()));
      List<Unknown> unknowns =
          free.stream().map(name -> Unknown.of(model, name, data, example)).toList();
      fit = Fitter.run(model, new FitRequest(data, unknowns, logarithmic), monitor);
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
        DataPlots.of(model.with(fit.values()), data, solver, monitor::isCancelled),
        Optional.of(fit),
        notes(headline, warnings, dataset),
        arguments);
  }

  private static List<String> notes(String headline, List<String> warnings, Dataset dataset) {
    return Stream.of(
            Stream.of(headline),
            warnings.stream().map(warning -> "Warning: " + warning + "."),
            Stream.of(dataset.reading() + "."))
        .flatMap(lines -> lines)
        .toList();
  }

  private List<String> arguments(List<String> free) {
    var words =
        new ArrayList<>(
            List.of(
                "fit",
                table.source(),
                "--free",
                String.join(",", free),
                "--time",
                table.name(columns.time())));
    columns
        .series()
        .forEach((name, column) -> words.addAll(List.of("--map", name + "=" + table.name(column))));
    if (logarithmic) {
      words.add("--log");
    }
    if (pooled) {
      words.add("--pool");
    }
    return words;
  }
}
