package org.trophic.numerics.ode;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The method that a run steps by. The automatic scheme chooses by trial: now and then the other one
 * is tried with the step at which it would pay. That also catches the stiffness that shortens
 * explicit steps through lost accuracy, which an estimate of the largest eigenvalue misses.
 */
final class Methods {
  /** From this tolerance down, order 8 takes less work than order 5. */
  private static final double TIGHT = 1e-8;

  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final int FIRST_WAIT = 24;
  private static final int LONGEST_WAIT = 400;

  /** With fewer steps than this ahead, setting up the implicit method costs more than it saves. */
  private static final int WORTHWHILE_STEPS = 200;

  Stepper present;

  private final Field field;
  private final Tolerance tolerance;
  private Stepper explicit;
  private @Nullable Rosenbrock implicit;
  private int wait = FIRST_WAIT;
  private long nextTrial;

  Methods(Field field, Tolerance tolerance, Step step, Scheme scheme) {
    this.field = field;
    this.tolerance = tolerance;
    Optional<Diffusion> diffusion = field.dynamics.diffusion();
    present =
        diffusion.isPresent()
            ? new AdditiveRungeKutta(field, tolerance, diffusion.get())
            : switch (scheme) {
              case AUTOMATIC, DORMAND_PRINCE ->
                  step.degree > 4
                      ? new EighthOrder(field, tolerance)
                      : new DormandPrince(field, tolerance);
              case ROSENBROCK ->
                  new Rosenbrock(field, tolerance, field.inForce.jacobian().orElseThrow());
              case DOP853 -> new Dop853(field, tolerance, step);
            };
    explicit = present;
    nextTrial = scheme == Scheme.AUTOMATIC && diffusion.isEmpty() ? FIRST_WAIT : Long.MAX_VALUE;
  }

  /** The highest degree that the polynomial of a step can have in a run. */
  static int degree(Dynamics dynamics, double tolerance, Scheme scheme) {
    boolean suits = tolerance <= TIGHT && dynamics.isSmooth() && dynamics.diffusion().isEmpty();
    return scheme == Scheme.DOP853 || scheme == Scheme.AUTOMATIC && suits ? Polynomial.DEGREE : 4;
  }

  /**
   * By how much the step after one with an error may grow: about 0.9 over the error's root of the
   * order. A double's bits are nearly its logarithm, and a cheap step would wait long for a true
   * power. Order 8 would magnify the difference.
   */
  double factor(double error) {
    if (present.order() > 5 && error > 0) {
      return 0.9 * Math.pow(error, -1.0 / present.order());
    }
    long logarithm = Double.doubleToRawLongBits(Math.abs(error)) - ONE;
    return error >= 0 ? 0.86 * Double.longBitsToDouble(ONE - logarithm / present.order()) : 0;
  }

  /** Starts afresh with order 5 if stability holds order 8 back, and says whether it has. */
  boolean lowersOrder() {
    if (!(present instanceof EighthOrder eighth && eighth.isHeldBack())) {
      return false;
    }
    explicit = new DormandPrince(field, tolerance);
    present = explicit;
    implicit = null;
    wait = FIRST_WAIT;
    nextTrial = FIRST_WAIT;
    return true;
  }

  /** The method to try now in place of the present one, if it is time for a trial. */
  @Nullable
  Stepper rival(long steps, double stepsAhead) {
    if (steps < nextTrial) {
      return null;
    }
    nextTrial = steps + wait;
    if (present != explicit) {
      return explicit;
    }
    if (implicit == null && stepsAhead > WORTHWHILE_STEPS) {
      Optional<Dynamics.Jacobian> jacobian = field.inForce.jacobian();
      implicit = jacobian.isPresent() ? new Rosenbrock(field, tolerance, jacobian.get()) : null;
      nextTrial = jacobian.isPresent() ? nextTrial : Long.MAX_VALUE;
    }
    return stepsAhead > 20 * cost() ? implicit : null;
  }

  /** By how much the rival's step must differ; the gap between the two keeps it from flapping. */
  double stepRatio(Stepper rival) {
    return rival == explicit ? 1 / cost() : 2 * cost();
  }

  /** Takes the result of a trial, and says whether the rival has taken over. */
  boolean wins(Stepper rival, double error, long steps) {
    // An explicit run leaves errors in the stiff components, which the first implicit step sees.
    boolean won = error <= (rival == explicit ? 1 : 4);
    wait = won && rival == explicit ? wait : Math.min(LONGEST_WAIT, wait + wait / 2);
    nextTrial = steps + (long) (wait * cost() / 4);
    present = won ? rival : present;
    return won;
  }

  private double cost() {
    Rosenbrock known = implicit;
    return (known == null ? 4 : known.cost()) / (explicit instanceof EighthOrder ? 2 : 1);
  }
}
