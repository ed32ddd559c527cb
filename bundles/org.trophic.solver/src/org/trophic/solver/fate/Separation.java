package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.linear.Vectors;

/**
 * The largest Lyapunov exponent, from a twin that starts close by and is brought back whenever it
 * strays (Benettin and others 1976). Both take the same steps, so the errors of the steps cancel in
 * their difference; and unlike a linearisation, a twin feels the jumps of an {@code if}.
 */
final class Separation {
  private static final double DISTANCE = 1e-8;
  private static final int STRETCH = 12;
  private static final int BLOCKS = 20;

  /** A mean growth rate over the last three quarters of the run. */
  record Estimate(double rate, double error, double recentRate, double duration) {}

  private final Course course;
  private final BitSet ignored;

  /** Times, each with the logarithm of how far the twin would by then have strayed. */
  private final List<double[]> samples = new ArrayList<>();

  private double folded;
  private double widest;
  private int steps;

  Separation(Course course, BitSet ignored) {
    this.course = course;
    this.ignored = ignored;
    samples.add(new double[] {course.from, Math.log(DISTANCE)});
  }

  /** A model's equations twice over. */
  static DefinedModel twinned(DefinedModel model, double[] start) {
    int size = start.length;

    List<Definition.State> states = model.definition().states();

    return model.derived(
        "twin",
        draft -> {
          for (int i = 0; i < 2 * size; i++) {
            int offset = i - i % size;
            Definition.State state = states.get(i % size);
            draft.state(
                i % size,
                draft.moved(state.history(), place -> offset + place),
                draft.moved(state.rate(), place -> offset + place));
          }
        },
        model.parameterValues(),
        Vectors.append(start, start));
  }

  /** Takes the last step. The distance is the widest in a stretch, which spans every lag. */
  void watch() {
    double[] state = course.state;
    for (int i = ignored.nextClearBit(0); i < course.size; i = ignored.nextClearBit(i + 1)) {
      double size = course.isPopulation(i) ? state[i] : course.peaks[i];
      widest = Math.max(widest, size > 0 ? Math.abs(state[course.size + i] - state[i]) / size : 0);
    }
    if (++steps < STRETCH || course.time() - samples.getLast()[0] <= course.reach) {
      return;
    }
    samples.add(new double[] {course.time(), folded + Math.log(widest + Math.ulp(1.0))});
    if (widest == 0) {
      // At the outset, and whenever the two have merged.
      folded += Math.log(Math.ulp(1.0) / DISTANCE);
      for (int i = ignored.nextClearBit(0); i < course.size; i = ignored.nextClearBit(i + 1)) {
        course.run.scale(course.size + i, 1 + DISTANCE * Math.sin(i + 1), Double.POSITIVE_INFINITY);
      }
    } else if (Math.abs(Math.log(widest / DISTANCE)) > 2) {
      folded += Math.log(widest / DISTANCE);
      for (int i = 0; i < course.size; i++) {
        double factor = ignored.get(i) ? 0 : DISTANCE / widest;
        course.run.draw(course.size + i, i, factor);
      }
    }
    widest = 0;
    steps = 0;
  }

  /** Its error is the standard error of the mean of the rates in equal blocks. */
  Estimate estimate() {
    int length = 3 * samples.size() / 4 / BLOCKS;
    if (length == 0) {
      return new Estimate(Double.NaN, Double.NaN, Double.NaN, 0);
    }

    return new Estimate(
        rate(0, BLOCKS * length),
        Scatter.error(
            IntStream.range(0, BLOCKS).mapToDouble(block -> rate(block * length, length))),
        rate(0, length),
        back(0)[0] - back(BLOCKS * length)[0]);
  }

  private double[] back(int count) {
    return samples.get(samples.size() - 1 - count);
  }

  private double rate(int skip, int count) {
    return (back(skip)[1] - back(skip + count)[1]) / (back(skip)[0] - back(skip + count)[0]);
  }
}
