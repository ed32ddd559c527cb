package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.act;
import static org.trophic.workbench.tests.Bench.await;
import static org.trophic.workbench.tests.Bench.current;
import static org.trophic.workbench.tests.Bench.document;
import static org.trophic.workbench.tests.Bench.get;
import static org.trophic.workbench.tests.Bench.open;
import static org.trophic.workbench.tests.Bench.widget;
import static org.trophic.workbench.tests.Hands.type;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trophic.charts.BifurcationView;
import org.trophic.charts.CycleView;
import org.trophic.charts.OrbitsView;
import org.trophic.charts.PhasePlaneView;
import org.trophic.charts.ResultView;
import org.trophic.charts.StabilityView;
import org.trophic.charts.TableView;
import org.trophic.charts.TimeSeriesView;
import org.trophic.charts.Views;
import org.trophic.figure.Layer;
import org.trophic.model.Range;
import org.trophic.workbench.GalleryPart;

/** Drives the real window. On macOS, only the main thread may have one. */
@DisabledOnOs(OS.MAC)
class WorkbenchTest {
  @TempDir Path folder;

  @AfterEach
  void closeEditors() {
    Bench.closeAll();
  }

  private static double lastValue() {
    double[] values = current(TimeSeriesView.class).canvas().seen().layers().getFirst().y();
    return values[values.length - 1];
  }

  private static String verdict() {
    current(StabilityView.class);
    return get(() -> widget(StabilityView.class, StyledText.class).getLine(0));
  }

  @Test
  void aDragChangesTheSeriesAndTheVerdictAndIsOneStepToUndo() {
    open("memory-example");
    String before = get(() -> document().content());
    assertEquals(0.0375, lastValue(), 1e-6);
    assertEquals("Coexistence is stable.", verdict());
    act(
        () -> {
          Scale slider = Bench.slider("r");
          Bench.mouse(slider, SWT.MouseDown, 0, 0);
          IntStream.of(280, 265, 250).forEach(position -> Bench.slide(slider, position));
          Bench.mouse(slider, SWT.MouseUp, 0, 0);
        });
    assertEquals(before.replace("r = 8", "r = 7"), get(() -> document().content()));
    assertTrue(lastValue() < 1e-20);
    assertEquals("Coexistence is unstable.", verdict());
    Bench.menu("undo");
    assertEquals(before, get(() -> document().content()));
    assertEquals("Coexistence is stable.", verdict());
  }

  @Test
  void aMistypedEquationKeepsTheLastChartsMarked() {
    Bench.menu("new");
    double good = lastValue();
    type("uptake(N)", "uptaek(N)");
    assertTrue(
        get(() -> document().problems().getFirst().message()).contains("did you mean 'uptake'"));
    assertEquals(good, lastValue());
    assertTrue(get(() -> Bench.status(TimeSeriesView.class)).startsWith("Out of date"));
    type("uptaek(N)", "0.9*uptake(N)");
    assertNotEquals(good, lastValue());
    assertEquals("", get(() -> Bench.status(TimeSeriesView.class)));
  }

  @Test
  void savingReopeningAndAChangeOnDisk() throws IOException {
    Path file = folder.resolve("pond é.trophic");
    open("logistic");
    type("0.05", "0.25");
    assertTrue(get(() -> Bench.editors().parts().getFirst().isDirty()));
    act(() -> Bench.editor().saveTo(file));
    Bench.menu("close");
    assertEquals(List.of(), get(() -> Bench.editors().parts()));
    open(file.toString());
    assertEquals(0.25, get(() -> document().model().orElseThrow().value("N")));
    Files.writeString(file, "population N = 7\nN' = 0\n");
    await("the change on disk", () -> document().model().orElseThrow().value("N") == 7);
    type("7", "8");
    Files.writeString(file, "population N = 9.5\nN' = 0\n");
    await(
        "the conflict",
        () ->
            Bench.widgets(Bench.editors().parts().getFirst().getWidget(), Button.class)
                .anyMatch(button -> button.getText().equals("Reload") && button.isVisible()));
    assertEquals(8, lastValue());
  }

  @Test
  void closingAsksAboutUnsavedWork() {
    open("logistic");
    type("0.05", "0.25");
    Hands.answer(() -> Bench.menu("close"), "Cancel");
    assertTrue(get(() -> document().isDirty()));
  }

  @Test
  void everyViewExportsWhatItShows() throws IOException {
    for (Views.View each : Views.ALL) {
      Bench.closeAll();
      boolean spatial = each.scope().needsSpace();
      open(
          spatial
              ? "cf-turing"
              : each.type() == CycleView.class
                  ? "rosenzweig"
                  : each.type() == OrbitsView.class ? "logistic" : "cf-example1a");

      act(() -> document().set(Map.of(), new Range(0, 20)));
      ResultView<?> view = current(each.type());
      for (String name :
          view instanceof TableView ? List.of("f.csv") : List.of("f.csv", "f.svg", "f.png")) {
        act(() -> view.export(folder.resolve(each.label() + name)));
        assertTrue(Files.size(folder.resolve(each.label() + name)) > 80, each.label() + name);
      }
      assertTrue(get(view::command).contains("until 20"), each.label());
    }
  }

  @Test
  void theCommandSetsWhatTheSlidersChanged() {
    open("rosenzweig");
    act(() -> document().set(Map.of("K", 2.5)));
    assertEquals(
        "trophic simulate rosenzweig --set K=2.5 --plot figure.svg",
        get(current(TimeSeriesView.class)::command));
  }

  @Test
  void clicksStartOrbitsAndMoveTheModel() {
    open("rosenzweig");
    current(PhasePlaneView.class);
    Bench.click(PhasePlaneView.class, 0.5, 0.5);
    assertEquals(
        2,
        current(PhasePlaneView.class).canvas().seen().layers().stream()
            .filter(layer -> layer.label().equals("start"))
            .findFirst()
            .orElseThrow()
            .x()
            .length);
    current(BifurcationView.class);
    Bench.click(BifurcationView.class, 0.2, 0.5);
    assertEquals("Coexistence is stable.", verdict());
    assertEquals(2, get(() -> document().model().orElseThrow().value("K")), 0.05);
  }

  @Test
  void aPinnedRunStaysForAnotherModel() {
    open("patch-five-states");
    current(TimeSeriesView.class);
    Bench.press(TimeSeriesView.class, "Pin");
    open("patch-full");
    assertEquals(
        List.of("n1", "n2", "p", "N", "N (pinned)", "P (pinned)"),
        current(TimeSeriesView.class).canvas().seen().layers().stream().map(Layer::label).toList());
    Bench.press(TimeSeriesView.class, "Pin");
  }

  @Test
  void aLongRunCanBeCancelled() {
    open("rosenzweig");
    TimeSeriesView view = current(TimeSeriesView.class);
    type("K = 4", "K = 4\nuntil 5e7");
    await("the progress bar", () -> widget(TimeSeriesView.class, Link.class).isVisible());
    assertFalse(get(view::isCurrent));
    act(() -> widget(TimeSeriesView.class, Link.class).notifyListeners(SWT.Selection, new Event()));
    await("the cancelling", () -> Bench.status(TimeSeriesView.class).startsWith("Cancelled"));
  }

  @Test
  void resettingTheLayoutKeepsTheWork() {
    open("logistic");
    type("0.05", "0.25");
    Bench.menu("reset");
    assertTrue(get(() -> document().isDirty() && Bench.editor().editor().control().isVisible()));
    assertEquals(1, lastValue(), 1e-3);
  }

  @Test
  void editorsLeakNoResources() {
    // The start page would go on adding thumbnails.
    Bench.show(GalleryPart.class);
    act(() -> widget(GalleryPart.class, Text.class).setText("no such example"));
    long[] counts = new long[3];
    for (int round = 0; round < counts.length; round++) {
      for (String name : List.of("memory-example", "hutchinson", "may-S")) {
        open(name);
        current(TimeSeriesView.class);
      }
      Bench.closeAll();
      counts[round] =
          get(
              () ->
                  Arrays.stream(Display.getCurrent().getDeviceData().objects)
                          .filter(object -> object != null && !(object instanceof Color))
                          .count()
                      + Arrays.stream(Display.getCurrent().getShells())
                          .flatMap(shell -> Bench.widgets(shell, Control.class))
                          .count());
    }
    act(() -> widget(GalleryPart.class, Text.class).setText(""));
    assertTrue(counts[1] > 0 && counts[2] <= counts[1], Arrays.toString(counts));
  }
}
