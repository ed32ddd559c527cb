package org.trophic.analysis.fit;

import static org.trophic.analysis.Option.Mark.LISTED;
import static org.trophic.analysis.Option.Mark.READ;
import static org.trophic.analysis.Option.Mark.REPEATED;
import static org.trophic.analysis.Option.Mark.REQUIRED;
import static org.trophic.analysis.Option.Mark.WRITTEN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.ModelEdits;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.data.Columns;
import org.trophic.data.DataTable;
import org.trophic.data.Dates;
import org.trophic.data.Watcher;
import org.trophic.data.write.AtomicFile;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.model.syntax.FigureLine;
import org.trophic.solver.Catalog;
import org.trophic.solver.Fit;
import org.trophic.solver.FitRequest;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Scan;
import org.trophic.solver.fit.FitPlan;
import org.trophic.solver.fit.Observations;
import org.trophic.solver.fit.Unknown;
import org.trophic.solver.service.Scope;
import org.trophic.solver.service.TableFiles;

/** The {@code fit} analysis. */
public final class FitAnalysis {
  private static final Pattern RANGE = Pattern.compile("\\h+in\\h*\\[[^\\]\\n]*]");

  public static final Analysis FIT =
      new Analysis(
          "fit",
          Scope.FITS,
          FitAnalysis::write,
          "Fit parameters and starting values to a file of data.");
  public static final Option<Path> DATA =
      FIT.add(
          Option.of(
              "DATA",
              Path::of,
              "A table of times and values, such as a CSV file.",
              REQUIRED,
              READ));
  public static final Option<FitRequest.Free> FREE =
      FIT.add(
          Option.of(
              "--free NAME[=LO:HI]",
              FitAnalysis::free,
              "What to fit; a state's name frees its start. By default, the parameters that are not 0 and the observed starts.",
              LISTED));
  public static final Option<String> LOG =
      FIT.add(
          Option.toggle("--log", "Compare logarithms, for errors that grow with the counts.")
              .shownAs(new Control.Tick("Logarithmic", false)));
  public static final Option<String> MAP =
      FIT.add(
          Option.of(
              "--map STATE=COLUMN",
              text -> text,
              "The heading or number of a state's or output's column; with none, it was not observed.",
              REPEATED));
  public static final Option<String> TIME =
      FIT.add(Option.of("--time COLUMN", text -> text, "The column of times."));
  private static final Option<Dates.Unit> UNIT =
      FIT.add(
          Option.of(
              "--time-unit UNIT",
              Parsers.among(List.of(Dates.Unit.values())),
              "Count dates in hours, days, weeks, months or years."));
  public static final Option<String> POOL =
      FIT.add(
          Option.toggle(
                  "--pool",
                  "Take all rows as one run, even if a column splits them or holds other times.")
              .shownAs(new Control.Tick("Pool", false)));
  private static final Option<Integer> STARTS =
      FIT.add(
          Option.of("--starts N", Parsers.upTo(10_000), "By default 16 to 64, until four agree."));
  private static final Option<Long> SEED =
      FIT.add(Option.of("--seed N", Parsers::whole, "Draw other starts."));

  static {
    FIT.add(Analysis.THREADS);
  }

  private static final Option<Path> SAVE =
      FIT.add(Option.of("--save FILE", Path::of, "Write the fitted model to this file.", WRITTEN));

  private FitAnalysis() {}

  private static FitRequest.Free free(String text) {
    if (!text.contains("=")) {
      return new FitRequest.Free(text.strip(), Optional.empty());
    }
    Scan bounded = Parsers.scan(text);
    return new FitRequest.Free(bounded.parameter(), Optional.of(bounded.range()));
  }

  public static Watcher watcher(Monitor monitor) {
    return new Watcher(monitor::isCancelled, monitor::progress);
  }

  public static Columns columns(Model model, DataTable table, Choices choices) {
    return Columns.match(
        table, Observations.observable(model), columns(choices), choices.one(TIME));
  }

  public static Dataset dataset(Request request, DataTable table) {
    Choices choices = request.choices();
    Columns columns = columns(request.model(), table, choices);
    return Dataset.of(
        table.watchedBy(watcher(request.stage("Checking the data"))),
        columns,
        choices.one(UNIT),
        request.model().defined().definition().reading().tables().epoch(),
        choices.has(POOL));
  }

  /** One option may hold several pairs, but a heading may hold a comma too. */
  private static Map<String, String> columns(Choices choices) {
    var columns = new LinkedHashMap<String, String>();
    for (String option : choices.all(MAP)) {
      for (String text : option.split(",(?=\\s*[\\p{L}\\w]+=)")) {
        Map.Entry<String, String> pair =
            MAP.checked(text, () -> Parsers.pair(text, "STATE=COLUMN"));
        if (columns.put(pair.getKey(), pair.getValue()) != null) {
          throw new ModelException("--map " + text, pair.getKey() + " already has a column");
        }
      }
    }
    return columns;
  }

  public static Fit fit(Request request, Observations data) {
    Choices choices = request.choices();
    Catalog catalog = request.services().catalog();
    Optional<Model> example =
        catalog
            .example(request.source().name())
            .filter(each -> request.source().file().isEmpty())
            .map(each -> catalog.read(each.name(), each.text()));
    List<FitRequest.Free> free =
        choices.has(FREE)
            ? choices.all(FREE)
            : Unknown.usual(request.model(), name -> !data.of(name).isEmpty()).stream()
                .map(FitAnalysis::free)
                .toList();
    OptionalInt starts = choices.one(STARTS).map(OptionalInt::of).orElse(OptionalInt.empty());
    return request
        .solver()
        .fit(
            request.model(),
            new FitRequest(
                data.values(),
                free,
                example,
                choices.has(LOG),
                starts,
                choices.one(SEED).orElse(FitPlan.USUAL_SEED),
                request.threads()),
            request.stage("Fitting"));
  }

  private static boolean write(Request request, Output output) throws IOException {
    Model model = request.model();
    Choices choices = request.choices();
    if (choices.one(SAVE).flatMap(request.services().catalog()::format).isPresent()) {
      throw SAVE.refusal("the fitted model is in Trophic's language; name it .trophic");
    }
    FigureStyle.of(choices).checkSeries(DataPlots.labels(model));
    Watcher reading = watcher(request.stage("Reading the data"));
    // No variable holds the table during the fit, since it is far larger than its numbers.
    Dataset data = dataset(request, DataTable.read(choices.one(DATA).orElseThrow(), reading));
    Observations values = data.observations();
    Fit fit = fit(request, values);
    boolean log = choices.has(LOG);
    request.report(
        output,
        () -> FitReport.text(model, data, log, fit),
        () -> FitReport.json(model, data, log, fit));
    if (choices.has(Analysis.JSON) || choices.has(Analysis.OUT)) {
      FitReport.warnings(data, fit).forEach(warning -> output.note("warning: " + warning));
    }
    output.tabulate(() -> List.of(FitTables.estimates(fit)), FitReport.notes(data, fit));
    if (fit.outcome() != Outcome.COMPLETED) {
      output.note("The fit failed, so there is no model to save or draw.");
      return false;
    }
    Model fitted = model.with(fit.values());
    fitted.warnings().forEach(warning -> output.note("warning: in the fitted model, " + warning));
    for (Path file : choices.all(SAVE)) {
      String text = ModelEdits.withTimes(saved(request, fitted, fit), values.span(model));
      AtomicFile.write(file, TableFiles.moved(model.source(), text, Optional.of(file)));
    }
    output.draw(
        request, () -> DataPlots.of(fitted, values, request.solver(), Monitor.NONE).figure(log));
    return true;
  }

  /**
   * A model of a family stays one, and so keeps its criteria; any other is written in full. An
   * example loses its ranges, which in a file would bound the next fit.
   */
  private static String saved(Request request, Model fitted, Fit fit) {
    if (fitted.defined().definition().origin().isEmpty()) {
      return FigureLine.carried(request.source().text(), fitted.text());
    }
    Map<String, Double> values =
        Parsers.values(
            Stream.concat(
                request.choices().values().entrySet().stream(), fit.values().entrySet().stream()));
    String text = request.source().text();
    return ModelEdits.withValues(
        request.source().file().isPresent() ? text : RANGE.matcher(text).replaceAll(""),
        fitted,
        values);
  }
}
