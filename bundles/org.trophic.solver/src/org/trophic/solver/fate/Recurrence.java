package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.fate.Section.Return;

/** Judges the returns to a section: whether they repeat, or wander without drifting. */
record Recurrence(
    Course course, Supplier<BitSet> absent, List<Return> returns, DoubleSupplier swing) {
  static final int MOST_LOOPS_PER_PERIOD = 128;

  /** Returns repeat if they agree to this share, and no noise of the integration is finer. */
  private static final double AGREEMENT = 1e-6;

  private static final double NOISE = 3e-8;
  private static final int BLOCKS = 12;

  /** The loops in a period, and the populations that take no part. */
  record Repeat(int loops, double period, BitSet lost) {}

  /** The least period with which the returns have repeated for the last eighth of them. */
  Optional<Repeat> repeat() {
    double allowed = Math.max(NOISE, AGREEMENT * Math.min(1, 10 * swing.getAsDouble()));
    int most = Math.min(MOST_LOOPS_PER_PERIOD, (returns.size() - 2) / 3);
    for (int loops = 1; loops <= most; loops++) {
      int span = loops * Math.max(2, returns.size() / 8 / loops);
      BitSet lost = fading(loops * Math.max(1, returns.size() / 4 / loops));
      double drift = drift(loops, span, lost, allowed);
      if (drift <= allowed) {
        // Beside a period doubling, every second return agrees long before all do.
        for (int part = 1; part < loops; part++) {
          if (loops % part == 0 && drift(part, span, lost, 1) < 300 * Math.max(drift, NOISE)) {
            return Optional.empty();
          }
        }
        int periods = span / 2 / loops;
        double period = (back(0).time() - back(periods * loops).time()) / periods;
        return Optional.of(new Repeat(loops, period, lost));
      }
    }
    return Optional.empty();
  }

  /** Whether there are hardly any returns, or the last ones agree to a few percent. */
  boolean nearlyRepeats() {
    double allowed = 0.03 * swing.getAsDouble();
    return returns.size() < 20
        || IntStream.of(1, 2, 4)
            .anyMatch(loops -> drift(loops, 2 * loops, fading(4), allowed) <= allowed);
  }

  private Return back(int count) {
    return returns.get(returns.size() - 1 - count);
  }

  /**
   * The populations that are 0, or are rare and fall by the same factor in two spans of returns.
   */
  private BitSet fading(int span) {
    BitSet lost = absent.get();
    for (int i = 0; i < course.size; i++) {
      double now = back(0).levels()[i];
      double late = now - back(span).levels()[i];
      double early = back(span).levels()[i] - back(2 * span).levels()[i];
      if (course.isPopulation(i)
          && course.depth(i, now) > Windows.RARE
          && early < -0.5
          && late < 0.95 * early
          && course.canFade(i)) {
        lost.set(i);
      }
    }
    return lost;
  }

  /** The most that a span of returns differs from the last period; it stops past a limit. */
  private double drift(int loops, int span, BitSet lost, double limit) {
    double drift = 0;
    for (int count = loops; count < span + loops && drift <= limit; count++) {
      Return early = back(count);
      Return late = back(count % loops);
      double timing = Math.abs(early.interval() / late.interval() - 1);
      drift = Math.max(drift, timing * Math.min(1, swing.getAsDouble()));
      double usualRise = Math.abs(late.rise()) + 30 / late.interval();
      drift = Math.max(drift, Math.abs(early.rise() - late.rise()) / usualRise);
      for (int i = lost.nextClearBit(0); i < course.size; i = lost.nextClearBit(i + 1)) {
        double gap = course.gap(i, early.levels()[i], late.levels()[i]);
        drift = Math.max(drift, gap / course.roughness(i, late.levels()[i]));
      }
    }
    return drift;
  }

  /**
   * The populations that die out while the others wander; nothing while some state drifts and its
   * fate is open. A drift is a mean change from block to block of three standard errors.
   */
  Optional<BitSet> lostWhileWandering() {
    int length = 3 * returns.size() / 4 / BLOCKS;
    BitSet lost = absent.get();
    if (length == 0) {
      return Optional.empty();
    }
    for (int i : course.survivors(lost).toArray()) {
      double[] highs =
          Vectors.of(BLOCKS, k -> range(each -> each.levels()[i], k * length, length).getMax());
      double error = Growth.standardError(Vectors.of(BLOCKS - 1, k -> highs[k] - highs[k + 1]));
      double change = highs[0] - highs[BLOCKS - 1];
      boolean drifts = Math.abs(change) > 3 * (BLOCKS - 1) * error;
      boolean far = course.isPopulation(i) && Math.abs(change) > Windows.RARE;
      if (drifts && far && change < 0 && course.canFade(i)) {
        lost.set(i);
      } else if (far || drifts && course.gap(i, highs[0], highs[BLOCKS - 1]) > AGREEMENT) {
        return Optional.empty();
      }
    }
    return Optional.of(lost);
  }

  /** Whether the returns cover the same ranges in the last quarter as in the second. */
  boolean fillsACurve(BitSet lost) {
    int quarter = returns.size() / 4;
    List<ToDoubleFunction<Return>> measures = new ArrayList<>();
    measures.add(each -> Math.log(each.interval()));
    for (int i : course.survivors(lost).toArray()) {
      measures.add(each -> each.levels()[i] / course.scale(i, 1));
    }
    double width = 0;
    double change = 0;
    for (ToDoubleFunction<Return> measure : measures) {
      DoubleSummaryStatistics late = range(measure, 0, quarter);
      DoubleSummaryStatistics early = range(measure, 2 * quarter, quarter);
      width = Math.max(width, late.getMax() - late.getMin());
      double above = Math.abs(late.getMax() - early.getMax());
      change = Math.max(change, above + Math.abs(late.getMin() - early.getMin()));
    }
    // Returns that repeat but for noise fill nothing, however wide their range.
    double apart = 0.02 * Math.min(width, swing.getAsDouble());
    return width > 1e-3
        && change < 2e-3 * width
        && IntStream.rangeClosed(1, Math.min(MOST_LOOPS_PER_PERIOD, quarter / 2))
            .allMatch(loops -> drift(loops, quarter, lost, apart) > apart);
  }

  private DoubleSummaryStatistics range(ToDoubleFunction<Return> measure, int skip, int count) {
    List<Return> stretch = returns.reversed().subList(skip, skip + count);
    return stretch.stream().mapToDouble(measure).summaryStatistics();
  }
}
