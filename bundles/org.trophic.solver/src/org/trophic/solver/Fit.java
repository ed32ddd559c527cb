package org.trophic.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.trophic.model.Range;

/**
 * The result of a fit. It has estimates only if its outcome is {@code COMPLETED}.
 *
 * @param observations how many values were fitted
 * @param aic Akaike's criterion for normal residuals of one unknown variance
 * @param starts how many were tried
 * @param agreeing how many of them reached the least sum of squares
 */
public record Fit(
    Outcome outcome,
    List<Estimate> estimates,
    double sumOfSquares,
    int observations,
    int degreesOfFreedom,
    double aic,
    int starts,
    int agreeing,
    List<String> warnings) {
  /**
   * One unknown. What the data do not determine is NaN.
   *
   * @param interval of 95% confidence
   * @param correlations with each estimate, in order
   */
  public record Estimate(
      String name, double value, double standardError, Range interval, List<Double> correlations) {}

  public Map<String, Double> values() {
    var values = new LinkedHashMap<String, Double>();
    estimates.forEach(estimate -> values.put(estimate.name(), estimate.value()));
    return values;
  }
}
