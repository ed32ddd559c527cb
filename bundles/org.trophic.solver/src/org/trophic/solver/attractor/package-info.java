/** Orbit diagrams, sections and return maps. */
@NonNullByDefault
package org.trophic.solver.attractor;

import org.eclipse.jdt.annotation.NonNullByDefault;
