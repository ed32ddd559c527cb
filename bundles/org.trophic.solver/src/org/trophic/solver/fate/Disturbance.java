package org.trophic.solver.fate;

import java.util.BitSet;
import org.trophic.numerics.linear.Vectors;
import org.trophic.solver.simulation.Iteration;
import org.trophic.solver.stability.TangentMap;

/** An infinitesimal disturbance of some states, carried along the run of a map. */
final class Disturbance {
  final Growth growth = new Growth();
  private final TangentMap map;
  private final BitSet among;
  private final double[] direction;
  private final double[] carried;
  private double logarithm;

  Disturbance(TangentMap map, BitSet among, double[] scales) {
    this.map = map;
    this.among = among;
    direction =
        Vectors.of(scales.length, i -> among.get(i) ? scales[i] * (1.5 + Math.sin(i + 1)) : 0);
    carried = direction.clone();
  }

  /** Follows the step that was just taken. */
  void follow(Iteration run) {
    if (among.isEmpty()) {
      return;
    }
    map.carry(run.time() - 1, run.previous, direction, carried);
    double size = 0;
    for (int i = 0; i < direction.length; i++) {
      direction[i] = among.get(i) ? carried[i] : 0;
      size = Math.max(size, Math.abs(direction[i]));
    }
    if (size > 0 && (size < 1e-30 || size > 1e30)) {
      logarithm += Math.log(size);
      for (int i = 0; i < direction.length; i++) {
        direction[i] /= size;
      }
    }
  }

  void sample(double time) {
    growth.add(time, logarithm + Math.log(Vectors.largest(direction)));
  }

  /** Whether it dies away beyond doubt, or there is nothing to disturb. */
  boolean fades() {
    Growth.Estimate estimate = growth.estimate();
    return Vectors.largest(direction) == 0
        || estimate.growth() < -20 && estimate.error() < -0.3 * estimate.rate();
  }
}
