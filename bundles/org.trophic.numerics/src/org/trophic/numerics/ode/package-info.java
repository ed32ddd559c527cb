/** Initial value problems with constant delays. See docs/numerics.md. */
@NonNullByDefault
package org.trophic.numerics.ode;

import org.eclipse.jdt.annotation.NonNullByDefault;
