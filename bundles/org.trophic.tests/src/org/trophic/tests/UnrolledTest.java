package org.trophic.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trophic.model.Model;
import org.trophic.numerics.ode.Dynamics;
import org.trophic.numerics.ode.Integration;
import org.trophic.numerics.ode.Scheme;
import org.trophic.numerics.ode.Stages;
import org.trophic.solver.simulation.ModelDynamics;

/**
 * Whole steps as code give the very numbers of one evaluation after another, so nothing depends on
 * what ran before.
 */
class UnrolledTest {
  /** A model that has its code from the start, or never. */
  private static final class Watched implements Dynamics {
    private final ModelDynamics model;
    private final boolean hasCode;
    private long calls;

    Watched(Model model, boolean hasCode) {
      this.model = new ModelDynamics(model.defined());
      this.hasCode = hasCode;
    }

    @Override
    public int dimension() {
      return model.dimension();
    }

    @Override
    public void rates(double time, double[] state, double[] delayed, double[] rates) {
      calls++;
      model.rates(time, state, delayed, rates);
    }

    @Override
    public boolean isNonNegative(int component) {
      return model.isNonNegative(component);
    }

    @Override
    public List<Delay> delays() {
      return model.delays();
    }

    @Override
    public double history(int delay, double time) {
      return model.history(delay, time);
    }

    @Override
    public boolean isSmooth() {
      return true;
    }

    @Override
    public Optional<Stages.Code> code(Stages stages, int steps) {
      return hasCode ? model.code(stages, 1_000_000) : Optional.empty();
    }
  }

  @TestFactory
  Stream<DynamicTest> onBothMethods() {
    return DynamicTest.stream(
        Stream.of(
            "parameter K = 5|population N = 1, P = 1|N' = N*(1 - N/K) - N*P/(1 + N)|P' = P*(N/(1 + N) - 0.4)",
            "population N = 0.5|variable v = -1|N' = N*(1 + 0.3*sin(t) - N(t - 2) + v/9)|v' = N(t - 0.01) - v(t - 1)",
            // Both collapse into the point 0/0, through the sizes at which plain doubles fail.
            "population x = 1, y = 3|x' = 9*x*(1 - x) - 40*x*y/(x + y)|y' = y*(5*x/(x + y) - 12)",
            // It reaches 0 in a finite time, and stages overshoot.
            "population N = 30, M = 1|N' = -1 - sqrt(N)*(1 + cos(9*t))/9|M' = N - M"),
        text -> text,
        text -> {
          Model model = Models.model(text);
          for (double tolerance : new double[] {1e-6, 1e-11}) {
            var plain = new Watched(model, false);
            var unrolled = new Watched(model, true);
            assertArrayEquals(course(plain, model, tolerance), course(unrolled, model, tolerance));
            assertTrue(unrolled.calls < 0.9 * plain.calls, unrolled.calls + " of " + plain.calls);
          }
        });
  }

  /** The state within every step, and the evaluations so far. */
  private static double[] course(Dynamics dynamics, Model model, double tolerance) {
    double[] state = model.defined().startValues();
    var run = new Integration(dynamics, 0, state, 80, tolerance, Scheme.AUTOMATIC);
    DoubleStream.Builder seen = DoubleStream.builder();
    for (double before = 0; run.advance(); before = run.time()) {
      run.stateAt((before + run.time()) / 2, state);
      Arrays.stream(state).forEach(value -> seen.add(value + 0.0));
      seen.add(run.evaluations());
    }
    assertEquals(80, run.time());
    return seen.build().toArray();
  }
}
