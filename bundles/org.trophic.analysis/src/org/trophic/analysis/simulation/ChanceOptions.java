package org.trophic.analysis.simulation;

import java.util.List;
import java.util.Optional;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.definition.Trait;
import org.trophic.solver.Sampling;
import org.trophic.solver.Settings;
import org.trophic.solver.chance.Statistic;
import org.trophic.solver.fit.Observations;

/** The options of {@code simulate} for a model with noise or processes. */
public final class ChanceOptions {
  public static final Option<String> STOCHASTIC =
      Option.toggle("--stochastic", "Let the processes occur one by one, not at their mean rates.")
          .shownAs(new Control.Tick("Stochastic", false))
          .when((model, choices) -> has(model, Trait.PROCESSES));
  public static final Option<Long> SEED =
      Option.of(
              "--seed S", Parsers::whole, "The whole number that fixes a random run. By default 1.")
          .shownAs(new Control.Count("Seed", 0, 1, 999_999))
          .when(ChanceOptions::isRandom);
  public static final Option<Integer> RUNS =
      Option.of(
              "--runs N",
              ChanceOptions::runs,
              "Give the mean, deviation, band and share extinct of so many random runs.")
          .shownAs(new Control.Field("Runs", model -> 1))
          .when(ChanceOptions::isRandom);

  private ChanceOptions() {}

  private static int runs(String text) {
    double runs = Parsers.number(text);
    if (!(runs >= 1 && runs <= Sampling.MOST_RUNS && runs == Math.rint(runs))) {
      throw new IllegalArgumentException("give a whole number from 1 to " + Sampling.MOST_RUNS);
    }
    return (int) runs;
  }

  static boolean has(Model model, Trait trait) {
    return trait.placeIn(model.defined().definition()).isPresent();
  }

  private static boolean isRandom(Model model, Choices choices) {
    return has(model, Trait.NOISE) || choices.has(STOCHASTIC);
  }

  /** The settings of a simulation, with how it draws what is random. */
  public static Settings settings(Request request) {
    Model model = request.model();
    Choices choices = request.choices();
    boolean hasProcesses = has(model, Trait.PROCESSES);
    if (choices.has(STOCHASTIC) && !hasProcesses && !has(model, Trait.NOISE)) {
      throw STOCHASTIC.refusal(
          "the model has no processes; write them as in `process birth = b*N: N + 1`");
    }
    if (choices.has(RUNS) && !isRandom(model, choices)) {
      throw RUNS.refusal(
          "all runs would be the same; "
              + (hasProcesses ? "add --stochastic" : "the model has neither noise nor processes"));
    }
    Settings settings = SimulateAnalysis.settings(choices);
    return isRandom(model, choices)
        ? settings.withSampling(
            new Sampling(
                choices.one(SEED).orElse(1L),
                choices.has(STOCHASTIC),
                choices.one(RUNS).orElse(0),
                request.threads()))
        : settings;
  }

  /** The names of a row's entries after the time. */
  public static List<String> columns(Request request) {
    return request.choices().has(RUNS)
        ? Statistic.columns(request.model())
        : Observations.observable(request.model());
  }

  /** Says so if processes are not drawn. */
  static Optional<String> meanRates(Request request) {
    return Optional.of(
            "the processes act at their mean rates; --stochastic lets them occur one by one")
        .filter(
            note ->
                has(request.model(), Trait.PROCESSES)
                    && !request.model().isSpatial()
                    && !request.choices().has(STOCHASTIC));
  }

  /** A run's summary, with what is needed to repeat it. */
  static Json described(Request request, Json summary) {
    meanRates(request).ifPresent(note -> summary.adding("notes", note));
    return settings(request)
        .sampling()
        .map(
            sampling ->
                summary.with("seed", sampling.seed()).with("runs", Math.max(1, sampling.runs())))
        .orElse(summary);
  }
}
