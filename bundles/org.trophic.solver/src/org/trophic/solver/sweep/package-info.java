/** Sweeps: many runs of one model, on all cores and in SIMD lanes. */
@NonNullByDefault
package org.trophic.solver.sweep;

import org.eclipse.jdt.annotation.NonNullByDefault;
