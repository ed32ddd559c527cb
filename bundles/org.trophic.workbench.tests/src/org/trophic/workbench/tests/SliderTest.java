package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.document;
import static org.trophic.workbench.tests.Bench.get;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.charts.ChartView;
import org.trophic.charts.PhasePlaneView;
import org.trophic.charts.TimeSeriesView;
import org.trophic.figure.Plot;

/** A slider changes the model before its text is read, and all ends as if it had been typed. */
@DisabledOnOs(OS.MAC)
class SliderTest {
  private static final String POND =
      """
      K = 4 in [0, 10]
      harvest = 0 in [-1, 1]
      lag = 0 in [0, 2]
      N(0) = 1 in [0, 10]
      P(0) = K/8
      require K > 0
      N' = N*(1 - N(t - lag)/K) - N*P/(1 + N) - harvest
      P' = P*(0.5*N/(1 + N) - 0.25)
      until 5
      """;

  @TempDir Path folder;

  @BeforeEach
  void openThePond() {
    Bench.open(Hands.write(folder.resolve("pond.trophic"), POND).toString());
  }

  @AfterEach
  void closeEditors() {
    Bench.closeAll();
  }

  private static void slide(String name, int position) {
    act(() -> Bench.slide(Bench.slider(name), position));
  }

  private static Plot plot(Class<? extends ChartView<?>> type) {
    return get(Bench.current(type).canvas()::whole);
  }

  private static void assertAsIfTyped(Class<? extends ChartView<?>> type) {
    List<String> slid = points(plot(type));
    Hands.type("until", " until");
    assertEquals(points(plot(type)), slid);
  }

  private static List<String> points(Plot plot) {
    assertFalse(plot.layers().isEmpty());
    return plot.layers().stream()
        .map(layer -> layer.label() + Arrays.toString(layer.x()) + Arrays.toString(layer.y()))
        .toList();
  }

  @Test
  void theResultComesBeforeTheTextIsReadAndIsNotComputedAgain() {
    TimeSeriesView view = Bench.current(TimeSeriesView.class);
    act(
        () -> {
          Bench.slide(Bench.slider("K"), 600);
          assertFalse(document().isUpToDate());
          assertEquals(6, document().model().orElseThrow().value("K"));
          assertEquals(POND.replace("K = 4", "K = 6"), document().content());
        });
    await("the series", view::isCurrent);
    Plot early = get(view.canvas()::whole);
    assertSame(early, plot(TimeSeriesView.class));
    assertTrue(
        get(
            () ->
                Hands.button(Bench.editor().editor().control(), "Reset")
                    .orElseThrow()
                    .isEnabled()));
    assertTrue(Bench.stateFiles().values().stream().anyMatch(draft -> draft.contains("K = 6")));
    assertAsIfTyped(TimeSeriesView.class);
  }

  @Test
  void startsLagsAndTheKindsOfStatesFollowAsIfTyped() {
    Bench.current(TimeSeriesView.class);
    for (String move : List.of("N 300", "lag 400", "harvest 550", "harvest 450")) {
      slide(move.split(" ")[0], Integer.parseInt(move.split(" ")[1]));
      assertAsIfTyped(TimeSeriesView.class);
    }
  }

  @Test
  void aViewThatLagsBehindADragEndsWithItsLastValue() {
    Bench.current(PhasePlaneView.class);
    for (int position = 200; position <= 260; position += 5) {
      slide("K", position);
    }
    assertAsIfTyped(PhasePlaneView.class);
  }

  @Test
  void aForbiddenValueIsAnErrorThatTheSliderMends() {
    slide("K", 100);
    slide("K", 0);
    Hands.settle();
    assertEquals(
        "the model requires K > 0, but K = 0",
        get(() -> document().problems().getFirst().message()));
    slide("K", 200);
    Hands.settle();
    assertEquals(List.of(), get(() -> document().problems()));
    assertEquals(2, get(() -> document().model().orElseThrow().value("K")));
  }
}
