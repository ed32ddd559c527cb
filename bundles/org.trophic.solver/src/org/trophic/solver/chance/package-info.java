/** Runs with noise or with processes that occur one by one, and ensembles. See docs/chance.md. */
@NonNullByDefault
package org.trophic.solver.chance;

import org.eclipse.jdt.annotation.NonNullByDefault;
