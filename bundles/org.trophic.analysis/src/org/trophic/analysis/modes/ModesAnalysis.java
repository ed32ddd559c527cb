package org.trophic.analysis.modes;

import static org.trophic.analysis.Option.Mark.DRAWING;
import static org.trophic.analysis.Option.Mark.REPEATED;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trophic.analysis.Control;
import org.trophic.analysis.Description;
import org.trophic.analysis.Option;
import org.trophic.analysis.Parsers;
import org.trophic.analysis.ReportedAnalysis;
import org.trophic.analysis.Request;
import org.trophic.data.write.Json;
import org.trophic.figure.draw.Figure;
import org.trophic.model.syntax.Limits;
import org.trophic.solver.Modes;
import org.trophic.solver.service.Scope;

/** The {@code modes} analysis. */
public final class ModesAnalysis implements ReportedAnalysis<Modes> {
  private static final int USUAL_COUNT = 12;
  public static final Description MODES =
      new Description(
          "modes",
          Scope.MODES,
          "Find how each mode of the habitat grows: Turing patterns and critical delays.");
  public static final Option<Integer> COUNT =
      MODES.add(
          Option.of("--count N", Parsers::count, "How many modes to list; by default 12.")
              .shownAs(new Control.Count("Modes", 2, USUAL_COUNT, Limits.MODES)));
  public static final Option<Integer> MODE =
      MODES.add(
          Option.of(
                  "--mode N",
                  Parsers::count,
                  "Draw this mode's eigenfunction too. The constant mode is 0.",
                  REPEATED,
                  DRAWING)
              .shownAs(new Control.Count("Show", 0, 1, Limits.MODES - 1)));
  private static final Option<Integer> EQUILIBRIUM =
      MODES.add(
          Option.of(
                  "--equilibrium N",
                  Parsers::count,
                  "The uniform state, by its number among the equilibria; 0 takes the likeliest.")
              .shownAs(new Control.Count("State", 0, 0, 999)));

  @Override
  public Description description() {
    return MODES;
  }

  @Override
  public Modes compute(Request request, Consumer<Supplier<Modes>> partial) {
    int count = request.choices().one(COUNT).orElse(USUAL_COUNT);
    if (request.choices().all(MODE).stream().anyMatch(number -> number < 0 || number >= count)) {
      throw MODE.refusal("give a mode from 0 to " + (count - 1) + ", or raise --count");
    }
    return request
        .solver()
        .modes(
            request.model(),
            count,
            request.choices().one(EQUILIBRIUM).orElse(0),
            request.stage("Analysing modes"));
  }

  @Override
  public String text(Request request, Modes modes) {
    return ModesReport.text(request.model(), modes);
  }

  @Override
  public Json json(Request request, Modes modes) {
    return ModesReport.json(modes);
  }

  @Override
  public Figure figure(Request request, Modes modes) {
    return new Figure(
        Stream.concat(
                Stream.of(DispersionPlot.plot(request.model(), modes)),
                request.choices().all(MODE).stream()
                    .map(number -> DispersionPlot.shape(request.model(), modes, number)))
            .toList());
  }
}
