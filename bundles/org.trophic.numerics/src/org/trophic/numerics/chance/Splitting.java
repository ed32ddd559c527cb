package org.trophic.numerics.chance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.trophic.numerics.ode.Dynamics;

/**
 * Strang's splitting of Stratonovich's form: half a step of the drift, the flow along the noises'
 * increments, and the other half (Ninomiya and Victoir, 2008). Each flow is one step of the
 * classical Runge-Kutta method, which keeps linear invariants. The strong order is 1 and the weak
 * order 2 if the noises commute; else the Levy areas that are left out make them 1/2 and 1.
 *
 * <p>A noise that could empty a component within the step is wild. It moves the state by one of two
 * amounts with the mean 0, of which the lower may land on 0 exactly. So the component stays a
 * martingale, which is what fixes the chance that it is absorbed.
 */
final class Splitting {
  /** The farthest that a wild noise moves, in deviations. */
  private static final double WIDEST = 4;

  final int[] noiseOf;
  final int[] componentOf;
  final boolean[] nonNegative;

  /** By noise. */
  final boolean[] wild;

  /** The components that are 0 and have no inflow. They feel no noise. */
  final boolean[] absent;

  /** The largest error of each component's drift, in the steps that were measured. */
  final double[] driftErrors;

  long evaluations;

  /** Stages are no later than this, so that they do not see beyond a switch. */
  double latest;

  private final Noisy system;
  private final Trail trail;
  private final int dimension;

  /** The effects that the present step follows: those that are neither wild nor on the absent. */
  private final int[] calm;

  private int calms;
  private final double[] increments;
  private final double[] coefficients;
  private final double[] slope;
  private final double[] sum;
  private final double[] stage;

  Splitting(Noisy system, Trail trail) {
    this.system = system;
    this.trail = trail;
    dimension = system.dimension();
    noiseOf = system.effects().stream().mapToInt(Noisy.Effect::noise).toArray();
    componentOf = system.effects().stream().mapToInt(Noisy.Effect::component).toArray();
    nonNegative = new boolean[dimension];
    IntStream.range(0, dimension).forEach(i -> nonNegative[i] = system.nonNegative().get(i));
    wild = new boolean[system.noises()];
    absent = new boolean[dimension];
    driftErrors = new double[dimension];
    calm = new int[noiseOf.length];
    increments = new double[system.noises()];
    coefficients = new double[noiseOf.length];
    slope = new double[dimension + noiseOf.length];
    sum = new double[dimension];
    stage = new double[dimension];
  }

  /** What a step includes. */
  enum Kind {
    CALM,
    /** Calm, with the errors of the drift. */
    MEASURED,
    /** With the wild noises too. */
    WILD
  }

  /** Steps from one point to the time and the noises of another, and gives that its state. */
  void step(Point from, Point to, Kind kind) {
    double[] state = to.state;
    System.arraycopy(from.state, 0, state, 0, dimension);
    double size = to.time - from.time;
    if (increments.length == 0) {
      drift(from.time, size, state, kind);
      return;
    }
    calms = 0;
    for (int e = 0; e < noiseOf.length; e++) {
      if (!wild[noiseOf[e]] && !absent[componentOf[e]]) {
        calm[calms++] = e;
      }
    }
    double middle = from.time + size / 2;
    drift(from.time, size / 2, state, Kind.CALM);
    for (int k = 0; k < increments.length; k++) {
      increments[k] = to.noises[k] - from.noises[k];
    }
    flow(middle, 1, state, false);
    if (kind == Kind.WILD) {
      leap(middle, Math.sqrt(size), state);
    }
    drift(middle, size / 2, state, kind);
  }

  /** The error is that of the third-order method which takes the last slope at the end instead. */
  private void drift(double time, double size, double[] state, Kind kind) {
    flow(time, size, state, true);
    if (kind == Kind.MEASURED) {
      System.arraycopy(slope, 0, sum, 0, dimension);
      slope(time + size, state, true);
      for (int i = 0; i < dimension; i++) {
        driftErrors[i] = Math.max(driftErrors[i], Math.abs(slope[i] - sum[i]) * size / 6);
      }
    }
  }

  private void flow(double time, double size, double[] state, boolean ofDrift) {
    double half = ofDrift ? size / 2 : 0;
    slope(time, state, ofDrift);
    for (int i = 0; i < dimension; i++) {
      sum[i] = slope[i];
      stage[i] = held(i, state[i] + size / 2 * slope[i]);
    }
    for (int inner = 1; inner <= 2; inner++) {
      slope(time + half, stage, ofDrift);
      for (int i = 0; i < dimension; i++) {
        sum[i] += 2 * slope[i];
        stage[i] = held(i, state[i] + size / 2 * inner * slope[i]);
      }
    }
    slope(time + 2 * half, stage, ofDrift);
    for (int i = 0; i < dimension; i++) {
      state[i] = held(i, state[i] + size / 6 * (sum[i] + slope[i]));
    }
  }

  private double held(int component, double value) {
    return value < Double.MIN_NORMAL && nonNegative[component] ? 0 : value;
  }

  private void slope(double time, double[] state, boolean ofDrift) {
    if (ofDrift) {
      evaluate(system.drift(), time, state, slope);
      for (int j = 0; j < calms; j++) {
        slope[componentOf[calm[j]]] -= slope[dimension + calm[j]] / 2;
      }
      return;
    }
    evaluate(system.coefficients(), time, state, coefficients);
    Arrays.fill(slope, 0, dimension, 0);
    for (int j = 0; j < calms; j++) {
      int e = calm[j];
      slope[componentOf[e]] += coefficients[e] * increments[noiseOf[e]];
    }
  }

  void evaluate(Dynamics.Function function, double time, double[] state, double[] results) {
    evaluations++;
    double at = time < latest ? time : latest;
    function.evaluate(at, state, trail.delayed(at, state), results);
  }

  private void leap(double time, double deviation, double[] state) {
    evaluate(system.coefficients(), time, state, coefficients);
    for (int first = 0, end = 0; first < noiseOf.length; first = end) {
      // How far the noise may go down and up before it empties a component.
      double down = WIDEST * deviation;
      double up = down;
      for (; end < noiseOf.length && noiseOf[end] == noiseOf[first]; end++) {
        int i = componentOf[end];
        if (nonNegative[i] && !absent[i] && coefficients[end] > 0) {
          down = Math.min(down, state[i] / coefficients[end]);
        } else if (nonNegative[i] && !absent[i] && coefficients[end] < 0) {
          up = Math.min(up, state[i] / -coefficients[end]);
        }
      }
      if (wild[noiseOf[first]] && down > 0 && up > 0) {
        double move =
            deviation
                * twoPoint(
                    down / deviation, up / deviation, increments[noiseOf[first]] / deviation);
        for (int e = first; e < end; e++) {
          int i = componentOf[e];
          double moved = absent[i] ? 0 : state[i] + coefficients[e] * move;
          state[i] = nonNegative[i] && moved < 1e-12 * state[i] ? 0 : moved;
        }
      }
    }
  }

  /** A value within bounds that has the mean 0, and the variance 1 if they allow it. */
  private static double twoPoint(double down, double up, double normal) {
    double fall = Math.min(down, Math.max(1, 1 / up));
    double rise = Math.min(up, 1 / fall);
    return Erf.erfc(normal / Math.sqrt(2)) / 2 < fall / (fall + rise) ? rise : -fall;
  }
}
