package org.trophic.headless;

import java.util.Optional;
import org.trophic.solver.Settings;
import picocli.CommandLine.Option;

/** The options of every command that integrates. */
final class IntegrationOptions {
  @Option(
      names = "--until",
      paramLabel = "T",
      order = 10,
      description = "End at this time, not at the model's own.")
  Optional<Double> until = Optional.empty();

  @Option(
      names = "--rtol",
      paramLabel = "R",
      order = 11,
      description = "The relative error allowed in a step.")
  Optional<Double> tolerance = Optional.empty();

  Settings over(Settings defaults) {
    Settings ended = until.map(defaults::withUntil).orElse(defaults);
    return Subcommand.checked("--rtol", () -> tolerance.map(ended::withTolerance).orElse(ended));
  }
}
