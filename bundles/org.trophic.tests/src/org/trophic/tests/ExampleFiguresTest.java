package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trophic.analysis.Services;
import org.trophic.analysis.kept.Exhibit;
import org.trophic.analysis.kept.KeptFigure;
import org.trophic.analysis.portrait.PortraitAnalysis;
import org.trophic.model.Model;
import org.trophic.model.syntax.FigureLine;
import org.trophic.solver.Example;
import org.trophic.solver.Monitor;
import org.trophic.solver.service.ModelSource;

class ExampleFiguresTest {
  /** The others seek cycles or need a mesh, which together would take a minute. */
  private static final Set<String> CHEAP = Set.of("simulate", "equilibria", "criteria");

  @TestFactory
  Stream<DynamicTest> everyExampleKeepsValidFigures() {
    return DynamicTest.stream(
        Installed.CATALOG.examples().stream(), Example::name, ExampleFiguresTest::check);
  }

  private static void check(Example example) {
    ModelSource source = ModelSource.of(example);
    Model model = source.read(Installed.CATALOG);
    List<FigureLine> lines = KeptFigure.lines(source);
    assertFalse(lines.isEmpty());
    assertEquals(lines.size(), lines.stream().map(FigureLine::title).distinct().count());
    for (FigureLine line : lines) {
      KeptFigure figure = KeptFigure.of(line, source);
      checkNames(model, figure);
      if (CHEAP.contains(figure.analysis().name) && !model.isSpatial()) {
        Exhibit exhibit =
            figure.run(
                new Services(Installed.CATALOG, Installed.SOLVER), source, model, Monitor.NONE);
        assertTrue(exhibit.completed() && exhibit.figure().isPresent(), line.text());
        assertFalse(exhibit.tables().isEmpty(), line.text());
      }
    }
  }

  /** Each call refuses a name that the model lacks. */
  private static void checkNames(Model model, KeptFigure figure) {
    model.with(figure.choices().values());
    figure.choices().all(PortraitAnalysis.START).forEach(model::with);
    Stream.of("--vary", "--axes", "--state")
        .flatMap(flag -> figure.choices().byOption().getOrDefault(flag, List.of()).stream())
        .forEach(word -> model.value(word.split("=")[0]));
  }
}
