package org.trophic.solver.fate;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.linear.Vectors;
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

  private static final double LONGEST = 1e12;

  /** With fewer loops than this, no exponent could converge. */
  private static final int FEWEST_LOOPS = 20;

  private static final int GLANCE_LOOPS = 300;
  private static final int GLANCE_STEPS = 60_000;

  /** How far off the twin is kept, and the steps after which that is looked at. */
  private static final double DISTANCE = 1e-8;

  private static final int STRETCH = 12;

  private final Core core;
  private final DefinedModel model;
  private final Runner runner;
  private final Forcing forcing;

  /** Prepares to run from the core's own start, for as long as it takes unless an end is set. */
  public FateFinder(Core core, Settings settings, Monitor monitor) {
    this(core, core.model, core.start(), settings, monitor);
  }

  /** The same from another start, at other values. */
  public FateFinder(
      Core core, DefinedModel model, double[] start, Settings settings, Monitor monitor) {
    this(core, model, Departure.of(model.from(), start), Patience.FULL, settings, monitor);
  }

  /** The same from any time and past. */
  public FateFinder(
      Core core,
      DefinedModel model,
      Departure departure,
      Patience patience,
      Settings settings,
      Monitor monitor) {
    this.core = core;
    this.model = model;
    forcing = Forcing.of(model, new BitSet());
    double end = settings.hasUntil() ? settings.until(model) : model.from() + LONGEST * timeScale();
    double tolerance = Math.min(TOLERANCE, settings.tolerance(TOLERANCE));
    var stepping = new Course.Stepping(end, tolerance, Simulation.scheme(settings.method()));
    runner = new Runner(model, departure, patience, stepping, monitor);
  }

  /** The longest lag, or the geometric mean of the times in which the states turn over. */
  private double timeScale() {
    double[] scales = EquilibriumSearch.scales(model);
    double[] terms = new double[scales.length];
    double[] past = Vectors.pick(scales, model.definition().delayedStates());
    new ModelDynamics(model).roundingErrors(model.from(), scales, past, terms);
    return Math.max(Vectors.largest(model.lags()), Vectors.meanRatio(scales, terms).orElse(1.0));
  }

  /**
   * Looks briefly for an equilibrium or a cycle, and for longer if the loops nearly repeat. It
   * gives up on a run that has escaped.
   */
  public Optional<Fate> glance(Predicate<double[]> hasEscaped) {
    var watcher = new Watcher(Optional.empty());
    Fate fate = watcher.watch(GLANCE_LOOPS, GLANCE_STEPS, hasEscaped);
    if (fate.kind() == Fate.Kind.UNDECIDED && watcher.recurrence.nearlyRepeats()) {
      fate = watcher.watch(4 * GLANCE_LOOPS, 4 * GLANCE_STEPS, hasEscaped);
    }
    return Optional.of(fate).filter(found -> found.kind() != Fate.Kind.UNDECIDED);
  }

  /** The fate; only if asked, with the exponent of a forced cycle, which takes another run. */
  public Fate find(boolean withExponent) {
    return runner.skipTo(forcing.settled(), new BitSet())
        ? under(forcing, withExponent)
        : runner.fate(Fate.Kind.UNDECIDED, new BitSet(), Double.NaN);
  }

  private Fate under(Forcing acting, boolean withExponent) {
    if (acting.periods().isEmpty()) {
      return unforced();
    }
    Function<BitSet, Fate> without =
        lost -> {
          runner.skipTo(runner.course().time(), lost);
          return under(Forcing.of(model, lost), withExponent);
        };
    return new ForcedRun(core, runner, acting, withExponent, without).find();
  }

  private Fate unforced() {
    int mostSteps = runner.mostSteps();
    Fate plain = new Watcher(Optional.empty()).watch(runner.patience.plainLoops(), mostSteps / 3);
    boolean wanders =
        plain.kind() == Fate.Kind.UNDECIDED
            && !plain.hasFailed()
            && (plain.loops() >= FEWEST_LOOPS || runner.course().steps() >= mostSteps / 3);
    return wanders && !runner.cameHome() && runner.restart(model)
        ? new Watcher(Optional.of(new Twin(runner.course(), new BitSet(), DISTANCE, STRETCH)))
            .watch(runner.patience.mostLoops(), mostSteps)
        : plain;
  }

  /** Watches the present course. */
  private final class Watcher {
    private final Course course = runner.course();
    private final Windows windows = new Windows(course);
    private final Section section = new Section(course, windows);
    private final Recurrence recurrence =
        new Recurrence(course, windows::absent, section.returns, section::swing);
    private final Troughs troughs = new Troughs(course);
    private final Settling settling =
        new Settling(core, model.parameterValues(), forcing.late(), course, windows);
    private final Growth separation = new Growth();
    private final Optional<Twin> twin;

    Watcher(Optional<Twin> twin) {
      this.twin = twin;
      twin.ifPresent(each -> separation.add(course.time(), each.stray()));
    }

    Fate watch(int mostLoops, int mostSteps) {
      return watch(mostLoops, mostSteps, state -> false);
    }

    Fate watch(int mostLoops, int mostSteps, Predicate<double[]> hasEscaped) {
      Optional<Fate> fate = Optional.empty();
      int judged = 0;
      while (fate.isEmpty() && section.loops() < mostLoops && runner.step(mostSteps)) {
        if (course.steps() % 256 == 0 && hasEscaped.test(course.own())) {
          break;
        }
        boolean returned = section.watch();
        boolean closed = windows.watch();
        if (returned && section.loops() > judged + judged / 16 || closed) {
          judged = section.loops();
          fate = recurrence.repeat().map(FateFinder.this::cycle);
        }
        if (fate.isEmpty() && troughs.watch()) {
          fate = Optional.of(runner.fate(Fate.Kind.SLOWING, windows.absent(), Double.NaN));
        }
        if (fate.isEmpty() && closed) {
          section.review();
          fate = settling.confirm();
          if (fate.isEmpty() && section.returns.size() >= runner.patience.twinnedLoops()) {
            fate = irregular(runner.patience.share());
          }
        }
        if (fate.isEmpty() && twin.isPresent() && twin.get().watch()) {
          separation.add(course.time(), twin.get().stray());
        }
      }
      return fate.or(() -> irregular(0.2)).orElseGet(this::undecided);
    }

    private Fate undecided() {
      return runner.fate(
          Fate.Kind.UNDECIDED, windows.absent(), Double.NaN, section.loops(), Double.NaN);
    }

    /** Chaos, if the exponent is positive and known to a share of itself; a torus, if it is 0. */
    private Optional<Fate> irregular(double share) {
      Growth.Estimate estimate = separation.estimate();
      boolean chaotic = estimate.isChaotic(share);
      return twin.flatMap(present -> recurrence.lostWhileWandering())
          .filter(lost -> chaotic || estimate.isNeutral() && recurrence.fillsACurve(lost))
          .map(
              lost ->
                  runner.fate(
                      chaotic ? Fate.Kind.CHAOTIC : Fate.Kind.QUASI_PERIODIC,
                      lost,
                      estimate.rate()));
    }
  }

  private Fate cycle(Recurrence.Repeat repeat) {
    return runner.fate(Fate.Kind.CYCLE, repeat.lost(), repeat.period(), repeat.loops(), 0);
  }

  /** The fate; none if the run first passes a test, which is put to its state now and then. */
  public Optional<Fate> findUnless(Predicate<double[]> isHome) {
    runner.isHome = isHome;
    Fate fate = find(false);
    return runner.cameHome() ? Optional.empty() : Optional.of(fate);
  }

  /**
   * The logarithm of each population, and each variable, at a later time; none if the run stops
   * first.
   */
  public Optional<double[]> levelsAt(double until) {
    Course course = runner.course();
    while (course.time() < until) {
      Cancellation.current().check();
      if (!course.advance()) {
        return Optional.empty();
      }
    }
    return Optional.of(course.levelsAt(until));
  }

  /** Where the run stands. */
  public double time() {
    return runner.course().time();
  }

  /** The steps that finding the fate has taken. */
  public long steps() {
    return runner.taken();
  }

  /** Goes on from where the run stopped. */
  public Stay stay() {
    return new Stay(core, runner.course());
  }

  /** Takes a time with the logarithm of each population, and each variable. */
  public interface Levels {
    void accept(double time, double[] levels);
  }

  /** Goes on from where the run stopped, for a time, and passes it on densely. */
  public void follow(double duration, Levels levels) {
    follow(duration, levels, () -> false);
  }

  /** The same, but no further than is enough. */
  public void follow(double duration, Levels levels, BooleanSupplier isEnough) {
    Course course = runner.course();
    double until = course.time() + duration;
    levels.accept(course.time(), course.levelsAt(course.time()));
    long limit = 2 * course.run.steps() + 1_000;
    while (course.time() < until
        && course.run.steps() < limit
        && !isEnough.getAsBoolean()
        && course.advance()) {
      Extremes.sample(
          course.run,
          course.before(),
          Math.min(until, course.time()),
          time -> levels.accept(time, course.levelsAt(time)));
    }
  }
}
