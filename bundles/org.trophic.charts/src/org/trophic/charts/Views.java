package org.trophic.charts;

import java.util.List;

/** The views that a workbench offers. Each has its class's name as its id. */
public final class Views {
  /** A view; those that show the model in time go on the left, and its analyses on the right. */
  public record View(String label, Class<? extends ResultView<?>> type, boolean inTime) {}

  public static final List<View> ALL =
      List.of(
          new View("Time series", TimeSeriesView.class, true),
          new View("Phase plane", PhasePlaneView.class, true),
          new View("3D", SpaceView.class, true),
          new View("Table", TableView.class, true),
          new View("Habitat", HabitatView.class, true),
          new View("Stability", StabilityView.class, false),
          new View("Bifurcations", BifurcationView.class, false),
          new View("Map", MapView.class, false),
          new View("Dispersion", DispersionView.class, false),
          new View("Fit", FitView.class, false));

  private Views() {}
}
