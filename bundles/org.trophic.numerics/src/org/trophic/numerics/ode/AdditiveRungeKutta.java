package org.trophic.numerics.ode;

import static org.trophic.numerics.ode.AdditiveTableau.ERROR_WEIGHTS;
import static org.trophic.numerics.ode.AdditiveTableau.EXPLICIT;
import static org.trophic.numerics.ode.AdditiveTableau.GAMMA;
import static org.trophic.numerics.ode.AdditiveTableau.IMPLICIT;
import static org.trophic.numerics.ode.AdditiveTableau.LAST;
import static org.trophic.numerics.ode.AdditiveTableau.TIMES;
import static org.trophic.numerics.ode.AdditiveTableau.WEIGHTS;
import static org.trophic.numerics.ode.AdditiveTableau.WHOLLY_EXPLICIT;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Parallel;

/**
 * ARK4(3)6L[2]SA of Kennedy and Carpenter (2003): of order 4 with cubic dense output. It is
 * explicit in the reactions and in a field's diffusion unless they are stiff, and L-stable in the
 * rest. Implicit steps are powers of two, so a few factorisations serve a run.
 */
final class AdditiveRungeKutta implements Stepper {
  /** Beside a kink, a field may end below 0 by so many times the tolerance of its peak. */
  private static final double LIFTED = 10;

  /** About the nanoseconds for each number of a pass over a few arrays. */
  private static final double PASS = 0.7;

  /** The error of a step whose stages could not be found; it halves the step. */
  private static final double UNSOLVED = 8;

  private final Field field;
  private final Tolerance tolerance;
  private final int[] offsets;
  private final Dispersal dispersal;
  private final StiffReactions stiff;

  private final FieldError judge;

  /** In an explicit field, those of the inner stages include the diffusion. */
  private final double[][] reactions;

  private final double[][] spreads;
  private final double[] stage;
  private final double[] errors;
  private final double[] zeros;

  /**
   * The diffusion at the start, as the last stage of the step before saw it: free of stiff noise.
   */
  private double[] settledSpread;

  private double settledTime = Double.NaN;
  private double lastSize;

  /** The step that would have had about the last attempt's greatest error that is allowed. */
  private double reach;

  private final List<Wavefront> bands;

  /** Whether the diffusion at the start is in the first of the spreads. */
  private boolean hasStartSpread;

  AdditiveRungeKutta(Field field, Tolerance tolerance, Diffusion diffusion) {
    this.field = field;
    this.tolerance = tolerance;
    offsets = diffusion.offsets();
    dispersal = new Dispersal(field, diffusion);
    stiff = new StiffReactions(field, offsets);
    stage = new double[field.dynamics.dimension()];
    bands = Wavefront.bands(field, diffusion, WHOLLY_EXPLICIT);
    judge = new FieldError(tolerance, offsets);
    errors = new double[stage.length];
    zeros = new double[stage.length];
    settledSpread = new double[stage.length];
    reactions = new double[TIMES.length][stage.length];
    spreads = new double[TIMES.length][stage.length];
  }

  @Override
  public int order() {
    return 4;
  }

  @Override
  public double convenient(double size) {
    double explicit = stiff.isOn() ? 0 : dispersal.explicitFor(size, Math.max(size, reach));
    return explicit > 0 ? explicit : powerOfTwo(size);
  }

  private static double powerOfTwo(double size) {
    return Math.scalb(1.0, Math.getExponent(size));
  }

  @Override
  public double attempt(Step step) {
    double h = step.size;
    boolean afresh = dispersal.choose(step.time) || Double.isNaN(settledTime);
    if (afresh || step.time != settledTime) {
      begin(step, afresh);
    }
    reactions[0] = step.startRates;
    lastSize = h;
    dispersal.chooseExplicit(stiff.isOn() ? Double.POSITIVE_INFINITY : h);
    if (!bands.isEmpty() && dispersal.isPlainlyExplicit()) {
      takeInOnePass(step);
    } else if (!takeStages(step)) {
      System.arraycopy(step.start, 0, step.end, 0, stage.length);
      reach = 0;
      return UNSOLVED;
    }
    double error = judge.of(errors, step);
    reach = error <= 1 ? 0.9 * h / Math.pow(error, 1.0 / order()) : 0;
    for (int species = 0; error <= 1 && species < offsets.length - 1; species++) {
      if (field.dynamics.isNonNegative(offsets[species])) {
        dispersal.watch(step, species, -tolerance.absolute()[offsets[species]]);
      }
    }
    return Math.max(error, dispersal.leastError(step));
  }

  private void takeInOnePass(Step step) {
    double[] none = {};
    boolean looks = stiff.looksNext();
    var results =
        new Wavefront.Results(
            settledSpread,
            spreads[LAST],
            errors,
            looks ? stage : none,
            looks ? reactions[LAST] : none);
    bands.parallelStream().forEach(band -> band.attempt(step, results));
    field.evaluations += TIMES.length;
  }

  /** Sets the end of the step and the errors, unless a stage cannot be found. */
  private boolean takeStages(Step step) {
    double h = step.size;
    if (!hasStartSpread) {
      spreadStart(step, false);
    }
    if (stiff.isOn()) {
      stiff.factor(duration(h), spreads[0]);
    }
    for (int s = 1; s < TIMES.length; s++) {
      if (!solveStage(step, s)) {
        return false;
      }
    }
    eachPart(
        (species, from, to) -> {
          sum(step.end, step.start, h, WEIGHTS, WEIGHTS, species, from, to);
          sum(errors, zeros, h, ERROR_WEIGHTS, ERROR_WEIGHTS, species, from, to);
          if (dispersal.isExplicit(species)) {
            Arrays.fill(spreads[LAST], from, to, 0);
          }
        });
    dispersal.finish(step, LIFTED * tolerance.relative);
    field.rates(step.time + h, step.end, step.endRates);
    dispersal.addExplicit(step.end, spreads[LAST]);
    if (stiff.isOn()) {
      stiff.damp(errors);
      Vectors.addMultiple(spreads[LAST], -1, step.endRates, 0, stage.length);
    }
    dispersal.damp(duration(h), errors);
    dispersal.ease(step, errors);
    return true;
  }

  /** Finds a stage's rates. With stiff reactions, all of them count as its spread. */
  private boolean solveStage(Step step, int s) {
    double h = step.size;
    double time = step.time + TIMES[s] * h;
    eachPart(
        (species, from, to) -> {
          sum(
              stage,
              step.start,
              h,
              (stiff.isOn() ? IMPLICIT : EXPLICIT)[s],
              IMPLICIT[s],
              species,
              from,
              to);
          if (!dispersal.isExplicit(species)) {
            System.arraycopy(stage, from, spreads[s], from, to - from);
          } else if (s == LAST) {
            Arrays.fill(spreads[s], from, to, 0);
          }
        });
    Consumer<double[]> moving = state -> dispersal.solve(time, duration(h), state);
    if (stiff.isOn()) {
      guess(step, s);
      Arrays.fill(reactions[s], 0);
      if (!stiff.solve(
          time, duration(h), stage, step.end, moving, change -> judge.of(change, step))) {
        return false;
      }
    } else {
      moving.accept(stage);
      field.rates(time, stage, reactions[s]);
      dispersal.addExplicit(stage, s < LAST ? reactions[s] : spreads[s]);
    }
    double[] spread = spreads[s];
    double rate = 1 / (GAMMA * h);
    for (int species = 0; species < offsets.length - 1; species++) {
      int end = dispersal.isExplicit(species) ? 0 : offsets[species + 1];
      for (int i = offsets[species]; i < end; i++) {
        spread[i] = (stage[i] - spread[i]) * rate;
      }
    }
    return true;
  }

  /**
   * Puts a guess at a stage into the step's end: on the line from the start to the stage before,
   * which is there.
   */
  private void guess(Step step, int s) {
    for (int i = 0; i < stage.length; i++) {
      double change =
          s == 1
              ? step.size * (step.startRates[i] + settledSpread[i])
              : (step.end[i] - step.start[i]) / TIMES[s - 1];
      step.end[i] = step.start[i] + TIMES[s] * change;
    }
  }

  /**
   * How fast the reactions change between the last stage of the step before and its end, which have
   * one time (Hairer and Wanner 1996, IV.2).
   */
  private double fastestRate(Step step) {
    return gap(step.startRates, reactions[LAST], step) / gap(step.start, stage, step);
  }

  private double gap(double[] one, double[] other, Step step) {
    Loops.combine(errors, one, new double[] {-1}, new double[][] {other}, 0, errors.length);
    return tolerance.norm(errors, step);
  }

  @Override
  public boolean isImplicit() {
    return stiff.isOn() || dispersal.wasImplicit();
  }

  @Override
  public void restart() {
    settledTime = Double.NaN;
  }

  private void begin(Step step, boolean afresh) {
    hasStartSpread = false;
    // A step in one pass finds it on its way.
    if (afresh || bands.isEmpty() || stiff.isOn()) {
      spreadStart(step, afresh);
    }
    double[] settled = spreads[LAST];
    spreads[LAST] = settledSpread;
    settledSpread = settled;
    if (afresh) {
      System.arraycopy(spreads[0], 0, settledSpread, 0, stage.length);
    }
    settledTime = step.time;
    stiff.begin(step, lastSize, () -> afresh ? 0 : fastestRate(step));
  }

  private void spreadStart(Step step, boolean afresh) {
    dispersal.begin(step, afresh, spreads[0]);
    hasStartSpread = true;
  }

  private interface Part {
    void run(int species, int from, int to);
  }

  /** Shares the components among the cores, in stretches that lie within one field. */
  private void eachPart(Part work) {
    Parallel.ranges(
        stage.length,
        PASS,
        (from, to) -> {
          for (int species = 0; species < offsets.length - 1; species++) {
            if (offsets[species] < to && from < offsets[species + 1]) {
              work.run(
                  species, Math.max(from, offsets[species]), Math.min(to, offsets[species + 1]));
            }
          }
        });
  }

  /** Sets a stretch of a field to that of a base, plus a step with weighted stages. */
  private void sum(
      double[] sum,
      double[] base,
      double h,
      double[] ofReactions,
      double[] ofSpreads,
      int species,
      int from,
      int to) {
    boolean isExplicit = dispersal.isExplicit(species);
    double[] weights = new double[2 * ofReactions.length];
    double[][] rows = new double[weights.length][];
    int count = 0;
    for (int s = 0; s < ofReactions.length; s++) {
      if (ofReactions[s] != 0) {
        weights[count] = h * ofReactions[s];
        rows[count++] = reactions[s];
      }
      if (isExplicit ? s == 0 || s == LAST : ofSpreads[s] != 0) {
        weights[count] = h * (isExplicit ? ofReactions : ofSpreads)[s];
        rows[count++] = spreads[s];
      }
    }
    Loops.combine(sum, base, Arrays.copyOf(weights, count), rows, from, to);
  }

  /** That of a stage's implicit Euler step. */
  private double duration(double h) {
    // Adding a step to the time rounds it; a matrix that is off by so little changes nothing.
    double size = Math.abs(powerOfTwo(1.01 * h) / h - 1) < 1e-12 ? powerOfTwo(1.01 * h) : h;
    return GAMMA * size;
  }

  /** The cubic of {@link #interpolate} is linear in these six, so it need not be made. */
  @Override
  public Optional<double[]> polynomial(Step step, ToDoubleFunction<double[]> reading) {
    double start = reading.applyAsDouble(step.start);
    double chord = reading.applyAsDouble(step.end) - start;
    double early =
        step.size * (reading.applyAsDouble(step.startRates) + reading.applyAsDouble(settledSpread));
    double late =
        step.size * (reading.applyAsDouble(step.endRates) + reading.applyAsDouble(spreads[LAST]));
    return Optional.of(
        new double[] {start, early, 3 * chord - 2 * early - late, early + late - 2 * chord});
  }

  @Override
  public void interpolate(Step step) {
    Parallel.ranges(
        stage.length,
        2 * PASS,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double chord = step.end[i] - step.start[i];
            double first = step.size * (step.startRates[i] + settledSpread[i]) - chord;
            step.setQuartic(
                i, first, chord - step.size * (step.endRates[i] + spreads[LAST][i]) - first, 0);
          }
        });
  }
}
