package org.trophic.solver.forced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Agenda;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.simulation.ModelEvents;

/**
 * The stroboscopic map: a run over whole periods, at one set of values. It acts on points, which
 * hold the state after any events, and then the {@link Memory} of each delayed state. Where the run
 * fails, the image is NaN.
 */
public final class Round {
  /** So rare a population affects nothing. */
  static final double TRACE = 1e-150;

  private static final double TOLERANCE = 1e-11;
  private static final int MOST_STEPS = 200_000;
  private static final int MOST_VALUES = 200;
  private static final int MOST_CORNERS = 12;
  private static final int ECHOES = 3;

  /** How many equal pieces the past has, none without delay, and how many further cuts. */
  public record Layout(int pieces, int cuts) {
    static final Layout NONE = new Layout(0, 0);

    /** One that serves wherever either does. */
    public Layout with(Layout other) {
      return new Layout(Math.max(pieces, other.pieces), Math.max(cuts, other.cuts));
    }
  }

  /** Is shown each step, with the time at which it began. */
  interface Watcher {
    Watcher NONE = (run, before) -> {};

    void watch(Integration run, double before);
  }

  final DefinedModel model;
  final double outset;
  final double period;
  final int states;
  private final ModelDynamics dynamics;
  private final Layout layout;
  private final double reach;
  private final Memory memory;
  private final int[] delayed;
  private final int[] tracked;

  Round(DefinedModel model, double outset, double period, Layout layout) {
    this.model = model;
    this.outset = outset;
    this.period = period;
    this.layout = layout;
    dynamics = new ModelDynamics(model);
    states = dynamics.dimension();
    reach = dynamics.reach();
    delayed = model.definition().delayedStates();
    tracked =
        layout.pieces == 0 ? new int[0] : Arrays.stream(delayed).sorted().distinct().toArray();
    memory =
        Memory.of(reach, layout.pieces, layout.cuts == 0 ? new double[0] : corners(), layout.cuts);
  }

  /** The times in the past at which a cycle jumps or bends, the sharpest first. */
  private double[] corners() {
    var times = new ArrayList<Double>();
    for (Agenda.Series series : ModelEvents.series(model)) {
      for (int k = 0; k < Math.min(MOST_CORNERS, Math.rint(period / series.period())); k++) {
        times.add(series.first() + k * series.period());
      }
    }
    double time = outset + 1e-9 * period;
    while (times.size() < MOST_CORNERS && Double.isFinite(time)) {
      time = dynamics.timetable().rates().next(time + 1e-12 * period, outset + (1 + 1e-9) * period);
      times.add(time);
    }
    double[] lags = model.lags();
    Stream<Double> all =
        Stream.iterate(
                times.stream().filter(Double::isFinite).toList(),
                last ->
                    last.stream()
                        .flatMap(each -> Arrays.stream(lags).mapToObj(lag -> each + lag))
                        .limit(MOST_CORNERS)
                        .toList())
            .limit(1 + ECHOES)
            .flatMap(List::stream);
    var corners = new ArrayList<Double>();
    all.forEach(
        each -> {
          double corner = each - outset - period * Math.ceil((each - outset) / period + 1e-12);
          for (; corner > -reach && corners.size() < MOST_CORNERS; corner -= period) {
            double here = corner;
            if (corners.stream().noneMatch(known -> Math.abs(known - here) < 1e-12 * period)) {
              corners.add(here);
            }
          }
        });
    return corners.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The same with a past that is fine enough for the run from the start, if that can be had. */
  Round resolved() {
    if (reach == 0) {
      return this;
    }
    int cuts = corners().length;
    int most =
        Math.max(
            2, MOST_VALUES / Memory.NODES / (int) Arrays.stream(delayed).distinct().count() - cuts);
    for (int pieces = Math.min(most, 2 + (int) (reach / period));
        ;
        pieces = Math.min(most, pieces + (pieces + 1) / 2)) {
      var finer = new Round(model, outset, period, new Layout(pieces, cuts));
      if (pieces == most || !(finer.roughness(finer.advance(finer.first(), 24)) > 2e-5)) {
        return finer;
      }
    }
  }

  public Layout layout() {
    return layout;
  }

  /** The same from the end of this round, for another time. */
  Round lasting(double other) {
    return new Round(model, outset, other, layout);
  }

  /** About how wrong the past of a point is, or that of a population that invades it. */
  public double roughness(double[] point) {
    if (tracked.length == 0) {
      return 0;
    }
    double[] seeded = Vectors.of(size(), i -> point[i] == 0 && isPopulation(i) ? TRACE : point[i]);
    double[] later = advance(seeded, 2 + (int) (2 * reach / period));
    double roughness = 0;
    for (int first = states; first < size(); first += memory.size()) {
      double floor =
          isPopulation(first)
              ? 0
              : Vectors.largest(Arrays.copyOfRange(later, first, first + memory.size()));
      roughness = Math.max(roughness, memory.roughness(later, first, floor));
    }
    return roughness;
  }

  int size() {
    return states + tracked.length * memory.size();
  }

  /** The state of which an entry of a point is a value. */
  int owner(int entry) {
    return entry < states ? entry : tracked[(entry - states) / memory.size()];
  }

  boolean isPopulation(int entry) {
    return dynamics.isNonNegative(owner(entry));
  }

  /** A point without some populations. */
  public double[] without(double[] point, IntPredicate gone) {
    return Vectors.of(size(), i -> isPopulation(i) && gone.test(owner(i)) ? 0 : point[i]);
  }

  /** The point that the run from the model's start has reached as the first round begins. */
  public double[] first() {
    return run(dynamics, model.from(), model.startValues(), outset, Watcher.NONE);
  }

  double[] advance(double[] point, int rounds) {
    return advance(point, rounds, Watcher.NONE);
  }

  double[] advance(double[] point, int rounds, Watcher watcher) {
    Dynamics resumed =
        tracked.length == 0
            ? dynamics
            : new Resumed(
                dynamics,
                outset,
                memory,
                point,
                Arrays.stream(delayed)
                    .map(state -> states + Arrays.binarySearch(tracked, state) * memory.size())
                    .toArray());
    return Double.isFinite(Vectors.largest(point))
        ? run(resumed, outset, Arrays.copyOf(point, states), outset + rounds * period, watcher)
        : failure();
  }

  private double[] failure() {
    return Vectors.of(size(), i -> Double.NaN);
  }

  private double[] run(Dynamics system, double from, double[] start, double end, Watcher watcher) {
    Cancellation.current().check();
    if (!(end > from && Double.isFinite(end))
        || system.delays().stream().anyMatch(delay -> delay.lag() < 0)) {
      return failure();
    }
    var run = new Integration(system, from, start, end, TOLERANCE, Scheme.AUTOMATIC);
    double[] image = new double[size()];
    double[] state = new double[states];
    int node = 0;
    for (; node < memory.size() && end + memory.time(node) < from; node++) {
      for (int delay = 0; delay < delayed.length; delay++) {
        state[delayed[delay]] = system.history(delay, end + memory.time(node));
      }
      remember(state, node, image);
    }
    double mostSteps = MOST_STEPS * Math.max(1, (end - from) / period / 16);
    for (double before = from; run.steps() < mostSteps && run.advance(); before = run.time()) {
      for (; node < memory.size() && end + memory.time(node) <= run.time(); node++) {
        run.stateAt(end + memory.time(node), state);
        remember(state, node, image);
      }
      watcher.watch(run, before);
    }
    run.stateAt(run.time(), state);
    System.arraycopy(state, 0, image, 0, states);
    return run.status() == Status.FINISHED && run.time() >= end ? image : failure();
  }

  private void remember(double[] state, int node, double[] image) {
    for (int k = 0; k < tracked.length; k++) {
      double value = state[tracked[k]];
      image[states + k * memory.size() + node] =
          isPopulation(tracked[k]) ? Math.max(0, value) : value;
    }
  }
}
