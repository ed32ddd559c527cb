package org.trophic.numerics.space;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;

/** The diffusion of fields on any lattice, by its stencils and {@link Dissection}. */
public final class Eliminator {
  private static final int SIZES_KEPT = 3;

  private record Matrix(double coefficient, boolean compact) {}

  private final Lattice lattice;
  private final Stencil best;
  private final int mostKept;
  private final Map<Matrix, Dissection.Factors> factors = new LinkedHashMap<>(16, 0.75f, true);
  private final double[] work;
  private @Nullable Dissection dissection;

  /** For a number of fields, which may or may not take the compact scheme. */
  public Eliminator(Lattice lattice, int fields, boolean compact) {
    this.lattice = lattice;
    best = compact ? lattice.compact().get() : lattice.plain();
    mostKept = SIZES_KEPT * fields + (compact ? 1 : 0);
    work = new double[lattice.size()];
  }

  /** Adds the rates of change of the field that starts at an offset. */
  public void addRates(
      double coefficient, boolean compact, double[] field, int offset, double[] rates) {
    Stencil stencil = stencil(compact);
    Parallel.ranges(
        work.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            work[node] = coefficient * stencil.flux(field, offset, node) / lattice.volumes()[node];
          }
        });
    if (compact) {
      solve(new Matrix(0, true), work, 0);
    }
    addWork(rates, offset);
  }

  /**
   * Replaces a field with the end of an implicit Euler step, whose duration is in the coefficient.
   */
  public void solve(double coefficient, boolean compact, double[] field, int offset) {
    if (compact) {
      Parallel.ranges(
          work.length,
          (from, to) -> {
            for (int node = from; node < to; node++) {
              work[node] = best.overlap(field, offset, node) / lattice.volumes()[node];
            }
          });
      addWork(field, offset);
    }
    solve(new Matrix(coefficient, compact), field, offset);
  }

  private void addWork(double[] field, int offset) {
    for (int node = 0; node < work.length; node++) {
      field[offset + node] += work[node];
    }
  }

  private Stencil stencil(boolean compact) {
    return compact ? best : lattice.plain();
  }

  private void solve(Matrix matrix, double[] field, int offset) {
    Dissection plan =
        dissection instanceof Dissection known ? known : new Dissection(lattice, best.neighbours());
    dissection = plan;
    Dissection.Factors found =
        factors.computeIfAbsent(matrix, key -> plan.factor(stencil(key.compact), key.coefficient));
    if (factors.size() > mostKept) {
      factors.remove(factors.keySet().iterator().next());
    }
    plan.solve(found, field, offset);
  }
}
