/** Bifurcation diagrams. */
@NonNullByDefault
package org.trophic.analysis.bifurcation;

import org.eclipse.jdt.annotation.NonNullByDefault;
