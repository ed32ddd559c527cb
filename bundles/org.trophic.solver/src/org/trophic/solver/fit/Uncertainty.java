package org.trophic.solver.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.trophic.model.Range;
import org.trophic.model.text.Numbers;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Fit;

/**
 * The covariance s² (JᵀJ)⁻¹ of a least-squares estimate, with s² the sum of squares over the
 * degrees of freedom. It comes from the singular values of J with its columns scaled to length 1,
 * so units do not matter, and directions that leave the residuals unchanged show themselves.
 */
final class Uncertainty {
  private static final double STRONG_CORRELATION = 0.99;

  /** An unknown with this share in a direction that the data cannot see is not determined. */
  private static final double INVOLVED = 1e-3;

  private final List<Unknown> unknowns;
  private final Trial trial;
  private final double[] influences;
  private final double[][] inverse;
  private final boolean[] loose;
  private final int rank;

  Uncertainty(Misfit misfit, Trial trial) {
    unknowns = misfit.unknowns;
    this.trial = trial;
    int count = unknowns.size();
    influences = Vectors.of(count, trial::influence);
    double[][] scaled = new double[trial.residuals().length][count];
    for (int i = 0; i < scaled.length; i++) {
      double[] row = trial.jacobian()[i];
      Arrays.setAll(scaled[i], k -> influences[k] > 0 ? row[k] / influences[k] : 0);
    }
    var decomposition = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled, false));
    double[] singular = decomposition.getSingularValues();
    double least = misfit.exact ? 1e-7 : 1e-5;
    rank = (int) Arrays.stream(singular).filter(value -> value > least).count();
    inverse = new double[count][count];
    loose = new boolean[count];
    for (int direction = 0; direction < count; direction++) {
      double[] vector = decomposition.getV().getColumn(direction);
      for (int k = 0; k < count; k++) {
        loose[k] |= direction >= rank && Math.abs(vector[k]) > INVOLVED;
        for (int j = 0; direction < rank && j < count; j++) {
          inverse[k][j] += vector[k] * vector[j] / (singular[direction] * singular[direction]);
        }
      }
    }
  }

  int degreesOfFreedom() {
    return trial.count() - rank;
  }

  /** Twice the negative log-likelihood, and 2 for each determined unknown and for the variance. */
  double aic() {
    int count = trial.count();
    return count * (Math.log(2 * Math.PI * trial.sumOfSquares() / count) + 1) + 2 * (rank + 1);
  }

  List<Fit.Estimate> estimates() {
    double quantile = new TDistribution(degreesOfFreedom()).inverseCumulativeProbability(0.975);
    return places().map(k -> estimate(k, quantile)).toList();
  }

  private Fit.Estimate estimate(int k, double quantile) {
    Unknown unknown = unknowns.get(k);
    double value = trial.values()[k];
    double reach = quantile * error(k);
    return new Fit.Estimate(
        unknown.name(),
        value,
        error(k),
        new Range(unknown.confined(value - reach), unknown.confined(value + reach)),
        places().map(j -> correlation(k, j)).toList());
  }

  private double error(int k) {
    return loose[k]
        ? Double.NaN
        : Math.sqrt(inverse[k][k] * trial.sumOfSquares() / degreesOfFreedom()) / influences[k];
  }

  private double correlation(int k, int j) {
    return loose[k] || loose[j]
        ? Double.NaN
        : Math.clamp(inverse[k][j] / Math.sqrt(inverse[k][k] * inverse[j][j]), -1, 1);
  }

  List<String> warnings() {
    var warnings = new ArrayList<String>();
    names(k -> influences[k] == 0)
        .ifPresent(names -> warnings.add("the fitted values do not depend on " + names));
    names(k -> loose[k] && influences[k] > 0)
        .ifPresent(
            names ->
                warnings.add(
                    names
                        + " cannot be told apart: other values of them fit just as well; fix one, or observe more"));
    for (int k = 0; k < unknowns.size(); k++) {
      Unknown unknown = unknowns.get(k);
      double value = trial.values()[k];
      for (int j = k + 1; j < unknowns.size(); j++) {
        if (Math.abs(correlation(k, j)) > STRONG_CORRELATION) {
          warnings.add(
              "%s and %s can hardly be told apart: their correlation is %s"
                  .formatted(
                      unknown.name(),
                      unknowns.get(j).name(),
                      Numbers.rounded(correlation(k, j), 4)));
        }
      }
      if (unknown.isOnBound(value)) {
        warnings.add(
            "%s sits on its %s bound, %s, so the errors and intervals are only a guide; a wider range may fit better"
                .formatted(
                    unknown.name(),
                    value <= unknown.bounds().low() ? "lower" : "upper",
                    Numbers.brief(value)));
      }
    }
    names(
            k ->
                !unknowns.get(k).isOnBound(trial.values()[k])
                    && error(k) > Math.abs(trial.values()[k]))
        .ifPresent(
            names -> warnings.add("the standard error is larger than the estimate for " + names));
    return warnings;
  }

  private Stream<Integer> places() {
    return IntStream.range(0, unknowns.size()).boxed();
  }

  private Optional<String> names(IntPredicate chosen) {
    return places()
        .filter(chosen::test)
        .map(k -> unknowns.get(k).name())
        .reduce((a, b) -> a + ", " + b);
  }
}
