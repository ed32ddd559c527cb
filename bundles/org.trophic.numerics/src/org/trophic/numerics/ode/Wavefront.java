package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.space.Parallel;
import org.trophic.numerics.space.RowStencil;
import org.trophic.numerics.space.Separable;

/**
 * A wholly explicit step on a band of a rectangle's rows, in one pass. Each stage follows a row
 * behind the one before, so its values never leave the cache, whereas stage after stage they would
 * wait for memory. Bands overlap by a row for each stage, so the result does not depend on how they
 * are cut.
 */
final class Wavefront {
  /** Smaller meshes stay in the cache anyway, and shorter rows make poor loops. */
  private static final int FEWEST_VALUES = 20_000;

  private static final int SHORTEST_ROW = 48;
  private static final int FEWEST_ROWS = 32;

  /** About the nanoseconds for each value. */
  private static final double COST = 10;

  /** Any positive double times its square exceeds every rate. */
  private static final double VAST = 1e300;

  /** An explicit method. Its last stage is the end of the step. */
  record Tableau(double[] times, double[][] weights, double[] errorWeights) {}

  /**
   * Where the results go, besides the step's end and the reactions there.
   *
   * @param stage the state of the stage before the end, with its reactions; both may be empty
   */
  record Results(
      double[] startSpread,
      double[] endSpread,
      double[] errors,
      double[] stage,
      double[] reactions) {}

  private final Field field;
  private final Diffusion diffusion;
  private final Tableau tableau;
  private final Dynamics.RowRates rates;
  private final RowStencil stencil;
  private final int length;
  private final int top;
  private final int last;
  private final int from;
  private final int to;
  private final boolean[] isNonNegative;

  /** For each stage, a ring of its latest rows; each has an array for every field. */
  private final double[][][][] states;

  private final double[][][][] slopes;
  private final double[][] clamped;
  private final double[][] arguments;
  private final double[][] terms;
  private final double[] work;
  private final double[] zeros;

  private Wavefront(
      Field field, Diffusion diffusion, Tableau tableau, Separable.Shape shape, int from, int to) {
    this.field = field;
    this.diffusion = diffusion;
    this.tableau = tableau;
    this.from = from;
    this.to = to;
    length = shape.across() + 1;
    top = shape.up();
    last = tableau.times.length - 1;
    rates = field.dynamics.rowRates(length).orElseThrow();
    stencil =
        new RowStencil(
            length, 1 / (shape.width() * shape.width()), 1 / (shape.height() * shape.height()));
    int fields = diffusion.coefficients().length;
    isNonNegative = new boolean[fields];
    for (int i = 0; i < fields; i++) {
      isNonNegative[i] = field.dynamics.isNonNegative(diffusion.offsets()[i]);
    }
    states = new double[last + 1][][][];
    slopes = new double[last + 1][][][];
    Arrays.setAll(states, s -> new double[s == 0 ? last + 1 : 3][fields][length]);
    Arrays.setAll(slopes, s -> new double[Math.max(1, last - s)][fields][length]);
    clamped = new double[fields][length];
    arguments = new double[fields][];
    terms = new double[last][];
    work = new double[length];
    zeros = new double[length];
  }

  /** The bands that cover a system; none if it does not suit. */
  static List<Wavefront> bands(Field field, Diffusion diffusion, Tableau tableau) {
    Optional<Separable.Shape> suited =
        diffusion
            .lattice()
            .shape()
            .filter(
                shape -> shape.across() >= SHORTEST_ROW && shape.up() > 0 && field.motion == null)
            .filter(
                shape ->
                    field.dynamics.dimension() >= FEWEST_VALUES
                        && field.dynamics.rowRates(1).isPresent());
    if (suited.isEmpty()) {
      return List.of();
    }
    int rows = suited.get().up() + 1;
    int count =
        Parallel.parts(
            Math.max(1, rows / FEWEST_ROWS),
            COST * FEWEST_ROWS * field.dynamics.dimension() / rows);
    return IntStream.range(0, count)
        .mapToObj(
            band ->
                new Wavefront(
                    field,
                    diffusion,
                    tableau,
                    suited.get(),
                    Parallel.start(rows, band, count),
                    Parallel.start(rows, band + 1, count)))
        .toList();
  }

  void attempt(Step step, Results results) {
    double[][] weights = Vectors.rows(last + 1, s -> Vectors.times(step.size, tableau.weights[s]));
    double[] errorWeights = Vectors.times(step.size, tableau.errorWeights);
    for (int lead = from - last - 1; lead <= to + last; lead++) {
      for (int s = 0; s <= last; s++) {
        int row = lead - s;
        if (isWithin(row, last + 1 - s)) {
          setState(step, s, row, weights[s]);
          if (isWithin(row, 0)) {
            keepState(step, s, row, errorWeights, results);
          }
        }
        if (isWithin(row - 1, last - s)) {
          setSlopes(step, s, row - 1, results);
        }
      }
    }
  }

  private boolean isWithin(int row, int margin) {
    return row >= Math.max(0, from - margin) && row <= Math.min(top, to - 1 + margin);
  }

  private static double[][] at(double[][][] ring, int row) {
    return ring[row % ring.length];
  }

  private int place(int species, int row) {
    return diffusion.offsets()[species] + row * length;
  }

  private void setState(Step step, int s, int row, double[] weights) {
    for (int i = 0; i < clamped.length; i++) {
      if (s == 0) {
        System.arraycopy(step.start, place(i, row), at(states[0], row)[i], 0, length);
      } else {
        sum(at(states[s], row)[i], at(states[0], row)[i], weights, i, row);
      }
    }
  }

  private void sum(double[] sum, double[] base, double[] weights, int species, int row) {
    for (int s = 0; s < weights.length; s++) {
      terms[s] = at(slopes[s], row)[species];
    }
    Loops.combine(sum, base, weights, terms, 0, length);
  }

  private void keepState(Step step, int s, int row, double[] errorWeights, Results results) {
    for (int i = 0; i < clamped.length && s >= last - 1; i++) {
      keep(at(states[s], row)[i], s == last ? step.end : results.stage, i, row);
      if (s == last) {
        sum(work, zeros, errorWeights, i, row);
        keep(work, results.errors, i, row);
      }
    }
  }

  private void keep(double[] values, double[] target, int species, int row) {
    if (target.length > 0 && isWithin(row, 0)) {
      System.arraycopy(values, 0, target, place(species, row), length);
    }
  }

  private void setSlopes(Step step, int s, int row, Results results) {
    double[][] slope = at(slopes[s], row);
    if (s > 0) {
      react(
          field.confined(step.time + tableau.times[s] * step.size), row, at(states[s], row), slope);
    }
    for (int i = 0; i < slope.length; i++) {
      if (s >= last - 1) {
        keep(slope[i], s == last ? step.endRates : results.reactions, i, row);
      }
      boolean isAtEnd = s == 0 || s == last;
      if (isAtEnd) {
        Arrays.fill(slope[i], 0);
      }
      if (diffusion.coefficients()[i] > 0) {
        double[] below = at(states[s], row > 0 ? row - 1 : 1)[i];
        double[] above = at(states[s], row < top ? row + 1 : top - 1)[i];
        stencil.add(diffusion.coefficients()[i], below, at(states[s], row)[i], above, slope[i]);
      }
      if (isAtEnd) {
        keep(slope[i], s == 0 ? results.startSpread : results.endSpread, i, row);
      }
      if (s == 0) {
        System.arraycopy(step.startRates, place(i, row), work, 0, length);
        Vectors.addMultiple(slope[i], 1, work, 0, length);
      }
    }
  }

  /** As {@link Field} does, it takes a population for at least 0, and holds it there. */
  private void react(double time, int row, double[][] state, double[][] reactions) {
    for (int i = 0; i < state.length; i++) {
      arguments[i] = isNonNegative[i] ? clamp(state[i], clamped[i]) : state[i];
    }
    rates.evaluate(time, row * length, arguments, reactions);
    for (int i = 0; i < state.length; i++) {
      if (isNonNegative[i]) {
        hold(reactions[i], clamped[i]);
      }
    }
  }

  private static double[] clamp(double[] values, double[] clamped) {
    for (int i = 0; i < values.length; i++) {
      clamped[i] = Math.max(0, values[i]);
    }
    return clamped;
  }

  private static void hold(double[] reactions, double[] values) {
    for (int i = 0; i < values.length; i++) {
      reactions[i] = Math.max(reactions[i], values[i] * -VAST * VAST);
    }
  }
}
