/** Orbit diagrams, sections and return maps. */
@NonNullByDefault
package org.trophic.analysis.orbits;

import org.eclipse.jdt.annotation.NonNullByDefault;
