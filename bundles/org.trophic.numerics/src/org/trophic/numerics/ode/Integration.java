package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.trophic.numerics.linear.Cancellation;

/**
 * One run of an initial value problem. The caller pulls steps with {@link #advance} and reads the
 * solution within the last one, so nothing is stored but the history that the delays need.
 */
public final class Integration {

  /** A run that would need more is given up. */
  public static final double MOST_STEPS = 2e9;

  private final double end;
  private final double span;
  private final double shortestLag;
  private final Step step;
  private final History history;
  private final Field field;
  private final Tolerance tolerance;
  private final Breakpoints breakpoints;
  private final Extinctions extinctions;
  private final Overlap overlap;
  private final Lookout lookout;
  private final LagWatch lags;
  private final Methods methods;
  private Status status = Status.RUNNING;
  private double time;
  private double stop;
  private double proposedSize;

  private boolean staleRates;

  /** Whether the rates or the state may have jumped since the last step. */
  private boolean disturbed;

  /** Times this close before the end of the last step count as its end, since events ran there. */
  private double blur;

  private boolean interpolated;
  private boolean openEnded;
  private long steps;
  private long stiffSteps;

  /** Prepares a run to a relative tolerance; {@link Scheme#ROSENBROCK} needs a Jacobian. */
  public Integration(
      Dynamics dynamics, double from, double[] start, double end, double relative, Scheme scheme) {
    this.end = end;
    span = end - from;
    time = from;
    stop = from;

    int degree = Methods.degree(dynamics, relative, scheme);
    step = new Step(start.length, degree);
    System.arraycopy(start, 0, step.end, 0, start.length);
    history = new History(dynamics, from, start, degree);
    field = new Field(dynamics, history, relative);
    tolerance = new Tolerance(start.length, relative);
    lookout = new Lookout(field, step, from, relative);
    methods = new Methods(field, tolerance, step, scheme);
    breakpoints = new Breakpoints(field, from, end, methods.present.order());
    lags = new LagWatch(field, step, breakpoints, lookout.remarks, relative);
    extinctions = new Extinctions(field);
    shortestLag =
        Arrays.stream(field.lags).filter(lag -> lag > 0).min().orElse(Double.POSITIVE_INFINITY);
    overlap = new Overlap(step, history, tolerance);
    lookout.watchEvents(breakpoints, extinctions, from, relative);
    status = lookout.status(status);
  }

  public Status status() {
    return status;
  }

  /** How far the solution is known. */
  public double time() {
    return time;
  }

  /** How much of the span is done, from 0 to 1. */
  public double progress() {
    return span > 0 ? 1 - (end - time) / span : 1;
  }

  /** Whether the last step was of order 8, and so several times longer than usual. */
  public boolean isOfHighOrder() {
    return methods.present.order() > 5;
  }

  /** Whether the state slid along a threshold in the last step. */
  public boolean isSliding() {
    return field.inForce instanceof Regime regime && regime.slide() != null;
  }

  /** In order of time; if one of them ended the run, it is the last. */
  public List<Remark> remarks() {
    return List.copyOf(lookout.remarks);
  }

  public EventLog events() {
    return lookout.log();
  }

  /** The last time before the events that ended the last step; NaN if none did. */
  public double beforeJump() {
    return blur > 0 ? time - 2 * blur : Double.NaN;
  }

  public long steps() {
    return steps;
  }

  /** How many of the steps were implicit. */
  public long stiffSteps() {
    return stiffSteps;
  }

  /** The steps of a run of fields, each counted by what it costs beside an implicit one. */
  public double work() {
    return stiffSteps + (steps - stiffSteps) / Diffusion.IMPLICIT_COST;
  }

  public long evaluations() {
    return field.evaluations;
  }

  /** When a non-negative component that is now zero fell to it; otherwise NaN. */
  public double extinctionTime(int component) {
    return step.end[component] == 0 && field.dynamics.isNonNegative(component)
        ? Math.min(time, extinctions.time(component))
        : Double.NaN;
  }

  /** The state at a time within the last step, or at {@link #time} after any events. */
  public void stateAt(double when, double[] state) {
    if (when >= time - blur) {
      System.arraycopy(step.end, 0, state, 0, step.end.length);
      return;
    }
    interpolate();
    field.stateWithin(step, when > step.time ? (when - step.time) / step.size : 0, state);
  }

  /**
   * A linear function of the state, such as a field's mean, at the times within the last step. It
   * is given only where that saves making the step's polynomial, and knows nothing of bounds.
   */
  public Optional<DoubleUnaryOperator> course(ToDoubleFunction<double[]> reading) {
    boolean isPlain =
        status == Status.RUNNING && steps > 0 && !lookout.hasEvents() && field.motion == null;
    return (isPlain ? methods.present.polynomial(step, reading) : Optional.<double[]>empty())
        .map(PolynomialFunction::new)
        .map(polynomial -> when -> polynomial.value((when - step.time) / step.size));
  }

  /** How fast a component changes within the last step, which must have a length. */
  public double slopeAt(double when, int component) {
    interpolate();
    return step.slope(component, (when - step.time) / step.size) / step.size;
  }

  /** How much of the past can be read; 0 without delays. */
  public double reach() {
    return Math.min(history.reach(), history.kept());
  }

  /** Keeps at least so long a past from now on. */
  public void reachBack(double lag) {
    history.reachBack(lag);
  }

  /** A delayed component at a time within {@link #reach} of the last step. */
  public double pastAt(double when, int component) {
    int delay = 0;
    while (field.components[delay] != component) {
      delay++;
    }
    return field.bounded(delay, history.read(delay, Math.max(when, history.oldest()), false));
  }

  /** The outputs that go with {@link #stateAt}. In a slide they are means, as the rates are. */
  public void outputsAt(double when, double[] state, double[] outputs) {
    Dynamics inForce = blur > 0 && when >= time - blur ? field.dynamics : field.inForce;
    inForce.outputs(when, state, delayedAt(when, state), outputs);
  }

  /** The delayed values that go with {@link #stateAt}, in an array that is reused. */
  public double[] delayedAt(double when, double[] state) {
    return field.delayed(lookout.hasEvents() ? when + breakpoints.margin(when) : when, state);
  }

  /**
   * Multiplies a component by a factor, and its past wherever that was below a ceiling. The last
   * step can no longer be read.
   */
  public void scale(int component, double factor, double ceiling) {
    step.end[component] *= factor;
    history.scale(component, factor, ceiling);
    disturbed = true;
  }

  /**
   * Multiplies a component's difference from another by a factor, in the present and the past. Both
   * must be delayed, or neither.
   */
  public void draw(int component, int towards, double factor) {
    step.end[component] = step.end[towards] + factor * (step.end[component] - step.end[towards]);
    history.draw(component, towards, factor);
    disturbed = true;
  }

  /** Puts another state in place of the present one, and goes on with a step of at most a size. */
  public void displace(double[] state, double size) {
    System.arraycopy(state, 0, step.end, 0, state.length);
    methods.present.restart();
    breakpoints.addSwitch(time);
    stop = time;
    proposedSize = Math.max(shortestStep(), Math.min(proposedSize, size));
  }

  /** Lets a run go on however many steps its end would take, since its caller will stop it. */
  public void openEnded() {
    openEnded = true;
  }

  /** Runs as far as it can, and gives the state there. */
  public void finish(double[] state) {
    while (advance()) {
      // Only the end is wanted.
    }
    stateAt(time, state);
  }

  /** Takes one step, unless the run has ended; then it returns false. */
  public boolean advance() {
    if (status == Status.RUNNING && time >= end) {
      status = Status.FINISHED;
    }
    if (status != Status.RUNNING) {
      return false;
    }
    if (steps % 16 == 15) {
      Cancellation.current().check();
    }
    begin();
    considerOtherMethod();
    boolean rejected = false;
    while (status == Status.RUNNING) {
      double error = attempt(methods.present, proposedSize);
      double factor = methods.factor(error);
      if (error <= 1 && lags.inspects() && meetsBreakpoint()) {
        continue;
      }
      if (error <= 1 && isApproved()) {
        double next = step.size * Math.min(rejected ? 1 : 5, factor);
        // A step cut short by a breakpoint or a lag says little about the next one.
        proposedSize = factor > 1 ? Math.max(next, proposedSize) : next;
        accept();
        return true;
      }
      reject(error, error <= 1 ? 0.4 : Math.max(0.2, factor), rejected);
      rejected = true;
    }
    step.turnOver();
    return false;
  }

  private void begin() {
    step.turnOver();
    step.time = time;
    blur = 0;
    if (time >= stop) {
      findStop();
    }
    if (lags.begin(proposedSize)) {
      findStop();
    }
    settle();
    if (staleRates) {
      field.rates(time, step.start, step.startRates);
      staleRates = false;
    }
    if (steps == 0) {
      // A small part of the shortest time in which a component would change by its own size.
      double share = Math.pow(tolerance.relative, 1.0 / methods.present.order());
      proposedSize = Math.max(shortestStep(), step.timeScale(span / 100) * share);
    }
    if (tolerance.isNearRounding() || steps % 128 == 127) {
      tolerance.measureRounding(field, step, methods.present);
    }
  }

  private void findStop() {
    stop = Math.max(time, lookout.before(breakpoints.after(time)));
    field.confine(time + breakpoints.margin(time), stop - breakpoints.margin(stop));
    disturbed = true;
  }

  private void settle() {
    staleRates |= lookout.begin(disturbed, shortestStep()) || disturbed;
    disturbed = false;
    status = lookout.status(status);
  }

  /** Whether a varying lag meets a breakpoint within the step, which then begins anew. */
  private boolean meetsBreakpoint() {
    interpolate();
    history.propose(step);
    double share = lags.inspect(shortestStep());
    if (share <= 1) {
      history.withdraw(step);
      stop = time + share * step.size;
      proposedSize = share > 0 ? proposedSize : Math.max(shortestStep(), proposedSize / 2);
      step.turnOver();
      begin();
    }
    return share <= 1;
  }

  private boolean isApproved() {
    if (!lookout.inspects()) {
      return true;
    }
    interpolate();
    if (history.reach() > 0) {
      history.propose(step);
    }
    boolean approved = lookout.approves(shortestStep());
    status = lookout.status(status);
    return approved && status == Status.RUNNING;
  }

  private void considerOtherMethod() {
    proposedSize /= methods.lowersOrder() ? 4 : 1;
    Stepper rival = methods.rival(steps, (end - time) / proposedSize);
    if (rival != null) {
      double size = proposedSize * methods.stepRatio(rival);
      if (time + size < stop && methods.wins(rival, attempt(rival, size), steps)) {
        proposedSize = size;
      }
      history.withdraw(step);
    }
  }

  /** Tries a step of about the given size, and gives its error over the tolerance. */
  private double attempt(Stepper method, double size) {
    // Reading a step's own polynomial takes several passes, so it pays only well beyond the lag.
    double wanted = size > shortestLag && size < 4 * shortestLag ? shortestLag : size;
    step.size =
        time + 1.001 * wanted >= stop
            ? stop - time
            : Math.max(time + method.convenient(wanted), Math.nextUp(time)) - time;
    interpolated = false;
    lookout.prepare();
    tolerance.prepare(step, method);
    history.readAhead = false;
    double error = method.attempt(step);
    if (step.size > 1.002 * shortestLag || history.readAhead) {
      error = overlap.iterate(method);
    }
    boolean overshoots = extinctions.overshoots(step);
    staleRates |= overshoots;
    boolean isKept = !overshoots || extinctions.clearOvershoots(step, tolerance.absolute());
    return isKept ? error : Math.max(error, 32);
  }

  private void accept() {
    double share = lookout.cut();
    if (share < 1) {
      // Among close switches the steps shrink, so that their polynomials resolve the gaps.
      double next = step.size * Math.max(8, 0.5 / share);
      proposedSize = Math.max(shortestStep(), Math.min(proposedSize, next));
    }
    time = step.size == stop - time ? stop : Math.min(stop, time + step.size);
    steps++;
    stiffSteps += methods.present.isImplicit() ? 1 : 0;
    if (history.reach() > 0) {
      interpolate();
      history.keep(step);
      if (share <= 1) {
        breakpoints.addSwitch(time);
        stop = time;
      }
    }
    staleRates |= lookout.land(time, shortestStep());
    status = step.overflows() ? Status.BLOW_UP : status;
    if (step.underflows()) {
      interpolate();
      staleRates |= extinctions.clearUnderflows(step);
    }
    if (status == Status.RUNNING && lookout.arrive(time, time >= stop || share <= 1)) {
      jump();
    }
    if (!openEnded && status == Status.RUNNING) {
      lookout.checkProgress(steps, time, end);
      status = lookout.status(status);
    }
  }

  /** Runs the events that are due. Their jump echoes like the one at the start. */
  private void jump() {
    interpolate();

    lookout.jump(time);
    status = lookout.status(status);

    methods.present.restart();
    breakpoints.addSwitch(time);
    stop = time;
    blur = breakpoints.margin(time);
  }

  private void reject(double error, double factor, boolean again) {
    history.withdraw(step);
    if (status != Status.RUNNING) {
      return;
    }
    if (again) {
      tolerance.measureRounding(field, step, methods.present);
    }
    if (field.inForce instanceof Regime && tolerance.isNearRounding()) {
      tolerance.limitRounding(field, step);
    }
    double shortest = shortestStep();
    proposedSize = Math.max(shortest, step.size * factor);
    if (step.size > 1.5 * shortest) {
      return;
    }
    if (extinctions.clearArrivals(step) || lookout.clearArrivals()) {
      settle();
      field.rates(time, step.start, step.startRates);
    } else if (!tolerance.excuseEmerging(step, time + tolerance.excusedSteps(field) * shortest)) {
      status = step.failure(error);
    }
  }

  private double shortestStep() {
    return 16 * Math.ulp(Math.max(Math.abs(time), 1e-15 * span));
  }

  private void interpolate() {
    if (!interpolated) {
      methods.present.interpolate(step);
      interpolated = true;
    }
  }
}
