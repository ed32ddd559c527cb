package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * Hipparchus's explicit method of order 8, driven one step at a time so that it gains delays and
 * non-negativity. Unlike our own steppers it allocates.
 */
final class Dop853 implements Stepper, OrdinaryDifferentialEquation {
  private final Field field;
  private final Tolerance tolerance;
  private final DenseError defects;
  private final double[] relative;
  private final OneStep integrator = new OneStep();
  private final Step current;
  private Optional<ODEStateInterpolator> dense = Optional.empty();
  private double error;

  /** Accepts any step, and leaves its error estimate to our control. */
  private final class OneStep extends DormandPrince853Integrator {
    OneStep() {
      super(0, 1, 1, 1);
    }

    @Override
    @NonNullByDefault({})
    protected double estimateError(double[][] stages, double[] start, double[] end, double size) {
      error = super.estimateError(stages, start, end, size);
      return 0;
    }
  }

  Dop853(Field field, Tolerance tolerance, Step step) {
    this.field = field;
    this.tolerance = tolerance;
    current = step;
    defects = new DenseError(field, tolerance);
    relative = new double[field.dynamics.dimension()];
    Arrays.fill(relative, tolerance.relative);
    integrator.addStepHandler(interpolator -> dense = Optional.of(interpolator));
  }

  @Override
  public int order() {
    return 8;
  }

  @Override
  public int getDimension() {
    return relative.length;
  }

  /**
   * Time runs from 0 to 1 over the step, since Hipparchus refuses spans near the resolution of t.
   */
  @Override
  @NonNullByDefault({})
  public double[] computeDerivatives(double fraction, double[] state) {
    double[] rates = new double[state.length];
    field.rates(current.time + fraction * current.size, state, rates);
    Arrays.setAll(rates, i -> rates[i] * current.size);
    return rates;
  }

  @Override
  public double attempt(Step step) {
    integrator.setStepSizeControl(0, 1, tolerance.absolute(), relative);
    integrator.setInitialStepSize(1);
    try {
      double[] end =
          integrator
              .integrate(new ExpandableODE(this), new ODEState(0, step.start), 1)
              .getPrimaryState();
      System.arraycopy(end, 0, step.end, 0, end.length);
    } catch (MathIllegalStateException notANumber) {
      return Double.NaN;
    }
    field.rates(step.time + step.size, step.end, step.endRates);
    if (!Arrays.stream(step.end).allMatch(Double::isFinite)) {
      return Double.NaN;
    }
    return error <= 1
        ? Math.max(
            error,
            Math.max(denseError(step, DenseError.EARLIER), denseError(step, DenseError.LATE)))
        : error;
  }

  private double denseError(Step step, double fraction) {
    ODEStateAndDerivative within = dense.orElseThrow().getInterpolatedState(fraction);
    double[] slopes = within.getPrimaryDerivative();
    return defects.of(step, fraction, within.getPrimaryState(), slopes, new double[slopes.length]);
  }

  @Override
  public double response(int component, double size) {
    return DenseError.AMPLIFICATION * size;
  }

  @Override
  public void interpolate(Step step) {
    double[][] c = step.coefficients;
    for (int k = 0; k <= Polynomial.DEGREE; k++) {
      double[] state =
          dense.orElseThrow().getInterpolatedState(Polynomial.NODES[k]).getPrimaryState();
      System.arraycopy(state, 0, c[k], 0, state.length);
    }
    Polynomial.interpolate(c);
    step.degree = Polynomial.DEGREE;
  }
}
