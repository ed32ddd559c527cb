package org.trophic.analysis.report;

import java.util.ArrayList;
import java.util.List;
import org.trophic.data.write.CsvWriter;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.solver.sweep.Headings;

/** The numbers behind a plot, as CSV: a row for each point of each labelled layer. */
public final class PlotTable {
  private PlotTable() {}

  public static String csv(Plot plot) {
    var text = new StringBuilder();
    var header = new ArrayList<>(List.of("series", "part"));
    header.addAll(
        Headings.apart(
            List.of(
                plot.x().label().isEmpty() ? "across" : plot.x().label(),
                plot.y().label().isEmpty() ? "up" : plot.y().label()),
            header,
            "state_"));
    var csv = new CsvWriter(text, header);
    for (Layer layer : plot.layers()) {
      int part = 1;
      boolean drawn =
          !layer.label().isEmpty()
              && (layer instanceof Layer.Line || layer instanceof Layer.Points);
      for (int i = 0; drawn && i < layer.x().length; i++) {
        if (Double.isNaN(layer.x()[i])) {
          part += i > 0 ? 1 : 0;
        } else {
          csv.cells(List.of(layer.label(), part, layer.x()[i], layer.y()[i]));
        }
      }
    }
    return text.toString();
  }
}
