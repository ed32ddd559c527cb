package org.trophic.solver.bifurcation;

import org.trophic.model.ModelException;
import org.trophic.model.Range;
import org.trophic.model.definition.DefinedModel;
import org.trophic.numerics.cycle.Derivatives;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Scan;

/**
 * A scanned parameter as an unknown that runs from 0 to {@link #SIDE}, logarithmically if its range
 * is wide.
 */
record ParameterAxis(int index, double low, double high, boolean logarithmic) {
  static final double SIDE = 4;

  /**
   * An end at which the model is just invalid, such as a rate of 0, is moved inwards a little.
   *
   * @throws ModelException if the scan names no parameter, or goes where the model is not valid
   */
  static ParameterAxis of(DefinedModel model, Scan scan) {
    int index = model.indexOf(scan.parameter());
    if (index >= model.parameters().size()) {
      throw new ModelException(
          model.source(), scan.parameter() + " is a state; only a parameter can be continued");
    }
    Range range = scan.range();
    double width = range.high() - range.low();
    if (!(width > 0 && Double.isFinite(width))) {
      throw new ModelException(
          model.source(), "the range of " + scan.parameter() + " must go from low to high");
    }
    double low = validEnd(model, scan.parameter(), range.low(), 1e-6 * width);
    double high = validEnd(model, scan.parameter(), range.high(), -1e-6 * width);
    return new ParameterAxis(index, low, high, low > 0 && high >= 30 * low);
  }

  private static double validEnd(DefinedModel model, String name, double end, double inwards) {
    try {
      model.with(name, end);
      return end;
    } catch (ModelException invalid) {
      model.with(name, end + inwards);
      return end + inwards;
    }
  }

  /** How far a position lies within the range; negative outside it. */
  static double depth(double position) {
    return Math.min(position, SIDE - position);
  }

  double value(double position) {
    double share = position / SIDE;
    return Math.abs(share) < 1e-13
        ? low
        : Math.abs(share - 1) < 1e-13
            ? high
            : logarithmic ? low * Math.pow(high / low, share) : low + (high - low) * share;
  }

  double position(double value) {
    return SIDE
        * (logarithmic
            ? Math.log(value / low) / Math.log(high / low)
            : (value - low) / (high - low));
  }

  /** The derivative of the value by the position. */
  double slope(double position) {
    return (logarithmic ? value(position) * Math.log(high / low) : high - low) / SIDE;
  }

  /** Slopes by the parameter as slopes by its position. */
  Derivatives byPosition(Derivatives slopes, double[] state, double position) {
    return slopes.withByParameter(Vectors.times(slope(position), slopes.byParameter()));
  }

  /** The parameters with this one at a position. */
  double[] set(double[] parameters, double position) {
    double[] changed = parameters.clone();
    changed[index] = value(position);
    return changed;
  }
}
