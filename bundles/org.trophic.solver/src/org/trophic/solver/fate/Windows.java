package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;

/** A run cut into stretches of growing length, each with the range of every state. */
final class Windows {
  /** A population is not called lost until it is this many e-folds below its peak. */
  static final double RARE = 14;

  private static final int FEWEST_STEPS = 16;

  /** A stretch of the run. The levels are those at its end. */
  record Window(
      double start, double end, long steps, double[] least, double[] greatest, double[] levels) {
    Window and(Window later) {
      double[] low = Vectors.of(least.length, i -> Math.min(least[i], later.least[i]));
      double[] high = Vectors.of(least.length, i -> Math.max(greatest[i], later.greatest[i]));
      return new Window(start, later.end, later.steps, low, high, later.levels);
    }
  }

  private final Course course;
  private final List<Window> closed = new ArrayList<>();
  private double[] least;
  private double[] greatest;
  private double opened;
  private long stepsBefore;

  Windows(Course course) {
    this.course = course;
    opened = course.from;
    least = course.own();
    greatest = least.clone();
    close();
  }

  /** Takes the last step, and says whether that has closed a window. */
  boolean watch() {
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(least[i], Math.min(course.state[i], course.arrived[i]));
      greatest[i] = Math.max(greatest[i], Math.max(course.state[i], course.arrived[i]));
    }
    double length = course.time() - opened;
    if (course.run.progress() == 1
        || length >= course.reach
            && (course.steps() - stepsBefore >= Math.max(FEWEST_STEPS, stepsBefore / 5)
                || length >= opened - course.from)) {
      close();
      return true;
    }
    return false;
  }

  private void close() {
    double[] levels = course.levelsAt(course.time());
    var window = new Window(opened, course.time(), course.steps(), least, greatest, levels);
    // The end of the run may cut the last one short.
    boolean brief = !closed.isEmpty() && course.run.progress() == 1;
    closed.add(brief ? closed.removeLast().and(window) : window);
    opened = course.time();
    stepsBefore = course.steps();
    least = course.own();
    greatest = least.clone();
  }

  Window last() {
    return closed.getLast();
  }

  /** The latest window that ended within a share of the time so far; failing that, the first. */
  Window until(double share) {
    double time = course.from + share * (last().end - course.from);
    return closed.reversed().stream()
        .filter(window -> window.end <= time)
        .findFirst()
        .orElse(closed.getFirst());
  }

  /** The windows that meet a condition, and the last, as one. */
  Window joined(Predicate<Window> condition) {
    return closed.stream()
        .filter(window -> window == last() || condition.test(window))
        .reduce(Window::and)
        .orElseThrow();
  }

  Window secondHalf() {
    double middle = until(0.5).end;
    return joined(window -> window.end > middle);
  }

  /** The growth rate of a population over about the second half of the time. */
  double growth(int i) {
    return growth(i, until(0.5), last());
  }

  private static double growth(int i, Window early, Window late) {
    return (late.levels[i] - early.levels[i]) / (late.end - early.end);
  }

  /** The populations that have been 0 for a whole window, and so for longer than any lag. */
  BitSet absent() {
    return populations(i -> last().greatest[i] == 0);
  }

  /** The populations that are rare, and are still falling. */
  BitSet falling() {
    return populations(
        i ->
            last().greatest[i] > 0
                && last().greatest[i] < Math.exp(-RARE) * course.peaks[i]
                && last().levels[i] < until(0.5).levels[i] - 0.5
                && course.canFade(i));
  }

  /** Whether a population has kept up its rate of decline, as one in a trough does not. */
  boolean declinesSteadily(int i) {
    double earlier = growth(i, until(0.25), until(0.5));
    return earlier < 0 && growth(i) <= 0.9 * earlier;
  }

  private BitSet populations(IntPredicate condition) {
    return Vectors.setOf(
        IntStream.range(0, course.size).filter(course::isPopulation).filter(condition));
  }

  /** How much a state swings in a window, for its size. */
  double swing(Window window, int i) {
    double range = window.greatest[i] - window.least[i];
    return range == 0 ? 0 : range / course.scale(i, window.greatest[i]);
  }
}
