package org.trophic.solver.fate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.spectrum.LinearSystem;
import org.trophic.numerics.spectrum.Spectrum;
import org.trophic.solver.fate.Windows.Window;
import org.trophic.solver.stability.Core;
import org.trophic.solver.stability.Equations;
import org.trophic.solver.stability.Face;
import org.trophic.solver.stability.Stability;
import org.trophic.solver.stability.SteadyNewton;

/**
 * Confirms that a run converges to an equilibrium: Newton's method finds it, its roots are stable,
 * and the run either is there or closes in as fast as those roots say.
 */
final class Settling {
  /** Distances from the equilibrium, relative to each state. */
  private static final double NEAR = 0.05;

  private static final double THERE = 1e-6;

  /** Where no roots can tell of their fate, populations must have fallen this many e-folds. */
  private static final double GONE = 30;

  private final Core core;
  private final Course course;
  private final Windows windows;
  private final double[] parameters;
  private final double late;
  private Optional<Equations> prepared = Optional.empty();

  /** The equations are taken at a time when any change in them is long over. */
  Settling(Core core, double[] parameters, double late, Course course, Windows windows) {
    this.core = core;
    this.course = course;
    this.windows = windows;
    this.parameters = parameters;
    this.late = late;
  }

  Optional<Fate> confirm() {
    BitSet dying = windows.falling();
    BitSet lost = windows.absent();
    lost.or(dying);
    double swing = course.largest(lost, i -> windows.swing(windows.last(), i));
    if (!(swing < 2 * NEAR) || course.size > Equations.MOST_STATES) {
      return Optional.empty();
    }
    double[] state = Vectors.of(course.size, i -> lost.get(i) ? 0 : course.state[i]);
    if (course.run.isSliding()) {
      // Rest on a threshold has no roots, so the run itself must have stood still for long.
      return Optional.of(fate(lost, state, Double.NaN))
          .filter(fate -> course.run.progress() == 1 || course.steps() > 2_000)
          .filter(fate -> distance(windows.secondHalf(), state, lost) < THERE && fade(dying, 0));
    }
    try {
      return nearEquilibrium(state, lost, dying);
    } catch (ArithmeticException noRoots) {
      return Optional.empty();
    }
  }

  private Optional<Fate> nearEquilibrium(double[] guess, BitSet lost, BitSet dying) {
    Equations equations = prepared.orElseGet(() -> new Equations(core, late));
    prepared = Optional.of(equations);
    Face face =
        Face.of(equations, guess, Arrays.stream(course.peaks).map(x -> x > 0 ? x : 1).toArray());
    var newton = new SteadyNewton(face, parameters);
    return newton
        .near(guess)
        .filter(state -> distance(windows.last(), state, lost) < NEAR)
        .filter(this::isWithinReach)
        .flatMap(state -> judge(newton, state, lost, dying));
  }

  /** Whether the run can get to a state without setting off an event. */
  private boolean isWithinReach(double[] state) {
    Window last = windows.last();
    return course.barriers.avoid(
        course.time(),
        course.size,
        i -> Math.min(state[i], last.least()[i]),
        i -> Math.max(state[i], last.greatest()[i]));
  }

  private Optional<Fate> judge(SteadyNewton newton, double[] state, BitSet lost, BitSet dying) {
    Equations equations = newton.face().equations();
    boolean regular = dying.isEmpty() || !new Stability(equations, parameters).isSingular(state);
    double[] at = state.clone();
    dying.stream().filter(i -> !regular).forEach(i -> at[i] = course.state[i]);
    LinearSystem system = equations.linearised(at, parameters);
    double decline =
        regular
            ? Spectrum.of(system.restrictedTo(dying.stream().toArray()), 1).abscissa()
            : dying.stream().mapToDouble(windows::growth).max().orElseThrow();
    if (regular
        ? !(decline < -1e-13 * system.fastestRate())
        : !(fade(dying, GONE) && keepTheirOrder(dying))) {
      return Optional.empty();
    }
    int[] living = newton.face().members().stream().toArray();
    boolean onLine = living.length > 0 && newton.isOnLine(state);
    Spectrum within = Spectrum.of(system.restrictedTo(living), 2).withoutZeros(onLine ? 1 : 0);
    if (!within.isStable()
        || !within.complete()
        || !(distance(windows.last(), state, lost) < THERE
            || !onLine && closesIn(within, state, lost))) {
      return Optional.empty();
    }
    double exponent = within.abscissa();
    if (core.totals() > 0) {
      LinearSystem free = equations.released().linearised(at, parameters).restrictedTo(living);
      exponent = Spectrum.of(free, 3).withoutZeros(core.totals()).abscissa();
    }
    // The last digits come from where Newton's method began, and so from the run's roundings.
    OptionalDouble known =
        DoubleStream.of(exponent, decline)
            .filter(Double::isFinite)
            .map(rate -> new BigDecimal(rate, new MathContext(14)).doubleValue())
            .findFirst();
    return Optional.of(fate(lost, state, onLine ? 0 : known.orElse(Double.NaN)));
  }

  private boolean fade(BitSet dying, double depth) {
    return dying.stream().allMatch(i -> windows.declinesSteadily(i) && depth(i) > depth);
  }

  private double depth(int i) {
    return course.depth(i, windows.last().levels()[i]);
  }

  /** In a collapse that ratios govern, a rarer population that gains on another may yet turn it. */
  private boolean keepTheirOrder(BitSet dying) {
    return dying.stream().allMatch(i -> dying.stream().noneMatch(k -> gainsOn(i, k)));
  }

  private boolean gainsOn(int i, int k) {
    return depth(i) > depth(k) + 3 && windows.growth(i) > 0.98 * windows.growth(k);
  }

  /** Whether the distance shrinks at half the linear rate or more, so that little opposes it. */
  private boolean closesIn(Spectrum spectrum, double[] state, BitSet lost) {
    Window later = windows.last();
    Window early = windows.until(0.6);
    Complex root = spectrum.roots().getFirst();
    double expected = root.getReal() * (later.start() - early.start());
    return expected < -0.5
        && (root.getImaginary() == 0
            || root.getImaginary() * (later.end() - later.start()) > 2 * Math.PI)
        && distance(early, state, lost) < 4 * NEAR
        && distance(later, state, lost) < Math.exp(expected / 2) * distance(early, state, lost);
  }

  private double distance(Window window, double[] state, BitSet lost) {
    return course.largest(
        lost,
        i ->
            Math.max(window.greatest()[i] - state[i], state[i] - window.least()[i])
                / (Double.MIN_VALUE + course.scale(i, state[i])));
  }

  private Fate fate(BitSet lost, double[] state, double exponent) {
    return new Fate(
        Fate.Kind.STEADY, lost, state, Double.NaN, 0, exponent, course.run.status(), course.time());
  }
}
