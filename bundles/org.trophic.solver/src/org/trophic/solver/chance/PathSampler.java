package org.trophic.solver.chance;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.trophic.model.Problem;
import org.trophic.model.definition.Chance;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Definition;
import org.trophic.model.syntax.Span;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.chance.JumpPath;
import org.trophic.numerics.chance.NoisyPath;
import org.trophic.numerics.chance.Occasions;
import org.trophic.numerics.chance.Processes;
import org.trophic.numerics.chance.RandomPath;
import org.trophic.numerics.linear.Cancellation;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Status;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.Run;
import org.trophic.solver.Settings;
import org.trophic.solver.chance.Sampler.Sample;
import org.trophic.solver.simulation.Chronicle;
import org.trophic.solver.simulation.Memories;
import org.trophic.solver.simulation.ModelDynamics;
import org.trophic.solver.simulation.Schedule;
import org.trophic.solver.simulation.Simulation;

/** Random runs in continuous time. */
final class PathSampler implements Sampler {
  private static final int MOST_WARNINGS = 3;
  private static final int CURVE_INTERVALS = 4_000;
  private static final int REPORTS = 200;

  /** Without noise, the error of a flow's step is this at the path's usual tolerance. */
  private static final double FLOW_TOLERANCE = 1e-6;

  private final Laws laws;
  private final DefinedModel model;
  private final double until;
  private final double[] start;
  private final Counts counts;
  private final Occasions occasions;
  private final RandomPath path;
  private final Dynamics.Function outputs;
  private final int declared;
  private final double[] extras;
  private final double[] row;

  PathSampler(Laws laws, Settings settings) {
    this.laws = laws;
    model = laws.model;
    until = settings.until(model);
    start = Memories.starts(model, model.centre());
    counts = new Counts(laws);
    var dynamics = new ModelDynamics(model);
    occasions = laws.occasions(dynamics.events().map(counts::keptWhole));
    path =
        laws.onlyJumps()
            ? new JumpPath(
                counts.processes.orElseThrow(),
                laws.bounds(),
                occasions,
                laws.timetable(),
                start.length,
                model.from(),
                until,
                span())
            : new NoisyPath(
                laws.noisy(dynamics),
                counts.processes,
                occasions,
                model.from(),
                until,
                span(),
                tolerance(settings));
    outputs = dynamics::outputs;
    declared = laws.definition.declared();
    extras = new double[model.outputs().size()];
    row = new double[1 + declared + extras.length];
  }

  /**
   * The model's own, so that a path does not depend on where it is cut off, unless that is far off.
   */
  private double span() {
    double own = model.until() - model.from();
    double asked = until - model.from();
    return own > 0 && asked > 0
        ? Math.clamp(own, asked / 1e6, asked * 1e4)
        : own + asked > 0 ? own + asked : 1;
  }

  private double tolerance(Settings settings) {
    return laws.definition.chance().noises().isEmpty()
        ? NoisyPath.USUAL_TOLERANCE * Math.sqrt(settings.tolerance(FLOW_TOLERANCE) / FLOW_TOLERANCE)
        : settings.tolerance(NoisyPath.USUAL_TOLERANCE);
  }

  @Override
  public Run run(RandomGenerator random, List<Recording> recordings, Monitor monitor) {
    Schedule[] schedules =
        recordings.stream()
            .map(
                each ->
                    new Schedule(
                        Runs.evenly(each, model, until, CURVE_INTERVALS),
                        model,
                        until,
                        false,
                        time -> row))
            .toArray(Schedule[]::new);
    path.begin(random, counts.begin(random, start));
    Supplier<Boolean> work = () -> follow(recordings, schedules, monitor);
    // Without a monitor, a cancellation is for the caller to catch.
    boolean whole =
        monitor == Monitor.NONE
            ? work.get()
            : Cancellation.attempt(monitor::isCancelled, work).orElse(false);
    return result(whole, extinctions());
  }

  @Override
  public Sample sample(RandomGenerator random, double[] times) {
    int width = row.length - 1;
    double[] values = new double[times.length * width];
    path.begin(random, counts.begin(random, start));
    int rows = 0;
    for (; rows < times.length && path.read(times[rows]); rows++) {
      write(times[rows], values, rows * width);
    }
    if (!reach(until)) {
      reach(path.time());
    }
    Run run = result(true, Map.of());
    for (; rows < times.length && run.outcome() == Outcome.COMPLETED; rows++) {
      System.arraycopy(row, 1, values, rows * width, width);
    }
    return new Sample(values, rows * width, run);
  }

  /** Says whether it was not cancelled. */
  private boolean follow(List<Recording> recordings, Schedule[] schedules, Monitor monitor) {
    boolean draws = recordings.stream().anyMatch(Recording.Curve.class::isInstance);
    double report = monitor == Monitor.NONE ? until : model.from();
    for (double time = model.from(); reach(time); ) {
      double next = until;
      for (int i = 0; i < schedules.length; i++) {
        if (draws
            && schedules[i].next() > time
            && recordings.get(i) instanceof Recording.Curve curve) {
          curve.rows().accept(row);
        }
        for (; schedules[i].next() <= time; schedules[i].skip()) {
          recordings.get(i).rows().accept(row);
        }
        next = Math.min(next, schedules[i].next());
      }
      if (time >= report) {
        monitor.progress(until > time ? (time - model.from()) / (until - model.from()) : 1);
        if (time >= until || monitor.isCancelled()) {
          return time >= until;
        }
        report =
            Math.min(until, Math.max(Math.nextUp(time), time + (until - model.from()) / REPORTS));
      }
      time = Math.min(Math.min(next, report), draws ? nextDrawn(time) : until);
    }
    endRows(recordings);
    return true;
  }

  /**
   * A curve has a point at every corner, and one just before a jump, so that it is drawn upright.
   */
  private double nextDrawn(double time) {
    double corner = path.corner();
    double before = corner - 8 * Math.ulp(corner);
    return path.jumpsAtCorner() && before > time ? before : Math.max(corner, Math.nextUp(time));
  }

  /** A run that an event stops has a last row there. */
  private void endRows(List<Recording> recordings) {
    boolean isNew = row[0] < path.time();
    reach(path.time());
    if (isNew
        && path.failure().isEmpty()
        && occasions
            .ending()
            .filter(remark -> remark.kind().status == Status.FINISHED)
            .isPresent()) {
      recordings.stream()
          .filter(each -> !(each instanceof Recording.At))
          .forEach(each -> each.rows().accept(row));
    }
  }

  private boolean reach(double time) {
    if (!path.read(time)) {
      return false;
    }
    row[0] = time;
    write(time, row, 1);
    return true;
  }

  /** Writes the states and the outputs of the last reading. */
  private void write(double time, double[] values, int first) {
    double[] state = path.state();
    System.arraycopy(state, 0, values, first, declared);
    if (extras.length > 0) {
      outputs.evaluate(time, state, path.delayed(time, state), extras);
      System.arraycopy(extras, 0, values, first + declared, extras.length);
    }
  }

  private Map<String, Double> extinctions() {
    var extinctions = new LinkedHashMap<String, Double>();
    for (int i = 0; i < declared; i++) {
      Definition.State own = laws.definition.states().get(i);
      if (row[1 + i] == 0 && own.isPopulation() && !Double.isNaN(path.emptied(i))) {
        extinctions.put(own.name(), path.emptied(i));
      }
    }
    return Collections.unmodifiableMap(extinctions);
  }

  private Run result(boolean whole, Map<String, Double> extinctions) {
    Outcome outcome =
        path.failure()
            .map(failure -> outcome(failure.cause()))
            .or(() -> occasions.ending().map(remark -> Simulation.outcome(remark.kind().status)))
            .orElse(whole ? Outcome.COMPLETED : Outcome.CANCELLED);
    String message =
        path.failure()
            .map(this::explain)
            .orElse(whole ? "" : Simulation.explain(outcome, row[0], ""));
    var run =
        new Run(
            outcome, row[0], extinctions, message, warnings(), new Run.Effort(path.steps(), 0, 0));
    return laws.definition.events().isEmpty()
        ? run
        : Chronicle.added(run, model, occasions.log(), occasions.ending().stream().toList());
  }

  private static Outcome outcome(RandomPath.Cause cause) {
    return switch (cause) {
      case BLOW_UP -> Outcome.BLOW_UP;
      case UNDEFINED, BAD_RATE -> Outcome.UNDEFINED;
      case STALLED, TOO_LONG -> Outcome.STALLED;
    };
  }

  private String explain(RandomPath.Failure failure) {
    String when = "t = " + Numbers.rounded(path.time(), 9);
    List<Definition.State> states = laws.definition.states();
    if (failure.cause() == RandomPath.Cause.TOO_LONG) {
      return "%s: the run is too long: stopped at %s, since at this pace it would take more than %s %s"
          .formatted(
              model.source(),
              when,
              Numbers.brief(failure.value()),
              path instanceof JumpPath
                  ? "occurrences; shorten it, or use the mean rates"
                  : "steps; shorten it, or raise --rtol");
    }
    if (failure.cause() == RandomPath.Cause.BAD_RATE) {
      Chance.Process process = laws.processes.get(failure.index());
      return model
          .located(
              process.place(),
              "the rate of %s is %s at %s; %s"
                  .formatted(
                      process.name(),
                      failure.value() < 0 ? Numbers.brief(failure.value()) : "not a finite number",
                      when,
                      failure.value() < 0
                          ? "it must not be negative, so write gains and losses as two processes, or use max(0, ...)"
                          : "look for a division by zero, or the root or logarithm of a negative number"))
          .toString();
    }
    boolean isState = failure.index() < states.size();
    Span place = isState ? states.get(failure.index()).place() : laws.processes.getFirst().place();
    return model
        .located(
            place,
            Simulation.explain(
                outcome(failure.cause()),
                path.time(),
                isState ? states.get(failure.index()).name() : "the processes"))
        .toString();
  }

  private List<String> warnings() {
    BitSet blocked = counts.processes.map(Processes::blocked).orElseGet(BitSet::new);
    if (blocked.isEmpty() && counts.rounded.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            blocked.stream()
                .limit(MOST_WARNINGS)
                .mapToObj(laws.processes::get)
                .map(
                    process ->
                        model.located(
                            process.place(),
                            process.name()
                                + " does not occur where it would make a population negative, although its rate is not 0 there")),
            counts.rounded.stream()
                .limit(MOST_WARNINGS)
                .mapToObj(laws.definition.states()::get)
                .map(
                    own ->
                        model.located(
                            own.place(),
                            own.name()
                                + " counts individuals, but its start or a jump is not a whole number; that is rounded up or down at random, keeping its mean")))
        .map(Problem::toString)
        .toList();
  }
}
