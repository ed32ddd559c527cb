/** Where a run ends up, confirmed by the mathematics that defines each regime. */
@NonNullByDefault
package org.trophic.solver.fate;

import org.eclipse.jdt.annotation.NonNullByDefault;
