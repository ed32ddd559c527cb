package org.trophic.numerics.ode;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.trophic.numerics.space.Dissection;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Parallel;
import org.trophic.numerics.space.Stencil;

/**
 * The diffusion of each field, by the scheme that suits it at the moment. The compact scheme
 * undershoots beside a jump. So a field takes the plain one until it has had time to spread over a
 * few cells, at the start and whenever it would turn negative. That time shrinks as the square of
 * the spacing, so the order stays 4.
 */
final class Spreading {
  /**
   * The wait, in units of the squared spacing over the coefficient. After it, the undershoot of a
   * jump is about 1e-12 of its height.
   */
  private static final double SMOOTHING = 2;

  private static final int SIZES_KEPT = 3;

  private record Matrix(double coefficient, boolean compact) {}

  private final Lattice lattice;
  private final double[] coefficients;
  private final int[] offsets;
  private final Stencil best;
  private final Dissection dissection;
  private final Map<Matrix, Dissection.Factors> factors = new LinkedHashMap<>(16, 0.75f, true);
  private final double[] waits;
  private final double[] roughAt;
  private final boolean[] compact;
  private final double[] overlaps;

  Spreading(Diffusion diffusion) {
    lattice = diffusion.lattice();
    coefficients = diffusion.coefficients();
    offsets = diffusion.offsets();
    best = diffusion.compact() ? lattice.compact().get() : lattice.plain();
    dissection = new Dissection(lattice, best.neighbours());
    double area = SMOOTHING * lattice.spacing() * lattice.spacing();
    waits =
        Arrays.stream(coefficients)
            .map(each -> diffusion.compact() && each > 0 ? area / each : Double.POSITIVE_INFINITY)
            .toArray();
    roughAt = Arrays.stream(coefficients).map(each -> Double.NaN).toArray();
    compact = new boolean[coefficients.length];
    overlaps = new double[diffusion.compact() ? lattice.size() : 0];
  }

  /** Chooses the schemes for a step from this time, and says whether any has changed. */
  boolean choose(double time) {
    boolean changed = false;
    for (int field = 0; field < compact.length; field++) {
      roughAt[field] = Double.isNaN(roughAt[field]) ? time : roughAt[field];
      boolean isSmooth = time - roughAt[field] > waits[field];
      changed |= isSmooth != compact[field];
      compact[field] = isSmooth;
    }
    return changed;
  }

  /** Takes a field for rough if a step ends with it below a limit. */
  void watch(Step step, int field, double limit) {
    for (int i = offsets[field]; compact[field] && i < offsets[field + 1]; i++) {
      roughAt[field] = step.end[i] < limit ? step.time : roughAt[field];
    }
  }

  /** Sets the rate of change by diffusion of each field that has any. */
  void rates(double[] state, double[] rates) {
    for (int field = 0; field < coefficients.length; field++) {
      int offset = offsets[field];
      double coefficient = coefficients[field];
      Stencil stencil = stencil(compact[field]);
      Parallel.ranges(
          coefficient > 0 ? lattice.size() : 0,
          (from, to) -> {
            for (int node = from; node < to; node++) {
              rates[offset + node] =
                  coefficient * stencil.flux(state, offset, node) / lattice.volumes()[node];
            }
          });
      if (compact[field]) {
        dissection.solve(factors(new Matrix(0, true)), rates, offset);
      }
    }
  }

  /** Replaces a state with the end of an implicit Euler step of diffusion from it. */
  void solve(double duration, double[] state) {
    for (int field = 0; field < coefficients.length; field++) {
      int offset = offsets[field];
      if (compact[field]) {
        Parallel.ranges(
            lattice.size(),
            (from, to) -> {
              for (int node = from; node < to; node++) {
                overlaps[node] = best.overlap(state, offset, node) / lattice.volumes()[node];
              }
            });
        for (int node = 0; node < overlaps.length; node++) {
          state[offset + node] += overlaps[node];
        }
      }
      if (coefficients[field] > 0) {
        dissection.solve(
            factors(new Matrix(duration * coefficients[field], compact[field])), state, offset);
      }
    }
  }

  private Stencil stencil(boolean isCompact) {
    return isCompact ? best : lattice.plain();
  }

  private Dissection.Factors factors(Matrix matrix) {
    Dissection.Factors found =
        factors.computeIfAbsent(
            matrix, key -> dissection.factor(stencil(key.compact), key.coefficient));
    if (factors.size() > SIZES_KEPT * coefficients.length + (overlaps.length > 0 ? 1 : 0)) {
      factors.remove(factors.keySet().iterator().next());
    }
    return found;
  }
}
