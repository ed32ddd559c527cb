package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.trophic.analysis.Destination;
import org.trophic.analysis.Services;
import org.trophic.model.ModelException;
import org.trophic.model.text.Spelling;
import org.trophic.solver.Catalog;
import org.trophic.solver.Example;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Give an example's text, as the start of a model of your own.")
final class NewCommand extends Subcommand {
  @Parameters(paramLabel = "EXAMPLE", description = "The name of an example.")
  String name = "";

  @Option(names = "--out", paramLabel = "FILE", description = "Write the text to this new file.")
  Optional<Path> out = Optional.empty();

  @Override
  int run(Services services, Console console) throws IOException {
    Catalog catalog = services.catalog();
    Example example =
        catalog
            .example(name)
            .orElseThrow(
                () ->
                    new ModelException(
                        name,
                        "no such example"
                            + Spelling.suggestion(
                                name, catalog.examples().stream().map(Example::name).toList())));
    if (out.isPresent() && Files.isRegularFile(out.get())) {
      throw new ModelException(out.get().toString(), "this file exists; name a new one");
    }
    Destination.write(out, console, example.text());
    return Exit.DONE;
  }
}
