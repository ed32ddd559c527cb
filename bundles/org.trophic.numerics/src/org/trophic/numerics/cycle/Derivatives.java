package org.trophic.numerics.cycle;

import java.util.stream.IntStream;

/**
 * The rates at a state, with those of their derivatives that need not be 0.
 *
 * @param starts where the entries of each rate begin, and then their number
 * @param columns they count the states and then the delayed values; each rate has its own state
 */
public record Derivatives(
    double[] rates, int[] starts, int[] columns, double[] values, double[] byParameter) {

  public static Derivatives of(VectorField.Slopes slopes) {
    int size = slopes.rates().length;
    var entries = new Entries(4 * size);
    int[] starts = new int[size + 1];
    for (int i = 0; i < size; i++) {
      double[] present = slopes.byState()[i];
      double[] past = slopes.byDelayed()[i];
      for (int k = 0; k < size + past.length; k++) {
        double value = k < size ? present[k] : past[k - size];
        if (value != 0 || k == i) {
          entries.add(k, value);
        }
      }
      starts[i + 1] = entries.size();
    }
    return new Derivatives(
        slopes.rates(), starts, entries.places(), entries.values(), slopes.byParameter());
  }

  public Derivatives withRates(double[] other) {
    return new Derivatives(other, starts, columns, values, byParameter);
  }

  public Derivatives withByParameter(double[] other) {
    return new Derivatives(rates, starts, columns, values, other);
  }

  /** With an amount added to each rate's derivative by its own state. */
  public Derivatives shifted(double amount) {
    double[] changed = values.clone();
    for (int i = 0; i < rates.length; i++) {
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        changed[entry] += columns[entry] == i ? amount : 0;
      }
    }
    return new Derivatives(rates, starts, columns, changed, byParameter);
  }

  /** The first so many columns, with their zeros. */
  public double[][] dense(int width) {
    double[][] matrix = new double[rates.length][width];
    for (int i = 0; i < rates.length; i++) {
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        if (columns[entry] < width) {
          matrix[i][columns[entry]] = values[entry];
        }
      }
    }
    return matrix;
  }

  /** How much the rates change with a change of the delayed values. */
  double[] byDelayed(double[] change) {
    double[] sums = new double[rates.length];
    for (int i = 0; i < rates.length && change.length > 0; i++) {
      for (int entry = starts[i]; entry < starts[i + 1]; entry++) {
        if (columns[entry] >= rates.length) {
          sums[i] += values[entry] * change[columns[entry] - rates.length];
        }
      }
    }
    return sums;
  }

  /** The sum of the sizes of all derivatives by delayed values. */
  double delayedWeight() {
    return IntStream.range(0, values.length)
        .filter(entry -> columns[entry] >= rates.length)
        .mapToDouble(entry -> Math.abs(values[entry]))
        .sum();
  }
}
