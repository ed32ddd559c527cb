/**
 * The geometry of a model's flow in two or three of its states: orbits, nullclines and
 * separatrices.
 */
@NonNullByDefault
package org.trophic.solver.portrait;

import org.eclipse.jdt.annotation.NonNullByDefault;
