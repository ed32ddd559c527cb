package org.trophic.numerics.ode;

import org.trophic.numerics.space.Lattice;

/**
 * Diffusion that is added to a system's rates. The components are then one field for each
 * coefficient, one after another.
 *
 * @param offsets where each field starts, then where the last ends. A field that diffuses has a
 *     value at each node of the lattice; any other may have more.
 * @param compact whether fields that are smooth enough take the lattice's scheme of order 4
 */
public record Diffusion(Lattice lattice, double[] coefficients, int[] offsets, boolean compact) {}
