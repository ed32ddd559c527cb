package org.trophic.solver.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Cubature.Sample;
import org.trophic.numerics.space.Summary;

/**
 * The {@link Landscape} within one cell of a mesh: its mean, and patches within which it hardly
 * varies. Averaging a rate over the patches is right where the rate of the average is not.
 *
 * @param hasJump whether some value spans half of its range over the habitat in this cell
 */
public record Cell(double[] means, List<Patch> patches, boolean hasJump) {
  /** Values in one patch differ by less than this share of their size in the cell... */
  private static final double ALIKE = 0.125;

  /** ...or by less than this share of their range over the habitat. */
  private static final double SLIGHT = 1e-3;

  private static final int MOST_PATCHES = 32;

  /** A share of the cell, with its mean values and a typical place. */
  record Patch(double share, double[] values, double[] place) {}

  /**
   * Sorts samples into patches.
   *
   * @param places the place of each sample
   * @param centre the place of a cell that is all one patch
   * @param ranges of each value over the habitat
   */
  static Cell of(List<Sample> samples, List<double[]> places, double[] centre, double[] ranges) {
    Summary whole = Summary.of(samples);
    double[] widths = new double[ranges.length];
    boolean isAlike = true;
    boolean hasJump = false;
    for (int i = 0; i < widths.length; i++) {
      double size = Math.max(Math.abs(whole.lows()[i]), Math.abs(whole.highs()[i]));
      widths[i] = Math.max(ALIKE * size, Double.isFinite(ranges[i]) ? SLIGHT * ranges[i] : 0);
      hasJump |= whole.range(i) > ranges[i] / 2;
      isAlike &=
          whole.lows()[i] == whole.highs()[i] || whole.range(i) < widths[i] && whole.lows()[i] != 0;
    }
    return new Cell(
        whole.means(),
        isAlike
            ? List.of(new Patch(1, whole.means(), centre))
            : groups(samples, widths).values().stream()
                .map(group -> patch(group, samples, places, whole.weight()))
                .toList(),
        hasJump);
  }

  private static Map<List<Double>, List<Integer>> groups(List<Sample> samples, double[] sizes) {
    double[] widths =
        Vectors.of(
            sizes.length, i -> Double.isFinite(sizes[i]) ? sizes[i] : ALIKE * size(samples, i));
    var groups = new LinkedHashMap<List<Double>, List<Integer>>();
    for (int k = 0; k < samples.size(); k++) {
      double[] values = samples.get(k).values();
      List<Double> kinds =
          IntStream.range(0, widths.length).mapToObj(i -> kind(values[i], widths[i])).toList();
      groups.computeIfAbsent(kinds, key -> new ArrayList<>()).add(k);
    }
    double[] wider = Arrays.stream(widths).map(width -> Math.min(2 * width, 1e300)).toArray();
    return groups.size() <= MOST_PATCHES || Arrays.equals(wider, widths)
        ? groups
        : groups(samples, wider);
  }

  private static double size(List<Sample> samples, int value) {
    DoubleStream sizes = samples.stream().mapToDouble(sample -> Math.abs(sample.values()[value]));
    return sizes.filter(Double::isFinite).max().orElse(0);
  }

  /** Nothing is a kind of its own, since the least population may grow. */
  private static double kind(double value, double width) {
    return value == 0 ? 0.5 : Math.rint(value / (width + Double.MIN_VALUE)) + 0.0;
  }

  private static Patch patch(
      List<Integer> group, List<Sample> samples, List<double[]> places, double area) {
    Summary summary = Summary.of(group.stream().map(samples::get).toList());
    int heaviest =
        group.stream().max(Comparator.comparingDouble(k -> samples.get(k).weight())).orElseThrow();
    return new Patch(summary.weight() / area, summary.means(), places.get(heaviest));
  }

  /** The mean over the patches of something that they decide. */
  double average(ToDoubleFunction<Patch> value) {
    double first = value.applyAsDouble(patches.getFirst());
    double sum = 0;
    for (int k = 1; k < patches.size(); k++) {
      sum += patches.get(k).share * (value.applyAsDouble(patches.get(k)) - first);
    }
    return first + sum;
  }

  /** The patches if they differ in any of some values; else the whole cell as one. */
  List<Patch> sites(int[] values) {
    IntPredicate differs =
        i -> patches.stream().anyMatch(patch -> Double.compare(patch.values[i], means[i]) != 0);
    return patches.size() == 1 || Arrays.stream(values).anyMatch(differs)
        ? patches
        : List.of(new Patch(1, means, patches.getFirst().place));
  }
}
