package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.io.AtomicFile;
import org.trophic.io.ModelEdits;
import org.trophic.io.data.Columns;
import org.trophic.io.data.DataTable;
import org.trophic.io.data.Dataset;
import org.trophic.io.data.Dates;
import org.trophic.io.figures.DataPlots;
import org.trophic.io.report.FitReport;
import org.trophic.io.xpp.Translation;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.definition.DefinedModel;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.fit.Fit;
import org.trophic.solver.fit.FitRequest;
import org.trophic.solver.fit.Fitter;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.fit.Unknown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Fit parameters and starting values to a file of data.")
final class FitCommand extends AnalysisCommand {
  private static final int MOST_STARTS = 10_000;
  private static final Pattern RANGE = Pattern.compile("\\h+in\\h*\\[[^\\]\\n]*]");

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A table of times and values, such as a CSV file.")
  Path file = Path.of("");

  @Option(
      names = "--free",
      paramLabel = "NAME[=LO:HI]",
      split = ",",
      order = 1,
      description =
          "What to fit; a state's name frees its start. By default, the parameters that are not 0 and the observed starts.")
  List<String> free = new ArrayList<>();

  @Option(
      names = "--log",
      order = 2,
      description = "Compare logarithms, for errors that grow with the counts.")
  boolean logarithmic;

  @Option(
      names = "--map",
      paramLabel = "STATE=COLUMN",
      order = 3,
      description = "The heading or number of a state's or output's column. Repeatable.")
  List<String> mappings = new ArrayList<>();

  @Option(names = "--time", paramLabel = "COLUMN", order = 4, description = "The column of times.")
  Optional<String> time = Optional.empty();

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      order = 5,
      description = "Count dates in hours, days, weeks, months or years.")
  Optional<Dates.Unit> unit = Optional.empty();

  @Option(
      names = "--pool",
      order = 6,
      description = "Take all rows as one run, even if a column splits them or holds other times.")
  boolean pooled;

  @Option(
      names = "--starts",
      paramLabel = "N",
      order = 7,
      description = "By default 16 to 64, until four agree.")
  Optional<Integer> starts = Optional.empty();

  @Option(names = "--seed", paramLabel = "N", order = 8, description = "Draw other starts.")
  long seed = FitRequest.USUAL_SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 9,
      description = "By default, one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--save",
      paramLabel = "FILE",
      order = 10,
      description = "Write the fitted model to this file.")
  Optional<Path> save = Optional.empty();

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  List<Path> outputs() {
    if (save.filter(Translation::isNeededFor).isPresent()) {
      throw new ModelException(
          "--save", "the fitted model is in Trophic's language; name it .trophic");
    }
    return Stream.concat(super.outputs().stream(), save.stream()).toList();
  }

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    if (starts.filter(count -> count < 1 || count > MOST_STARTS).isPresent()) {
      throw new ModelException("--starts", "give a number from 1 to " + MOST_STARTS);
    }
    if (threads < 1) {
      throw new ModelException("--threads", "give a number from 1 up");
    }
    Dataset data = read(model, console);
    Observations observations = data.observations();
    Optional<Model> example = Optional.of(model).filter(each -> source.file().isEmpty());
    List<Unknown> unknowns =
        (free.isEmpty() ? Unknown.usual(model, observations) : free)
            .stream().map(text -> unknown(model, text.strip(), observations, example)).toList();
    OptionalInt count = starts.map(OptionalInt::of).orElse(OptionalInt.empty());
    Fit fit =
        Fitter.run(
            model,
            new FitRequest(observations, unknowns, logarithmic, count, seed, threads),
            console.stage("Fitting"));
    report(
        console,
        () -> FitReport.text(model, data, logarithmic, fit),
        () -> FitReport.json(model, data, logarithmic, fit));
    if (json || out.isPresent()) {
      FitReport.warnings(data, fit).forEach(warning -> console.note("warning: " + warning));
    }
    if (fit.outcome() != Outcome.COMPLETED) {
      console.note("The fit failed, so there is no model to save or draw.");
      return Exit.NUMERICS_FAILED;
    }
    Model fitted = model.with(fit.values());
    fitted.warnings().forEach(warning -> console.note("warning: in the fitted model, " + warning));
    save.ifPresent(
        path ->
            AtomicFile.write(
                path, ModelEdits.withTimes(text(fitted, fit), observations.span(model))));
    draw(
        console,
        () ->
            DataPlots.of(fitted, observations, services.solver(), Monitor.NONE)
                .figure(logarithmic));
    return Exit.DONE;
  }

  /** The table is let go before the fit, since it is far larger than its numbers. */
  private Dataset read(Model model, Console console) {
    DataTable table = DataTable.read(file, console.stage("Reading the data"));
    console.stage("Checking the data");
    return Dataset.of(table, Columns.match(table, model, columns(), time), unit, pooled);
  }

  /** One option may hold several pairs, but a heading may hold a comma too. */
  private Map<String, String> columns() {
    var columns = new LinkedHashMap<String, String>();
    for (String option : mappings) {
      for (String text : option.split(",(?=\\s*[\\p{L}\\w]+=)")) {
        Map.Entry<String, String> pair = pair("--map", text, "STATE=COLUMN");
        if (columns.put(pair.getKey(), pair.getValue()) != null) {
          throw new ModelException("--map " + text, pair.getKey() + " already has a column");
        }
      }
    }
    return columns;
  }

  private static Unknown unknown(
      Model model, String text, Observations data, Optional<Model> example) {
    if (!text.contains("=")) {
      return Unknown.of(model, text, data, example);
    }
    Map.Entry<String, String> pair = pair("--free", text, "NAME=LO:HI");
    return Unknown.within(model, pair.getKey(), range("--free " + text, pair.getValue()));
  }

  /**
   * A model of a family stays one, and so keeps its criteria; any other is written in full. An
   * example loses its ranges, which in a file would bound the next fit.
   */
  private String text(Model fitted, Fit fit) {
    if (DefinedModel.of(fitted).definition().origin().isEmpty()) {
      return fitted.text();
    }
    Map<String, Double> values = values("--set", assignments);
    values.putAll(fit.values());
    String text =
        source.file().isPresent() ? source.text() : RANGE.matcher(source.text()).replaceAll("");
    return ModelEdits.withValues(text, fitted, values);
  }
}
