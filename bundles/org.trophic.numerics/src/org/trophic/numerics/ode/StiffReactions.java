package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.trophic.numerics.linear.BlockDiagonal;
import org.trophic.numerics.linear.Vectors;

/**
 * Takes the reactions into the implicit part of the additive method, while that pays. A stage is
 * then found by Newton's method with the matrix (I - tau reactions)(I - tau movement), whose
 * factors are solved in turn (Hundsdorfer and Verwer 2003, IV.5). The reactions come first, since
 * moving their vast residual would spill it into the slow states. Each factor keeps what the model
 * conserves, so every iterate does.
 */
final class StiffReactions {
  /**
   * Above this product of the step and the reactions' fastest rate, stability may be what limits
   * the step.
   */
  private static final double STIFF = 1;

  /** An implicit step costs about so many explicit ones. */
  private static final double COST = 4;

  /** The steps between two looks at whether the method suits. */
  private static final int INTERVAL = 8;

  private static final int MOST_ITERATIONS = 10;

  /** The share of the tolerance that the iteration may leave. */
  private static final double LEFT = 0.05;

  /** The relative change by which slopes are taken. */
  private static final double NUDGE = 1e-7;

  private final Field field;
  private final int[] offsets;
  private int[][] cells = {};
  private @Nullable BlockDiagonal slopes;
  private double[] given = {};
  private double[] work = {};

  /** The rates of movement at the last iterate. */
  private double[] spread = {};

  private boolean isOn;
  private long steps;
  private long nextLook = INTERVAL;
  private long wait = INTERVAL;

  /** The explicit step when the implicit ones began. */
  private double explicitSize;

  StiffReactions(Field field, int[] offsets) {
    this.field = field;
    this.offsets = offsets;
  }

  boolean isOn() {
    return isOn;
  }

  /** Whether the next step will ask for the fastest rate. */
  boolean looksNext() {
    return steps + 1 >= nextLook;
  }

  /**
   * Chooses the method for a new step, and takes the reactions' slopes if it is implicit.
   *
   * @param lastSize of the step before
   * @param fastest an estimate of the reactions' fastest rate, if that step was explicit
   */
  void begin(Step step, double lastSize, DoubleSupplier fastest) {
    if (++steps >= nextLook) {
      boolean wasOn = isOn;
      isOn =
          wasOn
              ? Math.max(lastSize, step.size) >= COST * explicitSize
              : lastSize * fastest.getAsDouble() > STIFF && prepare();
      explicitSize = wasOn ? explicitSize : lastSize;
      wait *= wasOn && !isOn ? 4 : 1;
      nextLook = steps + (wasOn && !isOn ? wait : INTERVAL);
    }
    if (isOn) {
      differentiate(step);
    }
  }

  private boolean prepare() {
    if (slopes == null) {
      cells = field.dynamics.reactingCells();
      slopes = new BlockDiagonal(cells);
      given = new double[field.dynamics.dimension()];
      work = new double[given.length];
      spread = new double[given.length];
    }
    return cells.length > 0;
  }

  /** Cells do not react with one another, so one evaluation gives a column of every block. */
  private void differentiate(Step step) {
    double[] nudges = new double[given.length];
    for (int species = 1; species < offsets.length; species++) {
      double peak =
          Vectors.largest(Arrays.copyOfRange(step.start, offsets[species - 1], offsets[species]));
      for (int i = offsets[species - 1]; i < offsets[species]; i++) {
        nudges[i] = NUDGE * (Math.abs(step.start[i]) + 1e-2 * peak);
      }
    }
    int widest = Arrays.stream(cells).mapToInt(cell -> cell.length).max().orElse(0);
    for (int column = 0; column < widest; column++) {
      System.arraycopy(step.start, 0, given, 0, given.length);
      for (int[] cell : cells) {
        if (column < cell.length) {
          given[cell[column]] += nudges[cell[column]];
        }
      }
      field.rates(step.time, given, work);
      Vectors.addMultiple(work, -1, step.startRates, 0, work.length);
      Objects.requireNonNull(slopes).setColumn(column, work, nudges);
    }
  }

  /**
   * Prepares for stages whose implicit Euler steps have a duration, given the rates of movement at
   * the start.
   */
  void factor(double duration, double[] moving) {
    System.arraycopy(moving, 0, spread, 0, spread.length);
    Objects.requireNonNull(slopes).factor(duration);
  }

  /** Passes errors through the reactions' factor. */
  void damp(double[] errors) {
    Objects.requireNonNull(slopes).solve(errors);
  }

  /**
   * Replaces a state with the end of an implicit Euler step from it, and says whether that has
   * converged.
   *
   * @param iterate a guess, which becomes the same end
   * @param moving takes such a step of the movement alone
   * @param measure the size of a change in the iterate, over the tolerance
   */
  boolean solve(
      double time,
      double duration,
      double[] state,
      double[] iterate,
      Consumer<double[]> moving,
      ToDoubleFunction<double[]> measure) {
    for (int component : field.nonNegative) {
      iterate[component] = Math.max(0, iterate[component]);
    }
    double before = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      field.rates(time, iterate, work);
      Arrays.setAll(work, i -> state[i] + duration * (work[i] + spread[i]) - iterate[i]);
      damp(work);
      Arrays.setAll(given, i -> iterate[i] + work[i] - duration * spread[i]);
      System.arraycopy(given, 0, work, 0, work.length);
      moving.accept(work);
      for (int i = 0; i < work.length; i++) {
        double moved = work[i];
        spread[i] = (moved - given[i]) / duration;
        work[i] = moved - iterate[i];
        iterate[i] = moved;
      }
      double size = measure.applyAsDouble(work);
      double rate = iteration == 0 ? 0.9 : Math.min(0.9, size / before);
      if (size * Math.max(0.1, rate / (1 - rate)) <= LEFT) {
        System.arraycopy(iterate, 0, state, 0, state.length);
        return true;
      }
      if (!(size < 2 * before)) {
        break;
      }
      before = size;
    }
    return false;
  }
}
