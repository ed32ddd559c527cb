/** A model's cycles: their orbits, their stability, and the search for one from a start. */
@NonNullByDefault
package org.trophic.solver.cycle;

import org.eclipse.jdt.annotation.NonNullByDefault;
