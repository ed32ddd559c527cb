package org.trophic.solver.bifurcation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram.Sample;
import org.trophic.solver.cycle.FaceField;
import org.trophic.solver.cycle.Orbits;
import org.trophic.solver.cycle.Solved;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;

/**
 * The branches of cycles that have been met and are yet to be followed, and those already drawn.
 */
final class CycleAgenda {
  static final int MOST_DOUBLINGS = 2;

  /** Limits on the multiplications, for up to four states. Some branches wind on without end. */
  static final double WORK_PER_BRANCH = 1.8e9;

  private static final double MOST_WORK = 5e9;

  final ParameterAxis axis;
  final Sketch sketch;

  private final Deque<Supplier<Optional<CycleStart>>> waiting = new ArrayDeque<>();

  /** The bifurcations at which some branch has arrived, so that it need not be started there. */
  private final List<Sample> reached = new ArrayList<>();

  /** The values of the parameters that do not vary. */
  final double[] base;

  /** The share of the usual work that may be done. */
  final double effort;

  /** The bifurcations that have been listed, with their cycles. */
  final List<Marked> marked = new ArrayList<>();

  double spent;

  record Marked(Bifurcation.Type type, Orbits orbits, Solved cycle) {}

  CycleAgenda(ParameterAxis axis, double[] base, double effort, Sketch sketch) {
    this.base = base;
    this.effort = effort;
    this.axis = axis;
    this.sketch = sketch;
  }

  void spend(Solved cycle) {
    spent += cycle.problem().takeWork() / Math.pow(Math.max(1, cycle.mesh().dimension() / 4.0), 3);
  }

  /** A slice of a plane goes through fewer, since each adds curves to follow. */
  int mostDoublings() {
    return effort < 1 ? 1 : MOST_DOUBLINGS;
  }

  boolean isExhausted() {
    return spent > effort * MOST_WORK;
  }

  Optional<CycleStart> next() {
    Optional<CycleStart> start = Optional.empty();
    while (start.isEmpty() && !waiting.isEmpty() && !sketch.monitor.isCancelled()) {
      start = waiting.removeFirst().get();
    }
    return start;
  }

  /** Adds the branch that leaves a bifurcation; the name says what is missing if that fails. */
  void branchOff(Sample point, String name, Supplier<Optional<CycleStart>> start) {
    waiting.add(
        () -> {
          if (reached.stream().anyMatch(other -> isBeside(point, other))) {
            return Optional.empty();
          }
          Optional<CycleStart> found = start.get();
          if (found.isEmpty()) {
            sketch.fail(
                "No " + name + " was found at " + sketch.place(List.of(point.value())) + ".");
          }
          return found;
        });
  }

  /** Adds the branch through a cycle, unless by its turn it has been drawn. */
  void through(Orbits orbits, Solved cycle, int doublings) {
    waiting.add(
        () ->
            Optional.of(CycleStart.amid(orbits, cycle, doublings))
                .filter(start -> !isDrawn(sample(orbits, cycle, Optional.empty()))));
  }

  void arriveAt(Sample end) {
    reached.add(end);
  }

  boolean isBeside(Sample point, Sample end) {
    return gap(point, end) < 0.01;
  }

  boolean isDrawn(Sample cycle) {
    return sketch.branches.stream()
        .anyMatch(branch -> branch.cycles() && liesOn(cycle, branch.samples()));
  }

  private boolean liesOn(Sample cycle, List<Sample> branch) {
    return Vectors.any(
        branch.size(), i -> liesBetween(cycle, branch.get(Math.max(0, i - 1)), branch.get(i)));
  }

  /**
   * Whether a cycle is nearer to the chord between two than a branch that bends smoothly strays.
   */
  boolean liesBetween(Sample cycle, Sample from, Sample to) {
    List<Sample> all = List.of(cycle, from, to);
    double[] offset = Vectors.minus(features(cycle, all), features(from, all));
    double[] chord = Vectors.minus(features(to, all), features(from, all));
    double share =
        Math.clamp(Vectors.dot(offset, chord) / (Vectors.dot(chord, chord) + 1e-300), 0, 1);
    return Vectors.length(Vectors.plus(offset, -share, chord))
        < 0.3 * Math.sqrt(share * (1 - share)) * Vectors.length(chord) + 2e-3;
  }

  double gap(Sample first, Sample second) {
    List<Sample> both = List.of(first, second);
    return Vectors.distance(features(first, both), features(second, both));
  }

  /** The parameter, the period and the extremes, free of the units that some cycles share. */
  private double[] features(Sample cycle, List<Sample> all) {
    DoubleStream.Builder features =
        DoubleStream.builder().add(axis.position(cycle.value())).add(Math.log(cycle.period()));
    for (int i = 0; i < cycle.max().size(); i++) {
      double size = sketch.leastSize(i);
      for (Sample each : all) {
        size = Math.max(size, Math.max(Math.abs(each.max().get(i)), Math.abs(each.min().get(i))));
      }
      if (size > 0) {
        features.add(cycle.max().get(i) / size).add(cycle.min().get(i) / size);
      }
    }
    return features.build().toArray();
  }

  /** The cycles of a face, with the scanned parameter free. */
  Orbits orbits(Face face) {

    DoubleFunction<double[]> values = position -> axis.set(base, position);
    return new Orbits(face, each -> new FaceField(each, values, axis.index(), axis::byPosition));
  }

  Sample sample(Orbits orbits, Solved cycle, Optional<Boolean> stability) {
    Equations equations = orbits.face().equations();
    return new Sample(
        axis.value(cycle.position()),
        equations.declared(orbits.extremes(cycle, -1)),
        equations.declared(orbits.extremes(cycle, 1)),
        cycle.period(),
        stability.orElse(false),
        stability.isPresent());
  }

  /** Lists a bifurcation of a cycle, and says whether it is new. */
  boolean mark(Bifurcation.Type type, Orbits orbits, Solved cycle) {
    List<Double> values = List.of(axis.value(cycle.position()));
    Map<String, Double> state = orbits.face().equations().named(orbits.extremes(cycle, 1));
    return sketch.add(new Bifurcation(type, values, state, Double.NaN, Double.NaN, cycle.period()))
        && marked.add(new Marked(type, orbits, cycle));
  }
}
