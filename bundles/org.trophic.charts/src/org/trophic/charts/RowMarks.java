package org.trophic.charts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;

/** Joins a table to a plot: a chosen row is marked, and a click beside a mark chooses its row. */
final class RowMarks {
  private final TablePane pane;
  private final PlotCanvas canvas;
  private final IntFunction<List<double[]>> places;

  /** The function gives where a row lies in the plot. */
  RowMarks(TablePane pane, PlotCanvas canvas, IntFunction<List<double[]>> places) {
    this.pane = pane;
    this.canvas = canvas;
    this.places = places;
    pane.onChoice(this::mark);
  }

  /** For a table with a column for each axis. */
  static RowMarks byColumns(TablePane pane, PlotCanvas canvas, Supplier<List<String>> columns) {
    return new RowMarks(
        pane,
        canvas,
        row ->
            List.of(
                columns.get().stream()
                    .mapToDouble(column -> pane.shown().number(row, column))
                    .toArray()));
  }

  void mark() {
    var pen = new Pen();
    pane.chosen().forEach(row -> places.apply(row).forEach(pen::to));
    canvas.mark(pen.points("", Colours.INK, Layer.Symbol.RING).toList());
  }

  /** Makes clicks choose rows; those that are beside none do what they did. */
  void takeClicks() {
    PlotCanvas.Place otherwise = canvas.onClick;
    canvas.onClick =
        (x, y) -> {
          var rows = new ArrayList<Integer>();
          var all = new ArrayList<double[]>();
          for (int row = 0; row < pane.shown().rows().size(); row++) {
            all.addAll(places.apply(row));
            rows.addAll(Collections.nCopies(all.size() - rows.size(), row));
          }
          canvas
              .nearest(all, x, y)
              .ifPresentOrElse(place -> pane.choose(rows.get(place)), () -> otherwise.at(x, y));
        };
  }
}
