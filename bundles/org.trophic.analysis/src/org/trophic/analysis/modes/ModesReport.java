package org.trophic.analysis.modes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.analysis.report.TextTable;
import org.trophic.analysis.report.Words;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Modes;
import org.trophic.solver.service.ModelSource;

/** The modes of a habitat. */
public final class ModesReport {
  private ModesReport() {}

  /** The verdict in a sentence or two. */
  public static String verdict(Modes modes) {
    Modes.Mode constant = modes.modes().getFirst();
    String uniform = constant.frequency() == 0 ? "uniform instability" : "uniform oscillation";
    Optional<Integer> fastest =
        IntStream.range(1, modes.modes().size())
            .boxed()
            .filter(i -> constant.growthRate() > 0 && modes.modes().get(i).growthRate() > 0)
            .filter(
                i ->
                    modes.turingUnstable()
                        ? modes.band().orElseThrow().contains(modes.modes().get(i).eigenvalue())
                        : modes.modes().get(i).growthRate() > (1 + 1e-6) * constant.growthRate())
            .max(Comparator.comparingDouble(i -> modes.modes().get(i).growthRate()));
    return (modes.turingUnstable() && constant.growthRate() > 0
            ? "Turing unstable beside a "
                + uniform
                + ": stationary patterns grow too, whatever the delay."
            : first(modes))
        + fastest.map(number -> race(modes, number, uniform)).orElse("");
  }

  private static String race(Modes modes, int number, String uniform) {
    double rate = modes.modes().get(number).growthRate();
    double rival = modes.modes().getFirst().growthRate();
    return " The fastest listed pattern is mode "
        + number
        + ", at the rate "
        + Numbers.brief(rate)
        + "; the "
        + uniform
        + (rival < rate ? " is slower, at " : " is faster, at ")
        + Numbers.brief(rival)
        + ".";
  }

  private static String first(Modes modes) {
    return switch (modes.firstInstability()) {
      case TURING -> "Turing unstable: a stationary pattern grows, whatever the delay.";
      case UNIFORM_HOPF ->
          "No Turing instability; a uniform oscillation comes first" + onset(modes);
      case PATTERNED_OSCILLATION ->
          "No Turing instability; a patterned oscillation comes first" + onset(modes);
      case UNIFORM -> "Unstable already without diffusion or delay.";
      case NONE -> "No Turing instability, and no listed mode is destabilised by delay.";
    };
  }

  private static String onset(Modes modes) {
    return modes.modes().stream()
        .map(Modes.Mode::criticalDelay)
        .filter(delay -> delay > 0)
        .min(Double::compare)
        .filter(
            delay ->
                modes.firstInstability() != Modes.Instability.UNIFORM_HOPF
                    || modes.modes().getFirst().criticalDelay() > 0)
        .map(delay -> ", at a delay of " + Numbers.brief(delay) + ".")
        .orElse(".");
  }

  public static String text(Model model, Modes modes) {
    var table =
        new TextTable()
            .row(
                "mode",
                "eigenvalue",
                "growth rate",
                "frequency",
                "critical delay",
                "its frequency",
                "critical diffusion of " + modes.diffusing());
    for (List<Object> row : ModesTables.modes(modes).rows()) {
      table.row(row.stream().map(Words::value).toList());
    }
    return ModelSource.title(model)
        + ": modes at "
        + Words.state(modes.state())
        + "\n"
        + verdict(modes)
        + "\n"
        + "Turing band of eigenvalues: "
        + modes
            .band()
            .map(band -> Words.number(band.low()) + " to " + Words.number(band.high()))
            .orElse("empty")
        + "\n"
        + "Turing threshold: "
        + (modes.threshold() > 0
            ? "diffusion of "
                + modes.diffusing()
                + " above "
                + Words.number(modes.threshold())
                + ", at eigenvalue "
                + Numbers.rounded(modes.thresholdEigenvalue(), 7)
            : "none")
        + "\n\n"
        + table.text("  ")
        + Words.notes(modes.notes());
  }

  public static Json json(Modes modes) {
    return new Json()
        .with("state", modes.state())
        .with("turingUnstable", modes.turingUnstable())
        .with("firstInstability", modes.firstInstability())
        .with("turingBand", modes.band().map(band -> List.of(band.low(), band.high())))
        .with(
            "turingThreshold",
            Optional.of(
                    new Json()
                        .with("state", modes.diffusing())
                        .with("diffusion", modes.threshold())
                        .with("eigenvalue", modes.thresholdEigenvalue()))
                .filter(json -> modes.threshold() > 0))
        .with(
            "modes",
            modes.modes().stream()
                .map(
                    mode ->
                        new Json()
                            .with("eigenvalue", mode.eigenvalue())
                            .with("growthRate", mode.growthRate())
                            .with("frequency", mode.frequency())
                            .with("criticalDelay", mode.criticalDelay())
                            .with("criticalFrequency", mode.criticalFrequency())
                            .with("criticalDiffusion", mode.criticalDiffusion()))
                .toList())
        .with(
            "dispersion",
            modes.dispersion().stream()
                .map(point -> List.of(point.eigenvalue(), point.growthRate(), point.frequency()))
                .toList())
        .with("notes", modes.notes());
  }
}
