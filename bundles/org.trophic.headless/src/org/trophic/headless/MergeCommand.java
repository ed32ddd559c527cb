package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.analysis.Destination;
import org.trophic.analysis.Services;
import org.trophic.cluster.Shard;
import org.trophic.model.ModelException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Join the shards of a sweep, after checking that all are there and none is foreign.")
final class MergeCommand extends Subcommand {
  @Parameters(
      paramLabel = "SHARD",
      arity = "1..*",
      description = "The shards' files, or a folder of files named shard-N.csv.")
  List<Path> shards = new ArrayList<>();

  @Option(names = "--out", paramLabel = "FILE", description = "Write the table to this file.")
  Optional<Path> out = Optional.empty();

  @Override
  int run(Services services, Console console) throws IOException {
    List<Path> files =
        shards.stream()
            .flatMap(
                path ->
                    Files.isDirectory(path)
                        ? Arrays.stream(path.toFile().list())
                            .filter(name -> name.matches("shard-\\d+\\.csv"))
                            .sorted()
                            .map(path::resolve)
                        : Stream.of(path))
            .toList();
    if (files.isEmpty()) {
      throw new ModelException(shards.getFirst().toString(), "this folder has no finished shard");
    }
    if (out.isPresent()
        && files.stream()
            .anyMatch(
                file ->
                    file.toAbsolutePath()
                        .normalize()
                        .equals(out.get().toAbsolutePath().normalize()))) {
      throw new ModelException(
          out.get().toString(), "this is an input; write the result to another file");
    }
    try (var destination = new Destination(out, console)) {
      Shard.merge(files, destination.writer())
          .forEach(warning -> console.note("warning: " + warning));
      destination.commit();
    }
    return Exit.DONE;
  }
}
