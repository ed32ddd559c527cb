package org.trophic.analysis.simulation;

import static org.trophic.analysis.Option.Mark.DRAWING;
import static org.trophic.analysis.Option.Mark.LISTED;
import static org.trophic.analysis.Option.Mark.REPEATED;
import static org.trophic.analysis.Option.Mark.WRITTEN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Destination;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.Table;
import org.trophic.analysis.report.RowOutput;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.definition.Trait;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.service.Scope;

/**
 * The {@code simulate} analysis. As a command it streams its rows, so a run may be of any length.
 */
public final class SimulateAnalysis {

  private static final int VALUES_FOR_FIGURE = 200_000;
  private static final int MOST_HEAT_MAPS = 5;

  public static final Analysis SIMULATE =
      new Analysis(
              "simulate",
              Scope.RUNS,
              SimulateAnalysis::write,
              "Follow a model in time. Gives CSV: t, the states and the outputs; with space, their means.")
          .keepingNoise();
  public static final Option<Double> UNTIL =
      SIMULATE.add(
          Option.of("--until T", Parsers::number, "End at this time, not at the model's own."));
  public static final Option<Double> TOLERANCE =
      SIMULATE.add(
          Option.of("--rtol R", Parsers::number, "The relative error allowed in a step.")
              .shownAs(
                  new Control.Field(
                      "Tolerance",
                      model ->
                          ChanceOptions.has(model, Trait.NOISE)
                              ? 1e-3
                              : model.isSpatial() ? 1e-5 : 1e-10)));
  public static final Option<Method> METHOD =
      SIMULATE.add(
          Option.of(
              "--method M",
              Parsers.among(List.of(Method.values())),
              "auto (the default), dopri5, stiff or dop853."));
  public static final Option<Double> EVERY =
      SIMULATE.add(
          Option.of(
                  "--every DT",
                  Parsers::number,
                  "Give a row at this interval. By default there are 1,001 rows, or in discrete time one for each step.")
              .shownAs(new Control.Field("A row every", SimulateAnalysis::usualInterval)));
  public static final Option<Double> AT =
      SIMULATE.add(Option.of("--at T", Parsers::number, "Give rows at just these times.", LISTED));
  public static final Option<String> LOG =
      SIMULATE.add(
          Option.toggle("--log", "Draw the time series on a logarithmic axis.", DRAWING)
              .shownAs(new Control.Tick("Logarithmic", false)));
  public static final Option<Path> FIELDS =
      SIMULATE.add(
          Option.of(
                  "--fields FILE",
                  FieldOutput::named,
                  "Write the fields to a .csv, .vtk or animated .gif file; without a file, give them in place of the means.",
                  REPEATED,
                  WRITTEN)
              .orBare(FieldOutput.TABLED.toString()));
  private static final Option<Integer> RESOLUTION =
      SIMULATE.add(
          Option.of(
              "--resolution N",
              Parsers::count,
              "The number of mesh intervals along a side of the habitat."));

  static {
    SIMULATE.add(ChanceOptions.STOCHASTIC);
    SIMULATE.add(ChanceOptions.SEED);
    SIMULATE.add(ChanceOptions.RUNS);
    SIMULATE.add(Analysis.THREADS);
  }

  private SimulateAnalysis() {}

  public static double usualInterval(Model model) {
    return interval(model, model.until(), 1_000);
  }

  private static double interval(Model model, double until, int intervals) {
    return model.defined().definition().isDiscrete()
        ? 1
        : Recording.Every.interval(until - model.from(), intervals);
  }

  /** The settings of any analysis that has these options. */
  public static Settings settings(Choices choices) {
    if (choices.has(EVERY) && choices.has(AT)) {
      throw AT.refusal("give either --every or --at");
    }
    Settings method = Settings.DEFAULT.withMethod(choices.one(METHOD).orElse(Method.AUTO));
    Settings ended =
        choices
            .one(UNTIL)
            .or(() -> choices.all(AT).stream().max(Double::compare))
            .map(method::withUntil)
            .orElse(method);
    Settings strict =
        TOLERANCE.checked("", () -> choices.one(TOLERANCE).map(ended::withTolerance).orElse(ended));
    return RESOLUTION.checked(
        "", () -> choices.one(RESOLUTION).map(strict::withResolution).orElse(strict));
  }

  private static boolean write(Request request, Output output) throws IOException {
    Model model = request.model();
    Choices choices = request.choices();
    Settings settings = ChanceOptions.settings(request);
    FigureStyle.of(choices).checkSeries(TimeSeries.labels(model));
    boolean draws = output.draws(request);
    boolean needsGrid =
        choices.has(FIELDS) || choices.has(RESOLUTION) || draws && model.isSpatial();
    Optional<FieldFiles> format =
        needsGrid
            ? Optional.of(new FieldFiles(model, request.solver().grid(model, settings)))
            : Optional.empty();
    var trace =
        new Trace(
            ChanceOptions.columns(request),
            settings.until(model) - model.from(),
            VALUES_FOR_FIGURE);
    var last = new ArrayList<double[]>();
    var recordings = new ArrayList<Recording>();
    Optional<SpaceTime> picture =
        format.map(FieldFiles::grid).filter(grid -> draws && grid.isLine()).map(SpaceTime::new);
    var strips = new ArrayList<double[]>();
    picture.ifPresent(
        each ->
            recordings.add(
                new Recording.Fields(
                    new Recording.Every(
                        interval(model, settings.until(model), SpaceTime.INTERVALS),
                        snapshot -> strips.add(each.strip(snapshot))))));
    if (draws) {
      recordings.add(new Recording.Curve(trace));
      if (needsGrid) {
        recordings.add(
            new Recording.Fields(
                new Recording.Every(
                    Recording.Every.interval(settings.until(model) - model.from(), 1),
                    snapshot -> {
                      // The last is at the end, also if an event stops the run.
                      last.clear();
                      last.add(snapshot.clone());
                    })));
      }
    }
    Run run = record(request, format, recordings, output);
    RunReport.remarks(run).forEach(output::note);
    ChanceOptions.meanRates(request).ifPresent(note -> output.note("note: " + note));
    output.draw(
        request,
        () -> {
          var plots = new ArrayList<Plot>();
          picture.ifPresent(
              each -> plots.addAll(each.plots(model, strips, run.time(), MOST_HEAT_MAPS)));
          for (double[] snapshot :
              run.outcome() == Outcome.COMPLETED ? last : List.<double[]>of()) {
            var maps = new HeatMaps(format.orElseThrow().grid());
            plots.addAll(maps.plots(model, snapshot, maps.ranges(last), MOST_HEAT_MAPS));
          }
          plots.addAll(
              new Bands(request, trace)
                  .plots(
                      rows ->
                          TimeSeries.plot(
                              model, rows, choices.has(LOG), choices.all(FigureStyle.SERIES))));
          return new Figure(plots);
        });
    output.tabulate(
        () -> List.of(RunReport.ends(model, trace)),
        RunReport.spaceError(run).map("On this mesh: "::concat).stream().toList());
    return run.outcome() == Outcome.COMPLETED;
  }

  /** Runs with the table and the files of fields added to the recordings. */
  private static Run record(
      Request request, Optional<FieldFiles> format, List<Recording> recordings, Output output)
      throws IOException {
    Choices choices = request.choices();
    var files = new ArrayList<FieldOutput>();
    try (var destination = new Destination(choices.one(Analysis.OUT), output)) {
      Optional<FieldFiles> tabled =
          format.filter(spatial -> choices.all(FIELDS).contains(FieldOutput.TABLED));
      var rows =
          new RowOutput(
              destination.writer(),
              tabled
                  .map(FieldFiles::header)
                  .orElse(Table.joined(List.of("t"), ChanceOptions.columns(request))),
              choices.has(Analysis.JSON));
      recordings.add(
          tabled.isPresent()
              ? new Recording.Fields(rows(request, 10, tabled.get().byNode(rows)))
              : rows(request, 1_000, rows));
      for (Path file : choices.all(FIELDS)) {
        if (!file.equals(FieldOutput.TABLED)) {
          files.add(new FieldOutput(file, format.orElseThrow()));
          recordings.add(
              new Recording.Fields(
                  rows(request, files.getLast().usualIntervals(), files.getLast().rows())));
        }
      }
      Run run =
          request
              .solver()
              .simulate(
                  request.model(),
                  ChanceOptions.settings(request),
                  recordings,
                  request.stage("Simulating"));
      request.stage("Writing");
      rows.finish(ChanceOptions.described(request, RunReport.json(run)));
      destination.commit();
      for (FieldOutput file : files) {
        file.commit();
      }
      return run;
    } finally {
      files.forEach(FieldOutput::close);
    }
  }

  /** Rows at the times that are asked for, or else at so many intervals. */
  public static Recording rows(Request request, int usualIntervals, Recording.Rows rows) {
    Choices choices = request.choices();
    double until = settings(choices).until(request.model());
    return choices.has(AT)
        ? new Recording.At(choices.all(AT), rows)
        : new Recording.Every(
            choices.one(EVERY).orElse(interval(request.model(), until, usualIntervals)), rows);
  }
}
