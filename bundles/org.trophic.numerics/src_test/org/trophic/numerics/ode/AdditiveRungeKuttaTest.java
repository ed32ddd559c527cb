package org.trophic.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
}
