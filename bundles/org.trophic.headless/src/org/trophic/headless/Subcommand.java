package org.trophic.headless;

import java.io.IOException;
import org.trophic.analysis.Services;
import picocli.CommandLine;

/** A command. Picocli fills in its options. */
abstract class Subcommand {
  /** Does the work, and gives the exit code. */
  abstract int run(Services services, Console console) throws IOException;

  /** Its options and help; by default, from its annotations. */
  CommandLine.Model.CommandSpec specification() {
    return withHelp(CommandLine.Model.CommandSpec.forAnnotatedObject(this));
  }

  static CommandLine.Model.CommandSpec withHelp(CommandLine.Model.CommandSpec specification) {
    specification.usageMessage().sortOptions(false).sortSynopsis(false).abbreviateSynopsis(true);
    return specification.addOption(
        CommandLine.Model.OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .order(100)
            .description("Show this help.")
            .build());
  }
}
