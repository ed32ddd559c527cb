package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.trophic.numerics.linear.SparseLu;

/** The matrix shift I - J of a linearly implicit step, and the rates' derivative by time. */
final class Linearisation {
  final double[] timeDerivative;
  final double[] diagonal;
  final SparseLu factors;

  private final Field field;
  private final Dynamics.Jacobian given;
  private final Dynamics.Jacobian jacobian;
  private final double[] entries;
  private final double[] rates;

  /** The component that each entry multiplies, or -1 if it belongs to time or to a positive lag. */
  private final int[] components;

  private final int[] places;
  private final int[] diagonalPlaces;
  private final boolean[] held;

  Linearisation(Field field, Dynamics.Jacobian given) {
    this.field = field;
    this.given = given;
    jacobian = field.recall.chained(given);
    int size = field.dynamics.dimension();
    int[] rows = jacobian.rows();
    components = Arrays.stream(jacobian.columns()).map(field::presentComponent).toArray();
    int[] columns = new int[rows.length];
    Arrays.setAll(columns, entry -> components[entry] < 0 ? rows[entry] : components[entry]);
    factors = new SparseLu(size, rows, columns);
    places = new int[rows.length];
    Arrays.setAll(places, entry -> factors.place(rows[entry], columns[entry]));
    diagonalPlaces = IntStream.range(0, size).map(row -> factors.place(row, row)).toArray();
    entries = new double[rows.length];
    timeDerivative = new double[size];
    diagonal = new double[size];
    rates = new double[size];
    held = new boolean[size];
  }

  /** This one, unless a slide has begun or ended and so changed the pattern of entries. */
  Linearisation inForce() {
    Dynamics.Jacobian now =
        field.inForce instanceof Regime regime ? regime.jacobian().orElse(given) : given;
    return now == given ? this : new Linearisation(field, now);
  }

  /** How many evaluations of the rates a factorisation costs, roughly. */
  double cost() {
    return factors.operations() / (2.0 * (entries.length + rates.length));
  }

  void factor(Step step, double shift) {
    double time = field.confined(step.time);
    double[] delayed = field.delayed(time, step.start);
    jacobian.entries().evaluate(time, step.start, delayed, entries);
    findHeld(time, step.start, delayed);
    double[] matrix = factors.values();
    Arrays.fill(matrix, 0);
    Arrays.fill(timeDerivative, 0);
    for (int entry = 0; entry < entries.length; entry++) {
      int row = jacobian.rows()[entry];
      // An infinite slope, as of a square root at 0, is left to the error control.
      double value = held[row] || !Double.isFinite(entries[entry]) ? 0 : entries[entry];
      if (components[entry] >= 0) {
        matrix[places[entry]] -= value;
      } else {
        timeDerivative[row] += value * field.pace(jacobian.columns()[entry], time);
      }
    }
    for (int row = 0; row < rates.length; row++) {
      diagonal[row] = -matrix[diagonalPlaces[row]];
      matrix[diagonalPlaces[row]] += shift;
    }
    factors.factor();
  }

  private void findHeld(double time, double[] state, double[] delayed) {
    boolean evaluated = false;
    for (int component : field.nonNegative) {
      if (state[component] == 0 && !evaluated) {
        field.inForce.rates(time, state, delayed, rates);
        evaluated = true;
      }
      held[component] = state[component] == 0 && rates[component] < 0;
    }
  }
}
