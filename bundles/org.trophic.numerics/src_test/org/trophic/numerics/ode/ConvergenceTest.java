package org.trophic.numerics.ode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trophic.numerics.kernel.Weight;

/** Each method's order, measured with fixed steps against closed forms. */
class ConvergenceTest {
  /** x' = x (cos t - x) + x exp(sin t) has the solution exp(sin t). */
  private static final class Forced implements Dynamics {
    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public void rates(double t, double[] x, double[] delayed, double[] rates) {
      rates[0] = x[0] * (Math.cos(t) - x[0] + exact(t));
    }

    @Override
    public Optional<Jacobian> jacobian() {
      return Optional.of(
          new Jacobian(
              new int[] {0, 0},
              new int[] {0, 1},
              (t, x, delayed, entries) -> {
                entries[0] = Math.cos(t) - 2 * x[0] + exact(t);
                entries[1] = x[0] * (Math.cos(t) * exact(t) - Math.sin(t));
              }));
    }
  }

  /** The same solution, for an equation that reads its own past at a lag that no step divides. */
  private static class Lagged implements Dynamics {
    private static final double LAG = Math.PI / 3;

    @Override
    public int dimension() {
      return 1;
    }

    @Override
    public List<Delay> delays() {
      return List.of(new Delay(0, LAG));
    }

    @Override
    public double history(int delay, double t) {
      return exact(t);
    }

    @Override
    public double historySlope(int delay, double t) {
      return Math.cos(t) * exact(t);
    }

    @Override
    public void rates(double t, double[] x, double[] delayed, double[] rates) {
      rates[0] = x[0] * Math.cos(t) + exact(t - LAG) - delayed[0];
    }

    @Override
    public Optional<Jacobian> jacobian() {
      return Optional.of(
          new Jacobian(
              new int[3],
              new int[] {0, 1, 2},
              (t, x, delayed, entries) -> {
                entries[0] = Math.cos(t);
                entries[1] = -1;
                entries[2] = historySlope(0, t - LAG) - x[0] * Math.sin(t);
              }));
    }
  }

  /**
   * The same again, with x cos t in a window from 1 to 2 ago, whose integral is a difference of x.
   */
  private static final class Windowed extends Lagged {
    @Override
    public List<Delay> delays() {
      return List.of(new Delay(0, Double.NaN), new Delay(0, Double.NaN));
    }

    @Override
    public List<Lookup> lookups() {
      Function value =
          (t, x, delayed, results) -> results[0] = delayed[0] * Math.cos(t - delayed[1]);
      Function ends = (t, x, delayed, results) -> Arrays.setAll(results, end -> end + 1);
      return List.of(
          new Lookup.Integral(
              1,
              new int[0],
              ends,
              Weight.of(s -> 1, new double[0], 1, 2),
              new double[] {1, 2},
              new Lookup.Integrand(new int[1], new double[1], value, value, false)));
    }

    @Override
    public void rates(double t, double[] x, double[] delayed, double[] rates) {
      rates[0] = x[0] * Math.cos(t) + exact(t - 1) - exact(t - 2) - delayed[1];
    }

    @Override
    public Optional<Jacobian> jacobian() {
      return Optional.of(
          new Jacobian(
              new int[3],
              new int[] {0, 2, 3},
              (t, x, delayed, entries) -> {
                entries[0] = Math.cos(t);
                entries[1] = -1;
                entries[2] = historySlope(0, t - 1) - historySlope(0, t - 2) - x[0] * Math.sin(t);
              }));
    }
  }

  private static double exact(double t) {
    return Math.exp(Math.sin(t));
  }

  @ParameterizedTest
  @CsvSource({"DORMAND_PRINCE, 5, 80", "ROSENBROCK, 5, 80", "DOP853, 8, 12", "AUTOMATIC, 8, 12"})
  void theOrderHoldsBetweenStepsAndWithDelays(Scheme scheme, int order, int steps) {
    for (Dynamics dynamics : List.of(new Forced(), new Lagged(), new Windowed())) {
      double measured =
          Math.log(error(dynamics, scheme, steps) / error(dynamics, scheme, 4 * steps))
              / Math.log(4);
      assertEquals(order, measured, 0.4, dynamics.getClass().getSimpleName());
    }
  }

  private static double error(Dynamics dynamics, Scheme scheme, int steps) {
    int degree = scheme == Scheme.DOP853 || scheme == Scheme.AUTOMATIC ? Polynomial.DEGREE : 4;
    var step = new Step(1, degree);
    step.start[0] = 1;
    step.size = 6.0 / steps;
    var field = new Field(dynamics, new History(dynamics, 0, step.start, degree), 1e-13);
    var tolerance = new Tolerance(1, 1e-6);
    Stepper stepper =
        switch (scheme) {
          case ROSENBROCK -> new Rosenbrock(field, tolerance, dynamics.jacobian().orElseThrow());
          case DOP853 -> new Dop853(field, tolerance, step);
          case AUTOMATIC -> new EighthOrder(field, tolerance);
          default -> new DormandPrince(field, tolerance);
        };
    return worstError(stepper, field, step, steps, ConvergenceTest::exact, 0.3, 0.7, 1);
  }

  /** The largest error of the first component, at some fractions of each of many equal steps. */
  static double worstError(
      Stepper stepper, Field field, Step step, int steps, DoubleUnaryOperator exact, double... at) {
    field.rates(0, step.start, step.startRates);
    double worst = 0;
    for (int i = 0; i < steps; i++) {
      step.time = i * step.size;
      stepper.attempt(step);
      stepper.interpolate(step);
      field.history.keep(step);
      for (double fraction : at) {
        double expected = exact.applyAsDouble(step.time + fraction * step.size);
        worst = Math.max(worst, Math.abs(step.value(0, fraction) - expected));
      }
      step.turnOver();
    }
    return worst;
  }
}
