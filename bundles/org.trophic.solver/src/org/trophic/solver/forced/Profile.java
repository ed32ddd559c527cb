package org.trophic.solver.forced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.trophic.numerics.linear.Vectors;
import org.trophic.numerics.ode.Integration;

/** The course of a cycle over one period, with both ends of each jump. */
public final class Profile {
  /** Boole's rule, twice over a step. */
  private static final double[] WEIGHTS = {7, 32, 12, 32, 14, 32, 12, 32, 7};

  private static final int PARTS = WEIGHTS.length - 1;

  public final double[] least;
  public final double[] greatest;
  final double[] mean;

  /** The states by the time since the round began. */
  final Map<Double, double[]> rows = new TreeMap<>();

  final List<Double> jumps = new ArrayList<>();
  private final Round round;

  public Profile(Shooting curve, double[] y) {
    this(curve.round(y), curve.point(y), curve.count);
  }

  Profile(Round round, double[] point, int count) {
    this.round = round;
    least = Arrays.copyOf(point, round.states);
    greatest = least.clone();
    mean = new double[round.states];
    rows.put(0.0, least.clone());
    round.advance(point, count, this::watch);
    Arrays.setAll(mean, i -> mean[i] / (count * round.period));
  }

  private void watch(Integration run, double before) {
    boolean jumped = !Double.isNaN(run.beforeJump());
    double part = ((jumped ? run.beforeJump() : run.time()) - before) / PARTS;
    double[][] states =
        Vectors.rows(
            PARTS + 1,
            k -> visit(run, k == PARTS && jumped ? run.beforeJump() : before + k * part));
    for (int k = 0; k <= PARTS; k++) {
      Vectors.addMultiple(mean, WEIGHTS[k] * part * 2 / 45, states[k], 0, mean.length);
      rows.putIfAbsent(before + k * part - round.outset, states[k]);
    }
    for (int k = 1; k < PARTS; k++) {
      for (int i = 0; i < mean.length; i++) {
        // The vertex of the parabola through three samples.
        double offset =
            (states[k - 1][i] - states[k + 1][i])
                / 2
                / (states[k - 1][i] - 2 * states[k][i] + states[k + 1][i]);
        if (Math.abs(offset) < 1) {
          visit(run, before + (k + offset) * part);
        }
      }
    }
    if (jumped) {
      jumps.add(run.time() - round.outset);
      rows.put(run.time() - round.outset, visit(run, run.time()));
    }
  }

  private double[] visit(Integration run, double time) {
    double[] state = new double[mean.length];
    run.stateAt(time, state);
    for (int i = 0; i < state.length; i++) {
      least[i] = Math.min(least[i], state[i]);
      greatest[i] = Math.max(greatest[i], state[i]);
    }
    return state;
  }
}
