package org.trophic.numerics.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Dynamics;

/** The orders of the scheme for noise, with fixed steps. */
class SplittingTest {
  private static final Dynamics.Function NOTHING = (time, state, delayed, results) -> {};

  /** dx = (1 - x) dt + x dW/2. */
  private static final Noisy LINEAR =
      system(
          1,
          (t, x, past, out) -> {
            out[0] = 1 - x[0];
            out[1] = x[0] / 4;
          },
          (t, x, past, out) -> out[0] = x[0] / 2);

  /** Lotka and Volterra's equations, with a noise on each growth rate. */
  private static final Noisy DIAGONAL =
      system(
          2,
          (t, x, past, out) -> {
            out[0] = x[0] * (1 - x[1]);
            out[1] = x[1] * (x[0] - 1);
            out[2] = x[0] / 4;
            out[3] = x[1] / 4;
          },
          (t, x, past, out) -> Arrays.setAll(out, i -> x[i] / 2));

  /** dx = dV and dy = x dW, which needs Levy's area (Clark and Cameron, 1980). */
  private static final Noisy AREA =
      system(
          2,
          (t, x, past, out) -> Arrays.fill(out, 0),
          (t, x, past, out) -> {
            out[0] = 1;
            out[1] = x[0];
          });

  private static Noisy system(int size, Dynamics.Function drift, Dynamics.Function coefficients) {
    return new Noisy(
        Collections.nCopies(size, false),
        size,
        IntStream.range(0, size).mapToObj(i -> new Noisy.Effect(i, i, false)).toList(),
        new Dynamics.Plain(size, NOTHING),
        drift,
        coefficients,
        NOTHING,
        NOTHING,
        () -> Dynamics.Times.NONE,
        false);
  }

  private static Splitting splitting(Noisy system) {
    var splitting = new Splitting(system, new Trail(system.past()));
    splitting.latest = Double.POSITIVE_INFINITY;
    return splitting;
  }

  private static double[] end(Noisy system, Brownian brownian, int steps) {
    Splitting splitting = splitting(system);
    var from = new Point(system);
    var to = new Point(system);
    from.place(0, brownian, 0);
    Arrays.fill(from.state, 1.5);
    for (int step = 1; step <= steps; step++) {
      to.place((double) step / steps, brownian, 0);
      splitting.step(from, to, Splitting.Kind.CALM);
      from.copy(to);
    }
    return from.state;
  }

  private static double strongOrder(Noisy system) {
    var brownian = new Brownian(system.noises());
    var random = new SplittableRandom(1);
    double coarse = 0;
    double fine = 0;
    for (int run = 0; run < 300; run++) {
      brownian.draw(random);
      double[] exact = end(system, brownian, 1_024);
      coarse += Vectors.distance(exact, end(system, brownian, 4));
      fine += Vectors.distance(exact, end(system, brownian, 64));
    }
    return Math.log(coarse / fine) / Math.log(16);
  }

  @Test
  void theStrongOrderIsOneIfNoisesCommuteAndElseAHalf() {
    assertEquals(1, strongOrder(LINEAR), 0.08);
    assertEquals(1, strongOrder(DIAGONAL), 0.08);
    assertEquals(0.5, strongOrder(AREA), 0.08);
  }

  /** The error of the mean square after one step from 3, by a quadrature over the increment. */
  private static double weakError(double size) {
    var from = new Point(LINEAR);
    var to = new Point(LINEAR);
    from.state[0] = 3;
    to.time = size;
    double square = 0;
    for (double normal = -10; normal <= 10; normal += 0.25) {
      to.noises[0] = normal * Math.sqrt(size);
      splitting(LINEAR).step(from, to, Splitting.Kind.CALM);
      square +=
          to.state[0] * to.state[0] * Math.exp(-normal * normal / 2) / Math.sqrt(32 * Math.PI);
    }
    // The mean is 1 + 2 exp(-t), and the mean square changes at twice that less 7/4 of itself.
    double exact =
        8.0 / 7 + 16.0 / 3 * Math.exp(-size) + (9 - 8.0 / 7 - 16.0 / 3) * Math.exp(-1.75 * size);
    return square - exact;
  }

  @Test
  void theWeakOrderIsTwo() {
    assertEquals(3, Math.log(weakError(0.02) / weakError(0.01)) / Math.log(2), 0.05);
  }

  @Test
  void aWienerPathDoesNotDependOnWhatWasAskedBefore() {
    var brownian = new Brownian(1);
    brownian.draw(new SplittableRandom(1));
    double[] times = new SplittableRandom(2).doubles(200, -3, 3).toArray();
    double[] value = new double[1];
    IntToDoubleFunction read =
        i -> {
          brownian.at(times[i], i % 3 * 0.01, value);
          return value[0];
        };
    double[] first = Vectors.of(times.length, read);
    for (int i = times.length - 1; i >= 0; i--) {
      brownian.at(times[i], 0, value);
      assertEquals(first[i], read.applyAsDouble(i));
    }
  }
}
