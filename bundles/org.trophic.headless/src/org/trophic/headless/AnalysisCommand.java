package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.io.AtomicFile;
import org.trophic.io.Json;
import org.trophic.io.draw.Figure;
import picocli.CommandLine.Option;

/** A command that gives a result and a figure of it. */
abstract class AnalysisCommand extends ModelCommand {
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      order = 82,
      description = "Draw a figure in this .svg or .png file.")
  Optional<Path> plot = Optional.empty();

  @Option(names = "--json", order = 83, description = "Give the result as JSON.")
  boolean json;

  @Override
  List<Path> outputs() {
    plot.ifPresent(Figure::checkName);
    return Stream.concat(out.stream(), plot.stream()).toList();
  }

  void draw(Console console, Supplier<Figure> figure) {
    plot.ifPresent(
        file -> {
          console.stage("Drawing");
          AtomicFile.write(file, figure.get().bytesFor(file));
        });
  }

  void report(Console console, Supplier<String> text, Supplier<Json> data) throws IOException {
    Destination.write(out, console, json ? data.get() : text.get());
  }
}
