package org.trophic.headless;

import java.io.IOException;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trophic.analysis.Services;
import org.trophic.analysis.report.TextTable;
import org.trophic.data.write.Json;
import org.trophic.install.Installer;
import org.trophic.model.definition.InstalledFamily;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the installed model families and their options.")
final class FamiliesCommand extends Subcommand {
  @Option(names = "--json", description = "Give the list as JSON.")
  boolean json;

  @Override
  int run(Services services, Console console) throws IOException {
    Collection<InstalledFamily> families = services.catalog().families().values();
    console
        .out()
        .write(
            json
                ? new Json()
                    .with("families", families.stream().map(FamiliesCommand::json).toList())
                    .toString()
                : families.stream().map(FamiliesCommand::text).collect(Collectors.joining("\n")));
    services.catalog().problems().forEach(problem -> console.note("warning: " + problem));
    new Installer().problems().forEach(problem -> console.note("warning: " + problem));
    return Exit.DONE;
  }

  private static String text(InstalledFamily family) {
    var options = new TextTable();
    family
        .options()
        .forEach(
            option ->
                options.row(
                    option.name() + " = " + option.defaultValue(),
                    option.description() + ": " + option.choices()));
    return family.id()
        + ": "
        + family.name()
        + "\n"
        + Stream.of(family.description(), family.source())
            .filter(line -> !line.isEmpty())
            .map(line -> "  " + line + "\n")
            .collect(Collectors.joining())
        + options.text("    ");
  }

  private static Json json(InstalledFamily family) {
    return new Json()
        .with("id", family.id())
        .with("name", family.name())
        .with("description", family.description())
        .with("source", family.source())
        .with(
            "options",
            family.options().stream()
                .map(
                    option ->
                        new Json()
                            .with("name", option.name())
                            .with("default", option.defaultValue())
                            .with("description", option.description())
                            .with("choices", option.choices()))
                .toList());
  }
}
