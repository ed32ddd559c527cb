package org.trophic.solver.cycle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.trophic.numerics.continuation.Crossings;
import org.trophic.numerics.continuation.Curve;
import org.trophic.solver.Root;

/** An orbit's Floquet multipliers, largest first. */
public record Multipliers(List<Complex> all) {
  /** Multipliers this near the unit circle cannot be told from it. */
  private static final double NOISE = 1e-7;

  private Complex trivial() {
    return all.stream()
        .min(Comparator.comparingDouble(multiplier -> multiplier.subtract(1).norm()))
        .orElseThrow();
  }

  /** All but the trivial one, which belongs to a shift along the orbit. */
  public List<Complex> others() {
    var others = new ArrayList<>(all);
    others.remove(trivial());
    return others;
  }

  /** The trivial multiplier is exactly 1, so its error is a measure of the others'. */
  public boolean isReliable() {
    return trivial().subtract(1).norm() < 1e-2;
  }

  /** The orbit's growth rates per period: the logarithms of the others' sizes. */
  public Crossings.Rated rating(Curve.Point orbit) {
    return new Crossings.Rated(
        orbit,
        others().stream()
            .mapToDouble(multiplier -> Math.log(Math.max(1e-300, multiplier.norm())))
            .toArray(),
        NOISE);
  }

  public boolean isStable() {
    return others().stream().allMatch(multiplier -> multiplier.norm() < 1 - NOISE);
  }

  /** At least one for each state. Those that are only rounding errors are 0. */
  List<Root> listed(int states) {
    double floor = 1e-11 * all.getFirst().norm();
    return all.stream()
        .limit(Math.max(states, all.stream().filter(z -> z.norm() > Math.max(floor, 1e-3)).count()))
        .map(z -> z.norm() < floor ? new Root(0, 0) : new Root(z.getReal(), z.getImaginary() + 0.0))
        .toList();
  }
}
