package org.trophic.analysis.orbits;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.analysis.Analysis;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Destination;
import org.trophic.analysis.Option;
import org.trophic.analysis.Output;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.Request;
import org.trophic.analysis.report.RowOutput;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.solver.OrbitDiagram;
import org.trophic.solver.OrbitRequest;
import org.trophic.solver.Outcome;
import org.trophic.solver.Sweep;
import org.trophic.solver.service.Scope;

/** The {@code orbits} analysis. */
public final class OrbitsAnalysis {
  private static final int POINTS_AT_A_VALUE = 200;
  private static final int POINTS_OF_ONE_RUN = 1_000;

  public static final Analysis ORBITS =
      new Analysis(
          "orbits",
          Scope.ORBITS,
          OrbitsAnalysis::write,
          "Draw an orbit diagram, or the section and return map of one run. Gives CSV: the states at each peak, crossing or period.");

  public static final Option<Sweep.Axis> VARY =
      ORBITS.add(
          Option.of(
                  "--vary P=LO:HI:N[:log]",
                  Parsers::axis,
                  "A parameter and its values. Without it, there is one run.")
              .shownAs(new Control.Scanned("Vary", Model::parameters, OptionalInt.of(0))));

  private static final Option<String> STATE =
      ORBITS.add(
          Option.of(
                  "--state NAME",
                  text -> text,
                  "The state whose peaks are taken, and which is drawn. By default the first.")
              .shownAs(
                  Control.Pick.ofState(
                      "", "The state whose peaks are taken, and which is drawn", 0)));

  private static final Option<SectionEquation> SECTION =
      ORBITS.add(
          Option.of(
                  "--section EQUATION",
                  SectionEquation::of,
                  "Take the states where the left side rises through the right, as in \"P = 2\".")
              .shownAs(new Control.Phrase("Section", "none"))
              .when((model, choices) -> !model.defined().definition().isDiscrete()));

  private static final Option<Integer> POINTS =
      ORBITS.add(
          Option.of(
              "--points N",
              Parsers.upTo(100_000),
              "The points of an attractor that does not repeat; by default 200, or 1,000 of one run."));

  static {
    ORBITS.add(Analysis.THREADS);
  }

  private OrbitsAnalysis() {}

  public static OrbitDiagram compute(Request request, Consumer<Supplier<OrbitDiagram>> partial) {
    Choices choices = request.choices();
    Optional<SectionEquation> section = choices.one(SECTION);
    Model model =
        section
            .map(equation -> SECTION.checked(equation.text(), () -> equation.addedTo(request)))
            .orElse(request.model());
    List<String> names = Request.stateNames(model);
    String state =
        choices
            .one(STATE)
            .map(request::state)
            .map(names::get)
            .orElseGet(
                () ->
                    names.stream()
                        .filter(name -> section.filter(equation -> equation.fixes(name)).isEmpty())
                        .findFirst()
                        .orElse(names.getFirst()));
    int points =
        choices.one(POINTS).orElse(choices.has(VARY) ? POINTS_AT_A_VALUE : POINTS_OF_ONE_RUN);
    OrbitRequest wanted =
        VARY.checked(
            "",
            () ->
                new OrbitRequest(
                    choices.one(VARY), state, section.map(any -> SectionEquation.OUTPUT), points));
    return request
        .solver()
        .orbits(model, wanted, request.threads(), partial, request.stage("Following attractors"));
  }

  /** The diagram; or of one run the return map, and then the section if it has two dimensions. */
  public static List<Plot> plots(Request request, OrbitDiagram diagram) {
    return new OrbitPlots(
            request.model(),
            diagram,
            request.choices().one(SECTION).map(SectionEquation::text).orElse(""))
        .all();
  }

  private static boolean write(Request request, Output output) throws IOException {
    OrbitDiagram diagram = compute(request, partial -> {});
    var tables = new OrbitTables(request.model(), diagram);
    request.stage("Writing");
    try (var destination = new Destination(request.choices().one(Analysis.OUT), output)) {
      if (request.choices().has(Analysis.JSON)) {
        var rows = new RowOutput(destination.writer(), tables.columns(), true);
        tables.rows().forEach(rows::cells);
        rows.finish(request.noted(tables.summary()));
      } else {
        tables.writeCsv(destination.writer());
      }
      destination.commit();
    }
    Stream.concat(diagram.notes().stream(), request.omission().stream()).forEach(output::note);
    output.draw(request, () -> new Figure(plots(request, diagram)));
    output.tabulate(() -> List.of(tables.regimes()), List.of());
    return diagram.outcome() == Outcome.COMPLETED;
  }
}
