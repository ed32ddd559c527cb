package org.trophic.headless;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.trophic.io.Trace;
import org.trophic.io.draw.Figure;
import org.trophic.io.figures.TimeSeries;
import org.trophic.io.report.RunReport;
import org.trophic.model.Model;
import org.trophic.model.ModelException;
import org.trophic.solver.Method;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Follow a model in time. Gives CSV: t, the states and the outputs.")
final class SimulateCommand extends AnalysisCommand {

  private static final int VALUES_FOR_FIGURE = 200_000;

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

  @Override
  int run(Model model, Services services, Console console) throws IOException {
    if (every.isPresent() && !at.isEmpty()) {
      throw new ModelException("--at", "give either --every or --at");
    }
    Settings settings =
        integration.over(
            (at.isEmpty() ? Settings.DEFAULT : Settings.DEFAULT.withUntil(Collections.max(at)))
                .withMethod(method));
    double duration = settings.until(model) - model.from();
    var trace = new Trace(model, duration, VALUES_FOR_FIGURE);
    Run run;
    try (var destination = new Destination(out, console)) {
      RowOutput rows = new RowOutput(destination.writer(), Trace.columnNames(model), json);
      double interval = every.orElse(Recording.Every.usualInterval(duration));
      Recording table =
          at.isEmpty() ? new Recording.Every(interval, rows) : new Recording.At(at, rows);
      run =
          services
              .solver()
              .simulate(
                  model,
                  settings,
                  plot.isPresent() ? List.of(table, new Recording.Curve(trace)) : List.of(table),
                  Monitor.NONE);
      rows.finish(RunReport.json(run));
      destination.commit();
    }
    RunReport.extinctions(run).forEach(console::note);
    if (run.outcome() != Outcome.COMPLETED) {
      console.note(run.message());
    }
    draw(() -> new Figure(TimeSeries.plot(model, trace, logarithmic)));
    return Exit.doneIf(run.outcome() == Outcome.COMPLETED);
  }
}
