package org.trophic.solver.cycle;

import org.hipparchus.analysis.UnivariateFunction;
import org.trophic.numerics.cycle.Mesh;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.Cycle;
import org.trophic.solver.fate.FateFinder;
import org.trophic.solver.stability.Face;

/**
 * Tells whether a run is closing in on a stable cycle. Many patches fall into step so slowly that
 * their returns take thousands of loops to repeat. Long before that, the distance from the cycle
 * shrinks as its leading multiplier says, which shows that the linear equations have taken over.
 */
record Homing(FateFinder run, Face face, Solved cycle) {
  /** The distance is taken each time that it should have fallen by so many e-folds. */
  private static final double FALL = 0.25;

  /** How many falls in a row must be right, and to what share. */
  private static final int AGREEING = 2;

  private static final double SLACK = 0.2;
  private static final int MOST_FALLS = 16;
  private static final int MOST_LOOPS = 4_000;

  /** At this distance, in the coordinates of the face, it has arrived. */
  private static final double THERE = 1e-6;

  /** Goes on with the run, given the cycle's description. */
  boolean isConfirmed(Cycle described) {
    if (!described.stable()) {
      return false;
    }

    double multiplier = described.multipliers().get(1).modulus();
    double loops = Math.max(1, Math.ceil(-FALL / Math.log(multiplier)));
    double outset = run.time();
    double distance = distanceAt(outset);
    for (int falls = 1, agreeing = 0;
        falls <= MOST_FALLS && Math.max(falls, AGREEING) * loops <= MOST_LOOPS;
        falls++) {
      double before = distance;
      distance = distanceAt(outset + falls * loops * cycle.period());
      double share = Math.log(distance / before) / (loops * Math.log(multiplier));
      agreeing = Math.abs(share - 1) < SLACK ? agreeing + 1 : 0;
      if (distance < THERE || agreeing == AGREEING) {
        return true;
      }
      if (!(distance < before)) {
        break;
      }
    }
    return false;
  }

  /** NaN if the run stops first. */
  private double distanceAt(double time) {
    return run.levelsAt(time).map(face::coordinatesOfLevels).map(this::distance).orElse(Double.NaN);
  }

  private double distance(double[] point) {
    Mesh mesh = cycle.mesh();
    UnivariateFunction gap = phase -> Vectors.length(Vectors.minus(point, cycle.stateAt(phase)));
    int nearest =
        Vectors.indexOfLeast(Vectors.of(mesh.nodes(), node -> gap.value(mesh.phase(node))));
    double phase = mesh.phase(nearest);
    for (int iteration = 0; iteration < 4; iteration++) {
      double[] along =
          Vectors.times(
              0.5e6, Vectors.minus(cycle.stateAt(phase + 1e-6), cycle.stateAt(phase - 1e-6)));
      phase +=
          Vectors.dot(Vectors.minus(point, cycle.stateAt(phase)), along)
              / Vectors.dot(along, along);
    }
    return gap.value(phase);
  }
}
