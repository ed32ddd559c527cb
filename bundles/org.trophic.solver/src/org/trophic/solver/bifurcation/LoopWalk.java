package org.trophic.solver.bifurcation;

import java.util.Optional;
import java.util.function.Consumer;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Bifurcation;
import org.trophic.solver.Diagram.Ending;
import org.trophic.solver.cycle.Solved;

/**
 * Follows a curve of loops one way. Each step goes along the last chord and is corrected across it,
 * with a period that is chosen to keep the error small.
 */
final class LoopWalk {
  /** Errors and distances are in positions on the axes. */
  static final double ERROR = 1e-8;

  private static final double WORST_ERROR = 2e-6;

  /** The correction to aim at. A chord strays from the curve by an eighth of it. */
  private static final double BEND = 6e-4;

  private static final double FIRST_STEP = 5e-4;
  private static final double SHORTEST_STEP = 2e-6;
  private static final double LONGEST_STEP = 0.08;
  private static final double BESIDE = 4e-3;
  private static final int MOST_STEPS = 1_500;

  private final Sketch sketch;
  private final Loop first;
  private Loop before;
  private Loop here;
  private double[] heading;
  private double shortestPeriod;

  LoopWalk(Sketch sketch, Loop first, int sign) {
    this.sketch = sketch;
    this.first = first;
    before = first;
    here = first;
    double[] across = first.line().direction();
    heading = new double[] {sign * across[1], -sign * across[0]};
    shortestPeriod = first.cycle().period();
  }

  /** Hands on each loop after the first, and a Bogdanov-Takens point if it ends at one. */
  Ending walk(Consumer<Loop> loops, Consumer<Bifurcation> end) {
    double size = FIRST_STEP;
    double spent = 0;
    for (int step = 0; step < MOST_STEPS && spent < 2 * CycleAgenda.WORK_PER_BRANCH; step++) {
      if (sketch.monitor.isCancelled()) {
        return Ending.UNFINISHED;
      }
      double growth = here.cycle().period() / shortestPeriod;
      if (size < SHORTEST_STEP || size < FIRST_STEP && growth > 10) {
        if (growth > 2 && isBesideFold()) {
          return Ending.SADDLE_NODE;
        }
        if (size < SHORTEST_STEP) {
          return depth(here.place()) < BESIDE ? Ending.RANGE : Ending.FAILED;
        }
      }
      double room = room();
      if (room < 1e-9) {
        return Ending.RANGE;
      }
      Optional<Loop> next = next(Math.min(size, room), size >= room);
      if (next.isEmpty()) {
        size = 0.4 * Math.min(size, room);
        continue;
      }
      size = advance(next.get());
      loops.accept(here);
      spent +=
          here.cycle().problem().takeWork()
              / Math.pow(Math.max(1, here.face().dimension() / 4.0), 3);
      Optional<Bifurcation> birth = birthplace();
      if (birth.isPresent()) {
        end.accept(birth.get());
        return Ending.BOGDANOV_TAKENS;
      }
      if (step > 20 && isBack()) {
        loops.accept(first);
        return Ending.CLOSED;
      }
    }
    return Ending.TOO_LONG;
  }

  static double depth(double[] place) {
    return Math.min(ParameterAxis.depth(place[0]), ParameterAxis.depth(place[1]));
  }

  private double room() {
    return Math.min(room(0), room(1));
  }

  /** How far it is to the end of one axis. */
  private double room(int axis) {
    double left = heading[axis] > 0 ? ParameterAxis.SIDE - here.place()[axis] : here.place()[axis];
    return Math.abs(heading[axis]) < 1e-9
        ? Double.POSITIVE_INFINITY
        : left / Math.abs(heading[axis]);
  }

  private Optional<Loop> next(double size, boolean toEdge) {
    double[] aim = Vectors.plus(here.place(), size, heading);
    Transect line =
        here.line().across(aim, toEdge ? Vectors.unit(2, room(0) < room(1) ? 0 : 1) : heading);
    double bend = here == first ? 30 * size : Math.min(5 * BEND, 0.3 * size + WORST_ERROR);
    return here.moved(line, guess(size))
        .filter(
            loop ->
                Math.abs(loop.cycle().position()) < bend
                    && loop.error() < WORST_ERROR
                    && depth(loop.place()) > -1e-9)
        .filter(
            loop -> Math.abs(Math.log(loop.cycle().amplitude() / here.cycle().amplitude())) < 0.7);
  }

  /** The secant's orbit, with the period that should bring the error to its aim. */
  private double[] guess(double size) {
    Solved cycle = here.cycle();
    double[] y = cycle.y();
    double[] guess = y.clone();
    if (here != first) {
      double[] earlier = cycle.problem().transferred(before.cycle().mesh(), before.cycle().y());
      guess = Vectors.plus(y, size / stride(), Vectors.minus(y, earlier));
      // The logarithm of the error falls in proportion to the period. A drift far above the gap is
      // noise.
      double error = Math.max(1e-30, Math.min(here.error(), 100 * here.gap()));
      double wanted =
          Math.clamp(Math.log(Math.log(ERROR) / Math.log(error)), -0.03, 0.2)
              * Math.min(1, 2 * size / stride());
      guess = Vectors.plus(guess, wanted - (guess[y.length - 2] - y[y.length - 2]), here.slowing());
    }
    guess[y.length - 1] = 0;
    return guess;
  }

  private double stride() {
    return Vectors.length(Vectors.minus(here.place(), before.place()));
  }

  /** Takes a step, and gives the size of the next. */
  private double advance(Loop next) {
    before = here;
    here = next;
    heading = Vectors.times(1 / stride(), Vectors.minus(here.place(), before.place()));
    shortestPeriod = Math.min(shortestPeriod, here.cycle().period());
    double straight = before == first ? 1 : Math.sqrt(BEND / Math.abs(here.cycle().position()));
    double steady =
        0.25 / Math.abs(Math.log(here.cycle().amplitude() / before.cycle().amplitude()));
    double accurate = here.error() > 20 * ERROR ? 0.7 : 1.6;
    return Math.min(LONGEST_STEP, stride() * Math.min(accurate, Math.min(straight, steady)));
  }

  private double[] place(Bifurcation point) {
    return Vectors.of(2, k -> first.line().axes().get(k).position(point.values().get(k)));
  }

  /** The Bogdanov-Takens point into which the loop is shrinking. */
  private Optional<Bifurcation> birthplace() {
    double amplitude = here.cycle().amplitude();
    return sketch.points.stream()
        .filter(
            point ->
                point.type() == Bifurcation.Type.BOGDANOV_TAKENS
                    && amplitude < Math.min(0.05, before.cycle().amplitude()))
        .filter(
            point ->
                Vectors.distance(place(point), here.place())
                    < (amplitude < 0.003 ? 10 : 2) * BESIDE)
        .findFirst();
  }

  private boolean isBesideFold() {
    return sketch.curves.stream()
        .filter(
            curve ->
                curve.type() == Bifurcation.Type.FOLD || curve.type() == Bifurcation.Type.BRANCH)
        .map(curve -> curve.points().stream().map(this::place).toList())
        .anyMatch(
            places ->
                Vectors.any(
                    places.size() - 1,
                    i -> offChord(here.place(), places.get(i), places.get(i + 1)) < 2 * BESIDE));
  }

  private boolean isBack() {
    return Vectors.dot(heading, Vectors.minus(first.place(), before.place())) > 0
        && before != first
        && liesBetween(features(first), features(before), features(here));
  }

  /** The place, and then the peaks, which tell apart loops that lie close together in the plane. */
  static double[] features(Loop loop) {
    return Vectors.append(loop.place(), Vectors.times(0.02, loop.cycle().extremes(1)));
  }

  static boolean liesBetween(double[] features, double[] from, double[] to) {
    return offChord(features, from, to)
        < Math.min(2 * BEND, 0.2 * Vectors.distance(from, to) + WORST_ERROR);
  }

  private static double offChord(double[] point, double[] from, double[] to) {
    double[] chord = Vectors.minus(to, from);
    double[] offset = Vectors.minus(point, from);
    double share =
        Math.clamp(
            Vectors.dot(offset, chord) / (Vectors.dot(chord, chord) + Double.MIN_NORMAL), 0, 1);
    return Vectors.length(Vectors.plus(offset, -share, chord));
  }
}
