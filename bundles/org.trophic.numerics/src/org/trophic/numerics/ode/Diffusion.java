package org.trophic.numerics.ode;

import org.trophic.numerics.space.Lattice;

/**
 * Diffusion that is added to a system's rates. The components are then one field on the lattice for
 * each coefficient, one after another.
 */
public record Diffusion(Lattice lattice, double[] coefficients) {}
