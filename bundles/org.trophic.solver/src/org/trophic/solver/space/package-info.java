/** Models with diffusion: their habitat, its modes, and fields in time. */
@NonNullByDefault
package org.trophic.solver.space;

import org.eclipse.jdt.annotation.NonNullByDefault;
