package org.trophic.charts;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Plot;
import org.trophic.model.Model;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.solver.Scan;

/** Joins a plot of one or two scans to the values of the model. */
final class ScanMarks {
  static final String NOW = "the model now";

  private ScanMarks() {}

  /** The mark belongs to the window, and not in a paper. */
  static Plot unmarked(Plot plot) {
    return plot.withLayers(
        plot.layers().stream().filter(layer -> !layer.label().equals(NOW)).toList());
  }

  /** Marks where the model is now in a plot of one or two scans. */
  static Plot marked(Plot plot, Model model, List<Scan> scans) {
    double x = model.value(scans.getFirst().parameter());
    Range up = plot.verticalSpan();
    Layer mark =
        scans.size() == 2
            ? new Layer.Points(
                NOW,
                new double[] {x},
                new double[] {model.value(scans.get(1).parameter())},
                Colours.INK,
                Layer.Symbol.CROSS)
            : new Layer.Line(
                NOW,
                new double[] {x, x},
                new double[] {up.low(), up.high()},
                Colours.GREY,
                Layer.Stroke.DOTTED);
    return new Plot(
        plot.title(),
        plot.x(),
        scans.size() == 2 ? plot.y() : plot.y().showing(up),
        Stream.concat(plot.layers().stream(), Stream.of(mark)).toList());
  }

  /** The values at a place in such a plot, rounded and kept within the scans. */
  static Map<String, Double> valuesAt(List<Scan> scans, double... place) {
    return IntStream.range(0, scans.size())
        .boxed()
        .collect(
            Collectors.toMap(
                i -> scans.get(i).parameter(),
                i ->
                    Math.clamp(
                        Double.parseDouble(Numbers.rounded(place[i], 4)),
                        scans.get(i).range().low(),
                        scans.get(i).range().high())));
  }
}
