package org.trophic.solver.forced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.cycle.Multipliers;

/** Iterates the stroboscopic map from a point, and closes the cycles that the run comes near. */
public final class Approach {
  /** Distances in the logarithms of the populations. */
  private static final double RETURN = 0.02;

  private static final double NEAR = 0.01;

  /** A falling population this far below its peak may be dying out. */
  private static final double RARE = 1e-3;

  private final Function<double[], Round> rounds;
  private final double[] positions;
  private final double[] scales;
  private final Round round;
  private final List<double[]> trail = new ArrayList<>();
  private final double[] peaks;
  private Optional<Shot> passed = Optional.empty();

  public Approach(
      Function<double[], Round> rounds, double position, double[] first, double[] scales) {
    this.rounds = rounds;
    this.scales = scales;
    positions = new double[] {position};
    round = rounds.apply(positions);
    peaks = Arrays.copyOf(first, round.states);
    trail.add(first);
  }

  public boolean hasFailed() {
    return !Double.isFinite(Vectors.largest(trail.getLast()));
  }

  /** Runs on to so many rounds in all, and says whether it got there. */
  private boolean reach(int total) {
    while (trail.size() <= total && !hasFailed()) {
      double[] next = round.advance(trail.getLast(), 1);
      Arrays.setAll(peaks, i -> Math.max(peaks[i], next[i]));
      trail.add(next);
    }
    return !hasFailed();
  }

  /** The cycle on which the first point lies, to three digits. */
  Optional<Shot> throughStart(int longest) {
    reach(longest);
    return IntStream.range(1, Math.min(longest + 1, trail.size()))
        .filter(count -> gap(trail.getFirst(), trail.get(count)) < 1e-3)
        .limit(1)
        .mapToObj(count -> close(trail.getFirst(), count))
        .flatMap(Optional::stream)
        .filter(shot -> gap(trail.getFirst(), shot.curve().point(shot.y())) < 1e-3)
        .findFirst();
  }

  /** The cycle of at most so many rounds that attracts the run, among the populations it has. */
  public Optional<Shot> attractor(int mostRounds, int longest) {
    for (int total = 16; total <= mostRounds && reach(total); total *= 2) {
      int tries = 0;
      for (int count = 1; count <= Math.min(longest, total / 4) && tries < 2; count++) {
        double[] earlier = trail.get(total - count);
        double[] last = trail.get(total);
        double[] fewer =
            round.without(last, i -> last[i] < RARE * peaks[i] && last[i] < earlier[i]);
        for (double[] guess : Arrays.equals(fewer, last) ? List.of(last) : List.of(fewer, last)) {
          if (gap(guess, earlier) < RETURN) {
            tries++;
            Optional<Shot> found = close(guess, count);
            if (found.filter(shot -> attracts(shot, guess)).isPresent()) {
              return found;
            }
            passed = found.isPresent() ? found : passed;
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean attracts(Shot shot, double[] guess) {
    if (!(gap(guess, shot.curve().point(shot.y())) < NEAR)) {
      return false;
    }
    Verdict verdict = shot.judge();
    Predicate<Multipliers.Invader> staysOut =
        invader ->
            invader.growth() < 0
                || Vectors.largest(Vectors.pick(trail.get(1), invader.states())) == 0;
    return verdict.growthWithin() < -Verdict.NOISE
        && verdict.invaders().stream().allMatch(staysOut);
  }

  /** A cycle that the run has come near, or else one of a single round that it goes round. */
  public Optional<Shot> nearby() {
    return passed.or(() -> around(1));
  }

  /** A cycle of so many rounds near the middle of the run, its end or its start. */
  Optional<Shot> around(int count) {
    if (!reach(4 * count)) {
      return close(trail.getFirst(), count);
    }
    List<double[]> late = trail.subList(trail.size() / 2, trail.size());
    double[] last = trail.getLast();
    double[] middle =
        Vectors.of(
            last.length, i -> late.stream().mapToDouble(point -> point[i]).average().orElseThrow());
    IntPredicate falls =
        i -> Vectors.all(late.size() - count, k -> late.get(k + count)[i] < late.get(k)[i]);
    var guesses = new ArrayList<>(List.of(last, middle, trail.getFirst()));
    Collections.swap(guesses, 0, count == 1 ? 1 : 0);
    if (Vectors.any(round.states, falls)) {
      guesses.add(round.without(last, falls));
    }
    return guesses.stream().flatMap(guess -> close(guess, count).stream()).findFirst();
  }

  private Optional<Shot> close(double[] point, int count) {
    Shooting curve = Shooting.through(rounds, positions, count, point, scales);
    return curve.close(curve.unknowns(point, positions)).flatMap(Shot::shortest);
  }

  /** Among the states that the first point has. */
  private double gap(double[] point, double[] other) {
    return Vectors.largest(
        Vectors.of(
            round.states,
            i ->
                !round.isPopulation(i)
                    ? (point[i] - other[i]) / (scales[i] + Math.abs(point[i]))
                    : point[i] == 0 ? 0 : Math.log(point[i] / other[i])));
  }
}
