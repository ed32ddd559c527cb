package org.trophic.headless;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trophic.analysis.Services;
import org.trophic.install.Installer;
import org.trophic.model.ModelException;
import org.trophic.model.definition.InstalledFamily;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Remove model families that were installed.")
final class UninstallCommand extends Subcommand {
  @Parameters(paramLabel = "FEATURE", description = "The id of the feature, or of a family in it.")
  String name = "";

  @Override
  int run(Services services, Console console) throws IOException {
    var installer = new Installer();
    List<Installer.Feature> installed = installer.installed();
    String bundle =
        Optional.ofNullable(services.catalog().families().get(name))
            .map(InstalledFamily::bundle)
            .orElse(name);
    Installer.Feature feature =
        installed.stream()
            .filter(
                each ->
                    List.of(each.id(), each.id() + ".feature.group").contains(name)
                        || each.bundles().contains(bundle))
            .findFirst()
            .orElseThrow(
                () ->
                    new ModelException(
                        name,
                        "no such feature was added; "
                            + (installed.isEmpty()
                                ? "none has been"
                                : "those added are "
                                    + installed.stream()
                                        .map(Installer.Feature::id)
                                        .collect(Collectors.joining(", ")))));
    installer.uninstall(feature);
    console.out().write("Removed " + feature + "\n");
    return Exit.DONE;
  }
}
