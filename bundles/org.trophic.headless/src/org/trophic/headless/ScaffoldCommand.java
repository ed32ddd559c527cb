package org.trophic.headless;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.trophic.analysis.Services;
import org.trophic.analysis.ShellWords;
import org.trophic.install.Scaffold;
import org.trophic.model.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a project for a family of your own.")
final class ScaffoldCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "The family's id, and the name of the new folder.")
  Path folder = Path.of("");

  @Option(
      names = "--repository",
      paramLabel = "FOLDER_OR_URL",
      description = "Build against this p2 repository of Trophic, not this installation.")
  Optional<String> repository = Optional.empty();

  private static URI address(String place) {
    try {
      return place.matches("(https?|file):.*")
          ? URI.create(place)
          : Path.of(place).toAbsolutePath().toUri();
    } catch (IllegalArgumentException e) {
      throw new ModelException("--repository", String.valueOf(e.getMessage()));
    }
  }

  @Override
  int run(Services services, Console console) throws IOException {
    Scaffold.write(
        folder, repository.map(ScaffoldCommand::address), services.catalog().families().keySet());
    String name = ShellWords.quoted(folder.toString());
    console
        .out()
        .write(
            "Wrote "
                + folder
                + ". Edit its model.trophic, and then:\n  "
                + name
                + "/build\n  trophic install "
                + name
                + "/site/target/site.zip\n");
    return Exit.DONE;
  }
}
