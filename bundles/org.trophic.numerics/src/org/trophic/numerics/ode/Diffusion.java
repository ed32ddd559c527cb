package org.trophic.numerics.ode;

import java.util.Optional;
import org.trophic.numerics.space.Lattice;
import org.trophic.numerics.space.Movement;

/**
 * Diffusion that is added to a system's rates. The components are then one field for each
 * coefficient, one after another.
 *
 * @param offsets where each field starts, then where the last ends. A field that diffuses has a
 *     value at each node of the lattice; any other may have more.
 * @param compact whether fields that are smooth enough take the lattice's scheme of order 4
 * @param movement of the fields that do more than that; their coefficients here are 0
 */
public record Diffusion(
    Lattice lattice,
    double[] coefficients,
    int[] offsets,
    boolean compact,
    Optional<Movement> movement) {
  /** In the plane, an implicit step costs at least so many explicit ones. */
  public static final double IMPLICIT_COST = 3;

  public Diffusion(Lattice lattice, double[] coefficients, int[] offsets, boolean compact) {
    this(lattice, coefficients, offsets, compact, Optional.empty());
  }
}
