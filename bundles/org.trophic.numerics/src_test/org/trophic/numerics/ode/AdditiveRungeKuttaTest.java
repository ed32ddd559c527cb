package org.trophic.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.trophic.numerics.space.Lattice;

class AdditiveRungeKuttaTest {
  /**
   * On two nodes, u' = cos(t) u + diffusion keeps the mean exp(sin t), while the difference also
   * decays at rate 4.
   */
  private static double error(int steps) {
    Dynamics dynamics =
        new Dynamics.Plain(
            2,
            (time, state, delayed, rates) -> Arrays.setAll(rates, i -> Math.cos(time) * state[i]));
    var step = new Step(2, 4);
    step.start[0] = 2;
    step.size = 2.0 / steps;
    var field = new Field(dynamics, new History(dynamics, 0, step.start, 4), 1e-13);
    var diffusion =
        new Diffusion(Lattice.interval(1, 1), new double[] {1}, new int[] {0, 2}, false);
    var stepper = new AdditiveRungeKutta(field, new Tolerance(2, 1e-6), diffusion);
    DoubleUnaryOperator exact = time -> Math.exp(Math.sin(time)) * (1 + Math.exp(-4 * time));
    return ConvergenceTest.worstError(stepper, field, step, steps, exact, 0.4, 1);
  }

  @Test
  void hasOrderFourBetweenStepsToo() {
    assertEquals(4, Math.log(error(64) / error(256)) / Math.log(4), 0.25);
  }

  /** On a fine mesh, where the diffusion is implicit, the first mode decays at about the rate 1. */
  private static double stiffError(int steps) {
    int intervals = 256;
    Dynamics dynamics =
        new Dynamics.Plain(
            intervals + 1,
            (time, state, delayed, rates) -> Arrays.setAll(rates, i -> Math.cos(time) * state[i]));
    var step = new Step(intervals + 1, 4);
    Arrays.setAll(step.start, i -> 1 + Math.cos(Math.PI * i / intervals));
    step.size = 2.0 / steps;
    var field = new Field(dynamics, new History(dynamics, 0, step.start, 4), 1e-13);
    var diffusion =
        new Diffusion(
            Lattice.interval(Math.PI, intervals),
            new double[] {1},
            new int[] {0, intervals + 1},
            false);
    var stepper = new AdditiveRungeKutta(field, new Tolerance(intervals + 1, 1e-6), diffusion);
    double rate = Math.pow(2 * intervals / Math.PI * Math.sin(Math.PI / intervals / 2), 2);
    DoubleUnaryOperator exact = time -> Math.exp(Math.sin(time)) * (1 + Math.exp(-rate * time));
    double error = ConvergenceTest.worstError(stepper, field, step, steps, exact, 0.4, 1);
    assertTrue(stepper.isImplicit());
    return error;
  }

  @Test
  void hasOrderFourWhereDiffusionIsImplicit() {
    assertEquals(4, Math.log(stiffError(32) / stiffError(128)) / Math.log(4), 0.25);
  }
}
