/** Equilibria of any model, and their stability. */
@NonNullByDefault
package org.trophic.solver.stability;

import org.eclipse.jdt.annotation.NonNullByDefault;
