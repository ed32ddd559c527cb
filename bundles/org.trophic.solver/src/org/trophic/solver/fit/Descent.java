package org.trophic.solver.fit;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.trophic.model.Range;
import org.trophic.numerics.linear.Vectors;

/**
 * One run of Levenberg and Marquardt's method, within bounds: steps are projected onto them, and an
 * unknown that presses against one is held there.
 */
final class Descent {
  /**
   * How a descent moves.
   *
   * @param relative whether unknowns change by factors, and so keep their signs
   * @param stride the longest step, in factors of e or in an unknown's scale
   * @param tether the weight of a pull towards the start, against the size of the data
   * @param tolerance of the integration
   * @param gain the relative fall in the misfit below which it stops
   */
  record Manner(
      boolean relative, double stride, double tether, double tolerance, double gain, int trials) {
    /** For the first few data, which leave some unknowns loose. */
    static Manner tentative(boolean relative) {
      return new Manner(relative, 1, 0.05, 1e-5, 1e-2, 12);
    }

    static Manner searching(boolean relative) {
      return new Manner(relative, 1, 0, 1e-6, 1e-5, 40);
    }

    static Manner finishing(boolean relative) {
      return new Manner(relative, relative ? 1 : Double.MAX_VALUE, 0, 1e-10, 1e-12, 100);
    }
  }

  private final Misfit misfit;
  private final Observations data;
  private final Manner manner;
  private final double[] start;
  private final double tether;
  private final int rows;
  private Optional<Trial> best = Optional.empty();
  private double leastCost = Double.POSITIVE_INFINITY;
  private RealVector bestPoint;

  private Descent(Misfit misfit, Observations data, Manner manner, double[] start) {
    this.misfit = misfit;
    this.data = data;
    this.manner = manner;
    this.start = start;
    rows = Tableau.rows(data.size(), start.length);
    tether = manner.tether() * (misfit.logarithmic ? 1 : data.magnitude());
    // The optimizer sizes its first step by the point's length, so every coordinate starts at 1.
    bestPoint = new ArrayRealVector(start.length, 1);
  }

  /** The best trial, or none if the model cannot be run at the start. */
  static Optional<Trial> from(double[] start, Misfit misfit, Observations data, Manner manner) {
    return new Descent(misfit, data, manner, start).run();
  }

  private Optional<Trial> run() {
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(manner.gain())
          .withParameterRelativeTolerance(manner.tolerance())
          .optimize(
              new LeastSquaresBuilder()
                  .start(bestPoint)
                  .target(new double[rows + start.length])
                  .model(this::evaluate)
                  .parameterValidator(this::confined)
                  .maxEvaluations(manner.trials())
                  .maxIterations(manner.trials())
                  .build());
      return best;
    } catch (MathRuntimeException outOfTrialsOrDigits) {
      return best;
    }
  }

  private boolean isRelative(int k) {
    return manner.relative() && start[k] != 0;
  }

  private double unit(int k) {
    return Math.max(Math.abs(start[k]), misfit.unknowns.get(k).scale());
  }

  private double value(int k, double coordinate) {
    return isRelative(k)
        ? start[k] * Math.exp(coordinate - 1)
        : start[k] + unit(k) * (coordinate - 1);
  }

  private double coordinate(int k, double value) {
    return 1 + (isRelative(k) ? Math.log(value / start[k]) : (value - start[k]) / unit(k));
  }

  private RealVector confined(RealVector wanted) {
    RealVector step = wanted.subtract(bestPoint);
    RealVector point =
        bestPoint.add(step.mapMultiply(Math.min(1, manner.stride() / step.getLInfNorm())));
    for (int k = 0; k < start.length; k++) {
      double value = value(k, point.getEntry(k));
      double allowed = misfit.unknowns.get(k).confined(value);
      if (allowed != value) {
        point.setEntry(k, coordinate(k, allowed));
      }
    }
    return point;
  }

  /** A value that is within rounding of a bound is on it. */
  private double settled(int k, double coordinate) {
    Range bounds = misfit.unknowns.get(k).bounds();
    return DoubleStream.of(bounds.low(), bounds.high())
        .filter(bound -> Math.abs(coordinate(k, bound) - coordinate) < 1e-13)
        .findFirst()
        .orElse(value(k, coordinate));
  }

  /** A trial that fails looks very bad, so the optimizer shortens its step and goes on. */
  private Pair<RealVector, RealMatrix> evaluate(RealVector point) {
    double[] values = Vectors.of(start.length, k -> settled(k, point.getEntry(k)));
    Optional<Trial> trial = misfit.at(values, data, manner.tolerance());
    var jacobian = new Array2DRowRealMatrix(rows + start.length, start.length);
    if (trial.isEmpty()) {
      return new Pair<>(new ArrayRealVector(jacobian.getRowDimension(), Misfit.LARGEST), jacobian);
    }
    RealVector residuals =
        new ArrayRealVector(trial.get().residuals())
            .append(point.mapSubtract(1).mapMultiply(tether));
    for (int k = 0; k < start.length; k++) {
      double factor =
          isPressing(misfit.unknowns.get(k), trial.get(), k)
              ? 0
              : isRelative(k) ? values[k] : unit(k);
      for (int i = 0; i < rows; i++) {
        jacobian.setEntry(i, k, factor * trial.get().jacobian()[i][k]);
      }
      jacobian.setEntry(rows + k, k, tether);
    }
    if (residuals.getNorm() < leastCost) {
      leastCost = residuals.getNorm();
      bestPoint = point.copy();
      best = trial;
    }
    return new Pair<>(residuals, jacobian);
  }

  private static boolean isPressing(Unknown unknown, Trial trial, int k) {
    double value = trial.values()[k];
    return value <= unknown.bounds().low() && trial.slope(k) > 0
        || value >= unknown.bounds().high() && trial.slope(k) < 0;
  }
}
