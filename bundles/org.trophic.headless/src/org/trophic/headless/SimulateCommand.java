package org.trophic.headless;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trophic.io.FieldFiles;
import org.trophic.io.Trace;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.HeatMaps;
import org.trophic.io.figures.TimeSeries;
import org.trophic.io.report.RunReport;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Method;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Follow a model in time. Gives CSV: t, the states and the outputs; with space, their means.")
final class SimulateCommand extends AnalysisCommand {
  private static final int VALUES_FOR_FIGURE = 200_000;
  private static final int MOST_HEAT_MAPS = 5;

  @Mixin IntegrationOptions integration = new IntegrationOptions();

  @Option(
      names = "--every",
      paramLabel = "DT",
      order = 20,
      description = "Give a row at this interval. By default there are 1,001 rows.")
  Optional<Double> every = Optional.empty();

  @Option(
      names = "--at",
      paramLabel = "T",
      split = ",",
      order = 21,
      description = "Give rows at just these times.")
  List<Double> at = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "M",
      order = 22,
      description = "auto (the default), dopri5, stiff or dop853.")
  Method method = Method.AUTO;

  @Option(names = "--log", order = 30, description = "Draw the time series on a logarithmic axis.")
  boolean logarithmic;

  @Option(
      names = "--fields",
      paramLabel = "FILE",
      arity = "0..1",
      fallbackValue = "-",
      order = 40,
      description =
          "Write the fields to a .csv, .vtk or animated .gif file; without a file, give them in place of the means. Repeatable.")
  List<String> fields = new ArrayList<>();

  @Option(
      names = "--resolution",
      paramLabel = "N",
      order = 41,
      description = "The number of mesh intervals along a side of the habitat.")
  Optional<Integer> resolution = Optional.empty();

  private List<Path> fieldFiles() {
    return fields.stream().filter(file -> !file.equals("-")).map(Path::of).toList();
  }

  @Override
  List<Path> outputs() {
    fieldFiles().forEach(FieldOutput::checkName);
    return Stream.concat(super.outputs().stream(), fieldFiles().stream()).toList();
  }

  private Settings settings() {
    if (every.isPresent() && !at.isEmpty()) {
      throw new ModelException("--at", "give either --every or --at");
    }
    Settings settings =
        integration.over(
            (at.isEmpty() ? Settings.DEFAULT : Settings.DEFAULT.withUntil(Collections.max(at)))
                .withMethod(method));
    return checked("--resolution", () -> resolution.map(settings::withResolution).orElse(settings));
  }

  private Recording recording(double duration, int usualIntervals, Recording.Rows rows) {
    return at.isEmpty()
        ? new Recording.Every(
            every.orElse(Recording.Every.interval(duration, usualIntervals)), rows)
        : new Recording.At(at, rows);
  }

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    Settings settings = settings();
    double duration = settings.until(model) - model.from();
    boolean needsGrid =
        !fields.isEmpty() || resolution.isPresent() || plot.isPresent() && model.isSpatial();
    Optional<FieldFiles> format =
        needsGrid
            ? Optional.of(new FieldFiles(model, services.solver().grid(model, settings)))
            : Optional.empty();
    var trace = new Trace(model, duration, VALUES_FOR_FIGURE);
    var last = new ArrayList<double[]>();
    var recordings = new ArrayList<Recording>();
    if (plot.isPresent()) {
      recordings.add(new Recording.Curve(trace));
      format.ifPresent(
          spatial ->
              recordings.add(
                  new Recording.Fields(
                      new Recording.At(
                          List.of(settings.until(model)),
                          snapshot -> last.add(snapshot.clone())))));
    }
    Run run = record(model, settings, format, recordings, services.solver(), console);
    RunReport.remarks(run).forEach(console::note);
    draw(
        console,
        () ->
            new Figure(
                Stream.concat(
                        last.stream()
                            .flatMap(
                                snapshot -> {
                                  var maps = new HeatMaps(format.orElseThrow().grid());
                                  return maps
                                      .plots(model, snapshot, maps.ranges(last), MOST_HEAT_MAPS)
                                      .stream();
                                }),
                        Stream.of(TimeSeries.plot(model, trace, logarithmic)))
                    .toList()));
    return Exit.doneIf(run.outcome() == Outcome.COMPLETED);
  }

  /** Runs with the table and the files of fields added to the recordings. */
  private Run record(
      Model model,
      Settings settings,
      Optional<FieldFiles> format,
      List<Recording> recordings,
      Solver solver,
      Console console)
      throws IOException {
    double duration = settings.until(model) - model.from();
    var files = new ArrayList<FieldOutput>();
    try (var destination = new Destination(out, console)) {
      Optional<FieldFiles> tabled = format.filter(spatial -> fields.contains("-"));
      var rows =
          new RowOutput(
              destination.writer(),
              tabled.map(FieldFiles::header).orElse(Trace.columnNames(model)),
              json);
      recordings.add(
          tabled.isPresent()
              ? new Recording.Fields(recording(duration, 10, tabled.get().byNode(rows)))
              : recording(duration, 1_000, rows));
      for (Path file : fieldFiles()) {
        files.add(new FieldOutput(file, format.orElseThrow()));
        recordings.add(
            new Recording.Fields(
                recording(duration, files.getLast().usualIntervals(), files.getLast().rows())));
      }
      Run run = solver.simulate(model, settings, recordings, console.stage("Simulating"));
      rows.finish(RunReport.json(run));
      destination.commit();
      console.stage("Writing");
      for (FieldOutput file : files) {
        file.commit();
      }
      return run;
    } finally {
      files.forEach(FieldOutput::close);
    }
  }
}
