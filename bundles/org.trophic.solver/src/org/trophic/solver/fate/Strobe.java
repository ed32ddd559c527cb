package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.fate.Section.Return;

/** A forced run, seen once in each round of its forcing. */
final class Strobe {
  /** So many rounds are the fewest in which a drift can be told from a swing. */
  static final int FEWEST_ROUNDS = 16;

  final Course course;
  final double interval;

  /** Judges the levels at the end of each round. */
  final Recurrence recurrence;

  private final List<Return> ends = new ArrayList<>();

  /** The greatest levels in each round, which no bad season can pass off as a decline. */
  private final List<Return> highs = new ArrayList<>();

  private final List<Return> lows = new ArrayList<>();
  private final double begun;
  private double[] high;
  private double[] low;
  private int judged;

  Strobe(Course course, double interval) {
    this.course = course;
    this.interval = interval;
    begun = course.time();
    recurrence = new Recurrence(course, this::absent, ends, () -> swing(0, 1, new BitSet()));
    high = course.levelsAt(begun);
    low = high.clone();
  }

  int rounds() {
    return ends.size();
  }

  /**
   * Takes the last step, passes on the end of any round, and says whether it is time to judge
   * again.
   */
  boolean watch(DoubleConsumer roundEnds) {
    while (begun + (rounds() + 1) * interval <= course.time() && rounds() < Runner.MOST_LOOPS) {
      double time = begun + (rounds() + 1) * interval;
      double[] levels = course.levelsAt(time);
      Arrays.setAll(high, i -> Math.max(high[i], levels[i]));
      Arrays.setAll(low, i -> Math.min(low[i], levels[i]));
      ends.add(new Return(time, levels, interval, 0));
      highs.add(new Return(time, high, interval, 0));
      lows.add(new Return(time, low, interval, 0));
      high = levels.clone();
      low = levels.clone();
      roundEnds.accept(time);
    }
    for (int i = 0; i < high.length; i++) {
      double level = course.level(i, course.state[i]);
      double before = course.events > 0 ? course.level(i, course.arrived[i]) : level;
      high[i] = Math.max(high[i], Math.max(level, before));
      low[i] = Math.min(low[i], Math.min(level, before));
    }
    // The state includes its past, so a few rounds within one lag show nothing.
    if (rounds() <= judged + judged / 16 || rounds() * interval < 16 * course.reach) {
      return false;
    }
    judged = rounds();
    return true;
  }

  /** The populations that have been 0 for a whole round, and for longer than any lag. */
  BitSet absent() {
    int span = 1 + (int) Math.ceil(course.reach / interval);
    IntStream known = IntStream.range(0, rounds() < span ? 0 : course.size);
    return Vectors.setOf(known.filter(i -> highest(i, 0, span) == Double.NEGATIVE_INFINITY));
  }

  /** The repeat of the rounds, if those that fade are rare throughout, and no other creeps on. */
  Optional<Recurrence.Repeat> repeat() {
    return recurrence
        .repeat()
        .filter(repeat -> repeat.lost().stream().allMatch(i -> isRare(i, repeat.loops())))
        .filter(
            repeat -> course.survivors(repeat.lost()).noneMatch(i -> creeps(i, repeat.loops())));
  }

  private boolean isRare(int i, int span) {
    double highest = highest(i, 0, span);
    return highest == Double.NEGATIVE_INFINITY || course.depth(i, highest) > Windows.RARE;
  }

  /** A state that is slow beside the forcing changes little in a round, but does not let up. */
  private boolean creeps(int i, int loops) {
    int span = loops * Math.max(1, rounds() / 4 / loops);
    double late = end(i, 0) - end(i, span);
    double early = end(i, span) - end(i, 2 * span);
    return course.gap(i, end(i, 0), end(i, span)) > 1e-9 * span
        && late / early > 0.7
        && Math.abs((end(i, 2 * span) - end(i, 3 * span)) / early - 1) < 0.5;
  }

  /** The populations that are rare and fall all along; nothing while another state drifts. */
  Optional<BitSet> lostWhileWandering() {
    int block = rounds() / FEWEST_ROUNDS;
    BitSet absent = absent();
    return new Recurrence(course, this::absent, highs, () -> 1)
        .lostWhileWandering()
        .filter(lost -> lost.stream().allMatch(i -> absent.get(i) || isRare(i, block)));
  }

  /** Whether a population is absent, or each sixteenth of the run has been worse for it. */
  boolean fallsThroughout(int i) {
    int block = rounds() / FEWEST_ROUNDS;
    return highest(i, 0, block) == Double.NEGATIVE_INFINITY
        || IntStream.range(0, 3 * FEWEST_ROUNDS / 4)
            .allMatch(k -> highest(i, k * block, block) < highest(i, (k + 1) * block, block));
  }

  /** The growth of the population that falls most slowly, over the later rounds. */
  Optional<Growth.Estimate> slowestDecline(BitSet lost) {
    return lost.stream()
        .filter(i -> Double.isFinite(end(i, 0)))
        .mapToObj(
            i -> {
              var growth = new Growth();
              ends.subList(rounds() / 3, rounds())
                  .forEach(each -> growth.add(each.time(), each.levels()[i]));
              return growth.smoothEstimate();
            })
        .max(Comparator.comparingDouble(Growth.Estimate::rate));
  }

  /** The most that a survivor swings, for its size, in some rounds before the last few. */
  double swing(int skip, int count, BitSet lost) {
    return course.largest(
        lost, i -> course.gap(i, highest(i, skip, count), lowest(i, skip, count)));
  }

  /**
   * Whether each survivor rises as high in the last quarter as in the second, to 1% of its swing.
   */
  boolean keepsItsRanges(BitSet lost) {
    int quarter = rounds() / 4;
    double allowed = 0.01 * Math.min(1, swing(0, quarter, lost));
    IntToDoubleFunction change =
        i -> course.gap(i, highest(i, 0, quarter), highest(i, 2 * quarter, quarter));
    return course.survivors(lost).mapToDouble(change).allMatch(gap -> gap < allowed);
  }

  private double end(int i, int back) {
    return ends.get(rounds() - 1 - back).levels()[i];
  }

  private double highest(int i, int skip, int count) {
    return levels(highs, i, skip, count).max().orElseThrow();
  }

  private double lowest(int i, int skip, int count) {
    return levels(lows, i, skip, count).min().orElseThrow();
  }

  private static DoubleStream levels(List<Return> rounds, int i, int skip, int count) {
    return rounds.reversed().subList(skip, skip + count).stream()
        .mapToDouble(each -> each.levels()[i]);
  }
}
