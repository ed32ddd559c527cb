package org.trophic.headless;

import java.io.IOException;
import java.util.stream.Collectors;
import org.trophic.analysis.Services;
import org.trophic.install.Installer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Install the model families of a p2 site.")
final class InstallCommand extends Subcommand {
  @Parameters(paramLabel = "ZIP_OR_URL", description = "The site: a zip, a folder or a URL.")
  String site = "";

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask, even at a terminal.")
  boolean yes;

  @Override
  int run(Services services, Console console) throws IOException {
    Installer.Plan plan = new Installer().plan(site);
    if (plan.features().isEmpty()) {
      console.out().write("Everything on this site is installed already.\n");
      return Exit.DONE;
    }
    plan.features().forEach(feature -> console.note("To be installed: " + feature));
    console.note(Installer.WARNING);
    if (!yes && console.isInteractive() && !console.confirms("Install?")) {
      return Exit.OTHER;
    }
    plan.install().run();
    console
        .out()
        .write(
            plan.features().stream()
                .map(feature -> "Installed " + feature + "\n")
                .collect(Collectors.joining()));
    return Exit.DONE;
  }
}
