package org.trophic.numerics.ode;

import java.util.stream.IntStream;
import org.trophic.numerics.linear.Loops;
import org.trophic.numerics.linear.Vectors;

/** The components that are held at zero rather than allowed below it. */
final class Bounds {
  /** From so many components on, stretches are quicker to search than a list. */
  private static final int MANY = 2_048;

  final int[] components;

  /** Where each stretch of consecutive components starts and ends; none if there are few. */
  private final int[] ends;

  Bounds(Dynamics dynamics) {
    int[] held = Vectors.where(dynamics.dimension(), dynamics::isNonNegative);
    components = held;
    IntStream.Builder found = IntStream.builder();
    for (int k = 0; k < held.length && held.length >= MANY; k++) {
      if (k == 0 || held[k - 1] != held[k] - 1) {
        found.add(held[k]);
      }
      if (k == held.length - 1 || held[k + 1] != held[k] + 1) {
        found.add(held[k] + 1);
      }
    }
    ends = found.build().toArray();
  }

  /** Whether any may be below a level. */
  boolean isAnyBelow(double[] state, double level) {
    boolean any = false;
    if (ends.length == 0) {
      for (int component : components) {
        any |= state[component] < level;
      }
    }
    for (int k = 0; k < ends.length; k += 2) {
      any |= !(Loops.span(state, ends[k], ends[k + 1]).least() >= level);
    }
    return any;
  }
}
