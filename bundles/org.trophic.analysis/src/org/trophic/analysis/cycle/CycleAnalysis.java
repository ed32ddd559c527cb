package org.trophic.analysis.cycle;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Control;
import org.trophic.analysis.FigureStyle;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.Table;
import org.trophic.analysis.simulation.TimeSeries;
import org.trophic.analysis.simulation.Trace;
import org.trophic.analysis.stability.StabilityPlots;
import org.trophic.figure.Axis;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.model.Range;
import org.trophic.model.definition.Definition;
import org.trophic.model.definition.Event;
import org.trophic.model.definition.Trait;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Cycle;
import org.trophic.solver.CycleSearch;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.service.ModelSource;
import org.trophic.solver.service.Scope;

/** The {@code cycle} analysis. */
public final class CycleAnalysis {
  public static final Analysis CYCLE =
      new Analysis(
          "cycle",
          Scope.CYCLES,
          CycleAnalysis::write,
          "Find the cycle that the start approaches or lies near.");

  private static final Option<Double> PERIOD =
      CYCLE.add(
          Option.of(
                  "--period T",
                  Parsers::number,
                  "Under a forcing or pulses, the period of the cycle to seek. By default the equations and the run tell.")
              .shownAs(new Control.Field("Period", model -> Double.NaN))
              .when((model, choices) -> isForced(model.defined().definition())));

  private static final String MULTIPLIER = "multiplier";

  private CycleAnalysis() {}

  private static boolean isForced(Definition definition) {
    return !definition.isDiscrete()
        && (Trait.FORCING.placeIn(definition).isPresent()
            || definition.events().stream()
                .anyMatch(event -> event.trigger() instanceof Event.Every));
  }

  public static CycleSearch compute(Request request) {
    Monitor monitor = request.stage("Seeking a cycle");
    return request
        .choices()
        .one(PERIOD)
        .map(period -> request.solver().cycle(request.model(), period, monitor))
        .orElseGet(() -> request.solver().cycle(request.model(), monitor));
  }

  private static boolean write(Request request, Output output) throws IOException {
    Model model = request.model();
    FigureStyle.of(request.choices())
        .checkSeries(
            Table.joined(TimeSeries.labels(model), List.of(StabilityPlots.CIRCLE, MULTIPLIER)));
    CycleSearch search = compute(request);
    request.report(output, () -> CycleReport.text(model, search), () -> CycleReport.json(search));
    search.cycle().ifPresent(cycle -> output.draw(request, () -> new Figure(plots(model, cycle))));
    if (search.cycle().isEmpty() && output.draws(request)) {
      Optional<Path> file = request.choices().one(Analysis.PLOT);
      output.note(
          "There is no cycle to draw"
              + file.map(", so %s was not written."::formatted).orElse("."));
    }
    output.tabulate(
        () ->
            search
                .cycle()
                .map(cycle -> List.of(CycleTables.ranges(cycle), CycleTables.multipliers(cycle)))
                .orElse(List.of()),
        List.of(search.message()));
    return search.outcome() == Outcome.COMPLETED;
  }

  /** One period of each state, and the multipliers against the unit circle. */
  public static List<Plot> plots(Model model, Cycle cycle) {
    var trace =
        new Trace(
            model.states().stream().map(Quantity::name).toList(),
            cycle.period(),
            Integer.MAX_VALUE);
    cycle
        .orbit()
        .forEach(row -> trace.accept(row.stream().mapToDouble(Double::doubleValue).toArray()));
    return List.of(
        new Plot(
            ModelSource.title(model)
                + ": "
                + CycleReport.stability(cycle)
                + " cycle of period "
                + Numbers.brief(cycle.period()),
            Axis.of("time t").showing(new Range(0, cycle.period())),
            Axis.of("value"),
            TimeSeries.lines(model, trace)),
        StabilityPlots.multipliers(
            "Floquet multipliers", StabilityPlots.points(MULTIPLIER, cycle.multipliers(), 0)));
  }
}
