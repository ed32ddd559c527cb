package org.trophic.model.compile;

import java.util.Arrays;

/**
 * Evaluates a program at many places at one time, as SIMD code, and again carefully at any place
 * where plain doubles fail. The caller fills and reads its rows, or puts others in their place. One
 * thread uses it.
 */
public final class Batch {
  /** A row for each quantity, with an entry for each place. */
  public final double[][] state;

  public final double[][] delayed;

  /** Those of the program, and then some of its own. */
  public final double[][] results;

  private final Lanes lanes;
  private final Evaluator careful;
  private final int size;
  private final double[] parameters;
  private final double[][] parameterRows;

  /** NaN where a result is not finite, and otherwise 0. */
  private final double[] doubts;

  private final double[] zeros;

  public Batch(Program program, int width, int states, int delays, double[] parameters) {
    // A comparison would hide that a value is unknown.
    Program watched = program.withLookups();
    lanes = watched.lanes(width);
    careful = program.interpreted();
    size = program.size();
    this.parameters = parameters;
    doubts = new double[width];
    zeros = new double[width];
    state = new double[states][width];
    delayed = new double[delays][width];
    results = new double[watched.size()][width];
    parameterRows = new double[parameters.length][width];
    for (int i = 0; i < parameters.length; i++) {
      Arrays.fill(parameterRows[i], parameters[i]);
    }
  }

  /** Evaluates the first places. */
  public void evaluate(double time, int count) {
    lanes.evaluate(count, time, state, delayed, parameterRows, results);
    Arrays.fill(doubts, 0);
    for (double[] row : results) {
      for (int place = 0; place < count; place++) {
        doubts[place] += Math.abs(0 * row[place]);
      }
    }
    boolean isDoubtful = !Arrays.equals(doubts, zeros);
    for (int place = 0; place < count && (isDoubtful || lanes.smallestSafeState() > 0); place++) {
      if (doubts[place] != 0 || isUnsafe(state, place) || isUnsafe(delayed, place)) {
        double[] values = new double[size];
        careful.evaluate(time, column(state, place), column(delayed, place), parameters, values);
        for (int i = 0; i < size; i++) {
          results[i][place] = values[i];
        }
      }
    }
  }

  private boolean isUnsafe(double[][] rows, int place) {
    boolean any = false;
    for (double[] row : rows) {
      any |= Math.abs(row[place]) < lanes.smallestSafeState() && row[place] != 0;
    }
    return any;
  }

  private static double[] column(double[][] rows, int place) {
    double[] column = new double[rows.length];
    for (int i = 0; i < column.length; i++) {
      column[i] = rows[i][place];
    }
    return column;
  }
}
