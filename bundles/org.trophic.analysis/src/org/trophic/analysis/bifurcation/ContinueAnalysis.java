package org.trophic.analysis.bifurcation;

import static org.trophic.analysis.Option.Mark.DRAWING;
import static org.trophic.analysis.Option.Mark.REPEATED;
import static org.trophic.analysis.Option.Mark.REQUIRED;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trophic.analysis.Choices;
import org.trophic.analysis.Control;
import org.trophic.analysis.Description;
import org.trophic.analysis.Memo;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.ReportedAnalysis;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Figure;
import org.trophic.model.Model;
import org.trophic.model.Quantity;
import org.trophic.solver.Diagram;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Scan;
import org.trophic.solver.service.Scope;

/** The {@code continue} analysis. */
public final class ContinueAnalysis implements ReportedAnalysis<Diagram> {
  public static final Description CONTINUE =
      new Description(
          "continue",
          Scope.STABILITY,
          "Follow equilibria and cycles as parameters vary, and find their bifurcations.");
  private static final Option<String> VARY =
      CONTINUE.add(
          Option.of(
                  "--vary P=LO:HI",
                  text -> text,
                  "A parameter and its range; without one, its declared range. Give two for curves in a plane.",
                  REQUIRED,
                  REPEATED)
              .shownAs(
                  new Control.Scanned("Vary", Model::parameters, OptionalInt.of(0)),
                  new Control.Scanned("and", Model::parameters, OptionalInt.empty())));
  private static final Option<String> CYCLES =
      CONTINUE.add(
          Option.toggle("--cycles", "Follow the cycles too.")
              .shownAs(new Control.Tick("Cycles", true))
              .when(ContinueAnalysis::isLine));
  private static final Option<String> STATE =
      CONTINUE.add(
          Option.of(
                  "--state NAME", text -> text, "The state to draw. By default the first.", DRAWING)
              .shownAs(Control.Pick.ofState("", "The state to draw", 0))
              .when(ContinueAnalysis::isLine));

  private final Memo<Diagram> memo = new Memo<>();

  private static boolean isLine(Choices choices) {
    return choices.words(VARY).size() == 1;
  }

  @Override
  public Description description() {
    return CONTINUE;
  }

  @Override
  public Diagram compute(Request request, Consumer<Supplier<Diagram>> partial) {
    Model model = request.model();
    List<Scan> scans =
        request.choices().all(VARY).stream()
            .map(text -> VARY.checked(text, () -> scan(model, text)))
            .toList();
    request.choices().one(STATE).ifPresent(request::state);
    boolean cycles = request.choices().has(CYCLES);
    Monitor monitor = request.stage("Following branches");
    return memo.get(
        List.of(cycles, scans, Memo.apartFrom(model, scans)),
        monitor,
        () ->
            request
                .solver()
                .bifurcations(model, scans, cycles, part -> partial.accept(() -> part), monitor));
  }

  private static Scan scan(Model model, String text) {
    return model.parameters().stream()
        .filter(parameter -> parameter.name().equals(text))
        .findFirst()
        .flatMap(Quantity::range)
        .map(declared -> new Scan(text, declared))
        .orElseGet(() -> Parsers.scan(text));
  }

  @Override
  public String text(Request request, Diagram diagram) {
    return DiagramReport.text(request.model(), diagram);
  }

  @Override
  public Json json(Request request, Diagram diagram) {
    return DiagramReport.json(diagram);
  }

  @Override
  public Figure figure(Request request, Diagram diagram) {
    return new Figure(
        DiagramPlot.plot(
            request.model(), diagram, request.choices().one(STATE).map(request::state).orElse(0)));
  }

  @Override
  public boolean isComplete(Diagram diagram) {
    return diagram.outcome() == Outcome.COMPLETED;
  }
}
