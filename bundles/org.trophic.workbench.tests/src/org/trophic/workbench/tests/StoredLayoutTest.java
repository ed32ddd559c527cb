package org.trophic.workbench.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trophic.workbench.tests.Bench.get;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.trophic.charts.Views;
import org.trophic.workbench.StoredLayout;

/** The places of the views outlast a quit and an upgrade. */
@DisabledOnOs(OS.MAC)
class StoredLayoutTest {
  private static Optional<MWindow> restore(String text) {
    return get(
        () -> {
          EModelService models = Bench.window().getContext().get(EModelService.class);
          return Optional.of(models.createModelElement(MWindow.class))
              .filter(window -> StoredLayout.restore(text, window, models));
        });
  }

  /** The tree without the editors, with a star at each tab in front. */
  private static String outline(MUIElement element) {
    if (element instanceof MPart part) {
      return part.getLabel() + (part.getParent().getSelectedElement() == part ? "*" : "");
    }
    return ((MElementContainer<?>) element)
        .getChildren().stream()
            .map(StoredLayoutTest::outline)
            .collect(
                Collectors.joining(
                    ", ", Objects.toString(element.getContainerData(), "") + "[", "]"));
  }

  /** Written by 1.0.0 with a model's tab in front, after a sash was dragged and Table chosen. */
  private static String first() throws IOException {
    try (InputStream stream = StoredLayoutTest.class.getResourceAsStream("format1/workbench.xmi")) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void theFirstReleasesLayoutIsReadAndWrittenAgain() throws IOException {
    MWindow window = restore(first()).orElseThrow();
    assertTrue(
        outline(window).contains("[Time series, Phase plane, 3D, Table*, Habitat]"),
        outline(window));
    assertTrue(outline(window).contains("3251[Start*]"), outline(window));
    assertEquals(outline(window), outline(restore(StoredLayout.of(window)).orElseThrow()));
  }

  @Test
  void aNewViewJoinsItsNeighboursAndAnUnknownOneIsDropped() throws IOException {
    String outline = outline(restore(first().replace("MapView", "GoneView")).orElseThrow());
    assertTrue(
        outline.contains(
            "[Stability*, Cycle, Theorems, Bifurcations, Orbits, Map, Dispersion, Fit]"),
        outline);
  }

  @Test
  void aDamagedLayoutIsReadOrSetAside() throws IOException {
    String whole = StoredLayout.of(restore(first()).orElseThrow());
    assertEquals(Optional.empty(), restore(whole.substring(0, whole.length() / 2)));
    var random = new Random(12);
    for (int trial = 0; trial < 200; trial++) {
      int at = random.nextInt(whole.length());
      restore(whole.substring(0, at) + "x9-\"<".charAt(random.nextInt(5)) + whole.substring(at + 1))
          .map(StoredLayoutTest::outline)
          .ifPresent(
              outline ->
                  Views.ALL.forEach(view -> assertTrue(outline.contains(view.label()), outline)));
    }
  }
}
