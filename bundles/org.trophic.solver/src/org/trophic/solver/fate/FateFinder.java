package org.trophic.solver.fate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Scheme;
import org.trophic.solver.Monitor;
import org.trophic.solver.Settings;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.simulation.Simulation;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.EquilibriumSearch;

/** Runs a model until its fate is confirmed, or a limit is reached. See docs/sweeps.md. */
public final class FateFinder {
  /** Returns are compared to six digits, so no looser tolerance will do. */
  private static final double TOLERANCE = 1e-9;

  /** The limits. The steps are divided among the states, from four states on. */
  private static final int MOST_LOOPS = 20_000;

  private static final int MOST_STEPS = 8_000_000;
  private static final double LONGEST = 1e12;

  /** A run that has not repeated after so many loops is taken for more than a chaotic transient. */
  private static final int PLAIN_LOOPS = 5_000;

  /** It is then started again with a twin, for at least so many. */
  private static final int TWINNED_LOOPS = 1_000;

  /** With fewer loops than this, no exponent could converge. */
  private static final int FEWEST_LOOPS = 20;

  private static final int GLANCE_LOOPS = 300;
  private static final int GLANCE_STEPS = 60_000;
  private static final int FORCING_SWITCHES = 200;

  private final Core core;
  private final DefinedModel model;
  private final double[] start;
  private final double end;
  private final double earliest;
  private final double tolerance;
  private final Scheme scheme;
  private final Monitor monitor;
  private Course course;

  /** Prepares to run from the core's own start, for as long as it takes unless an end is set. */
  public FateFinder(Core core, Settings settings, Monitor monitor) {
    this(core, core.model, core.start(), settings, monitor);
  }

  /** The same from another start, at other values. */
  public FateFinder(
      Core core, DefinedModel model, double[] start, Settings settings, Monitor monitor) {
    this.core = core;
    this.model = model;
    this.start = start;
    this.monitor = monitor;
    tolerance = Math.min(TOLERANCE, settings.tolerance(TOLERANCE));
    scheme = Simulation.scheme(settings.method());
    var dynamics = new ModelDynamics(model);
    end =
        settings.hasUntil() ? settings.until(model) : model.from() + LONGEST * timeScale(dynamics);
    earliest = core.isForced() ? Math.min(end, afterForcing(dynamics)) : model.from();
    course = new Course(model, start, start.length, end, tolerance, scheme);
  }

  /** The longest lag, or the geometric mean of the times in which the states turn over. */
  private double timeScale(ModelDynamics dynamics) {
    double[] scales = EquilibriumSearch.scales(model);
    double[] terms = new double[scales.length];
    dynamics.roundingErrors(
        model.from(),
        scales,
        dynamics.delays().stream().mapToDouble(delay -> scales[delay.component()]).toArray(),
        terms);
    return Math.max(
        Vectors.largest(model.lags()),
        Math.exp(
            IntStream.range(0, scales.length)
                .mapToDouble(i -> Math.log(scales[i] / terms[i]))
                .filter(Double::isFinite)
                .average()
                .orElse(0)));
  }

  /** Twice the time to the forcing's last switch or peak; if they go on, to the first few. */
  private double afterForcing(ModelDynamics dynamics) {
    var times = new ArrayList<>(List.of(model.from()));
    while (times.size() < FORCING_SWITCHES && times.getLast() < end) {
      double time = times.getLast();
      times.add(
          dynamics.nextSwitch(time + 1e-9 * Math.abs(time - model.from()) + Math.ulp(time), end));
    }
    double last = times.get(times.size() < FORCING_SWITCHES ? Math.max(0, times.size() - 2) : 8);
    return Math.max(model.until(), 2 * last - model.from());
  }

  /**
   * Looks briefly for an equilibrium or a cycle. It gives nothing if the loops do not nearly
   * repeat.
   */
  public Optional<Fate> glance() {
    var watcher = new Watcher(Optional.empty());
    return Optional.of(watcher.watch(GLANCE_LOOPS, GLANCE_STEPS))
        .filter(fate -> fate.kind() != Fate.Kind.UNDECIDED || watcher.recurrence.nearlyRepeats());
  }

  /** The fate; only if asked, with the exponent of a forced cycle, which takes another run. */
  public Fate find(boolean withExponent) {
    Fate plain = new Watcher(Optional.empty()).watch(PLAIN_LOOPS, mostSteps() / 3);
    boolean wanders =
        plain.kind() == Fate.Kind.UNDECIDED
            && !plain.hasFailed()
            && (plain.loops() >= FEWEST_LOOPS || course.run.steps() >= mostSteps() / 3);
    Fate fate =
        wanders
            ? new Watcher(Optional.of(restart(new BitSet()))).watch(MOST_LOOPS, mostSteps())
            : plain;
    return fate.kind() == Fate.Kind.CYCLE && core.isForced() && withExponent
        ? fate.withExponent(contraction(fate.lost()))
        : fate;
  }

  private Separation restart(BitSet ignored) {
    DefinedModel twins = Separation.twinned(model, start);
    course = new Course(twins, twins.startValues(), start.length, end, tolerance, scheme);
    return new Separation(course, ignored);
  }

  private int mostSteps() {
    return MOST_STEPS / Math.clamp(start.length, 4, 100);
  }

  private boolean step(int mostSteps) {
    long steps = course.run.steps();
    return steps < mostSteps && (steps % 64 != 0 || !monitor.isCancelled()) && course.advance();
  }

  /** Watches the present course. */
  private final class Watcher {
    private final Windows windows = new Windows(course);
    private final Section section = new Section(course, windows);
    private final Recurrence recurrence = new Recurrence(course, windows, section);
    private final Troughs troughs = new Troughs(course);
    private final Settling settling = new Settling(core, model.parameterValues(), course, windows);
    private final Optional<Separation> separation;

    Watcher(Optional<Separation> separation) {
      this.separation = separation;
    }

    Fate watch(int mostLoops, int mostSteps) {
      Optional<Fate> fate = Optional.empty();
      int judged = 0;
      while (fate.isEmpty() && section.loops() < mostLoops && step(mostSteps)) {
        boolean ripe = course.time() >= earliest;
        boolean returned = section.watch();
        boolean closed = windows.watch();
        if (ripe && (returned && section.loops() > judged + judged / 16 || closed)) {
          judged = section.loops();
          fate = recurrence.repeat().map(FateFinder.this::cycle);
        }
        if (fate.isEmpty() && troughs.watch()) {
          fate = Optional.of(fate(Fate.Kind.SLOWING, windows.absent(), 0, Double.NaN));
        }
        if (fate.isEmpty() && closed) {
          section.review();
          fate = ripe ? settling.confirm() : fate;
          if (fate.isEmpty() && section.returns.size() >= TWINNED_LOOPS) {
            fate = separation.flatMap(twin -> irregular(twin.estimate(), recurrence, 0.03));
          }
        }
        if (fate.isEmpty()) {
          separation.ifPresent(Separation::watch);
        }
      }
      return fate.or(() -> separation.flatMap(twin -> irregular(twin.estimate(), recurrence, 0.2)))
          .orElseGet(
              () -> fate(Fate.Kind.UNDECIDED, windows.absent(), section.loops(), Double.NaN));
    }
  }

  private Fate cycle(Recurrence.Repeat repeat) {
    return new Fate(
        Fate.Kind.CYCLE,
        repeat.lost(),
        Arrays.copyOf(course.state, course.size),
        repeat.period(),
        repeat.loops(),
        core.isForced() ? Double.NaN : 0,
        course.run.status(),
        course.time());
  }

  /** Chaos, if the exponent is positive and known to a share of itself; a torus, if it is 0. */
  private Optional<Fate> irregular(
      Separation.Estimate estimate, Recurrence recurrence, double share) {
    double growth = estimate.rate() * estimate.duration();

    return recurrence
        .lostWhileWandering()
        .flatMap(
            lost ->
                growth > 20
                        && estimate.error() < share * estimate.rate()
                        && estimate.recentRate() > 0.1 * estimate.rate()
                    ? Optional.of(fate(Fate.Kind.CHAOTIC, lost, 0, estimate.rate()))
                    : Math.abs(growth) < 5 && recurrence.fillsACurve(lost)
                        ? Optional.of(fate(Fate.Kind.QUASI_PERIODIC, lost, 0, estimate.rate()))
                        : Optional.<Fate>empty());
  }

  /** The exponent of a forced cycle, which has no neutral direction along itself. */
  private double contraction(BitSet lost) {
    double settled = course.time();
    Separation twin = restart(lost);
    while (step(mostSteps())) {
      twin.watch();
      if (course.run.steps() % 1_024 == 0
          && course.time() - course.from > 4 * (settled - course.from)
          && twin.estimate().error() * twin.estimate().duration()
              < 0.01 * Math.max(1, -twin.estimate().rate() * twin.estimate().duration())) {
        break;
      }
    }
    return twin.estimate().rate();
  }

  private Fate fate(Fate.Kind kind, BitSet lost, int loops, double exponent) {
    return new Fate(
        kind,
        lost,
        Arrays.copyOf(course.state, course.size),
        Double.NaN,
        loops,
        exponent,
        course.run.status(),
        course.time());
  }

  /** Takes a time with the logarithm of each population, and each variable. */
  public interface Levels {
    void accept(double time, double[] levels);
  }

  /** Goes on from where the run stopped, for a time, and passes it on densely. */
  public void follow(double duration, Levels levels) {
    double until = course.time() + duration;
    levels.accept(course.time(), course.levelsAt(course.time()));
    for (long limit = 2 * course.run.steps() + 1_000;
        course.time() < until && course.run.steps() < limit && course.advance(); ) {
      double length = Math.min(until, course.time()) - course.before();
      int pieces = Extremes.pieces(course.run);
      for (int piece = 1; piece <= pieces; piece++) {
        double time = course.before() + length * piece / pieces;
        levels.accept(time, course.levelsAt(time));
      }
    }
  }
}
