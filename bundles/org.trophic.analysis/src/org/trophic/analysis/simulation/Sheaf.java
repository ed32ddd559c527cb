package org.trophic.analysis.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;

/**
 * The columns that share one entry of a legend. Where there are too many columns for an entry each,
 * those of an array do.
 *
 * @param columns counted from 1, after the time
 */
record Sheaf(String label, List<Integer> columns) {

  /** Of a larger array, so many evenly spaced elements are drawn. */
  private static final int MOST_LINES = 200;

  /** The sheaves of some curves, of which the wanted ones stand alone and come first. */
  static List<Sheaf> of(List<String> curves, List<String> wanted) {
    boolean areFew = curves.size() <= Trace.MOST_CURVES;
    var groups = new LinkedHashMap<String, List<Integer>>();
    IntStream.range(0, curves.size())
        .boxed()
        .sorted(Comparator.comparing(i -> areFew || !wanted.contains(curves.get(i))))
        .forEach(
            i -> {
              String name = curves.get(i);
              groups
                  .computeIfAbsent(
                      areFew || wanted.contains(name)
                          ? name
                          : name.replaceFirst("\\d[\\d_]*$", "[]"),
                      stem -> new ArrayList<>())
                  .add(i + 1);
            });
    return groups.values().stream()
        .map(
            columns -> {
              String first = curves.get(columns.getFirst() - 1);
              int step = Math.ceilDiv(columns.size(), MOST_LINES);
              String label =
                  columns.size() == 1
                      ? first
                      : first
                          + " to "
                          + curves.get(columns.getLast() - 1)
                          + (step > 1 ? " (1 in " + step + ")" : "");
              return new Sheaf(
                  label,
                  IntStream.range(0, columns.size())
                      .filter(i -> i % step == 0)
                      .mapToObj(columns::get)
                      .toList());
            })
        .toList();
  }

  /**
   * The lines of the n-th sheaf. Elements are told apart by shade, or by hue if no other array
   * needs that.
   */
  Stream<Layer.Line> lines(Trace trace, int number, boolean isOnlyArray) {
    double[] times = trace.column(0);
    return IntStream.range(0, columns.size())
        .mapToObj(
            i -> {
              double share = (double) i / columns.size();
              int colour =
                  isOnlyArray && isArray()
                      ? Colours.scale(0.9 * share)
                      : Colours.mix(Colours.series(number), Colours.PAPER, 0.55 * share);
              return new Layer.Line(
                  label,
                  times,
                  trace.column(columns.get(i)),
                  colour,
                  isArray() ? Layer.Stroke.THIN : Colours.stroke(number));
            });
  }

  boolean isArray() {
    return columns.size() > 1;
  }
}
