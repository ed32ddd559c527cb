package org.trophic.headless;

import java.io.IOException;
import org.trophic.analysis.Services;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command. Picocli fills in its options. */
@Command(sortOptions = false, sortSynopsis = false, abbreviateSynopsis = true)
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 100,
      description = "Show this help.")
  boolean help;

  /** Does the work, and gives the exit code. */
  abstract int run(Services services, Console console) throws IOException;

  /** Its options and help; by default, from its annotations. */
  CommandLine.Model.CommandSpec specification() {
    return CommandLine.Model.CommandSpec.forAnnotatedObject(this);
  }
}
