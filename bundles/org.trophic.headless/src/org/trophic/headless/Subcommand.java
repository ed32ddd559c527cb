package org.trophic.headless;

import java.io.IOException;
import java.util.function.Supplier;
import org.trophic.model.ModelException;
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

  /** Makes a value from an option, and blames the option if it is refused. */
  static <T> T checked(String option, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException | CommandLine.TypeConversionException e) {
      throw new ModelException(option, String.valueOf(e.getMessage()));
    }
  }
}
