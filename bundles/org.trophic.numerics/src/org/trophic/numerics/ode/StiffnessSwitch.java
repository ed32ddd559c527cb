package org.trophic.numerics.ode;

import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Chooses between the explicit and the implicit method by trial: now and then the other one is
 * tried with the step at which it would pay. That also catches the stiffness that shortens explicit
 * steps through lost accuracy, which an estimate of the largest eigenvalue misses.
 */
final class StiffnessSwitch {
  private static final int FIRST_WAIT = 24;
  private static final int LONGEST_WAIT = 400;

  /** With fewer steps than this ahead, setting up the implicit method costs more than it saves. */
  private static final int WORTHWHILE_STEPS = 200;

  private final Field field;
  private final Tolerance tolerance;
  private final Stepper explicit;
  private @Nullable Rosenbrock implicit;
  private int wait = FIRST_WAIT;
  private long nextTrial = FIRST_WAIT;

  StiffnessSwitch(Field field, Tolerance tolerance, Stepper explicit) {
    this.field = field;
    this.tolerance = tolerance;
    this.explicit = explicit;
  }

  /** The method to try now in place of the present one, if it is time for a trial. */
  @Nullable
  Stepper rival(Stepper present, long steps, double stepsAhead) {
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

  /** Takes the result of a trial, and says whether the rival won. */
  boolean wins(Stepper rival, double error, long steps) {
    // An explicit run leaves errors in the stiff components, which the first implicit step sees.
    boolean won = error <= (rival == explicit ? 1 : 4);
    wait = won && rival == explicit ? wait : Math.min(LONGEST_WAIT, wait + wait / 2);
    nextTrial = steps + (long) (wait * cost() / 4);
    return won;
  }

  private double cost() {
    Rosenbrock known = implicit;
    return (known == null ? 4 : known.cost()) / (explicit instanceof EighthOrder ? 2 : 1);
  }
}
