package org.trophic.numerics.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/**
 * Notices thresholds that are crossed ever faster. A state may spiral into the meeting of two, or
 * into one whose sides differ only in acceleration, as when predators are culled while prey are
 * scarce. No number of steps can follow that, so once it is small its mean motion is taken.
 */
final class Chatter {
  /** Crossings are judged in windows of this many, which a cycle of up to six divides. */
  private static final int WINDOW = 120;

  private static final int OFTEN = 8;

  /** Crossings within so many shortest steps take no time, and so many such windows end the run. */
  private static final double INSTANT = 1e3;

  private static final int MOST_IDLE = 16;

  /** The relative size of the last oscillation that was replaced by its mean. */
  double amplitude;

  private final Sides sides;
  private final double small;
  private final int[] counts;
  private final double[] lastSides;
  private final double[] peaks;
  private int crossings;
  private int idle;
  private int busiest;
  private double opened = Double.NaN;
  private double duration = Double.NaN;
  private int[] frequent = {};

  Chatter(Sides sides, double tolerance) {
    this.sides = sides;
    // The distance from the threshold goes as the square, and must stay well above rounding error.
    small = Math.clamp(Math.sqrt(tolerance), 1e-4, 1e-3);
    counts = new int[sides.count];
    lastSides = sides.copy();
    peaks = new double[sides.field.dynamics.dimension()];
  }

  /** Counts a crossing, and says whether it closes a window that was no longer than the last. */
  boolean quickens(int threshold, Point point, double shortestStep) {
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(point.state()[i]));
    }
    for (int k = 0; k < counts.length; k++) {
      counts[k] += k == threshold || Double.compare(lastSides[k], sides.held(k)) != 0 ? 1 : 0;
      lastSides[k] = sides.held(k);
    }
    busiest = counts[threshold] >= counts[busiest] ? threshold : busiest;
    if (++crossings % WINDOW != 0) {
      return false;
    }
    double length = point.time() - opened;
    boolean quickening = length <= duration + shortestStep;
    idle = length <= WINDOW * INSTANT * shortestStep ? idle + 1 : 0;
    duration = length;
    opened = point.time();
    frequent = Vectors.where(counts.length, k -> counts[k] >= OFTEN);
    Arrays.fill(counts, 0);
    return quickening;
  }

  boolean isEndless() {
    return idle >= MOST_IDLE;
  }

  /** The threshold that has lately been crossed most. */
  int busiest() {
    return busiest;
  }

  /**
   * Moves the state to the middle of the oscillation if that is small and sliding can go on from
   * there, and gives the surfaces to slide along. Otherwise it gives none, and changes nothing.
   */
  List<Surface> average(Point point, List<Surface> sliding) {
    double[] before = sides.copy();
    var surfaces = new ArrayList<>(sliding);
    BitSet thresholds = Vectors.setOf(Arrays.stream(frequent));
    sliding.forEach(surface -> surface.thresholds().forEach(thresholds::clear));
    var added = new ArrayList<Surface>();
    Surface.sort(sides, thresholds, added, point);
    surfaces.addAll(added);
    var centre = new Point(point.field(), point.time(), point.state().clone());
    if (surfaces.size() > sliding.size()
        && Blend.groups(surfaces).stream().allMatch(each -> each.size() <= Blend.MOST_INTERACTING)
        && findCentre(surfaces, sliding.size(), centre, point.state())) {
      System.arraycopy(centre.state(), 0, point.state(), 0, peaks.length);
      return surfaces;
    }
    IntStream.range(0, before.length).forEach(k -> sides.hold(k, before[k]));
    return List.of();
  }

  private boolean findCentre(List<Surface> surfaces, int known, Point centre, double[] state) {
    List<Surface> added = surfaces.subList(known, surfaces.size());
    added.forEach(surface -> surface.weight = 0.5);
    var slide = new Slide(sides, surfaces);
    slide.solve(centre.time(), state, centre.delayed());
    for (int j = known; j < slide.size; j++) {
      surfaces.get(j).averaged = true;
      surfaces.get(j).setOrder(slide.grip(j) == 0 ? 1 : 0);
    }
    slide.project(centre, duration + Double.MIN_NORMAL);
    // A variable may swing about 0, so it is measured against its largest size.
    double[] scales = peaks.clone();
    Arrays.stream(sides.field.nonNegative).forEach(i -> scales[i] = state[i]);
    double size = 0;
    for (Surface surface : added) {
      for (int order = 0; order <= surface.order; order++) {
        Normal normal = sides.normal(surface.threshold(), order);
        double level = order == 0 ? surface.members.getFirst().level() : 0;
        centre.on(normal).snap(level, centre.state(), scales, order == 0 ? small : 0);

        for (int i : normal.components) {
          double shift = Math.abs(centre.state()[i] - state[i]);
          size = Math.max(size, shift == 0 ? 0 : shift / scales[i]);
        }
      }
    }
    double[] weights = Choice.wantedWeights(slide, centre);
    boolean holds = size <= small;
    for (Surface surface : added) {
      for (Surface.Member member : surface.members) {
        holds &= isAt(centre.on(sides.normal(member.threshold(), 0)), member.level(), scales);
      }
      holds &= isAt(centre.on(surface.normal()), surface.level(), scales);
    }
    for (int j = 0; j < slide.size; j++) {
      holds &= weights[j] > 0 && weights[j] < 1;
      holds &= surfaces.get(j).order == 0 ? slide.grip(j) > 0 : slide.pull(j) > 0;
    }
    for (int j = 0; holds && j < slide.size; j++) {
      surfaces.get(j).weight = weights[j];
    }
    amplitude = size;
    return holds;
  }

  private boolean isAt(Normal normal, double level, double[] scales) {
    return Math.abs(normal.value - level) <= small * small * normal.reach(scales);
  }
}
