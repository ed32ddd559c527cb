/** Pseudo-arclength continuation of any curve that n equations define in n + 1 unknowns. */
@NonNullByDefault
package org.trophic.numerics.continuation;

import org.eclipse.jdt.annotation.NonNullByDefault;
