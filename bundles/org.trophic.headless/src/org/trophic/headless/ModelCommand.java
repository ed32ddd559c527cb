package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.io.AtomicFile;
import org.trophic.io.ModelSource;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.syntax.Spelling;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that works on a model. */
abstract class ModelCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model file, or the name of an example.")
  String name = "";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      order = 80,
      description = "Set a parameter or a starting value. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 81,
      description = "Write the result to this file.")
  Optional<Path> out = Optional.empty();

  /** What the model was read from. */
  ModelSource source = new ModelSource("", "", Optional.empty());

  abstract int run(Model model, Services services, Console console) throws IOException;

  /** The files that the command reads, besides the model. */
  List<Path> inputs() {
    return List.of();
  }

  /** The files that it writes. */
  List<Path> outputs() {
    return out.stream().toList();
  }

  @Override
  final int run(Services services, Console console) throws IOException {
    source = ModelSource.find(services.catalog(), name);
    source.notes().forEach(note -> console.note("note: " + note));
    checkOutputs(Stream.concat(source.file().stream(), inputs().stream()).toList());

    try {
      Model model = source.read(services.catalog());
      model = assignments.isEmpty() ? model : model.with(values("--set", assignments));
      model.warnings().forEach(warning -> console.note("warning: " + warning));
      return run(model, services, console);
    } catch (ModelException e) {
      throw source.located(e);
    }
  }

  static Map<String, Double> values(String option, List<String> texts) {
    var values = new LinkedHashMap<String, Double>();
    for (String text : texts) {
      Map.Entry<String, String> pair = pair(option, text, "NAME=VALUE");
      values.put(
          pair.getKey(), checked(option + " " + text, () -> Trophic.number(pair.getValue())));
    }
    return values;
  }

  /** A range that is written LO:HI, or the other way round. */
  static Range range(String option, String text) {
    double[] ends =
        checked(
            option,
            () ->
                Arrays.stream(text.split(":", -1)).mapToDouble(Trophic::number).sorted().toArray());
    if (ends.length != 2 || ends[0] == ends[1]) {
      throw new ModelException(option, "write a range as LO:HI, with two different numbers");
    }
    return new Range(ends[0], ends[1]);
  }

  /** The place of a state among those declared. */
  static int stateIndex(Model model, String wanted) {
    List<String> names = model.states().stream().map(Quantity::name).toList();
    if (!names.contains(wanted)) {
      throw new ModelException(
          model.source(),
          "no state is named " + Spelling.quoted(wanted) + Spelling.suggestion(wanted, names));
    }
    return names.indexOf(wanted);
  }

  /** Splits an option's value at its equals sign. */
  static Map.Entry<String, String> pair(String option, String text, String form) {
    int equals = text.indexOf('=');
    if (equals <= 0) {
      throw new ModelException(option + " " + text, "write it as " + form);
    }
    return Map.entry(text.substring(0, equals).strip(), text.substring(equals + 1).strip());
  }

  /**
   * Refuses, before any work, a file that cannot be written or whose writing would lose another.
   */
  private void checkOutputs(List<Path> read) throws IOException {
    var written = new HashSet<Path>();
    for (Path file : outputs()) {
      for (Path input : read) {
        if (Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new ModelException(
              file.toString(), "this is an input; write the result to another file");
        }
      }
      if (!written.add(file.toAbsolutePath().normalize())) {
        throw new ModelException(file.toString(), "two results cannot go to one file");
      }
      if (!Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file)) {
        new AtomicFile(file).close();
      }
    }
  }
}
