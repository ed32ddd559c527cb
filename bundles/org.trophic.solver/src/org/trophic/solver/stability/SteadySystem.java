package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Elimination;
import org.trophic.numerics.linear.Gmres;
import org.trophic.numerics.linear.OrderedLu;
import org.trophic.numerics.linear.Vectors;

/**
 * The {@linkplain Face#steadySlopes steady equations of a face} as a sparse system. Its unknowns
 * are the face's coordinates, and then the model's {@linkplain LinkedJacobian links}.
 */
final class SteadySystem {
  /** Up to this size, a singular system is solved by least squares. */
  private static final int SMALL = 100;

  /** An iteration gets so many products with the Jacobian, to reduce the residual to this share. */
  private static final int PRODUCTS = 50;

  private static final double ACCURACY = 1e-7;

  private final Face face;
  private final double[] parameters;
  private final int[] members;
  private final int size;

  /** The model's entries that are on the face. Their places are followed by the diagonal's. */
  private final int[] entries;

  private final int[] rows;
  private final int[] columns;
  private final Elimination plan;

  SteadySystem(Face face, double[] parameters) {
    this.face = face;
    this.parameters = parameters;
    Partials pattern = face.equations().pattern;
    members = face.members().stream().toArray();
    size = members.length + pattern.links();
    int[] places = new int[pattern.size() + pattern.links()];
    Arrays.fill(places, -1);
    for (int i = 0; i < size; i++) {
      places[i < members.length ? members[i] : pattern.size() + i - members.length] = i;
    }
    entries =
        Vectors.where(
            pattern.rows().length,
            k ->
                places[pattern.rows()[k]] >= 0
                    && pattern.unknown(k) >= 0
                    && places[pattern.unknown(k)] >= 0);
    rows = new int[entries.length + size];
    columns = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = k < entries.length ? places[pattern.rows()[entries[k]]] : k - entries.length;
      columns[k] = k < entries.length ? places[pattern.unknown(entries[k])] : rows[k];
    }
    plan = Elimination.of(size, rows, columns);
  }

  /** About how many multiplications a step of Newton's method takes, or as long as. */
  double operations() {
    Partials pattern = face.equations().pattern;
    double states = pattern.size();
    return Math.min(
            Math.pow(size, 3) / 3,
            plan.denseOperations() + 100.0 * plan.sparse() * rows.length / Math.max(1, size))
        + 20 * Math.min(states * states, 15 * (states + pattern.rows().length));
  }

  Point at(double[] coordinates) {
    Equations equations = face.equations();
    double[] state = face.state(coordinates, true);
    double[] delayed = Vectors.pick(state, equations.delayedComponents());
    double[] plain = equations.entries(state, delayed, parameters);
    double[] rates =
        Arrays.copyOf(face.direction(state, equations.rates(state, delayed, parameters)), size);
    double[] stretches =
        Vectors.of(size, i -> i < members.length ? face.stretch(i, state[members[i]]) : 0);
    double[] values = new double[rows.length];
    for (int k = 0; k < entries.length; k++) {
      values[k] = plain[entries[k]] * stretches[columns[k]];
      if (rows[k] >= members.length) {
        // A link's unit is the largest change that one coordinate makes in it.
        stretches[rows[k]] = Math.max(stretches[rows[k]], Math.abs(values[k]));
      }
    }
    for (int k = 0; k < entries.length; k++) {
      values[k] /= values[k] == 0 ? 1 : stretches[rows[k]];
    }
    for (int i = 0; i < size; i++) {
      values[entries.length + i] =
          i < members.length ? -rates[i] * state[members[i]] / stretches[i] : -1;
    }
    return new Point(rates, values);
  }

  /** The rates of the coordinates at one place, and their derivatives. */
  final class Point {
    /** Those of the links are 0. */
    final double[] rates;

    private final double[] values;

    private Point(double[] rates, double[] values) {
      this.rates = rates;
      this.values = values;
    }

    OrderedLu factors() {
      return new OrderedLu(plan, size, rows, columns, values);
    }

    /** Newton's step. Where the Jacobian is singular, a short one that does the most. */
    double[] step() {
      return iterated(plan, values)
          .orElseGet(
              () -> {
                OrderedLu lu = factors();
                return !(lu.smallestPivot() <= 1e-13)
                    ? solve(lu, rates)
                    : size <= SMALL ? leastSquares() : damped();
              });
    }

    /** The same for some coordinates alone, with an amount taken off the diagonal of each. */
    double[] step(IntPredicate kept, IntToDoubleFunction shift) {
      double[] shifted = values.clone();
      for (int i = 0; i < members.length; i++) {
        shifted[entries.length + i] -= shift.applyAsDouble(i);
      }
      Elimination order = plan.among(i -> i >= members.length || kept.test(i));
      return iterated(order, shifted)
          .orElseGet(() -> solve(new OrderedLu(order, size, rows, columns, shifted), rates));
    }

    /**
     * The step by GMRES, if that converges where the factors would be nearly dense. So they are in
     * a web with no spatial order, whose short paths suit the iteration.
     */
    private Optional<double[]> iterated(Elimination order, double[] matrix) {
      if (order.denseOperations() < 5.0 * PRODUCTS * rows.length) {
        return Optional.empty();
      }
      double[] kept = new double[size];
      Arrays.stream(order.order()).forEach(i -> kept[i] = 1);
      double[] largest = new double[size];
      for (int k = 0; k < matrix.length; k++) {
        largest[columns[k]] = Math.max(largest[columns[k]], Math.abs(matrix[k]));
      }
      double[] diagonal = new double[size];
      for (int k = 0; k < matrix.length; k++) {
        diagonal[rows[k]] += rows[k] == columns[k] ? matrix[k] : 0;
      }
      double[] units =
          Vectors.of(
              size,
              i ->
                  kept[i] / (Math.abs(diagonal[i]) > 1e-3 * largest[i] ? diagonal[i] : largest[i]));
      UnaryOperator<double[]> product =
          vector -> {
            double[] image = new double[size];
            for (int k = 0; k < matrix.length; k++) {
              image[rows[k]] += kept[rows[k]] * matrix[k] * units[columns[k]] * vector[columns[k]];
            }
            return image;
          };
      double[] right = Vectors.of(size, i -> kept[i] * rates[i]);
      double tolerance = ACCURACY * Vectors.length(right);
      double[] solution = Gmres.solve(product, right, tolerance, PRODUCTS);
      return Vectors.length(Vectors.minus(product.apply(solution), right)) <= 2 * tolerance
          ? Optional.of(Vectors.of(members.length, i -> units[i] * solution[i]))
          : Optional.empty();
    }

    private double[] damped() {
      double[] largest = new double[size];
      for (int k = 0; k < values.length; k++) {
        largest[rows[k]] = Math.max(largest[rows[k]], Math.abs(values[k]));
      }
      return step(any -> true, i -> largest[i] > 0 ? 1e-7 * largest[i] : 1);
    }

    private double[] leastSquares() {
      double[][] matrix = new double[size][size];
      for (int k = 0; k < values.length; k++) {
        matrix[rows[k]][columns[k]] += values[k];
      }
      double[][] normal = new double[size][size];
      double[] gradient = new double[size];
      for (int i = 0; i < size; i++) {
        double[] row = matrix[i];
        double weight = Vectors.largest(row) > 0 ? 1 / Vectors.dot(row, row) : 0;
        for (int k = 0; k < size; k++) {
          normal[k] = row[k] == 0 ? normal[k] : Vectors.plus(normal[k], weight * row[k], row);
        }
        gradient = Vectors.plus(gradient, weight * rates[i], row);
        normal[i][i] += 1e-10;
      }
      return Arrays.copyOf(new DenseLu(normal).solve(gradient), members.length);
    }
  }

  /** The change of the coordinates that changes their rates by a vector. */
  double[] solve(OrderedLu factors, double[] vector) {
    return Arrays.copyOf(factors.solve(Arrays.copyOf(vector, size)), members.length);
  }
}
