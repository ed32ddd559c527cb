/** Cycles of models with a forcing or events, found by shooting. */
@NonNullByDefault
package org.trophic.solver.forced;

import org.eclipse.jdt.annotation.NonNullByDefault;
