/** Branches of equilibria and cycles in one parameter, and curves of bifurcations in two. */
@NonNullByDefault
package org.trophic.solver.bifurcation;

import org.eclipse.jdt.annotation.NonNullByDefault;
