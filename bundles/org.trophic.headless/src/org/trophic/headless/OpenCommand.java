package org.trophic.headless;

import java.util.ArrayList;
import java.util.List;
import org.trophic.analysis.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stands for the workbench in the help. The launcher runs that as an application of its own. */
@Command(description = "Open the workbench.")
final class OpenCommand extends Subcommand {
  @Parameters(
      paramLabel = "MODEL",
      arity = "0..*",
      description = "Model files, or the names of examples.")
  List<String> models = new ArrayList<>();

  @Override
  int run(Services services, Console console) {
    console.note(
        "trophic: the workbench needs a display, and there is none; the other commands work without one");
    return Exit.OTHER;
  }
}
