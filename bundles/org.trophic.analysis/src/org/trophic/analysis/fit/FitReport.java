package org.trophic.analysis.fit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.analysis.report.TextTable;
import org.trophic.analysis.report.Words;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Fit;
import org.trophic.solver.service.ModelSource;

/** The result of a fit. */
public final class FitReport {
  private FitReport() {}

  public static String text(Model model, Dataset data, boolean logarithmic, Fit fit) {
    Range seen = data.observations().span();
    double start = data.observations().start(model);
    String head =
        ModelSource.title(model)
            + (fit.estimates().isEmpty()
                ? ": no fit\n"
                : ": least squares%s, %s values from t = %s to %s%s\n"
                    .formatted(
                        logarithmic ? " on logarithms" : "",
                        fit.observations(),
                        Words.number(Math.max(start, seen.low())),
                        Words.number(seen.high()),
                        start < seen.low() ? ", starting at t = " + Words.number(start) : ""))
            + Words.wrapped(data.reading(), "");
    String warnings =
        warnings(data, fit).stream()
            .map(warning -> "\n" + Words.wrapped("Warning: " + warning + ".", ""))
            .collect(Collectors.joining());
    return head + (fit.estimates().isEmpty() ? "" : tables(fit)) + warnings;
  }

  /** What is said beside the estimates. */
  static List<String> notes(Dataset data, Fit fit) {
    var notes = new ArrayList<>(List.of("In the data, " + data.reading()));
    if (!fit.estimates().isEmpty()) {
      notes.add(summary(fit));
    }
    warnings(data, fit).forEach(warning -> notes.add("warning: " + warning));
    return notes;
  }

  private static String tables(Fit fit) {
    var estimates = new TextTable().row("", "estimate", "standard error", "95% interval");
    var correlations =
        new TextTable().row(Stream.concat(Stream.of(""), fit.values().keySet().stream()).toList());
    for (Fit.Estimate estimate : fit.estimates()) {
      estimates.row(
          estimate.name(), Numbers.brief(estimate.value()), error(estimate), interval(estimate));
      correlations.row(
          Stream.concat(
                  Stream.of(estimate.name()),
                  estimate.correlations().stream()
                      .map(
                          value ->
                              value.isNaN() ? " none" : String.format(Locale.ROOT, "% .3f", value)))
              .toList());
    }
    return "\n"
        + estimates.text("  ")
        + "\n"
        + Words.wrapped(summary(fit), "")
        + (fit.estimates().size() > 1 ? "\nCorrelations\n" + correlations.text("  ") : "");
  }

  public static String error(Fit.Estimate estimate) {
    return Double.isNaN(estimate.standardError())
        ? "none"
        : Numbers.rounded(estimate.standardError(), 3);
  }

  public static String interval(Fit.Estimate estimate) {
    // Enough digits to tell the ends apart.
    int digits =
        Math.clamp(
            2 + (int) Math.log10(1 + Math.abs(estimate.value() / estimate.standardError())), 4, 10);
    return Double.isNaN(estimate.standardError())
        ? "none"
        : Numbers.rounded(estimate.interval().low(), digits)
            + " to "
            + Numbers.rounded(estimate.interval().high(), digits);
  }

  public static String summary(Fit fit) {
    return "Sum of squares %s on %s of freedom; AIC %s. Reached from %s of %s."
        .formatted(
            Numbers.rounded(fit.sumOfSquares(), 7),
            Words.count(fit.degreesOfFreedom(), "degree", "degrees"),
            Numbers.brief(fit.aic()),
            fit.agreeing(),
            Words.count(fit.starts(), "start", "starts"));
  }

  public static List<String> warnings(Dataset data, Fit fit) {
    return Stream.concat(fit.warnings().stream(), data.warnings().stream()).toList();
  }

  public static Json json(Model model, Dataset data, boolean logarithmic, Fit fit) {
    var estimates = new Json();
    var correlations = new Json();
    for (Fit.Estimate estimate : fit.estimates()) {
      Range interval = estimate.interval();
      estimates.with(
          estimate.name(),
          new Json()
              .with("value", estimate.value())
              .with("standardError", estimate.standardError())
              .with(
                  "interval",
                  Double.isNaN(estimate.standardError())
                      ? Optional.empty()
                      : List.of(interval.low(), interval.high())));
      var row = new Json();
      Iterator<Double> values = estimate.correlations().iterator();
      fit.estimates().forEach(other -> row.with(other.name(), values.next()));
      correlations.with(estimate.name(), row);
    }
    return new Json()
        .with("estimates", estimates)
        .with("sumOfSquares", fit.sumOfSquares())
        .with("aic", fit.aic())
        .with("correlations", correlations)
        .with("logarithmic", logarithmic)
        .with("observations", fit.observations())
        .with("degreesOfFreedom", fit.degreesOfFreedom())
        .with("from", data.observations().start(model))
        .with("until", data.observations().span().high())
        .with("columns", data.reading())
        .with("starts", fit.starts())
        .with("agreeing", fit.agreeing())
        .with("outcome", fit.outcome())
        .with("warnings", warnings(data, fit));
  }
}
