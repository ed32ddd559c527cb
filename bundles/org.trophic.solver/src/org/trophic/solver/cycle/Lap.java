package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.fate.FateFinder;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Face;

/**
 * A stretch of a run, sampled densely.
 *
 * @param levels at each time, the logarithm of each population, and each variable
 */
public record Lap(List<Double> times, List<double[]> levels) {
  /** About how many samples a stretch has for each interval that a mesh needs. */
  private static final int SAMPLES_PER_INTERVAL = 20;

  private static final int FEW_INTERVALS = 80;

  private static final int MOST_RETURNS = 8;

  /** The numbers of samples among which a first loop is sought. */
  private static final int FIRST_LOOK = 800;

  private static final int LAST_LOOK = 16 * FIRST_LOOK;

  /**
   * A stretch that nearly closes, as a guess at a cycle. It passes exactly through its anchor, and
   * its gap is relative to its extent.
   */
  public record Loop(Mesh mesh, double[] guess, double[] anchor, double gap) {}

  /** Goes on with a run for a time. */
  public static Lap of(FateFinder run, double duration) {
    var lap = new Lap(new ArrayList<>(), new ArrayList<>());
    run.follow(duration, lap::add);
    return lap;
  }

  /** Goes on with a run until it has made a loop, or for about a thousand steps. */
  static Optional<Loop> firstLoop(FateFinder run, Face face) {
    var lap = new Lap(new ArrayList<>(), new ArrayList<>());

    Optional<Loop> loop = Optional.empty();
    for (int samples = FIRST_LOOK; loop.isEmpty() && samples <= LAST_LOOK; samples *= 4) {
      int enough = samples;
      run.follow(Double.POSITIVE_INFINITY, lap::add, () -> lap.times.size() >= enough);
      loop = lap.loops(face).findFirst();
    }
    return loop;
  }

  private void add(double time, double[] now) {
    if (times.isEmpty() || time > times.getLast()) {
      times.add(time);
      levels.add(now);
    }
  }

  /** The whole of it as one period: on a mesh that mostly suffices, and then on a finer one. */
  public Stream<Loop> closed(Face face, int mostIntervals) {
    return IntStream.of(FEW_INTERVALS, mostIntervals)
        .map(most -> Math.min(most, times.size() / SAMPLES_PER_INTERVAL))
        .distinct()
        .mapToObj(most -> loop(points(face), times.getLast() - times.getFirst(), 1, 0, most));
  }

  /** The states along it, without the populations that are lost. */
  public List<double[]> states(Core core, BitSet lost) {
    List<double[]> states = levels.stream().map(core::fromLevels).toList();
    states.forEach(state -> lost.stream().forEach(i -> state[i] = 0));
    return states;
  }

  private List<double[]> points(Face face) {
    return levels.stream().map(face::coordinatesOfLevels).toList();
  }

  /** The loops that begin at its start, shortest first. */
  Stream<Loop> loops(Face face) {
    List<double[]> points = points(face);
    var loops = new ArrayList<Supplier<Loop>>();
    double extent = 0;
    double side = 0;
    for (int i = 1, returns = 0; i < points.size() && returns < MOST_RETURNS; i++) {
      double[] offset = Vectors.minus(points.get(i), points.getFirst());
      double previous = side;
      side = Vectors.dot(offset, Vectors.minus(points.get(1), points.getFirst()));
      extent = Math.max(extent, Vectors.length(offset));
      if (previous < 0 && side >= 0 && extent > 1e-6) {
        returns++;
        double share = previous / (previous - side);
        List<double[]> stretch = points.subList(0, i + 1);
        double gap = Vectors.length(gap(stretch, share)) / extent;
        double end = times.get(i - 1) + share * (times.get(i) - times.get(i - 1));
        if (gap < 0.2) {
          loops.add(() -> loop(stretch, end - times.getFirst(), share, gap, 4 * FEW_INTERVALS));
        }
      }
    }
    return loops.stream().map(Supplier::get);
  }

  /** From the first point to a place that is a share of the way between the last two. */
  private static double[] gap(List<double[]> points, double share) {
    return Vectors.plus(
        Vectors.minus(points.getLast(), points.getFirst()),
        share - 1,
        Vectors.minus(points.getLast(), points.get(points.size() - 2)));
  }

  /** A measure that grows with the cube root of the third derivative, to spread errors evenly. */
  private static double[] bending(List<double[]> points, double[] phases) {
    double[] measure = new double[phases.length];
    for (int i = 1; i < phases.length; i++) {
      double change = 0;
      for (int k = 0; k < points.getFirst().length && i > 1 && i + 1 < phases.length; k++) {
        double[] differences = new double[4];
        for (int j = 0; j < 4; j++) {
          differences[j] = points.get(i - 2 + j)[k];
        }
        for (int order = 1; order < 4; order++) {
          for (int j = 0; j + order < 4; j++) {
            differences[j] =
                (differences[j + 1] - differences[j])
                    / (phases[i - 2 + j + order] - phases[i - 2 + j]);
          }
        }
        change = Math.max(change, Math.abs(differences[0]));
      }
      double width = phases[i] - phases[i - 1];
      measure[i] = measure[i - 1] + width + Math.min(1, width * Math.cbrt(change));
    }
    return measure;
  }

  /** The gap is spread over the loop. */
  private Loop loop(
      List<double[]> points,
      double period,
      double lastShare,
      double relativeGap,
      int mostIntervals) {
    int count = points.size();
    double[] gap = gap(points, lastShare);
    double[] phases = Vectors.of(count, i -> (times.get(i) - times.getFirst()) / period);
    Mesh mesh =
        Mesh.equidistributed(
            Arrays.stream(phases).map(phase -> Math.min(1, phase)).toArray(),
            bending(points, phases),
            Math.max(24, Math.min(count / SAMPLES_PER_INTERVAL, mostIntervals)),
            gap.length);
    DoubleFunction<double[]> orbit =
        phase -> {
          int found = Arrays.binarySearch(phases, phase);
          int before = Math.clamp(found >= 0 ? found : -found - 2, 0, count - 2);
          double share = (phase - phases[before]) / (phases[before + 1] - phases[before]);
          double[] point = Vectors.between(points.get(before), points.get(before + 1), share);
          return Vectors.plus(point, -phase, gap);
        };
    return new Loop(mesh, Orbits.guess(mesh, orbit, period, 0), points.getFirst(), relativeGap);
  }
}
