package org.trophic.analysis.sweep;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.analysis.Table;
import org.trophic.figure.Colours;
import org.trophic.figure.Layer;
import org.trophic.figure.Pen;
import org.trophic.figure.Plot;
import org.trophic.solver.Sweep;

/**
 * The regions of a map, and the numbers that stand beside it. A region is the cells that have one
 * name, or where a number is least, greatest, negative or positive.
 *
 * @param regions the cells of each row of the table, by their numbers
 */
public record MapRegions(Sweep sweep, Table table, List<BitSet> regions) {
  /** From each cell's name or number, which is NaN if it has neither. */
  static MapRegions of(Sweep sweep, String result, Map<Integer, Object> cells) {
    var tests = new LinkedHashMap<String, Predicate<Object>>();
    cells.values().stream()
        .filter(String.class::isInstance)
        .distinct()
        .sorted(Table.ORDER)
        .forEach(name -> tests.put(name.toString(), name::equals));
    DoubleSummaryStatistics numbers =
        cells.values().stream()
            .mapToDouble(MapRegions::number)
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    Map<String, Double> extremes = Map.of("least", numbers.getMin(), "greatest", numbers.getMax());
    Stream.of("least", "greatest")
        .forEach(name -> tests.putIfAbsent(name, cell -> number(cell) == extremes.get(name)));
    if (numbers.getMin() < 0 && numbers.getMax() > 0) {
      tests.put("negative", cell -> number(cell) < 0);
      tests.put("positive", cell -> number(cell) > 0);
    }
    tests.put(SweepMap.NO_VALUE, Double.valueOf(Double.NaN)::equals);

    boolean named = numbers.getCount() == 0;
    var rows = new ArrayList<List<Object>>();
    var regions = new ArrayList<BitSet>();
    tests.forEach(
        (name, test) -> {
          var region = new BitSet();
          cells.forEach((cell, value) -> region.set(cell, test.test(value)));
          if (!region.isEmpty()) {
            regions.add(region);
            rows.add(
                Table.joined(
                    named
                        ? List.<Object>of(name)
                        : List.<Object>of(name, extremes.getOrDefault(name, Double.NaN)),
                    extent(sweep, region)));
          }
        });
    var columns =
        new ArrayList<>(named ? List.of(result, "Cells") : List.of("Where", result, "Cells"));
    sweep
        .axes()
        .forEach(axis -> columns.addAll(List.of(axis.name() + " from", axis.name() + " to")));
    return new MapRegions(
        sweep, new Table("Regions", List.copyOf(columns), List.copyOf(rows)), List.copyOf(regions));
  }

  private static double number(Object cell) {
    return cell instanceof Double value ? value : Double.NaN;
  }

  /** The count of a region's cells, and its ends on each axis. */
  private static List<Object> extent(Sweep sweep, BitSet region) {
    var extent = new ArrayList<Object>(List.of(region.cardinality()));
    List<IntUnaryOperator> places =
        List.of(cell -> cell / height(sweep), cell -> cell % height(sweep));
    for (int axis = 0; axis < sweep.axes().size(); axis++) {
      IntSummaryStatistics ends = region.stream().map(places.get(axis)).summaryStatistics();
      DoubleStream.of(ends.getMin(), ends.getMax())
          .map(sweep.axes().get(axis)::value)
          .sorted()
          .forEach(extent::add);
    }
    return extent;
  }

  /** The cells in a column of the map. */
  private static int height(Sweep sweep) {
    return sweep.axes().size() == 1 ? 1 : sweep.axes().getLast().count();
  }

  /** The first row whose region holds a place in the plot. */
  public OptionalInt rowAt(double x, double y) {
    int cell =
        nearest(sweep.axes().getFirst(), x) * height(sweep)
            + (height(sweep) == 1 ? 0 : nearest(sweep.axes().getLast(), y));
    return IntStream.range(0, regions.size()).filter(row -> regions.get(row).get(cell)).findFirst();
  }

  private static int nearest(Sweep.Axis axis, double value) {
    return (int)
        IntStream.range(1, axis.count())
            .filter(i -> value > axis.value(i - 0.5) == axis.first() < axis.last())
            .count();
  }

  /** The outline of a row's region in a plane, or its points in the plot of a line. */
  public Stream<Layer> marks(int row, Plot plot) {
    BitSet region = regions.get(row);
    var pen = new Pen();
    if (height(sweep) == 1) {
      plot.layers()
          .forEach(
              layer -> region.stream().forEach(cell -> pen.to(layer.x()[cell], layer.y()[cell])));
      return pen.points("", Colours.INK, Layer.Symbol.RING);
    }
    Sweep.Axis across = sweep.axes().getFirst();
    Sweep.Axis up = sweep.axes().getLast();
    region.stream()
        .forEach(
            cell -> {
              int i = cell / up.count();
              int j = cell % up.count();
              for (int side : new int[] {-1, 1}) {
                if (i + side < 0 || !region.get(cell + side * up.count())) {
                  double x = across.value(i + side / 2.0);
                  pen.segment(x, up.value(j - 0.5), x, up.value(j + 0.5));
                }
                if (j + side < 0 || j + side == up.count() || !region.get(cell + side)) {
                  double y = up.value(j + side / 2.0);
                  pen.segment(across.value(i - 0.5), y, across.value(i + 0.5), y);
                }
              }
            });
    return pen.line("", Colours.INK, Layer.Stroke.SOLID);
  }
}
