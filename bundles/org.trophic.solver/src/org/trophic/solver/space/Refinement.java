package org.trophic.solver.space;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.trophic.model.definition.DefinedModel;
import org.trophic.model.definition.Event;
import org.trophic.solver.Monitor;
import org.trophic.solver.Outcome;
import org.trophic.solver.Recording;
import org.trophic.solver.stability.Part;

/**
 * Runs a simulation on finer and finer meshes, until one passes its {@link Check}, is at the size
 * limit, or is the user's own. Only that one's rows reach the recordings.
 */
final class Refinement implements Check.Trials {
  /** The mesh's error is far larger than this. */
  static final double DEFAULT_TOLERANCE = 1e-5;

  private static final double MOST_NODES = 600_000;
  private static final double MOST_VALUES = 1.2e6;

  /** Refinement stops short of so many values times steps: a few minutes. */
  private static final double MOST_WORK = 4e8;

  /** What a step with more than an even diffusion counts for, since its stages iterate. */
  private static final int MOVING_STEP = 4;

  /**
   * What a located event counts for, in steps: it takes many samples, and a finer mesh has more.
   */
  private static final int EVENT_STEPS = 100;

  /** In one and two dimensions. All earlier trials together then cost about as much as the last. */
  private static final double[] FACTORS = {3, 2};

  /** Meshes that are closer than this would differ too little to show their error. */
  private static final double LEAST_FACTOR = 1.3;

  /** The share of the remaining progress that each trial takes, since more may follow. */
  private static final double SHARE = 0.6;

  /** The last trial, with its estimate unless it was cancelled before it had one. */
  record Result(Trial.Result trial, Optional<Check.Estimate> estimate) {}

  private final Trial.Plan plan;
  private final double tolerance;
  private final Monitor monitor;
  private final Map<Mesh, Trial.Result> checks = new HashMap<>();
  private double mostChecking;
  private double progress;

  Refinement(Trial.Plan plan, double tolerance, Monitor monitor) {
    this.plan = plan;
    this.tolerance = tolerance;
    this.monitor = monitor;
  }

  /**
   * Gives the last mesh's result.
   *
   * @throws CancellationException if the monitor cancels before that mesh has begun its run
   */
  Result run() {
    return from(plan.meshing().first(), Optional.empty());
  }

  private Result from(Mesh mesh, Optional<Trial.Result> earlier) {
    DefinedModel model = plan.model();
    int columns = model.definition().declared() + model.outputs().size();
    boolean isLast = finer(mesh, 1).isEmpty();
    boolean fits =
        HeldRows.fits(plan.asked(), plan.until() - model.from(), columns, plan.grid().size());
    var held = new HeldRows();
    Trial.Result trial =
        candidate(mesh, isLast ? plan.asked() : fits ? held.holding(plan.asked()) : List.of());
    Optional<Check.Estimate> estimate = Optional.empty();
    Optional<Mesh> next = Optional.empty();
    try {
      if (trial.outcome() != Outcome.CANCELLED && mesh.dimensions() == 0) {
        estimate = Optional.of(Check.Estimate.EXACT);
      } else if (trial.outcome() != Outcome.CANCELLED) {
        mostChecking = 200 + 4 * trial.effort().steps();
        var check = new Check(plan.meshing(), trial, earlier, this);
        next =
            finer(mesh, trial.work() + EVENT_STEPS * located(trial))
                .filter(finer -> helps(finer, mesh, check));
        estimate = next.isEmpty() ? Optional.of(check.estimate()) : Optional.empty();
      }
    } catch (CancellationException unchecked) {
      next = Optional.empty();
    }
    if (next.isPresent()) {
      held.discard();
      return from(next.get(), Optional.of(trial));
    }
    held.release();
    return new Result(isLast || fits ? trial : candidate(mesh, plan.asked()), estimate);
  }

  private long located(Trial.Result trial) {
    List<Event> events = plan.model().definition().events();
    return IntStream.range(0, events.size())
        .filter(event -> events.get(event).condition().isPresent())
        .mapToLong(trial.events()::count)
        .sum();
  }

  /** The next mesh, unless the user has set this one or it is at the limit. */
  private Optional<Mesh> finer(Mesh mesh, double steps) {
    if (plan.meshing().isSet() || mesh.dimensions() == 0) {
      return Optional.empty();
    }
    double values =
        Math.min(
            MOST_VALUES,
            MOST_WORK
                / Math.max(1, steps)
                / (plan.meshing().mobility().laws.isEmpty() ? 1 : MOVING_STEP));
    double nodes = Math.min(MOST_NODES, values / plan.meshing().landscape().states());
    return Optional.of(mesh.scaled(FACTORS[mesh.dimensions() - 1]).within(nodes))
        .filter(next -> next.resolution() > LEAST_FACTOR * mesh.resolution());
  }

  /** A last, short step to the limit is taken only if it may be enough at order 4. */
  private boolean helps(Mesh finer, Mesh mesh, Check check) {
    // A loose tolerance leaves errors in time, which no mesh removes.
    double limit = Math.max(Check.LIMIT, 30 * tolerance);
    double factor = (double) finer.resolution() / mesh.resolution();
    return !check.passes(limit)
        && (factor == FACTORS[mesh.dimensions() - 1]
            || check.estimate().worst() < limit * Math.pow(factor, 4));
  }

  /** A trial that may become the result. */
  private Trial.Result candidate(Mesh mesh, List<Recording> recordings) {
    return new Trial(plan, mesh, tolerance, false, monitor)
        .run(
            recordings,
            Long.MAX_VALUE,
            monitor instanceof Preview preview ? preview.viewer() : fields -> {},
            nextShare());
  }

  /** It is given up if it takes far more steps than what it checks. */
  @Override
  public Trial.Result check(Mesh mesh, boolean isTwin) {
    if (!isTwin && checks.containsKey(mesh)) {
      return Objects.requireNonNull(checks.get(mesh));
    }
    Trial.Result result =
        new Trial(plan, mesh, Math.max(tolerance, DEFAULT_TOLERANCE), isTwin, monitor)
            .run(List.of(), mostChecking, fields -> {}, nextShare());
    if (monitor.isCancelled()) {
      throw new CancellationException();
    }
    if (!isTwin) {
      checks.put(mesh, result);
    }
    return result;
  }

  private Monitor nextShare() {
    double before = progress;
    double share = SHARE * (1 - before);
    progress += share;
    return new Part(monitor, before, share);
  }
}
