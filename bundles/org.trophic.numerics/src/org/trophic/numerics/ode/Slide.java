package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.List;
import org.trophic.numerics.linear.Vectors;

/**
 * Motion along surfaces (Filippov, Differential Equations with Discontinuous Righthand Sides,
 * 1988): the mean of the rates on their sides, with the weights that keep the state on them all.
 */
final class Slide {
  private static final int MOST_ITERATIONS = 12;

  /** A speed of fewer rounding errors than this is none. */
  static final double NOISE = 16 * Normal.EPSILON;

  final List<Surface> surfaces;
  final int size;
  final Blend blend;

  /** These describe the point last solved for. */
  final double[] weights;

  /** The derivative of the speed across each surface by each weight. */
  final double[][] matrix;

  final Elimination factors;

  private final Field field;
  private final Blend rounding;
  private final double[] drives;
  private final double[][] pushes;
  private final double[] change;
  private final double[] work;

  Slide(Sides sides, List<Surface> surfaces) {
    this.surfaces = surfaces;

    field = sides.field;
    size = surfaces.size();
    work = new double[field.dynamics.dimension()];
    blend = new Blend(surfaces, sides::rates, work.length);
    rounding = new Blend(surfaces, sides.switching::roundingErrors, work.length);
    weights = new double[size];
    matrix = new double[size][size];
    factors = new Elimination(size);
    drives = new double[size];
    pushes = new double[size][blend.corners.length];
    change = new double[size];
  }

  /** Finds the weights by Newton's method, from those of the surfaces. They may leave [0, 1]. */
  void solve(double time, double[] state, double[] delayed) {
    blend.sample(time, state, delayed);
    holdAbsent(state);
    for (int j = 0; j < size; j++) {
      Normal normal = surfaces.get(j).normal().at(time, state, delayed);
      weights[j] = surfaces.get(j).weight;
      drives[j] = normal.along(blend.base) + normal.drift;
      double noise = NOISE * normal.reach(blend.base);
      for (int c = 0; c < blend.corners.length; c++) {
        double push = normal.along(blend.jumps[c]);
        pushes[j][c] = Math.abs(push) <= noise + NOISE * normal.reach(blend.jumps[c]) ? 0 : push;
      }
    }
    boolean linear = blend.corners.length == size;
    boolean moved = true;
    for (int iteration = 0; moved && iteration < MOST_ITERATIONS; iteration++) {
      if (iteration == 0 || !linear) {
        linearise();
      }
      for (int j = 0; j < size; j++) {
        change[j] = speed(j);
      }
      factors.solve(change);
      moved = false;
      for (int j = 0; j < size; j++) {
        weights[j] -= change[j];
        moved |= Math.abs(change[j]) > (linear ? 1 : 1e-12) * Math.abs(weights[j]);
      }
    }
  }

  /** A population at 0 that no side raises takes no part. */
  private void holdAbsent(double[] state) {
    for (int i : field.nonNegative) {
      boolean absent = state[i] <= 0 && blend.base[i] <= 0;
      for (int c = 0; absent && c < blend.jumps.length; c++) {
        absent = blend.base[i] + blend.jumps[c][i] <= 0;
      }
      for (int c = 0; absent && c < blend.jumps.length; c++) {
        blend.base[i] = 0;
        blend.jumps[c][i] = 0;
      }
    }
  }

  private void linearise() {
    for (int k = 0; k < size; k++) {
      for (double[] row : matrix) {
        row[k] = 0;
      }
      for (int c = 0; c < blend.corners.length; c++) {
        double share = blend.share(c, weights, k);
        for (int j = 0; share != 0 && j < size; j++) {
          matrix[j][k] += share * pushes[j][c];
        }
      }
    }
    factors.factor(matrix);
  }

  /** What is left of the rate of change of a surface's function. */
  double speed(int surface) {
    double sum = drives[surface];
    for (int c = 0; c < blend.corners.length; c++) {
      sum += pushes[surface][c] == 0 ? 0 : blend.share(c, weights, -1) * pushes[surface][c];
    }
    return sum;
  }

  /** How small that must be to count as none, given the rounding errors of the rates. */
  double negligibleSpeed(int surface, double[] errors) {
    return 1e-9 * grip(surface) + NOISE * surfaces.get(surface).normal().reach(errors);
  }

  /** How much faster the state rises below a surface than above it; positive if it attracts. */
  double pull(int surface) {
    return -surfaces.get(surface).sign() * matrix[surface][surface];
  }

  /** The most that any weight changes the speed across a surface. */
  double grip(int surface) {
    return Vectors.largest(matrix[surface]);
  }

  void rates(double time, double[] state, double[] delayed, double[] rates) {
    solve(time, state, delayed);
    blend.mean(weights, rates);
    // A component that is itself held at a threshold gets its rate without rounding error.
    for (int j = 0; j < size && factors.isRegular(); j++) {
      Normal normal = surfaces.get(j).normal();
      if (normal.components.length == 1) {
        rates[normal.components[0]] = 0 - normal.drift / normal.slopes[0];
      }
    }
  }

  /** Those of the sides, and what they do through the weights. */
  void roundingErrors(double time, double[] state, double[] delayed, double[] errors) {
    sideErrors(time, state, delayed, errors);
    for (int j = 0; j < size; j++) {
      change[j] = grip(j) > 0 ? surfaces.get(j).normal().reach(errors) / grip(j) : 0;
    }
    for (int j = 0; j < size; j++) {
      blend.direction(weights, j, work);
      for (int i = 0; i < errors.length; i++) {
        errors[i] += Math.abs(change[j] * work[i]);
      }
    }
  }

  /** Solves for a point, and gives the rounding errors there as if the weights were exact. */
  void sideErrors(double time, double[] state, double[] delayed, double[] errors) {
    solve(time, state, delayed);
    rounding.sample(time, state, delayed).mean(weights, errors);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Double.isFinite(errors[i]) ? Math.abs(errors[i]) : 0;
    }
  }

  /**
   * Puts a state back on the surfaces, as a brief change of the weights would; so a conserved total
   * stays. Nothing is done if that change would have to last longer than the given time.
   */
  void project(Point point, double longest) {
    for (int pass = 0; pass < 2; pass++) {
      solve(point.time(), point.state(), point.delayed());
      for (int j = 0; j < size; j++) {
        change[j] = surfaces.get(j).level() - surfaces.get(j).normal().value;
      }
      factors.solve(change);
      if (Arrays.stream(change).allMatch(duration -> duration == 0)
          || !Arrays.stream(change).allMatch(duration -> Math.abs(duration) <= longest)) {
        return;
      }
      for (int j = 0; j < size; j++) {
        blend.direction(weights, j, work);
        for (int i = 0; i < work.length; i++) {
          field.move(point.state(), i, change[j] * work[i]);
        }
      }
    }
  }

  /**
   * Whether other means of the sides would stay on the surfaces too, and move differently: a corner
   * adds something to the sum of its surfaces' effects, which the weights cannot undo.
   */
  boolean isAmbiguous(double[] errors) {
    double[] rest = new double[work.length];
    for (int c = 0; c < blend.corners.length && blend.corners.length > size; c++) {
      System.arraycopy(blend.jumps[c], 0, rest, 0, rest.length);
      for (int j = 0; j < size; j++) {
        change[j] = pushes[j][c];
      }
      factors.solve(change);
      for (int j = 0; j < size; j++) {
        blend.direction(weights, j, work);
        Vectors.addMultiple(rest, -change[j], work, 0, rest.length);
      }
      for (int i = 0; i < rest.length; i++) {
        if (Math.abs(rest[i]) > 1e-9 * (errors[i] + Math.abs(blend.jumps[c][i]))) {
          return true;
        }
      }
    }
    return false;
  }
}
