package org.trophic.solver.sweep;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.numerics.ode.Integration;

/**
 * Watches the second half of a run, in bounded memory, and says what kind of behaviour it was. See
 * docs/sweeps.md.
 */
final class LongRun {

  private static final int PEAKS_KEPT = 32;
  private static final int MOST_PEAKS_PER_PERIOD = 8;

  private final List<Definition.State> states;
  private final double[] starts;
  private final double from;
  private final double divide;

  /** The extremes of each state in the third quarter, and in the fourth. */
  private final double[][] least;

  private final double[][] greatest;

  /** The last three samples: the time, then the states. */
  private final double[][] samples;

  private final List<Deque<double[]>> peaks;
  private long count;
  private double reached = Double.NEGATIVE_INFINITY;

  LongRun(DefinedModel model, double[] starts, double from, double until) {
    this.starts = starts.clone();
    this.from = from;
    divide = (from + until) / 2;
    states = model.definition().states().subList(0, model.definition().declared());
    least = new double[2][states.size()];
    greatest = new double[2][states.size()];
    Arrays.stream(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    Arrays.stream(greatest).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    samples = new double[3][1 + states.size()];
    peaks = Stream.<Deque<double[]>>generate(ArrayDeque::new).limit(states.size()).toList();
  }

  /** Takes a run that stays at one state. */
  void rest(double[] state) {
    sample(divide, state);
  }

  /** Takes a run's last step. */
  void watch(Integration run, double[] work) {
    double start = Math.max(from, reached);
    reached = run.time();
    int pieces = run.isOfHighOrder() ? 12 : 3;
    for (int i = count == 0 ? 0 : 1; i <= (reached > start ? pieces : 0) && reached >= from; i++) {
      double time = start + (reached - start) * i / pieces;
      if (count > 0 && samples[2][0] < divide && time > divide) {
        run.stateAt(divide, work);
        sample(divide, work);
      }
      run.stateAt(time, work);
      sample(time, work);
    }
  }

  private void sample(double time, double[] state) {
    double[] reused = samples[0];
    samples[0] = samples[1];
    samples[1] = samples[2];
    samples[2] = reused;
    reused[0] = time;
    System.arraycopy(state, 0, reused, 1, states.size());
    count++;
    for (int i = 0; i < states.size(); i++) {
      include(i, time, state[i]);
      double before = samples[1][i + 1] - samples[0][i + 1];
      if (count > 2 && Math.signum(before) * Math.signum(state[i] - samples[1][i + 1]) < 0) {
        turn(i, before > 0);
      }
    }
  }

  /** Places a turning point at the vertex of the parabola through the last three samples. */
  private void turn(int state, boolean isPeak) {
    double left = samples[1][0] - samples[0][0];
    double right = samples[2][0] - samples[1][0];
    double rising = (samples[1][state + 1] - samples[0][state + 1]) / left;
    double curvature =
        ((samples[2][state + 1] - samples[1][state + 1]) / right - rising) / (left + right);
    double offset = -(rising + curvature * left) / (2 * curvature);
    double value = samples[1][state + 1] - curvature * offset * offset;
    if (Double.isFinite(value) && (value > 0 || !states.get(state).isPopulation())) {
      include(state, samples[1][0] + offset, value);
      if (isPeak) {
        peaks.get(state).addFirst(new double[] {samples[1][0] + offset, value});
        if (peaks.get(state).size() > PEAKS_KEPT) {
          peaks.get(state).removeLast();
        }
      }
    }
  }

  private void include(int state, double time, double value) {
    for (int quarter = time <= divide ? 0 : 1; quarter < (time < divide ? 1 : 2); quarter++) {
      least[quarter][state] = Math.min(least[quarter][state], value);
      greatest[quarter][state] = Math.max(greatest[quarter][state], value);
    }
  }

  List<Double> extremes() {
    return IntStream.range(0, states.size())
        .boxed()
        .flatMap(
            i ->
                Stream.of(
                    Math.min(least[0][i], least[1][i]), Math.max(greatest[0][i], greatest[1][i])))
        .toList();
  }

  /** A population is dying if it is far below its start, and still falling, or has gone. */
  private IntStream living() {
    return IntStream.range(0, states.size())
        .filter(
            i ->
                !states.get(i).isPopulation()
                    || samples[2][i + 1] > 0
                        && !(greatest[1][i] < 0.7 * greatest[0][i]
                            && least[1][i] < 0.7 * least[0][i]
                            && least[1][i] < 1e-3 * Math.max(starts[i], greatest[0][i])));
  }

  String survivors() {
    return living()
        .filter(i -> states.get(i).isPopulation())
        .mapToObj(i -> states.get(i).name())
        .collect(Collectors.joining(" "));
  }

  private double swing(int quarter, int state) {
    return greatest[quarter][state] - least[quarter][state];
  }

  /** The living state that swings most for its size, unless all are still or dying down. */
  private Optional<Integer> swinging() {
    ToDoubleFunction<Integer> relative =
        i ->
            swing(1, i)
                / Math.max(
                    Math.max(Math.abs(greatest[1][i]), Math.abs(least[1][i])),
                    states.get(i).isPopulation() ? 0 : Math.abs(starts[i]));
    return living()
        .boxed()
        .filter(i -> relative.applyAsDouble(i) > 1e-4)
        .max(Comparator.comparingDouble(relative))
        .filter(
            i ->
                swing(1, i) > 0.9 * swing(0, i)
                    || peaks.get(i).size() > 1 && !isFalling(List.copyOf(peaks.get(i))));
  }

  private static boolean isFalling(List<double[]> latestFirst) {
    return IntStream.range(1, Math.min(latestFirst.size(), MOST_PEAKS_PER_PERIOD))
        .allMatch(i -> latestFirst.get(i - 1)[1] < latestFirst.get(i)[1]);
  }

  /**
   * Whether every peak is higher than the one before, or every one lower, as on the way to a cycle.
   */
  private static boolean isDrifting(List<double[]> peaks) {
    return peaks.size() > 2
        && IntStream.range(1, peaks.size())
                .mapToDouble(i -> Math.signum(peaks.get(i)[1] - peaks.get(i - 1)[1]))
                .distinct()
                .count()
            == 1;
  }

  /**
   * The time after which the latest peaks repeat within 1% of the swing, or drift; otherwise NaN.
   */
  double period() {
    return swinging()
        .map(
            state -> {
              List<double[]> latest = List.copyOf(peaks.get(state));
              return IntStream.rangeClosed(1, Math.min(MOST_PEAKS_PER_PERIOD, latest.size() / 2))
                  .filter(
                      lag ->
                          IntStream.range(0, Math.min(latest.size() - lag, 3 * lag))
                              .allMatch(
                                  i ->
                                      Math.abs(latest.get(i)[1] - latest.get(i + lag)[1])
                                          < 0.01 * swing(1, state)))
                  .mapToDouble(lag -> latest.getFirst()[0] - latest.get(lag)[0])
                  .findFirst()
                  .orElse(
                      isDrifting(latest) ? latest.getFirst()[0] - latest.get(1)[0] : Double.NaN);
            })
        .orElse(Double.NaN);
  }

  String regime() {
    if (survivors().isEmpty() && states.stream().anyMatch(Definition.State::isPopulation)) {
      return "extinct";
    }
    return swinging().isEmpty() ? "steady" : Double.isNaN(period()) ? "irregular" : "cycle";
  }
}
