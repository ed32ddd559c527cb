package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Request;
import org.trophic.analysis.Services;
import org.trophic.data.Workbook;
import org.trophic.data.write.AtomicFile;
import org.trophic.data.write.Json;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.FigureLine;
import org.trophic.solver.service.ModelSource;
import org.trophic.solver.service.Scope;
import org.trophic.solver.service.TableFiles;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Makes a subcommand from the description of any work on a model. */
final class ModelCommand extends Subcommand {
  private static final Option<String> MODEL =
      Option.of(
          "MODEL", text -> text, "A model file, or the name of an example.", Option.Mark.REQUIRED);

  private final Analysis analysis;
  private final List<Option<?>> options;
  private final Map<Option<?>, ArgSpec> arguments = new LinkedHashMap<>();

  ModelCommand(Analysis analysis) {
    this(analysis, analysis.options());
  }

  private ModelCommand(Analysis analysis, List<Option<?>> options) {
    this.analysis = analysis;
    this.options = options;
  }

  static ModelCommand show() {
    String summary = "Give a model's full equations, as a model file.";
    return new ModelCommand(
        new Analysis("show", Scope.RUNS, ModelCommand::show, summary),
        List.of(Analysis.SET, Analysis.OUT));
  }

  static ModelCommand export() {
    return new ModelCommand(
        ExportCommand.EXPORT, List.of(ExportCommand.TO, Analysis.SET, Analysis.OUT));
  }

  static ModelCommand report() {
    return new ModelCommand(ReportCommand.REPORT, List.of(ReportCommand.OUT));
  }

  /** A translation is whole already, and its comments say what became of each line. */
  private static boolean show(Request request, Output output) throws IOException {
    ModelSource source = request.source();
    boolean asTranslated = !request.choices().has(Analysis.SET) && source.translation().isPresent();
    String text =
        asTranslated ? source.text() : FigureLine.carried(source.text(), request.model().text());
    String moved = TableFiles.moved(source.name(), text, request.choices().one(Analysis.OUT));
    request.write(output, () -> moved, Json::new);
    return true;
  }

  @Override
  CommandSpec specification() {
    CommandSpec specification = withHelp(CommandSpec.wrapWithoutInspection(this));
    specification.usageMessage().description(analysis.summary);
    Stream.concat(Stream.of(MODEL), options.stream())
        .forEach(
            option -> {
              arguments.put(option, argument(option, specification));
              specification.add(arguments.get(option));
            });
    return specification;
  }

  private static ArgSpec argument(Option<?> option, CommandSpec owner) {
    if (option.flag().isEmpty()) {
      return PositionalParamSpec.builder()
          .index(
              owner.positionalParameters().size() + (option.is(Option.Mark.REPEATED) ? "..*" : ""))
          .arity(option.is(Option.Mark.REPEATED) ? "1..*" : "1")
          .required(true)
          .type(option.is(Option.Mark.REPEATED) ? String[].class : String.class)
          .paramLabel(option.label())
          .description(option.help())
          .build();
    }
    boolean many = option.is(Option.Mark.REPEATED) || option.is(Option.Mark.LISTED);
    OptionSpec.Builder builder =
        OptionSpec.builder(option.flag())
            .order(owner.options().size())
            .required(option.is(Option.Mark.REQUIRED))
            .description(option.help() + (option.is(Option.Mark.REPEATED) ? " Repeatable." : ""));
    if (option.label().isEmpty()) {
      return builder.type(boolean.class).build();
    }
    option.bare().ifPresent(value -> builder.arity("0..1").fallbackValue(value));
    return builder
        .paramLabel(option.label())
        .type(many ? String[].class : String.class)
        .splitRegex(option.is(Option.Mark.LISTED) ? "," : "")
        .build();
  }

  /** Every value is tried here, so that none is refused after long work. */
  private Choices choices() {
    Choices choices = Choices.NONE;
    for (Map.Entry<Option<?>, ArgSpec> argument : arguments.entrySet()) {
      choices =
          choices.with(
              argument.getKey(),
              switch (argument.getValue().<@Nullable Object>getValue()) {
                case String[] words -> List.of(words);
                case String word -> List.of(word);
                case Boolean on when on -> List.of("on");
                case null, default -> List.<String>of();
              });
      choices.all(argument.getKey());
    }
    return choices;
  }

  @Override
  int run(Services services, Console console) throws IOException {
    Choices choices = choices();
    options.stream()
        .filter(
            option ->
                option.is(Option.Mark.DRAWING)
                    && choices.has(option)
                    && !choices.has(Analysis.PLOT))
        .forEach(
            option ->
                console.note(
                    "warning: " + option.flag() + " is for a figure; add --plot FILE to draw one"));
    ModelSource source = ModelSource.find(services.catalog(), choices.one(MODEL).orElseThrow());
    source
        .translation()
        .ifPresent(made -> made.notes().forEach(note -> console.note("note: " + note)));
    checkOutputs(
        files(choices, Option.Mark.WRITTEN).toList(),
        Stream.of(
                source.file().stream(),
                TableFiles.named(source.name(), source.text()).stream(),
                files(choices, Option.Mark.READ).map(Workbook::file))
            .flatMap(some -> some)
            .toList());
    try {
      Model model = source.read(services.catalog());
      model = choices.has(Analysis.SET) ? model.with(choices.values()) : model;
      model.warnings().forEach(warning -> console.note("warning: " + warning));
      return Exit.doneIf(
          analysis.work.run(
              new Request(services, source, model, choices, console::stage), console));
    } catch (ModelException e) {
      throw source.translation().map(made -> made.located(e)).orElse(e);
    }
  }

  private Stream<Path> files(Choices choices, Option.Mark mark) {
    return options.stream()
        .filter(option -> option.is(mark))
        .flatMap(
            option ->
                choices.words(option).stream()
                    .filter(word -> !option.bare().equals(Optional.of(word))))
        .map(Path::of);
  }

  /**
   * Refuses, before any work, a file that cannot be written or whose writing would lose another.
   */
  private static void checkOutputs(List<Path> outputs, List<Path> read) throws IOException {
    var written = new HashSet<Path>();
    for (Path file : outputs) {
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
