package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.trophic.numerics.cycle.VectorField;
import org.trophic.numerics.linear.DenseLu;
import org.trophic.numerics.linear.Vectors;

/** Newton's method for an equilibrium on one face, from afar. */
public record SteadyNewton(Face face, double[] parameters) {
  private static final int ITERATIONS = 60;

  /** How to take a long step. No one way suits every model, so a search takes turns. */
  public enum Style {
    /** Shortened as a whole. */
    DAMPED,
    /** Shortened in each coordinate alone. */
    CLIPPED,
    /** Linear in the populations, which is exact for Lotka-Volterra terms. */
    LINEAR
  }

  public Optional<double[]> near(double[] state) {
    return solve(face.coordinates(state), Style.DAMPED);
  }

  /** The equilibrium that the iteration finds from some coordinates. */
  public Optional<double[]> solve(double[] start, Style style) {
    double[] u = start.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS && u.length > 0; iteration++) {
      double[] step = step(face.steadySlopes(u, parameters, -1));
      double size = Vectors.largest(step);
      if (!Double.isFinite(size) || Vectors.distance(u, start) > (iteration < 25 ? 45 : 25)) {
        return Optional.empty();
      }
      for (int i = 0; i < u.length; i++) {
        u[i] +=
            switch (style) {
              case DAMPED -> -step[i] * Math.min(1, 1.5 / size);
              case CLIPPED -> Math.clamp(-step[i], -1, 1);
              case LINEAR ->
                  face.isLogarithmic(i)
                      ? Math.log1p(Math.clamp(-step[i], -0.9, 30))
                      : Math.clamp(-step[i], -3, 3);
            };
      }
      if (size < 1e-12 || size < 1e-7 && size > 0.9 * previous) {
        break;
      }
      previous = size;
    }
    return steadyNear(u);
  }

  /**
   * A variable that belongs at zero never gets there exactly, and no relative test would accept it.
   */
  private Optional<double[]> steadyNear(double[] u) {
    double[] refused = {};
    for (double threshold : new double[] {1e-7, 1e-13, 0}) {
      IntPredicate isZero = i -> !face.isLogarithmic(i) && Math.abs(u[i]) < threshold;
      double[] state = face.state(Vectors.of(u.length, i -> isZero.test(i) ? 0 : u[i]));
      if (!Arrays.equals(state, refused)
          && face.equations().isSteady(state, parameters)
          && !hasUnderflowed(state)) {
        return Optional.of(state);
      }
      refused = state;
    }
    return Optional.empty();
  }

  /** Far out, a term such as exp(-x) is zero only because a double cannot hold it. */
  private boolean hasUnderflowed(double[] state) {
    double[] scales = EquilibriumSearch.scales(face.equations());
    double[] filled = Vectors.of(state.length, i -> state[i] == 0 ? scales[i] : state[i]);
    double[] sizes = face.equations().termSizes(filled, parameters);
    double[] usual = face.equations().termSizes(scales, parameters);
    return face.members().stream().anyMatch(i -> sizes[i] < 1e-250 * usual[i]);
  }

  /** Where the Jacobian is singular, the shortest step that does the most. */
  private static double[] step(VectorField.Slopes slopes) {
    var lu = new DenseLu(Vectors.copy(slopes.byState()));
    if (!(lu.smallestPivot() <= 1e-13)) {
      return lu.solve(slopes.rates());
    }
    int size = slopes.rates().length;
    double[][] normal = new double[size][size];
    double[] gradient = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = slopes.byState()[i];
      double weight = Vectors.largest(row) > 0 ? 1 / Vectors.dot(row, row) : 0;
      for (int k = 0; k < size; k++) {
        normal[k] = row[k] == 0 ? normal[k] : Vectors.plus(normal[k], weight * row[k], row);
      }
      gradient = Vectors.plus(gradient, weight * slopes.rates()[i], row);
      normal[i][i] += 1e-10;
    }
    return new DenseLu(normal).solve(gradient);
  }

  /** Whether an equilibrium has others right beside it, along the Jacobian's null vector. */
  public boolean isOnLine(double[] state) {
    double[] u = face.coordinates(state);
    var lu = new DenseLu(face.steadySlopes(u, parameters, -1).byState());
    if (!(lu.smallestPivot() < 1e-8)) {
      return false;
    }
    double[] along = lu.solve(Vectors.of(u.length, i -> Math.sqrt(i + 1.5)));
    double[] aside = Vectors.plus(u, 0.02 / Vectors.largest(along), along);
    return solve(aside, Style.DAMPED)
        .filter(other -> Vectors.distance(face.coordinates(other), aside) < 0.005)
        .isPresent();
  }
}
