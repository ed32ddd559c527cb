/** Periodic solutions by collocation, with and without delays, and their Floquet multipliers. */
@NonNullByDefault
package org.trophic.numerics.cycle;

import org.eclipse.jdt.annotation.NonNullByDefault;
