package org.trophic.charts;

import java.util.List;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageGcDrawer;
import org.eclipse.swt.widgets.Display;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.figure.draw.Box;
import org.trophic.figure.draw.LayerPainter;
import org.trophic.ui.Theme;

/** Plots in small, with neither axes nor words. */
public final class Sketches {
  private static final double SCALE = 0.8;

  private Sketches() {}

  public static Image of(Plot plot, int width, int height) {
    Plot bare = plot.withLayers(plot.layers().stream().map(Sketches::wordless).toList());
    ImageGcDrawer drawer =
        (graphics, across, down) -> {
          graphics.setBackground(Theme.paper());
          graphics.fillRectangle(0, 0, across, down);
          var surface = new SwtSurface(graphics, SCALE);
          Viewport view =
              new Viewport(plot.horizontalSpan(), plot.verticalSpan(), new Box(0, 0, across, down))
                  .shaped(plot.frame());
          new LayerPainter(
                  bare, view.across(), view.up(), surface.units(0, 0, across, down), surface)
              .paint(List.of());
        };
    return new Image(Display.getCurrent(), drawer, width, height);
  }

  private static Layer wordless(Layer layer) {
    return layer instanceof Layer.Points points
        ? new Layer.Points(
            points.label(), points.x(), points.y(), points.colour(), points.symbol(), "")
        : layer;
  }
}
