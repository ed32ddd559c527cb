/** The stability of linear systems with constant delays. */
@NonNullByDefault
package org.trophic.numerics.spectrum;

import org.eclipse.jdt.annotation.NonNullByDefault;
