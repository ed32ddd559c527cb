package org.trophic.headless;

import java.io.IOException;
import java.util.List;
import org.trophic.analysis.Services;
import org.trophic.analysis.report.TextTable;
import org.trophic.data.write.Json;
import org.trophic.solver.Example;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the examples.")
final class ExamplesCommand extends Subcommand {
  @Option(names = "--json", description = "Give the list as JSON.")
  boolean json;

  @Override
  int run(Services services, Console console) throws IOException {
    List<Example> examples = services.catalog().examples();
    var table = new TextTable();
    examples.forEach(example -> table.row(example.name(), example.family(), example.description()));
    console
        .out()
        .write(
            json
                ? new Json()
                    .with(
                        "examples",
                        examples.stream()
                            .map(
                                example ->
                                    new Json()
                                        .with("name", example.name())
                                        .with("family", example.family())
                                        .with("description", example.description()))
                            .toList())
                    .toString()
                : table.text(""));
    services.catalog().problems().forEach(problem -> console.note("warning: " + problem));
    return Exit.DONE;
  }
}
