package org.trophic.solver.fate;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.trophic.numerics.ode.Integration;

/** The least and the greatest value of each state along a run that is sampled densely. */
public final class Extremes {
  public final double[] least;
  public final double[] greatest;

  /** The last three samples: the time, then the states. */
  private final double[][] samples;

  private long count;

  public Extremes(int size) {
    least = new double[size];
    greatest = new double[size];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    samples = new double[3][1 + size];
  }

  /**
   * Passes on times after one within the last step and up to another, so many that a parabola fits
   * every turn, and on both sides of a jump.
   */
  public static void sample(Integration run, double from, double to, DoubleConsumer times) {
    double end = run.beforeJump() < to ? run.beforeJump() : to;
    int pieces = end <= from ? 0 : run.isOfHighOrder() ? 12 : 3;
    for (int piece = 1; piece <= pieces; piece++) {
      times.accept(from + (end - from) * piece / pieces);
    }
    if (end < to) {
      times.accept(to);
    }
  }

  public void add(double time, double[] state) {
    double[] reused = samples[0];
    samples[0] = samples[1];
    samples[1] = samples[2];
    samples[2] = reused;
    reused[0] = time;
    System.arraycopy(state, 0, reused, 1, least.length);
    count++;
    for (int i = 0; i < least.length; i++) {
      include(i, state[i]);
      double before = samples[1][i + 1] - samples[0][i + 1];
      if (count > 2 && Math.signum(before) * Math.signum(state[i] - samples[1][i + 1]) < 0) {
        turn(i);
      }
    }
  }

  /** Takes the vertex of the parabola through the last three samples, unless it changes sign. */
  private void turn(int state) {
    double left = samples[1][0] - samples[0][0];
    double right = samples[2][0] - samples[1][0];
    double middle = samples[1][state + 1];
    double rising = (middle - samples[0][state + 1]) / left;
    double curvature = ((samples[2][state + 1] - middle) / right - rising) / (left + right);
    double offset = -(rising + curvature * left) / (2 * curvature);
    double value = middle - curvature * offset * offset;
    // Beside a far shorter piece lies a corner, which no parabola fits.
    if (Double.isFinite(value) && value * middle > 0 && left < 20 * right && right < 20 * left) {
      include(state, value);
    }
  }

  /** Takes a state that has no neighbours in time. */
  public void include(double[] state) {
    for (int i = 0; i < least.length; i++) {
      include(i, state[i]);
    }
  }

  private void include(int state, double value) {
    least[state] = Math.min(least[state], value);
    greatest[state] = Math.max(greatest[state], value);
  }
}
