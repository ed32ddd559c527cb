package org.trophic.solver.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.trophic.numerics.linear.OrderedLu;
import org.trophic.numerics.linear.Vectors;

/** Newton's method for an equilibrium on one face, from afar. */
public final class SteadyNewton {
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

  private final Face face;
  private final double[] parameters;
  private final SteadySystem system;

  public SteadyNewton(Face face, double[] parameters) {
    this.face = face;
    this.parameters = parameters;
    system = new SteadySystem(face, parameters);
  }

  public Face face() {
    return face;
  }

  /** About how many multiplications a step takes. */
  double operations() {
    return system.operations();
  }

  public Optional<double[]> near(double[] state) {
    return solve(face.coordinates(state), Style.DAMPED);
  }

  /** The equilibrium that the iteration finds from some coordinates. */
  public Optional<double[]> solve(double[] start, Style style) {
    return end(start, style).flatMap(this::steadyNear);
  }

  /** The coordinates at which the iteration ends, unless it runs away. */
  Optional<double[]> end(double[] start, Style style) {
    double[] u = start.clone();
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < ITERATIONS && u.length > 0; iteration++) {
      double[] step = system.at(u).step();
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
    return Optional.of(u);
  }

  /**
   * A variable that belongs at zero never gets there exactly, and no relative test would accept it.
   */
  Optional<double[]> steadyNear(double[] u) {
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
    if (face.members().stream().noneMatch(i -> sizes[i] < 1e-100)) {
      return false;
    }
    double[] usual = face.equations().termSizes(scales, parameters);
    return face.members().stream().anyMatch(i -> sizes[i] < 1e-250 * usual[i]);
  }

  /**
   * Whether the root nearest 0 changes by its own size when an equilibrium moves a little along its
   * eigenvector. So it does at a fold, where the state is known to only half the digits.
   */
  boolean isDouble(double[] state) {
    double[] u = face.coordinates(state);
    OrderedLu lu = system.at(u).factors();
    double[] along = Vectors.of(u.length, i -> Math.sqrt(i + 1.5));
    for (int iteration = 0; iteration < 3; iteration++) {
      double[] image = system.solve(lu, along);
      along = Vectors.times(1 / Vectors.largest(image), image);
    }
    OrderedLu moved = system.at(Vectors.plus(u, 1e-7, along)).factors();
    double[] image = system.solve(lu, along);
    return Math.abs(Vectors.dot(image, image) / Vectors.dot(image, system.solve(moved, along)) - 1)
        > 0.5;
  }

  /** Whether an equilibrium has others right beside it, along the Jacobian's null vector. */
  public boolean isOnLine(double[] state) {
    double[] u = face.coordinates(state);
    OrderedLu lu = system.at(u).factors();
    if (!(lu.smallestPivot() < 1e-8)) {
      return false;
    }
    double[] along = system.solve(lu, Vectors.of(u.length, i -> Math.sqrt(i + 1.5)));
    double[] aside = Vectors.plus(u, 0.02 / Vectors.largest(along), along);
    return solve(aside, Style.DAMPED)
        .filter(other -> Vectors.distance(face.coordinates(other), aside) < 0.005)
        .isPresent();
  }
}
