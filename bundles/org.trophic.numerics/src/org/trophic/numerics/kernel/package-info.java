/** Integrals of a kernel's weight times a function: adaptive ones, and rules with fixed nodes. */
@NonNullByDefault
package org.trophic.numerics.kernel;

import org.eclipse.jdt.annotation.NonNullByDefault;
